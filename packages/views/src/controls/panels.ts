import { DESTRUCTIVE, showModal } from '../frame/dialogs.ts';
import { element } from '../frame/element.ts';
import { translate, uiText } from '../locale/texts.ts';
import { listTemplate } from '../mobile/jquery-mobile.ts';
import {
  announceChange,
  captionOf,
  type ControlContext,
  field,
  native,
  type Render,
  takeAttributes,
  textOf,
  wordsIn,
} from './control.ts';
import type { ControlKind } from './names.ts';
import { markWrapper } from './wrapper.ts';

/** From here on, a list and its detail stand side by side. The theme has the same figure. */
const WIDE = '(min-width: 760px)';

/** Children that are text alone are translated. */
const contentOf = (tag: HTMLElement): (Node | string)[] =>
  [...tag.childNodes].every((node) => node instanceof Text || isRemark(node))
    ? [translate(wordsIn(tag))]
    : [...tag.childNodes];

/** A comment that is no virtual element. */
const isRemark = (node: Node): boolean => node instanceof Comment && !/^\s*\/?ko\b/.test(node.data);

export const PANELS = {
  html: (tag) => takeAttributes(tag, element('div', {}, ...tag.childNodes)),
  image: (tag) =>
    takeAttributes(tag, element('img', { className: 'pedlar-image', alt: textOf(tag, 'label') ?? '' })),
  toast: (tag) =>
    element(
      'div',
      { className: 'pedlar-toasts', role: 'status' },
      takeAttributes(tag, element('div', { className: 'pedlar-toast' })),
    ),

  progress(tag) {
    const bar = takeAttributes(tag, element('progress'));
    return field(tag, bar, element('label', {}, captionOf(tag, 'span'), bar));
  },

  button(tag) {
    const icon = tag.getAttribute('icon');
    const button = element('button', { type: 'button', className: 'ui-btn' }, ...contentOf(tag));
    if (tag.hasAttribute('destructive')) button.classList.add(DESTRUCTIVE);
    else if (tag.hasAttribute('primary')) button.classList.add('ui-btn-b');
    if (icon) button.className += ` pedlar-with-icon ui-icon-${icon}`;
    return native(takeAttributes(tag, button, 'icon', 'primary', 'destructive'));
  },

  label(tag) {
    const value = takeAttributes(tag, element('span', { className: 'pedlar-value' }, ...contentOf(tag)));
    const caption = tag.matches('[label], [data-bind*=label]') ? [captionOf(tag, 'span')] : [];
    return markWrapper(element('div', { className: 'pedlar-label' }, ...caption, value), value);
  },

  dialog(tag) {
    const title = textOf(tag, 'label') ?? '';
    return takeAttributes(
      tag,
      element(
        'dialog',
        { className: 'pedlar-dialog', ariaLabel: title },
        element('h2', { hidden: !title }, title),
        ...tag.childNodes,
      ),
    );
  },

  split: (tag) => takeAttributes(tag, element('div', { className: 'pedlar-split' }, ...tag.childNodes)),

  list(tag) {
    const isInset = tag.hasAttribute('inset');
    const list = takeAttributes(
      tag,
      element('ul', { className: `ui-listview pedlar-rows${isInset ? ' ui-listview-inset' : ''}` }),
      'inset',
      'split-icon',
      'search',
      'empty',
    );
    list.ariaLabel = textOf(tag, 'label') ?? null;
    const row = tag.firstElementChild?.matches('li')
      ? tag.firstElementChild
      : element('li', {}, ...tag.childNodes);
    const template = element('template');
    template.content.append(listTemplate(row as HTMLElement, tag.getAttribute('split-icon')));

    const prompt = textOf(tag, 'search') || uiText('search');
    const box = native(
      element('input', { type: 'search', placeholder: prompt, ariaLabel: prompt, autocomplete: 'off' }),
    );
    if (list.id) box.id = `${list.id}-search`;
    const search = tag.hasAttribute('search')
      ? [element('div', { className: 'pedlar-box pedlar-search' }, box)]
      : [];
    const empty = element('p', { className: 'pedlar-empty', role: 'status' });
    empty.dataset.text = textOf(tag, 'empty') ?? uiText('empty');
    return markWrapper(element('div', { className: 'pedlar-list' }, ...search, template, list, empty), list);
  },
} satisfies Partial<Record<ControlKind, Render>>;

/** Gives the dialog a `value`: whether it is open. Closing it by Back or Escape is a change. */
export function awakenDialog(dialog: HTMLDialogElement, { layers, onRemoval }: ControlContext): void {
  let isOpen = false;
  const show = (): void => {
    if (isOpen && !dialog.open && dialog.isConnected) showModal(dialog, layers);
    else if (!isOpen) dialog.close();
  };
  Object.defineProperty(dialog, 'value', {
    get: () => isOpen,
    set(value: unknown) {
      isOpen = Boolean(value);
      // It may be bound before it is in the page.
      queueMicrotask(show);
    },
  });
  dialog.addEventListener('close', () => {
    if (!isOpen || dialog.open) return;
    isOpen = false;
    announceChange(dialog);
  });
  onRemoval(dialog, () => {
    isOpen = false;
    dialog.close();
  });
}

/** Gives the split a `value`: what its detail shows. On a phone the detail covers the list, and Back empties it. */
export function awakenSplit(split: HTMLElement, { layers, onRemoval }: ControlContext): void {
  const wide = matchMedia(WIDE);
  let chosen: unknown = null;
  let closeLayer: (() => void) | undefined;
  const arrange = (): void => {
    split.classList.toggle('pedlar-has-detail', Boolean(chosen));
    const isCovering = Boolean(chosen) && !wide.matches;
    split.firstElementChild?.toggleAttribute('inert', isCovering);
    if (isCovering) closeLayer ??= layers.open(goBack);
    else closeLayer = void closeLayer?.();
  };
  const goBack = (): void => {
    // A field hands over its text when it loses the focus.
    split.querySelector<HTMLElement>(':focus')?.blur();
    chosen = null;
    arrange();
    announceChange(split);
  };
  Object.defineProperty(split, 'value', {
    get: () => chosen,
    set(value: unknown) {
      chosen = value ?? null;
      arrange();
    },
  });
  wide.addEventListener('change', arrange);
  onRemoval(split, () => {
    wide.removeEventListener('change', arrange);
    closeLayer?.();
  });
}
