// The small elements that the sync control is made of.
import { native } from '../controls/control.ts';
import { element } from '../frame/element.ts';
import { syncText, type TextKey } from './texts.ts';

/** How many entries of a list are drawn at a time. */
export const PAGE_SIZE = 10;

export const line = (text: string, className = ''): HTMLElement => element('p', { className }, text);

export function button(label: TextKey, onclick: (() => unknown) | null, style = ''): HTMLButtonElement {
  return native(
    element('button', { type: 'button', className: `ui-btn ${style}`, onclick }, syncText(label)),
  );
}

export const actions = (...buttons: HTMLElement[]): HTMLElement =>
  element('div', { className: 'pedlar-actions' }, ...buttons);

/** A screen reader announces text that is set again, even if it is the same. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function showRest(more: HTMLElement, count: number): void {
  more.hidden = count <= 0;
  more.textContent = syncText('more', count);
}

export function focusOn(target: Element | null | undefined): void {
  if (!(target instanceof HTMLElement)) return;
  target.tabIndex = -1;
  target.focus();
}

/** Draws the first items, and further ones on request. */
export function paged<Item>(
  items: readonly Item[],
  draw: (item: Item, index: number) => HTMLElement,
): HTMLElement {
  let count = 0;
  const drawPage = (): HTMLElement | undefined => {
    const page = items.slice(count, count + PAGE_SIZE).map((item) => draw(item, count++));
    more.before(...page);
    showRest(more, items.length - count);
    return page[0];
  };
  const more = button('more', () => focusOn(drawPage()));
  const list = element('div', {}, more);
  drawPage();
  return list;
}
