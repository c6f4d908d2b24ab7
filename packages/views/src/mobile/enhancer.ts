import ko from 'knockout';
import { ClassHiding } from '../controls/class-hiding.ts';
import { mirrorControl } from '../controls/mirror-control.ts';
import { enhanceWithin, refreshWidget, WIDGETS } from './jquery-mobile.ts';
import { mirrorField, mirrorRadios } from './mirror-field.ts';
import { wrapWidgets } from './wrap-widgets.ts';

/** What draws a copy of an element's state, or depends on its children. */
const MIRRORED = '[data-widget], [data-wrapped], [data-role]';
/** The widgets whose items may be further down than their children. */
const GROUPS = 'select, .pedlar-radios, [data-role=controlgroup], [data-role=listview]';
const OBSERVED = { childList: true, subtree: true, attributeFilter: ['class', 'disabled', 'label'] };

/** Keeps the widgets of one page in step with its DOM, so that no view has to call `refresh`. */
export class Enhancer {
  private readonly observer = new MutationObserver((records) => this.catchUp(records));
  private readonly stale = new Set<HTMLElement>();
  private readonly hiding = new ClassHiding();

  constructor(
    private readonly page: HTMLElement,
    private readonly listener: {
      /** Hears of each element that has got new children. */
      onGrowth(element: Element): void;
      /** The widgets have caught up with a change. */
      onChange(): void;
    },
  ) {}

  start(): void {
    this.enhance(this.page);
    this.catchUp([]);
    this.observer.observe(this.page, OBSERVED);
  }

  /** For changes that no observer sees, such as `checked` and `value`. */
  touch(element: Element): void {
    const target = element.localName === 'option' ? element.closest('select') : element;
    if (!target || this.stale.has(target as HTMLElement) || !target.matches(MIRRORED)) return;
    if (this.stale.size === 0) queueMicrotask(() => this.catchUp([]));
    this.stale.add(target as HTMLElement);
  }

  stop(): void {
    this.observer.disconnect();
    this.stale.clear();
    this.hiding.stop();
  }

  /** Markup that knockout renders has its wrappers by now. Markup from any other source gets them here. */
  private enhance(element: Element): void {
    const focused = document.activeElement as HTMLElement | null;
    this.listener.onGrowth(element);
    for (const field of wrapWidgets(element)) this.stale.add(field);
    for (const popup of element.querySelectorAll('.pedlar-widget > [data-role=popup]')) {
      // The widget is about to move it to the end of the page, where knockout would not find it.
      ko.utils.domNodeDisposal.addDisposeCallback(popup.parentNode!, () => ko.cleanNode(popup));
    }
    // Enhancing runs some twenty selectors, which a list cannot afford for every row that scrolls in.
    if (element.querySelector(WIDGETS)) enhanceWithin(element);
    if (focused !== document.activeElement && element.contains(focused)) focused!.focus();
    this.hiding.watchWithin(element);
  }

  private catchUp(records: readonly MutationRecord[]): void {
    const grown = new Set<Element>();
    let hasClassChanged = false;
    for (const { target, addedNodes, attributeName } of [...records, ...this.observer.takeRecords()]) {
      if (!(target instanceof HTMLElement)) continue;
      if (attributeName === 'class') {
        hasClassChanged = true;
        this.hiding.watch(target);
        continue;
      }
      if (target.matches(MIRRORED)) this.stale.add(target);
      const addsElement = [...addedNodes].some((node) => node instanceof Element);
      if (addsElement) grown.add(target);
      const group = target.closest<HTMLElement>(GROUPS);
      if (group && (addsElement || group.localName === 'select')) this.stale.add(group);
    }
    for (const element of grown) if (element.isConnected) this.enhance(element);
    if (hasClassChanged) this.hiding.check();
    this.refreshStale();
    // What the widgets have just done needs no answer.
    this.observer.takeRecords();
    this.listener.onChange();
  }

  private refreshStale(): void {
    let hasRadio = false;
    for (const element of this.stale) {
      if (!element.isConnected) continue;
      mirrorControl(element);
      mirrorField(element);
      if (element.matches(WIDGETS)) refreshWidget(element);
      hasRadio ||= (element as HTMLInputElement).type === 'radio';
    }
    this.stale.clear();
    if (hasRadio) mirrorRadios(this.page);
  }
}
