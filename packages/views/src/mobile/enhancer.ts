import { enhanceWithin, refreshWidget } from './jquery-mobile.ts';

/** Keeps the widgets of one page in step with its DOM, so that no view has to call `refresh`. */
export class Enhancer {
  private readonly observer = new MutationObserver((records) => this.catchUp(records));
  private readonly stale = new Set<Element>();

  constructor(private readonly page: HTMLElement) {}

  start(): void {
    this.stale.clear();
    enhanceWithin(this.page);
    this.observer.observe(this.page, { childList: true, subtree: true });
  }

  /** For changes that no observer sees, such as `checked` and `value`. */
  touch(element: Element): void {
    if (this.stale.size === 0) queueMicrotask(() => this.catchUp([]));
    this.stale.add(element);
  }

  stop(): void {
    this.observer.disconnect();
    this.stale.clear();
  }

  private catchUp(records: readonly MutationRecord[]): void {
    const grown = new Set<Element>();
    for (const { target, addedNodes } of [...records, ...this.observer.takeRecords()]) {
      if (!(target instanceof Element)) continue;
      this.stale.add(target);
      if ([...addedNodes].some((node) => node instanceof Element)) grown.add(target);
    }
    for (const element of grown) if (element.isConnected) enhanceWithin(element);
    for (const element of this.stale) if (element.isConnected) refreshWidget(element);
    this.stale.clear();
    // What the widgets have just done needs no answer.
    this.observer.takeRecords();
  }
}
