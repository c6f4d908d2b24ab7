import { element } from '../frame/element.ts';
import { currencyOf, formatNumber } from '../locale/formats.ts';
import { readNumber } from '../locale/read-number.ts';
import { uiText } from '../locale/texts.ts';
import {
  announceChange,
  captionOf,
  field,
  iconButton,
  native,
  type Render,
  takeAttributes,
} from './control.ts';
import type { ControlKind } from './names.ts';
import { renderRadios } from './radios.ts';

/** A label around its control needs no id, and so works in a list too. */
function labelled(tag: HTMLElement, control: HTMLElement, ...beside: HTMLElement[]): HTMLElement {
  const box = element(
    'span',
    { className: 'pedlar-box' },
    native(takeAttributes(tag, control, 'currency')),
    ...beside,
  );
  return field(tag, control, element('label', {}, captionOf(tag, 'span'), box));
}

/** A number field is a text box, because the browser's own reads numbers by its language and not the app's. */
function numberBox(format: 'number' | 'money'): HTMLInputElement {
  const input = element('input', { inputMode: 'decimal', autocomplete: 'off' });
  input.dataset.format = format;
  return input;
}

function ticked(tag: HTMLElement, properties: Partial<HTMLInputElement>): HTMLElement {
  const input = native(takeAttributes(tag, element('input', { type: 'checkbox', ...properties })));
  return field(tag, input, element('label', { className: 'pedlar-choice' }, input, captionOf(tag, 'span')));
}

export const FIELDS = {
  text: (tag) => labelled(tag, element('input')),
  textarea: (tag) => labelled(tag, element('textarea', { rows: 3 })),
  number: (tag) => labelled(tag, numberBox('number')),
  date: (tag) => labelled(tag, element('input', { type: 'date' })),
  select: (tag) => labelled(tag, element('select', {}, ...tag.childNodes)),
  checkbox: (tag) => ticked(tag, {}),
  switch: (tag) => ticked(tag, { role: 'switch' }),

  money(tag, currency) {
    const { symbol, scale } = currencyOf(tag.getAttribute('currency') ?? currency);
    const input = numberBox('money');
    input.dataset.scale = String(scale);
    return labelled(tag, input, element('span', { className: 'pedlar-unit' }, symbol));
  },

  stepper(tag) {
    const input = native(
      takeAttributes(tag, Object.assign(numberBox('number'), { role: 'spinbutton', inputMode: 'numeric' })),
    );
    const caption = captionOf(tag, 'span');
    const [less, more] = [
      iconButton('minus', uiText('less'), 'less'),
      iconButton('plus', uiText('more'), 'more'),
    ];
    // The arrow keys do the same.
    less.tabIndex = more.tabIndex = -1;
    if (caption.textContent) input.ariaLabel ??= caption.textContent;
    return field(
      tag,
      input,
      caption,
      element('div', { className: 'pedlar-box pedlar-stepper' }, less, input, more),
    );
  },

  radios: renderRadios,
} satisfies Partial<Record<ControlKind, Render>>;

export function awakenStepper(input: HTMLInputElement): void {
  const box = input.parentElement!;
  const numberIn = (attribute: string, otherwise: number): number =>
    Number(input.getAttribute(attribute) ?? otherwise);
  const step = (direction: number): void => {
    if (input.matches('[readonly], :disabled')) return;
    const next = Number(
      (Number(readNumber(input.value) ?? 0) + direction * numberIn('step', 1)).toPrecision(15),
    );
    input.value = formatNumber(
      Math.min(Math.max(next, numberIn('min', 0)), numberIn('max', Infinity)),
      undefined,
    );
    announceChange(input);
  };
  box.addEventListener('click', ({ target }) => {
    const { action } = (target as HTMLElement).dataset;
    if (action) step(action === 'more' ? 1 : -1);
  });
  // What is typed takes the place of the number that is there.
  input.addEventListener('focus', () => {
    // `select` would take the focus back from a field that has just been given it.
    if (document.activeElement === input) input.select();
  });
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    step(event.key === 'ArrowUp' ? 1 : -1);
  });
}
