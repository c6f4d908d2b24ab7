import { readMember } from '@pedlar/model';
import { showMember } from './codecs.ts';
import { type Accessors, type PageScope, type Writers, WRITERS } from './scope.ts';
import { declareField } from './two-way.ts';

export const TEXT_BOX =
  'textarea, input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=reset])';
const FIELD = `:is(${TEXT_BOX}, select, .pedlar-radios, .pedlar-signature):not([type=file])`;
/** Controls whose own element cannot have the focus. */
const GROUP = '.pedlar-radios, .pedlar-signature, .pedlar-rows';

/** What knockout's bindings mean on elements that it has no use for them on. */
const RENAMES: [selector: string, from: string, to: string][] = [
  [TEXT_BOX, 'text', 'value'],
  ['progress', 'value', 'pedlarProgress'],
  ['.pedlar-toast', 'text', 'pedlarToast'],
  ['.pedlar-choice > input', 'text', 'pedlarCaption'],
  ['.pedlar-radios', 'options', 'pedlarChoices'],
  ['.pedlar-choice > [type=checkbox]', 'value', 'checked'],
  [GROUP, 'hasFocus', 'pedlarFocus'],
  [GROUP, 'hasfocus', 'pedlarFocus'],
];

/** Fits an element's accessors to the control that it is, and to the members that they read. */
export function adapt(
  node: HTMLElement,
  accessors: Accessors,
  expressions: Map<string, string>,
  scope: PageScope | undefined,
): void {
  if (expressions.has('textinput')) expressions.set('textInput', expressions.get('textinput')!);
  for (const [selector, from, to] of RENAMES) {
    if (expressions.has(from) && !expressions.has(to) && node.matches(selector))
      rename(accessors, expressions, from, to);
  }

  const lastName = (key: string): string | undefined =>
    /[\w$]+(?=\s*$)/.exec(expressions.get(key) ?? '')?.[0];
  const { text } = accessors;
  if (text) {
    const name = lastName('text');
    accessors.text = () => {
      const { value, member } = readMember(name, text);
      return showMember(value, member);
    };
  }
  if (scope && accessors.click) accessors.click = awaited(accessors.click, scope);

  const key = fieldKeyOf(node, accessors);
  if (!key) return;
  declareField(node, key, lastName(key));
  // As the last binding, it has the last word over `enable`, when a member is read-only.
  if (accessors.enable || accessors.disable || node.role === 'spinbutton') accessors.pedlarField = () => true;
  if (key !== 'value' || node.localName !== 'select' || accessors.valueAllowUnset) return;
  // Otherwise merely showing a select would overwrite a value that is not among its options.
  accessors.valueAllowUnset = () => true;
  if (!node.matches('[multiple], [data-role=flipswitch], [data-role=slider]'))
    accessors.pedlarKeepsValue = () => true;
}

function rename(accessors: Accessors, expressions: Map<string, string>, from: string, to: string): void {
  expressions.set(to, expressions.get(from)!);
  const { [from]: accessor, [WRITERS]: writersOf } = accessors;
  if (!accessor) return;
  accessors[to] = accessor;
  delete accessors[from];
  if (!writersOf) return;
  accessors[WRITERS] = () => {
    const writers = writersOf() as Writers;
    return { ...writers, [to]: writers[from.toLowerCase()] };
  };
}

function fieldKeyOf(node: HTMLElement, accessors: Accessors): string | undefined {
  if (accessors.checked) return 'checked';
  const key = ['textInput', 'value', 'selectedOptions'].find((name) => accessors[name]);
  return key && node.matches(FIELD) ? key : undefined;
}

/** Tells the page of an `async` click handler that is running, so that a double tap does not start it again. */
function awaited(accessor: () => unknown, scope: PageScope): () => unknown {
  return () => {
    const handler = accessor() as (...args: unknown[]) => Promise<unknown>;
    if (Object.prototype.toString.call(handler) !== '[object AsyncFunction]') return handler;
    return function (this: unknown, ...args: unknown[]) {
      return handler.apply(this, args).finally(scope.beginWork());
    };
  };
}
