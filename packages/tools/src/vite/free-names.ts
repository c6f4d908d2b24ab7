import { type AnyNode, parse, type Program } from 'acorn';
import { full } from 'acorn-walk';
import { analyze } from 'eslint-scope';

// knockout runs a binding as a sloppy script inside `with` statements. The build puts it into a module, which is strict.

const RESERVED_WHEN_STRICT =
  /^(arguments|await|eval|implements|interface|let|package|private|protected|public|static|yield)$/;

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const parseScript = (source: string): Program => parse(source, { ecmaVersion: 'latest', ranges: true });

/** The edits must not overlap. */
function edited(source: string, edits: readonly Edit[]): string {
  const lastFirst = edits.toSorted((a, b) => b.start - a.start);
  return lastFirst.reduce(
    (code, { start, end, text }) => code.slice(0, start) + text + code.slice(end),
    source,
  );
}

/**
 * Replaces each name that `source` uses but does not declare, and rewrites the names and literals that strict code
 * cannot have. `mayLack` is set under `typeof`.
 */
export function replaceFreeNames(
  source: string,
  replace: (name: string, mayLack: boolean) => string,
): string {
  const program = parseScript(source);
  const edits = new Map<number, Edit>();
  /** By position. */
  const shorthands = new Set<number>();
  const underTypeof = new Set<number>();
  full(program, (node) => {
    const { start, end } = node;
    for (const property of 'properties' in node ? node.properties : [])
      if (property.type === 'Property' && property.shorthand) shorthands.add(property.start);
    if (node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument.type === 'Identifier')
      underTypeof.add(node.argument.start);
    const isOctal = node.type === 'Literal' && !node.regex && /^0\d|\\\d/.test(node.raw!);
    if (isOctal) edits.set(start, { start, end, text: JSON.stringify(node.value) });
  });

  const rename = (identifier: { name: string }, text: string): void => {
    const { start, end } = identifier as unknown as AnyNode;
    edits.set(start, { start, end, text: shorthands.has(start) ? `${identifier.name}: ${text}` : text });
  };
  const { globalScope, scopes } = analyze(program as never, { ecmaVersion: 2022, ignoreEval: true });
  for (const { identifier } of globalScope!.through) {
    const mayLack = underTypeof.has((identifier as unknown as AnyNode).start);
    rename(identifier, `(${replace(identifier.name, mayLack)})`);
  }
  for (const { name, identifiers, references } of scopes.flatMap(({ variables }) => variables)) {
    if (identifiers.length === 0 || !RESERVED_WHEN_STRICT.test(name)) continue;
    for (const use of [...identifiers, ...references.map(({ identifier }) => identifier)])
      rename(use, `$${name}$`);
  }
  return edited(source, [...edits.values()]);
}

/** knockout's writers assign `_z`. In a script, a property with no setter ignores that, and in a module it throws. */
export function withLenientWriters(source: string): string {
  const edits: Edit[] = [];
  const textOf = ({ start, end }: AnyNode): string => source.slice(start, end);
  full(parseScript(source), (node) => {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return;
    if (textOf(node.right) !== '_z') return;
    const { object, property, computed } = node.left;
    const key = computed ? `(${textOf(property)})` : JSON.stringify(textOf(property));
    edits.push({ start: node.start, end: node.end, text: `Reflect.set(${textOf(object)}, ${key}, _z)` });
  });
  return edited(source, edits);
}
