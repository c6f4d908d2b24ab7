import {
  keysOf,
  linksOf,
  linkThrough,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
  quoteName,
  suggest,
} from '@pedlar/schema';
import { foldedSql, sortsFolded } from '../tables/folding.ts';
import type { Binder, Bound } from './parameters.ts';
import { invalidExpression, isBlank, neighbour, syntaxOf, type Token } from './tokenizer.ts';

export interface Scope {
  readonly module: ModuleMeta;
  readonly object: ObjectMeta;
}

/** Turns a where or an order over `[members]` into SQL over the object's table. */
export function rewrite(
  scope: Scope,
  clause: 'where' | 'order',
  tokens: readonly Token[],
  binder: Binder,
): Bound {
  const depths = depthsOf(tokens);
  return binder.bind(tokens, (token, index) => {
    if (token.kind !== 'bracket' || isSqlName(tokens, index)) return undefined;
    const { sql, object, member } = resolve(scope, token.text.slice(1, -1));
    const isSortKey = clause === 'order' && depths[index] === 0 && isWholeTerm(tokens, index);
    const text = isSortKey && sortsFolded(object, member) ? foldedSql(sql) : sql;
    // Two quoted names that touch would read as one.
    const gap = (other: Token | undefined): string =>
      other?.kind === 'quoted' || other?.kind === 'bracket' ? ' ' : '';
    return gap(tokens[index - 1]) + text + gap(tokens[index + 1]);
  });
}

/** Also makes sure that the clause cannot reach beyond its place in the statement. */
function depthsOf(tokens: readonly Token[]): number[] {
  const refuse = (fault: string): PedlarError =>
    invalidExpression(tokens.map(({ text }) => text).join(''), fault);
  let depth = 0;
  const depths = tokens.map((token) => {
    const syntax = syntaxOf(token);
    if (syntax === ';') throw refuse('a where or an order is part of one statement, so it cannot hold ";"');
    if (syntax === '(') depth++;
    if (syntax === ')' && --depth < 0) throw refuse('it closes a parenthesis that it did not open');
    return depth;
  });
  if (depth > 0) throw refuse('it leaves a parenthesis open');
  return depths;
}

/** In a subquery, brackets may also quote a table, an alias or a qualified column, as they do in SQLite. */
function isSqlName(tokens: readonly Token[], index: number): boolean {
  const before = neighbour(tokens, index, -1);
  if (syntaxOf(before) === 'from')
    return syntaxOf(neighbour(tokens, tokens.indexOf(before!), -1)) !== 'distinct';
  return ['.', 'join', 'as'].includes(syntaxOf(before)) || syntaxOf(neighbour(tokens, index, 1)) === '.';
}

function isWholeTerm(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [neighbour(tokens, index, -1), neighbour(tokens, index, 1)];
  return (
    (!before || syntaxOf(before) === ',') &&
    (!after || [',', 'asc', 'desc', 'nulls'].includes(syntaxOf(after)))
  );
}

export function isEmpty(tokens: readonly Token[]): boolean {
  return tokens.every(isBlank);
}

export function findMember(object: ObjectMeta, name: string): MemberMeta {
  const wanted = name.trim().toLowerCase();
  const member = object.members.find((candidate) => candidate.name.toLowerCase() === wanted);
  if (member) return member;
  const byColumn = object.members.filter(({ column }) => column.toLowerCase() === wanted);
  const names = (byColumn.length > 0 ? byColumn : object.members).map((candidate) => candidate.name);
  throw new PedlarError('UNKNOWN_MEMBER', `${object.name} has no member "${name}".${suggest(name, names)}`);
}

/** A path through references becomes nested subqueries, which add no names to the outer query as a join would. */
function resolve(
  { module, object: root }: Scope,
  path: string,
): { sql: string; object: ObjectMeta; member: MemberMeta } {
  const follow = (
    object: ObjectMeta,
    table: string,
    [name, ...rest]: string[],
  ): ReturnType<typeof resolve> => {
    const member = findMember(object, name!);
    if (rest.length === 0) return { sql: `${table}.${quoteName(member.column)}`, object, member };

    const link = linkThrough(linksOf(module, object), member);
    if (!link) {
      throw new PedlarError(
        'UNKNOWN_MEMBER',
        `[${path}] cannot go through ${object.name}.${member.name}, which references no object.`,
      );
    }
    const alias = `pedlar_${rest.length}`;
    const inner = follow(link.target, alias, rest);
    const match = keysOf(link.target)
      .map(
        (key, index) =>
          `${alias}.${quoteName(key.column)} = ${table}.${quoteName(link.members[index]!.column)}`,
      )
      .join(' and ');
    return {
      ...inner,
      sql: `(select ${inner.sql} from ${quoteName(link.target.table)} ${alias} where ${match})`,
    };
  };
  return follow(root, quoteName(root.table), path.split('.'));
}
