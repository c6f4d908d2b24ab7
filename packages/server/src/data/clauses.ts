import { FOLDED_SPECIALLY, sortsFolded } from '@pedlar/orm/portable';
import {
  invalidArgument,
  isRecord,
  isStorableText,
  type MemberMeta,
  membersNamed,
  PedlarError,
} from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import { literal } from '../db/database.ts';
import { Compiler } from '../expression/compile.ts';
import { canFail, conjunctsOf, type OrderTerm, Parser } from '../expression/parse.ts';
import { columnList, columnSql, columnType } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { positionSql } from './origins.ts';
import { type Caller, maySee } from './caller.ts';
import { Scopes } from './scope.ts';
import { matchSql } from './search.ts';

export interface Query {
  readonly where?: string | undefined;
  readonly params?: readonly unknown[] | Readonly<Record<string, unknown>> | undefined;
  readonly search?: string | undefined;
  readonly order?: string | undefined;
  readonly limit?: number | string | undefined;
  readonly offset?: number | undefined;
}

/** A query's SQL over the row `r`, within the caller's scope and rights. `order` binds values, so call it only to use it. */
export function clausesOf(
  table: Table,
  query: Query,
  caller: Caller,
  environment: Environment,
): { scopes: Scopes; from: string; order(): string } {
  if (!isRecord(query)) throw invalidArgument('The query', 'an object', query);
  const { where = '', order = '', search, params } = query as Query;
  for (const [name, text] of Object.entries({ where, order, search }))
    if (text != null && typeof text !== 'string') throw invalidArgument(name, 'text', text);
  checkReadable(table, caller);

  const scopes = new Scopes(caller, environment);
  const memberAt = (text: string): { member: MemberMeta; sql: string } => {
    const path = table.path(text);
    path.links.forEach(({ members }, index) =>
      members.forEach((member) => visible(path.links[index - 1]?.target ?? table, member, caller)),
    );
    visible(path.links.at(-1)?.target ?? table, path.member, caller);
    return scopes.follow(path, 'r', (target, row) => scopes.readable(target, row));
  };
  const compiler = new Compiler({
    parameters: scopes.parameters,
    collation: environment.collation,
    member: memberAt,
    parameter: (name) => parameterOf(params, name),
  });
  const parser = new Parser();
  const [condition, terms] = [parser.condition(where ?? ''), parser.order(order ?? '')];
  const harmless = [scopes.readable(table, 'r')];
  const fallible: string[] = [];
  for (const part of condition ? conjunctsOf(condition) : [])
    (canFail(part) ? fallible : harmless).push(compiler.condition(part));
  if (search != null) fallible.push(searchSql(table, search, scopes, compiler));
  // An error would tell of the row that caused it, and PostgreSQL tests conditions in any order.
  // `offset 0` makes it finish the inner ones first. Plain comparisons stay inside, where an index can serve them.
  const needsFence =
    table.isScoped && (fallible.length > 0 || terms.some(({ expression }) => canFail(expression)));
  const from = needsFence
    ? `from (select ${columnList(table.object.members)} from ${table.name} r where ${harmless.join(' and ')} offset 0) r where ${fallible.join(' and ') || 'true'}`
    : `from ${table.name} r where ${[...harmless, ...fallible].join(' and ')}`;

  // The key comes last, so that pages neither overlap nor skip.
  return {
    scopes,
    from,
    order: () =>
      [
        ...terms.map((term) => sortKeySql(table, term, compiler)),
        ...table.keys.map((key) => columnSql('r', key)),
      ].join(', '),
  };
}

/** The module's order for the children in `child`, over the row `row`. */
export function childOrderSql(child: Table, row: string, scopes: Scopes): string {
  const compiler = new Compiler({
    parameters: scopes.parameters,
    collation: scopes.environment.collation,
    member: (text) => {
      const path = child.path(text);
      const isHidden = !maySee(path.links.at(-1)?.target ?? child, path.member, scopes.caller);
      if (isHidden) return { member: path.member, sql: `null::${columnType(path.member)}` };
      return scopes.follow(path, row, (target, alias) => scopes.readable(target, alias));
    },
    parameter: () => undefined,
  });
  const keys = child.keys.map((key) => columnSql(row, key));
  const terms = child.order.map((term) => sortKeySql(child, term, compiler));
  return [...terms, `${positionSql(child, row)} nulls first`, ...keys].join(', ');
}

function sortKeySql(
  table: Table,
  { expression, isDescending, hasNullsFirst }: OrderTerm,
  compiler: Compiler,
): string {
  const path = expression.kind === 'member' ? table.path(expression.path) : undefined;
  const isFolded = path && sortsFolded((path.links.at(-1)?.target ?? table).object, path.member);
  const sql = compiler.value(expression);
  const key = isFolded ? foldedSql(compiler.lower(`(${sql})`)) : sql;
  return `${key}${isDescending ? ' desc' : ''} nulls ${hasNullsFirst ? 'first' : 'last'}`;
}

function searchSql(table: Table, search: string, scopes: Scopes, compiler: Compiler): string {
  if (table.object.search.length === 0)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `${table.object.name} cannot be searched. List members under "search" in its module.`,
    );
  if (search.length > 200 || !isStorableText(search))
    throw invalidArgument('The search', 'well-formed text of at most 200 characters', search);
  const columns = membersNamed(table.object, table.object.search)
    .filter((member) => maySee(table, member, scopes.caller))
    .map((member) => columnSql('r', member));
  const text = `concat_ws(' ', ${columns.join(', ') || "''"})`;
  return matchSql(text, search, scopes.parameters, (sql) => compiler.lower(sql));
}

/** Gives `member`, or throws if the caller may not read it. */
export function visible({ type }: Table, member: MemberMeta, caller: Caller): MemberMeta {
  if (!caller.isHook) type.guard.check(caller, 'readProperty', type.slot(member.name).property);
  return member;
}

function checkReadable(table: Table, caller: Caller): void {
  if (caller.isHook) return;
  if (!table.policy.mayRead)
    throw new PedlarError(
      'NOT_AUTHORIZED',
      `${table.id} cannot be read from the server: its sync does not go down.`,
    );
  table.type.guard.check(caller, 'fetchObject');
}

/** As near to a device's folding for sorts as SQL comes. */
function foldedSql(lowered: string): string {
  const bare = `normalize(regexp_replace(normalize(${lowered}, nfd), ${literal('(?<!и)[\u0300-\u036f]+')}, '', 'g'), nfc)`;
  return [...FOLDED_SPECIALLY].reduce(
    (sql, [from, to]) => `replace(${sql}, ${literal(from)}, ${literal(to)})`,
    bare,
  );
}

function parameterOf(params: Query['params'], name: string | number): unknown {
  const key = typeof name === 'number' ? name - 1 : name;
  if (
    typeof params === 'object' &&
    params &&
    Array.isArray(params) === (typeof name === 'number') &&
    Object.hasOwn(params, key)
  )
    return Reflect.get(params, key);
  throw new PedlarError(
    'INVALID_PARAMETER',
    `Parameter ${typeof name === 'number' ? name : `:${name}`} has no value.`,
  );
}
