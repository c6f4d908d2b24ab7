import { asPedlarError } from '@pedlar/schema';
import { bind, unbind } from '../binding/knockout-engine.ts';
import type { Host } from '../definitions.ts';
import { element } from '../frame/element.ts';
import { Enhancer } from '../mobile/enhancer.ts';
import { discard } from '../mobile/jquery-mobile.ts';
import type { ViewInstance } from './view-instance.ts';

/** One display of a view. */
export class Page {
  /** What the view has asked of the Next button during this display. */
  isNextHidden = false;
  private readonly element: HTMLElement;
  private readonly enhancer: Enhancer;

  /** It starts hidden, and ahead of the page on screen, so that `$('#id')` finds its elements first. */
  constructor(
    readonly view: ViewInstance,
    container: HTMLElement,
  ) {
    this.element = element('div', {
      className: 'pedlar-page ui-content',
      hidden: true,
      innerHTML: view.definition.layout,
    });
    this.element.dataset.view = view.name;
    // A form that submits would load another page, and end the task.
    this.element.addEventListener('submit', (event) => event.preventDefault());
    this.enhancer = new Enhancer(this.element);
    container.prepend(this.element);
  }

  get isShown(): boolean {
    return !this.element.hidden;
  }

  setInert(isInert: boolean): void {
    this.element.inert = isInert;
  }

  bindAndShow(host: Host): void {
    const { name, dataModel } = this.view;
    try {
      bind(this.element, dataModel, {
        viewName: name,
        report: host.report,
        touched: (node) => this.enhancer.touch(node),
      });
    } catch (error) {
      throw asPedlarError(error, 'BINDING_FAILED', `View ${name} could not be bound`);
    }
    this.element.hidden = false;
    this.enhancer.start();
  }

  /** A field hands over its text when it loses the focus, which a tap on a button does not always bring about. */
  finishTyping(): void {
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && this.element.contains(focused)) focused.blur();
  }

  remove(): void {
    this.enhancer.stop();
    unbind(this.element);
    discard(this.element);
  }
}
