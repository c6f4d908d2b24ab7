import type { Misfit } from '@pedlar/model';
import ko from 'knockout';
import { CHOICES_CHANGED } from '../controls/mirror-control.ts';
import { owning } from '../ownership.ts';
import { Choices } from './choices.ts';
import { Field, fieldOf } from './field.ts';
import { scopeOf, WRITERS } from './scope.ts';
import { Typing } from './typing.ts';

type Accessor = () => unknown;
/** Has knockout's own handler bind the field, to another accessor and with another writer if they are given. */
type Bind = (accessor: Accessor, write?: (value: unknown) => void) => void;

const declared = new WeakMap<Element, { readonly key: string; readonly name: string | undefined }>();
const typings = new WeakMap<Element, Typing>();

/** Makes `key` the binding that Pedlar treats as the element's field. `name` is what its expression ends in. */
export function declareField(element: HTMLElement, key: string, name: string | undefined): void {
  declared.set(element, { key, name });
}

export function refuseAgain(element: Element, refusal: Misfit): void {
  typings.get(element)?.refuse(refusal);
}

export function dropRefused(element: Element): void {
  typings.get(element)?.dropRefused();
}

/** Only knockout's handlers get Pedlar's accessors. An app's own binding finds in `allBindings` what the layout says. */
export function extendTwoWayHandlers(): void {
  for (const type of ['focus', 'input', 'change']) addEventListener(type, beforeEvent, true);
  for (const key of ['value', 'textInput', 'checked', 'selectedOptions']) {
    const handler = (ko.bindingHandlers as Record<string, ko.BindingHandler>)[key]!;
    const init = handler.init!;
    handler.init = (element: HTMLElement, accessor, bindings, model, context) => {
      const declaration = declared.get(element);
      if (declaration?.key !== key) return init(element, accessor, bindings, model, context);
      const field = new Field(element, key, declaration.name, accessor, bindings, scopeOf(context));
      bindField(field, (own, write) => {
        const get = (name: string): unknown =>
          write && name === WRITERS ? { [key]: write } : bindings.get(name);
        init(
          element,
          own,
          Object.assign(() => bindings(), bindings, { get }),
          model,
          context,
        );
      });
    };
  }
}

function beforeEvent({ type, target }: Event): void {
  if (!(target instanceof Element)) return;
  const element = (target.matches('[type=radio]') && target.closest('.pedlar-radios')) || target;
  if (type !== 'focus') fieldOf(element)?.state.noteUse();
  typings.get(element)?.beforeEvent(type);
}

function bindField(field: Field, bind: Bind): void {
  const { element, key } = field;
  if (key === 'checked') return bindTick(field, bind);
  if (element instanceof HTMLSelectElement) return bindSelect(field, bind);

  const typing = new Typing(field);
  typings.set(element, typing);
  bind(
    () => typing.show(),
    (entered) => typing.write(entered),
  );
  // `hasFocus` may have come first.
  if (element === document.activeElement) typing.beforeEvent('focus');
  if (element instanceof HTMLFieldSetElement) afterChildren(element, () => new Choices(field).start());
}

function bindTick(field: Field, bind: Bind): void {
  const { element, bindings } = field;
  // A radio button's value is text, and the member's may be a number.
  const isText = element.matches('[type=radio]') && !bindings.has('checkedValue') && !bindings.has('value');
  bind(() => {
    const { value, member } = field.readRaw();
    return isText && member && value != null ? String(value) : value;
  });
  // The model may have ignored the tick, or a `click` handler may have taken it back after the model took it.
  element.addEventListener('click', (event) =>
    setTimeout(() => {
      const isIgnored = event.defaultPrevented || (element.isConnected && field.answersAtOnce);
      if (isIgnored) redrawTicks(element as HTMLInputElement);
    }),
  );
}

function redrawTicks(tick: HTMLInputElement): void {
  const group = tick.type === 'radio' ? document.getElementsByName(tick.name) : [tick];
  for (const element of group) fieldOf(element)?.redraw();
}

function bindSelect(field: Field, bind: Bind): void {
  const { element, key, bindings } = field;
  // An Enum's choices have to be there before the select is given its value.
  field.peek();
  bind(() => field.readRaw().value);
  afterChildren(element, () => {
    // The model may ignore the choice. knockout's listener has to come first.
    element.addEventListener('change', () => field.answersAtOnce && field.redraw());
    if (key === 'selectedOptions') element.addEventListener(CHOICES_CHANGED, () => field.redraw());
    if (!bindings.has('pedlarKeepsValue')) return;
    new Choices(field).start();
    const announce = (): boolean => element.dispatchEvent(new Event(CHOICES_CHANGED));
    owning(undefined, () => ko.bindingEvent.subscribe(element, 'childrenComplete', announce));
  });
}

/** Runs `work` once, when knockout has bound or rendered the children of `element`. */
function afterChildren(element: HTMLElement, work: () => void): void {
  let isDone = false;
  const once = (): void => {
    if (isDone) return;
    isDone = true;
    work();
  };
  const subscribe = ko.bindingEvent.subscribe as (...args: unknown[]) => unknown;
  owning(undefined, () => subscribe(element, 'childrenComplete', once, null, { notifyImmediately: true }));
}
