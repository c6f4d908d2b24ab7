import { isCollection } from '@pedlar/model';
import { asPedlarError, isRecord, PedlarError } from '@pedlar/schema';
import ko from 'knockout';
import { evaluateOrWait } from './data-model.ts';
import { type Accessors, keepTypedText } from './typing.ts';

/** A name that is still unknown after this long is taken for a slip, not for a fetch under way. */
const PATIENCE_MS = 3000;
const FIELD =
  'textarea, input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=reset])';

/** What a page wants to know of its bindings. */
export interface BindingScope {
  readonly viewName: string;
  report(error: PedlarError): void;
  /** A binding on `element` was evaluated, so the element may be about to change. */
  touched(element: Element): void;
}

interface StockProvider {
  getBindingsString(node: Node, context: ko.BindingContext): string | null;
  getBindingAccessors(node: Node, context: ko.BindingContext): Accessors | null;
}

/** Has knockout fill text boxes from `text`, repeat over collections, and wait for members that come late. */
export function installProvider(): void {
  const stock = ko.bindingProvider.prototype as unknown as StockProvider;
  ko.bindingProvider.instance = Object.assign(new ko.bindingProvider(), {
    getBindingsString(node: Node, context: ko.BindingContext): string | null {
      const text = stock.getBindingsString.call(this, node, context);
      return text && node instanceof Element && node.matches(FIELD) ? textAsValue(text) : text;
    },
    getBindingAccessors(node: Node, context: ko.BindingContext): Accessors | null {
      const accessors = stock.getBindingAccessors.call(this, node, context);
      const scope = (context as { $pedlar?: BindingScope }).$pedlar;
      for (const [name, accessor] of Object.entries(accessors ?? {})) {
        const listing = name === 'foreach' || name === 'options' ? () => asArray(accessor()) : accessor;
        accessors![name] = scope ? patient(listing, name, node, scope) : listing;
      }
      if (accessors && node instanceof Element && node.matches(FIELD))
        keepTypedText(node as HTMLInputElement, accessors);
      // Otherwise merely showing a select would overwrite a value that is not among its options.
      if (accessors && node instanceof HTMLSelectElement) accessors.valueAllowUnset ??= () => true;
      return accessors;
    },
  }) as unknown as ko.IBindingProvider;
}

function textAsValue(bindings: string): string {
  const pairs = ko.expressionRewriting.parseObjectLiteral(bindings) as { key?: string; value?: string }[];
  if (!pairs.some(({ key }) => key === 'text')) return bindings;
  return pairs.map(({ key, value }) => `'${key === 'text' ? 'value' : key}': ${value}`).join(', ');
}

function asArray(value: unknown): unknown {
  if (isCollection(value)) return value.toArray();
  return isRecord(value) && isCollection(value.data) ? { ...value, data: value.data.toArray() } : value;
}

function patient(accessor: () => unknown, name: string, node: Node, scope: BindingScope): () => unknown {
  const where = `The binding "${name}" of view ${scope.viewName}`;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    if (node instanceof Element) scope.touched(node);
    try {
      const result = evaluateOrWait(accessor);
      if ('value' in result) return result.value;
      const complaint = `${where} uses "${result.waitsFor}", which its data model does not have.`;
      if (!result.isDeclared) {
        timer = setTimeout(
          () => node.isConnected && scope.report(new PedlarError('BINDING_FAILED', complaint)),
          PATIENCE_MS,
        );
      }
      return undefined;
    } catch (error) {
      throw asPedlarError(error, 'BINDING_FAILED', `${where} failed`);
    }
  };
}
