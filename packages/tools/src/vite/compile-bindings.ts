import { messageOf, PedlarError } from '@pedlar/schema';
import { paramsKey } from '@pedlar/views/checks';
import ko from 'knockout';
import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5';
import { replaceFreeNames, withLenientWriters } from './free-names.ts';

const COMMENT_BINDING = /^\s*ko\s+([\s\S]+)$/;

const TEXT_BOX = /^(input|textarea|pedlar-(text|textarea|number|money|stepper|date))$/;
const PLAIN_PATH = /^[\w$]+(\.[\w$]+)*$/;

type Found = [text: string, line: number, isOnTextBox: boolean];

/** The source of a view's `$bindings`: a function for each binding of its layout, so that none needs `eval`. */
export function compileBindings(layout: string, file: string): string {
  const linesByText = new Map<string, number[]>();
  const onTextBoxes = new Set<string>();
  for (const [text, line, isOnTextBox] of bindingsIn(layout)) {
    if (isOnTextBox) onTextBoxes.add(text);
    if (text) linesByText.set(text, [...(linesByText.get(text) ?? []), line]);
  }
  const entry = (key: string, where: string, code: string): string =>
    `[${JSON.stringify(key)}]: [${JSON.stringify(where)}, ($holderOf) => ${code}]`;
  const entries = [...linesByText].map(([text, lines]) => {
    const where = `${file}:${lines.join(' or ')}`;
    return entry(text, where, compile(text, where, onTextBoxes.has(text)));
  });
  for (const [text, line] of bindingsIn(layout, 'params')) {
    const code = compileParams(text);
    if (code) entries.push(entry(paramsKey(text), `${file}:${line}`, code));
  }
  return `{\n${entries.join(',\n')}\n}`;
}

function compile(text: string, where: string, isOnTextBox: boolean): string {
  try {
    return compileBinding(text, isOnTextBox);
  } catch (cause) {
    throw new PedlarError(
      'BINDING_FAILED',
      `${where}: the binding "${text}" cannot be read: ${messageOf(cause)}.`,
      { cause },
    );
  }
}

/** Undefined if the text is no list of parameters. Only the running app knows whether its element is a component. */
function compileParams(text: string): string | undefined {
  try {
    return asFunctions(
      ko.expressionRewriting.preProcessBindings(text, { valueAccessors: true, bindingParams: true }),
    );
  } catch {
    return undefined;
  }
}

/** What it throws says why the binding cannot be read. */
export function compileBinding(text: string, isOnTextBox: boolean): string {
  const twoWay = ko.expressionRewriting._twoWayBindings as Record<string, unknown>;
  let added: string[] = [];
  try {
    // The runtime makes some more bindings two-way, and so may the app with its own. They need knockout's writers.
    const pairs = ko.expressionRewriting.parseObjectLiteral(text) as { key?: string; value?: string }[];
    const own = pairs.filter(({ key, value }) => key && !ko.getBindingHandler(key) && isWritablePath(value));
    const names = ['open', 'detail', ...(isOnTextBox ? ['text'] : []), ...own.map(({ key }) => key!)];
    added = names.filter((name) => !twoWay[name]);
    for (const name of added) twoWay[name] = true;

    const accessors = ko.expressionRewriting
      .preProcessBindings(text, { valueAccessors: true })
      // knockout predates `a?.b`, and makes `Object(a?).b = …` its writer.
      .replace(/\?\.?\)(?=(\.\s*[\w$]+|\[.+?\])=_z)/g, ')');
    return withLenientWriters(asFunctions(accessors));
  } catch (cause) {
    throw new SyntaxError(messageOf(cause).replace(/ \(\d+:\d+\)$/, ''), { cause });
  } finally {
    for (const name of added) delete twoWay[name];
  }
}

const isWritablePath = (value = ''): boolean =>
  PLAIN_PATH.test(value.trim()) && !/^(\d|this$)/.test(value.trim());

function asFunctions(accessors: string): string {
  return replaceFreeNames(`({${accessors}})`, (name, mayLack) => `$holderOf("${name}", ${mayLack}).${name}`);
}

/** The texts of an attribute in a layout and its templates. `data-bind` takes in virtual elements too. */
export function bindingsIn(html: string, attribute = 'data-bind', linesBefore = 0): Found[] {
  const found: Found[] = [];
  const visit = (node: Html.Node): void => {
    if ('data' in node && attribute === 'data-bind') {
      const text = COMMENT_BINDING.exec(node.data)?.[1];
      if (text) found.push([text.trim(), linesBefore + node.sourceCodeLocation!.startLine, false]);
    }
    if ('attrs' in node) {
      const text = node.attrs.find(({ name }) => name === attribute)?.value;
      const place = node.sourceCodeLocation?.attrs?.[attribute];
      if (text && place)
        found.push([text.trim(), linesBefore + place.startLine, TEXT_BOX.test(node.tagName)]);
      // knockout's named templates.
      const [inner] = node.childNodes;
      if (node.tagName === 'script' && inner && 'value' in inner)
        found.push(
          ...bindingsIn(inner.value, attribute, linesBefore + inner.sourceCodeLocation!.startLine - 1),
        );
    }
    if ('content' in node) visit(node.content);
    if ('childNodes' in node) node.childNodes.forEach(visit);
  };
  visit(parseFragment(html, { sourceCodeLocationInfo: true }));
  return found;
}
