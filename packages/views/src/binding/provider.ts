import { isCollection, isTracking, nodeOf } from '@pedlar/model';
import { asPedlarError, isRecord, PedlarError, suggest } from '@pedlar/schema';
import ko from 'knockout';
import { type CompiledBinding, paramsKey } from '../definitions.ts';
import { adapt, TEXT_BOX } from './adapt.ts';
import { evaluateOrWait } from './data-model.ts';
import { type Accessors, type PageScope, scopeOf } from './scope.ts';
import { prepareBlock } from './templates.ts';

/** A name that is still unknown after this long is taken for a slip, not for a fetch under way. */
const PATIENCE_MS = 3000;

/** The bindings that knockout knows without a handler. */
const EVENTS = ['childrenComplete', 'descendantsComplete'];

interface StockProvider {
  getBindingsString(node: Node, context: ko.BindingContext): string | null;
  getBindingAccessors(node: Node, context: ko.BindingContext): Accessors | null;
  parseBindingsString(text: string, context: ko.BindingContext, node: Node, options?: object): Accessors;
}

/** Has knockout use compiled bindings, treat fields and collections as Pedlar does, and wait for members that come late. */
export function installProvider(): void {
  const stock = ko.bindingProvider.prototype as unknown as StockProvider;
  const { parseBindingsString } = stock;
  // knockout reads a component's `params` with a provider of its own.
  stock.parseBindingsString = function (text, context, node, options): Accessors {
    const isParams = options !== undefined && 'bindingParams' in options;
    const [, make] = isParams ? compiledIn(scopeOf(context), paramsKey(text.trim())) : [];
    return make
      ? make(holderIn(context, node))
      : parseBindingsString.call(this, text, context, node, options);
  };
  ko.bindingProvider.instance = Object.assign(new ko.bindingProvider(), {
    // knockout makes no writer for `text`, so on a text box it is given as `value`.
    getBindingsString(node: Node, context: ko.BindingContext): string | null {
      const text = stock.getBindingsString.call(this, node, context);
      if (!text || !(node instanceof Element && node.matches(TEXT_BOX) && pairsOf(text).has('text')))
        return text;
      return [...pairsOf(text)]
        .map(([key, value]) => `'${key === 'text' ? 'value' : key}': ${value}`)
        .join(', ');
    },

    getBindingAccessors(node: Node, context: ko.BindingContext): Accessors | null {
      const text = stock.getBindingsString.call(this, node, context)?.trim();
      const scope = scopeOf(context);
      const [where, make] = compiledIn(scope, text);
      // Compiled bindings go through knockout too, which adds the one of a component's element.
      const parser = make
        ? { getBindingsString: () => text, parseBindingsString: () => make(holderIn(context, node)) }
        : this;
      const accessors = stock.getBindingAccessors.call(parser, node, context);
      if (!accessors || !text) return accessors;

      if (accessors.foreach || accessors.template) prepareBlock(node, scope);
      const place = where ? `at ${where}` : `of view ${scope?.viewName}`;
      for (const [name, accessor] of Object.entries(accessors)) {
        const checked = (): unknown => {
          const value = accessor();
          if (value === undefined) checkMember(pairsOf(text).get(name) ?? '', context, node);
          return value;
        };
        const listing = LISTINGS.has(name) ? () => LISTINGS.get(name)!(checked()) : checked;
        accessors[name] = scope ? patient(listing, `The binding "${name}" ${place}`, node, scope) : listing;
      }
      const expressions = new Map(pairsOf(text));
      if (node instanceof HTMLElement) {
        scope?.awaken(node);
        scope?.touched(node);
        adapt(node, accessors, expressions, scope);
      }
      // knockout puts the accessor's source into its errors.
      for (const [name, accessor] of Object.entries(accessors))
        accessor.toString = () => expressions.get(name) ?? '';
      if (scope) checkHandled(Object.keys(accessors), place);
      return accessors;
    },
  }) as unknown as ko.IBindingProvider;
}

function compiledIn(scope: PageScope | undefined, text: string | undefined): Partial<CompiledBinding> {
  return text && scope?.compiled && Object.hasOwn(scope.compiled, text) ? scope.compiled[text]! : [];
}

const parsed = new Map<string, ReadonlyMap<string, string>>();

function pairsOf(text: string): ReadonlyMap<string, string> {
  if (!parsed.has(text)) {
    const pairs = ko.expressionRewriting.parseObjectLiteral(text) as {
      key?: string;
      unknown?: string;
      value?: string;
    }[];
    parsed.set(
      text,
      new Map(pairs.map(({ key, unknown, value }) => [key ?? unknown!, value ?? 'undefined'])),
    );
  }
  return parsed.get(text)!;
}

/** Finds a name where knockout's `with` statements would. */
function holderIn(context: ko.BindingContext, node: Node): (name: string, mayLack?: boolean) => object {
  return (name, mayLack) => {
    const holder = [
      Object(context.$data ?? {}),
      context,
      { $context: context, $element: node },
      globalThis,
    ].find((candidate) => name in candidate);
    if (holder || mayLack) return holder ?? {};
    throw new ReferenceError(`${name} is not defined`);
  };
}

/** A field bound to a misspelt member would take text that is never saved. */
function checkMember(expression: string, context: ko.BindingContext, node: Node): void {
  if (!/^[\w$]+(\.[\w$]+)+$/.test(expression.trim())) return;
  const path = expression.trim().split('.');
  const name = path.pop()!;
  const holder = path.reduce<object>(
    (parent, key) => Object(Reflect.get(parent, key)),
    holderIn(context, node)(path[0]!, true),
  );
  const members = nodeOf(holder)?.type.slots.map((slot) => slot.name);
  if (members && !(name in holder))
    throw new Error(`${path.join('.')} has no member "${name}".${suggest(name, members)}`);
}

/** knockout passes over names that it does not know, as they may be another binding's options. These have no other. */
function checkHandled(names: readonly string[], place: string): void {
  const [first] = names;
  if (first === undefined || names.some((name) => ko.getBindingHandler(name) || EVENTS.includes(name)))
    return;
  const message = `The binding "${first}" ${place} does not exist.${suggest(first, Object.keys(ko.bindingHandlers))}`;
  throw new PedlarError('BINDING_FAILED', message);
}

function asArray(value: unknown): unknown {
  if (isCollection(value)) return value.toArray();
  return isRecord(value) && isCollection(value.data) ? { ...value, data: value.data.toArray() } : value;
}

function withForeachAsArray(options: unknown): unknown {
  const items = isRecord(options) && options.foreach;
  return isCollection(items) ? { ...(options as object), foreach: items.toArray() } : options;
}

/** The bindings that take a child collection in place of an array. */
const LISTINGS = new Map([
  ['foreach', asArray],
  ['options', asArray],
  ['template', withForeachAsArray],
]);

function patient(accessor: () => unknown, subject: string, node: Node, scope: PageScope): () => unknown {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    if (timer) clearTimeout(timer);
    // Outside a computed the value is only being looked at.
    if (node instanceof Element && isTracking()) scope.touched(node);
    try {
      const result = evaluateOrWait(accessor);
      if ('value' in result) return result.value;
      const complaint = `${subject} uses "${result.waitsFor}", which its data model does not have.`;
      if (!result.isDeclared)
        timer = setTimeout(
          () => node.isConnected && scope.report(new PedlarError('BINDING_FAILED', complaint)),
          PATIENCE_MS,
        );
      return undefined;
    } catch (error) {
      const failure = asPedlarError(error, 'BINDING_FAILED', `${subject} failed`);
      if (!scope.isShown) throw failure;
      // There is no move left to fail, and whoever changed the data is not to blame.
      scope.report(failure);
      return undefined;
    }
  };
}
