import { type AnyNode, type Identifier, parse } from 'acorn';

interface Use {
  readonly node: Identifier;
  readonly parent: AnyNode;
}

/** Replaces each name that `source` uses but does not declare. `mayLack` is set under `typeof`. */
export function replaceFreeNames(
  source: string,
  replace: (name: string, mayLack: boolean) => string,
): string {
  const program = parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
  const uses = [...freeUses(program, program, new Set())].sort((a, b) => b.node.start - a.node.start);
  let result = source;
  for (const { node, parent } of uses) {
    const mayLack = parent.type === 'UnaryExpression' && parent.operator === 'typeof';
    const key = parent.type === 'Property' && parent.shorthand ? `${node.name}: ` : '';
    result = `${result.slice(0, node.start)}${key}(${replace(node.name, mayLack)})${result.slice(node.end)}`;
  }
  return result;
}

function* freeUses(node: AnyNode, parent: AnyNode, declared: ReadonlySet<string>): Iterable<Use> {
  if (node.type === 'Identifier' && !declared.has(node.name)) yield { node, parent };
  const known = 'params' in node ? new Set([...declared, 'arguments', ...declaredIn(node)]) : declared;
  for (const child of childrenOf(node)) yield* freeUses(child, node, known);
}

/** Without the names of properties and labels, which are no variables. */
function childrenOf(node: AnyNode): AnyNode[] {
  const isComputed = 'computed' in node && node.computed;
  return Object.entries(node)
    .filter(([key]) => isComputed || !['key', 'property', 'label', 'meta'].includes(key))
    .flatMap(([, value]) => value as unknown)
    .filter((value): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string');
}

/** A function's name, parameters and variables. A block's variables count for the whole function. */
function* declaredIn(node: AnyNode, isInner = false): Iterable<string> {
  if (node.type === 'CatchClause' && node.param) yield* namesIn(node.param);
  if ('id' in node && node.id && !(isInner && node.type === 'FunctionExpression')) yield* namesIn(node.id);
  if ('params' in node) {
    if (isInner) return;
    for (const parameter of node.params) yield* namesIn(parameter);
  }
  for (const child of childrenOf(node)) yield* declaredIn(child, true);
}

function* namesIn(pattern: AnyNode): Iterable<string> {
  if (pattern.type === 'Identifier') yield pattern.name;
  else if (pattern.type === 'AssignmentPattern') yield* namesIn(pattern.left);
  else if (pattern.type === 'Property') yield* namesIn(pattern.value);
  else for (const child of childrenOf(pattern)) yield* namesIn(child);
}
