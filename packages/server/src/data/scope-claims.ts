import { scopeParts } from '../catalogue/scoping.ts';
import type { Table } from '../catalogue/table.ts';
import { isConstant } from '../expression/operands.ts';
import type { Expression } from '../expression/parse.ts';

/** What a scope's `:names` stand for. */
export interface Claims {
  readonly values: Readonly<Record<string, unknown>>;
  /** Those that the server computes. Each is a list, and a list of one also serves as a single value. */
  readonly computed: readonly string[];
}

/** The claims that change in the ordinary course of things. A cursor remembers their values. */
export const isVarying = (name: string, { computed }: Claims): boolean =>
  name === 'today' || name === 'roles' || computed.includes(name);

export function claimValue({ values, computed }: Claims, name: string): unknown {
  const value = Object.hasOwn(values, name) ? values[name] : null;
  return computed.includes(name) && Array.isArray(value) && value.length === 1 ? value[0] : value;
}

/** The names of the claims in `expression` that are missing, or of no use where they stand. */
function unusableIn(table: Table, expression: Expression, claims: Claims): string[] {
  const parts = Array.from(scopeParts(table, expression), ([, part]) => part);
  const listed = parts.flatMap((part) =>
    part.kind === 'call' && part.name === 'in' ? part.args.slice(1) : [],
  );
  return parts.flatMap((part) => {
    if (part.kind !== 'parameter') return [];
    const value = claimValue(claims, part.name as string);
    const values = Array.isArray(value) && listed.includes(part) ? value : [value];
    return value !== null && values.every(isConstant) ? [] : [part.name as string];
  });
}

export const isUsable = (table: Table, name: string, claims: Claims): boolean =>
  !unusableIn(table, table.scope!.expression, claims).includes(name);

/**
 * One unusable claim closes the whole scope, whatever `or` and `not` say, and the result is undefined.
 * Only an alternative that tests `:roles` stands alone, as a manager need not have a rep's claims.
 */
export function usablePart(table: Table, expression: Expression, claims: Claims): Expression | undefined {
  if (unusableIn(table, expression, claims).length === 0) return expression;
  if (expression.kind !== 'call' || !['and', 'or'].includes(expression.name)) return undefined;
  const args = expression.args.flatMap((arg) => usablePart(table, arg, claims) ?? []);
  if (args.length === expression.args.length) return { ...expression, args };
  return expression.name === 'or' ? args.flatMap((arg) => roleAlternatives(table, arg) ?? [])[0] : undefined;
}

function roleAlternatives(table: Table, expression: Expression): Expression | undefined {
  if (expression.kind === 'call' && expression.name === 'or') {
    const args = expression.args.flatMap((arg) => roleAlternatives(table, arg) ?? []);
    return args.length > 1 ? { ...expression, args } : args[0];
  }
  const parts = [...scopeParts(table, expression)];
  return parts.some(([, part]) => part.kind === 'parameter' && part.name === 'roles')
    ? expression
    : undefined;
}
