import { currentLocale, isRightToLeft, uiText } from '../locale/texts.ts';
import { element } from './element.ts';
import { TapGuard } from './tap-guard.ts';

export interface Heading {
  readonly title: string;
  readonly canGoBack: boolean;
  /** The Next button's text, if there is one. */
  readonly nextLabel: string | undefined;
}

/** What surrounds every view: a header with Back, the title and Next, above the place for pages. */
export class Frame {
  readonly element: HTMLElement;
  readonly taps: TapGuard;
  readonly pages = element('main', { className: 'pedlar-pages' });
  private readonly title = element('h1', { tabIndex: -1 }, document.title);
  private readonly back = element('button', { type: 'button', className: 'pedlar-back', hidden: true });
  private readonly next = element('button', { type: 'button', className: 'pedlar-next', hidden: true });

  constructor(root: Element, actions: { back(): void; next(): void }) {
    // `foreach` gives the focus back to whatever had it. The title must not take it from a row that comes late.
    this.title.focus = () => {};
    this.back.onclick = () => actions.back();
    this.next.onclick = () => actions.next();
    const header = element('header', { className: 'pedlar-header' }, this.back, this.title, this.next);
    this.element = element('div', { className: 'pedlar' }, header, this.pages);
    this.taps = new TapGuard(this.element);
    root.replaceChildren(this.element);
  }

  show({ title, canGoBack, nextLabel }: Heading): void {
    const locale = currentLocale();
    this.element.lang = locale;
    // A direction that the page has chosen stands.
    if (!this.element.parentElement?.closest('[dir]'))
      this.element.dir = isRightToLeft(locale) ? 'rtl' : 'ltr';
    this.back.textContent = uiText('back');
    this.title.textContent = title;
    this.back.hidden = !canGoBack;
    this.next.hidden = nextLabel === undefined;
    this.next.textContent = nextLabel ?? '';
  }

  /** Tells a screen reader that the view has changed. */
  focusTitle(): void {
    HTMLElement.prototype.focus.call(this.title, { preventScroll: true });
  }
}
