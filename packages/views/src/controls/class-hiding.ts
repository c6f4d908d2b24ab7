/** A class that is neither Pedlar's nor jQuery Mobile's. */
const APP_CLASS = /(^|\s)(?!pedlar-|ui-)\S/;
/** What has a wrapper, or may have messages. */
const DRESSED = '[data-wrapped], [aria-describedby]';

/**
 * The theme can see that an element is hidden by its own style, but not by a class of the app's.
 * This marks such elements with `data-hidden`, so that their wrappers and messages are hidden too.
 */
export class ClassHiding {
  private readonly watched = new Set<HTMLElement>();

  constructor() {
    // The class may hide it on some screens only.
    addEventListener('resize', this.check);
  }

  watch(element: HTMLElement): void {
    if (!element.matches(DRESSED) || element.parentElement?.matches('.pedlar-widget')) return;
    if (APP_CLASS.test(element.className)) this.watched.add(element);
  }

  watchWithin(root: Element): void {
    for (const element of root.querySelectorAll<HTMLElement>(DRESSED)) this.watch(element);
    this.check();
  }

  readonly check = (): void => {
    for (const element of this.watched) if (!element.isConnected) this.watched.delete(element);
    // All are read before any is marked, so the browser works out the styles once.
    const found = [...this.watched].map((element) => [element, isHiddenByClass(element)] as const);
    for (const [element, isHidden] of found) {
      if (isHidden === element.hasAttribute('data-hidden')) continue;
      element.toggleAttribute('data-hidden', isHidden);
      // Code may remove the class and call `focus` at once, before any observer has run.
      if (isHidden) element.focus = (options) => this.focus(element, options);
      else Reflect.deleteProperty(element, 'focus');
    }
  };

  stop(): void {
    removeEventListener('resize', this.check);
    this.watched.clear();
  }

  private focus(element: HTMLElement, options: FocusOptions | undefined): void {
    this.check();
    HTMLElement.prototype.focus.call(element, options);
  }
}

function isHiddenByClass(element: HTMLElement): boolean {
  return !element.hidden && element.style.display !== 'none' && getComputedStyle(element).display === 'none';
}
