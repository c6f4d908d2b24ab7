import { addTracker } from '@pedlar/model';
import { asPedlarError } from '@pedlar/schema';
import ko from 'knockout';
import type { PageScope } from '../binding/scope.ts';
import type { ControlContext } from '../controls/control.ts';
import { awaken, awakenWithin, type Layouts, renderControls } from '../controls/layout.ts';
import type { BindingEngine, Host } from '../definitions.ts';
import { element } from '../frame/element.ts';
import { Enhancer } from '../mobile/enhancer.ts';
import { discard } from '../mobile/jquery-mobile.ts';
import { beginOwning, Owner, owning } from '../ownership.ts';
import { type InputStage, PageInput } from './page-input.ts';
import type { ViewInstance } from './view-instance.ts';

/** What all the pages of an app share. */
export interface Stage extends InputStage {
  readonly container: HTMLElement;
  readonly host: Host;
  readonly layouts: Layouts;
  readonly engine: BindingEngine;
  readonly currency: string | undefined;
  readonly confirm: ControlContext['confirm'];
  beginWork(): () => void;
}

const HANDLED_EVENTS = ['click', 'change', 'input', 'submit', 'keydown'];

/** One display of a view. */
export class Page {
  /** What the view has asked of the Next button during this display. */
  isNextHidden = false;
  readonly owner = new Owner();
  readonly input: PageInput;
  private readonly element: HTMLElement;
  private readonly enhancer: Enhancer;
  private readonly controls: ControlContext;
  private readonly cleanUps = new Set<() => void>();

  /** It starts hidden, and ahead of the page on screen, so that `$('#id')` finds its elements first. */
  constructor(
    readonly view: ViewInstance,
    private readonly stage: Stage,
  ) {
    this.controls = {
      layers: stage.layers,
      radioNames: new Set(),
      sync: stage.host.sync(),
      confirm: stage.confirm,
      onRemoval: (control, cleanUp) => this.onRemoval(control, cleanUp),
    };
    this.owner.own(() => this.cleanUps.forEach((cleanUp) => cleanUp()));
    const content = stage.layouts.build(view.name, view.definition.layout);
    awakenWithin(content, this.controls);
    this.element = element('div', { className: 'pedlar-page ui-page ui-content', hidden: true }, content);
    this.element.dataset.view = view.name;
    this.input = new PageInput(this.element, stage);
    this.enhancer = new Enhancer(this.element, {
      onGrowth: (grown) => awakenWithin(grown, this.controls),
      onChange: () => this.input.restorer.retry(),
    });
    this.listen();
    stage.container.prepend(this.element);
  }

  get isShown(): boolean {
    return !this.element.hidden;
  }

  get scrollTop(): number {
    return this.element.scrollTop;
  }

  set scrollTop(top: number) {
    if (top > 0) this.element.scrollTop = top;
  }

  setInert(isInert: boolean): void {
    this.element.inert = isInert;
  }

  bindAndShow(): void {
    const { name, dataModel, definition } = this.view;
    const { host, currency, engine, beginWork } = this.stage;
    const scope: PageScope = {
      viewName: name,
      report: host.report,
      currency,
      isShown: false,
      compiled: definition.$bindings,
      touched: (node) => this.enhancer.touch(node),
      awaken: (node) => awaken(node, this.controls),
      renderControls: (content) => renderControls(name, content, currency),
      beginWork,
      input: this.input,
    };
    if (definition.engine?.tracker) addTracker(definition.engine.tracker);
    // `foreach` gives the focus back to whatever had it, which would undo a `hasFocus` inside it.
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.matches('.pedlar-header *')) focused.blur();
    this.element.hidden = false;
    try {
      this.owner.own(
        owning(undefined, () => (definition.engine ?? engine).bind(this.element, dataModel, scope)),
      );
    } catch (error) {
      throw asPedlarError(error, 'BINDING_FAILED', `View ${name} could not be bound`);
    }
    scope.isShown = true;
    this.enhancer.start();
  }

  remove(): void {
    this.enhancer.stop();
    this.owner.dispose();
    discard(this.element);
  }

  private onRemoval(control: Element, cleanUp: () => void): void {
    const once = (): void => {
      if (this.cleanUps.delete(once)) cleanUp();
    };
    this.cleanUps.add(once);
    ko.utils.domNodeDisposal.addDisposeCallback(control, once);
  }

  private listen(): void {
    const page = this.element;
    // A form that submits, or a link that only acts as a button, would leave the page or add to its history.
    page.addEventListener('submit', (event) => event.preventDefault());
    page.addEventListener(
      'click',
      (event) => (event.target as Element).closest('a[href="#"]') && event.preventDefault(),
    );

    // What a handler subscribes to may be kept in the data model, so it lasts as long as that does.
    for (const type of HANDLED_EVENTS) {
      let finish: (() => void) | undefined;
      const end = (): void => void (finish = void finish?.());
      page.addEventListener(
        type,
        () => {
          end();
          finish = beginOwning(this.view.owner);
          // The event may be stopped before it comes back up.
          setTimeout(end);
        },
        true,
      );
      page.addEventListener(type, end);
    }
  }
}
