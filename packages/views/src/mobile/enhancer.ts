import { enhanceWithin, refreshWidget, WIDGETS } from './jquery-mobile.ts';

/** Keeps the widgets of one page in step with its DOM, so that no view has to call `refresh`. */
export class Enhancer {
  private readonly observer = new MutationObserver((records) => this.catchUp(records));
  private readonly stale = new Set<Element>();

  constructor(
    private readonly page: HTMLElement,
    /** Hears of each element that has got new children. */
    private readonly onGrowth: (element: Element) => void,
  ) {}

  start(): void {
    this.stale.clear();
    this.enhance(this.page);
    this.observer.observe(this.page, { childList: true, subtree: true });
  }

  /** For changes that no observer sees, such as `checked` and `value`. */
  touch(element: Element): void {
    if (!element.matches(WIDGETS)) return;
    if (this.stale.size === 0) queueMicrotask(() => this.catchUp([]));
    this.stale.add(element);
  }

  stop(): void {
    this.observer.disconnect();
    this.stale.clear();
  }

  private enhance(element: Element): void {
    this.onGrowth(element);
    // Enhancing runs some thirty selectors, which a list cannot afford for every row that scrolls in.
    if (element.querySelector(WIDGETS)) enhanceWithin(element);
  }

  private catchUp(records: readonly MutationRecord[]): void {
    const grown = new Set<Element>();
    for (const { target, addedNodes } of [...records, ...this.observer.takeRecords()]) {
      if (!(target instanceof Element)) continue;
      if (target.matches(WIDGETS)) this.stale.add(target);
      if ([...addedNodes].some((node) => node instanceof Element)) grown.add(target);
    }
    for (const element of grown) if (element.isConnected) this.enhance(element);
    for (const element of this.stale) if (element.isConnected) refreshWidget(element);
    this.stale.clear();
    // What the widgets have just done needs no answer.
    this.observer.takeRecords();
  }
}
