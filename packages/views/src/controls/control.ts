import type { DialogOptions } from '../frame/dialogs.ts';
import { element } from '../frame/element.ts';
import { translate } from '../locale/texts.ts';
import type { Layers } from '../navigation/layers.ts';
import type { SyncSource } from '../sync/source.ts';
import { markWrapper } from './wrapper.ts';

/** What a control may need of the page that it is on. */
export interface ControlContext {
  readonly layers: Layers;
  /** The names that the page's radio groups have. */
  readonly radioNames: Set<string>;
  /** Undefined in an app that does not sync. */
  readonly sync: SyncSource | undefined;
  confirm(message: string, options: DialogOptions): Promise<boolean>;
  /** `cleanUp` runs once, when a binding removes the control or when the page ends. */
  onRemoval(control: Element, cleanUp: () => void): void;
}

/** Turns a control's tag into plain HTML. It sets no listeners, because bindings may copy what it gives. */
export type Render = (tag: HTMLElement, currency: string | undefined) => HTMLElement;

/** Brings a rendered control, or a copy of one, to life. It is called once for each, before that is bound. */
export type Awaken = (control: never, context: ControlContext) => void;

/** Moves the tag's attributes, id and bindings included, to the element that stands for the control. */
export function takeAttributes<T extends HTMLElement>(tag: HTMLElement, target: T, ...own: string[]): T {
  for (const { name, value } of tag.attributes) {
    if (name === 'class') target.classList.add(...tag.classList);
    else if (!['label', 'hint', ...own].includes(name)) target.setAttribute(name, value);
  }
  return target;
}

/** On one line, however the layout's file has wrapped them. */
export const wordsIn = (tag: Element): string => tag.textContent!.replace(/[ \t\r\n]+/g, ' ').trim();

export function textOf(tag: Element, attribute: string): string | undefined {
  const words = tag.getAttribute(attribute);
  return words === null ? undefined : translate(words);
}

/** jQuery Mobile leaves such an element alone. */
export function native<T extends HTMLElement>(control: T): T {
  control.dataset.role = 'none';
  return control;
}

/** A label that is left empty takes the name of the member that the field is bound to. */
export function captionOf<Tag extends 'span' | 'legend'>(
  tag: HTMLElement,
  kind: Tag,
): HTMLElementTagNameMap[Tag] {
  const caption = element(kind, {}, textOf(tag, 'label') ?? '');
  caption.className = 'pedlar-caption';
  return caption;
}

/** The wrapper of a field. `content` holds `control`, which is the element that has the tag's bindings. */
export function field(tag: HTMLElement, control: HTMLElement, ...content: HTMLElement[]): HTMLElement {
  const hint = textOf(tag, 'hint');
  const wrapper = element(
    'div',
    { className: 'pedlar-field' },
    ...content,
    ...(hint ? [element('div', { className: 'pedlar-hint' }, hint)] : []),
  );
  return markWrapper(wrapper, control);
}

export function iconButton(icon: string, label: string, action: string): HTMLButtonElement {
  const button = native(
    element('button', { type: 'button', className: `pedlar-icon-button ui-icon-${icon}`, ariaLabel: label }),
  );
  button.dataset.action = action;
  return button;
}

/** As if the user had changed the control, so that any binding engine takes its value. */
export function announceChange(control: Element): void {
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/** As if the user had typed `text`, and were still in the field. */
export function retype(input: HTMLInputElement, text: string): void {
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}
