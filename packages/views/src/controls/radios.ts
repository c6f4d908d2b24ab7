import { element } from '../frame/element.ts';
import { captionOf, type ControlContext, field, native, type Render, takeAttributes } from './control.ts';
import { CHOICES_CHANGED } from './mirror-control.ts';
import { markWrapper, rendersChildren } from './wrapper.ts';

/** The values that text cannot stand for. */
const objectValues = new WeakMap<Element, object>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A group holds an object as it is, and any other value as text. */
export const asRadioValue = (value: unknown): object | string =>
  isObject(value) ? value : String(value ?? '');

export const valueOfRadio = (radio: HTMLInputElement): object | string =>
  objectValues.get(radio) ?? radio.value;

export function radioFor(value: unknown, label: string): HTMLElement {
  const radio = native(element('input', { type: 'radio', value: isObject(value) ? '' : String(value) }));
  if (isObject(value)) objectValues.set(radio, value);
  const choice = element('label', { className: 'pedlar-choice' }, radio, element('span', {}, label));
  return markWrapper(choice, radio);
}

export const renderRadios: Render = (tag) => {
  const group = element('fieldset', { className: 'pedlar-radios', role: 'radiogroup' }, ...tag.childNodes);
  native(takeAttributes(tag, group));
  for (const option of group.querySelectorAll('option')) {
    const choice = radioFor(option.value, option.text);
    takeAttributes(option, choice.firstElementChild as HTMLElement);
    option.replaceWith(choice);
  }
  if (!rendersChildren(group)) {
    group.prepend(captionOf(tag, 'legend'));
    return field(tag, group, group);
  }
  const caption = captionOf(tag, 'span');
  group.ariaLabel ??= caption.textContent || null;
  return field(tag, group, caption, group);
};

let groupCount = 0;

/** Gives the group a `value`, as a select has. Choices that come later still find it. */
export function awakenRadios(group: HTMLFieldSetElement, { radioNames, onRemoval }: ControlContext): void {
  // Copies of a group share its id, and must not share their choice.
  const isNamed = group.id !== '' && !radioNames.has(`radios-${group.id}`);
  const name = `radios-${isNamed ? group.id : ++groupCount}`;
  radioNames.add(name);
  onRemoval(group, () => radioNames.delete(name));

  let chosen: object | string = '';
  const show = (): void => {
    for (const radio of group.querySelectorAll('input')) {
      radio.name = name;
      radio.checked = valueOfRadio(radio) === chosen;
    }
  };
  Object.defineProperty(group, 'value', {
    get: () => chosen,
    set(value: unknown) {
      chosen = asRadioValue(value);
      show();
    },
  });
  const take = ({ target }: Event): void => {
    if (target !== group) chosen = valueOfRadio(target as HTMLInputElement);
  };
  for (const type of ['input', 'change']) group.addEventListener(type, take, true);
  group.addEventListener(CHOICES_CHANGED, show);
  show();
}

/** Buttons that stay are not touched, so that one of them can keep the focus. */
export function setRadios(group: HTMLElement, choices: readonly { value: unknown; label: string }[]): void {
  const radios = group.querySelectorAll<HTMLInputElement>('input:not([data-stand-in])');
  const before = new Map(Array.from(radios, (radio) => [valueOfRadio(radio), radio.parentElement!]));
  const after = choices.map(({ value, label }) => {
    const choice = before.get(asRadioValue(value)) ?? radioFor(value, label);
    before.delete(asRadioValue(value));
    choice.lastElementChild!.textContent = label;
    return choice;
  });
  for (const { parentElement } of radios) if (!after.includes(parentElement!)) parentElement!.remove();

  const focused = document.activeElement as HTMLElement | null;
  let next = group.querySelector('label');
  for (const choice of after) {
    if (choice === next) next = choice.nextElementSibling as HTMLLabelElement | null;
    else group.insertBefore(choice, next);
  }
  if (group.contains(focused)) focused!.focus();
  group.dispatchEvent(new Event(CHOICES_CHANGED));
}
