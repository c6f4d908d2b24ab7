import type { Dto } from '@pedlar/model';
import {
  checkOptions,
  invalidArgument,
  isRecord,
  PedlarError,
  quoteName,
  show,
  suggest,
} from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Session, SqlFault } from '../db/database.ts';
import { bindNames } from '../db/named-parameters.ts';
import { isConstant } from '../expression/operands.ts';
import { columnSql, columnType } from '../schema/columns.ts';
import { MOST_ROWS_READ } from './reader.ts';
import { type Caller, mayFetch, maySee } from './caller.ts';
import { Scopes } from './scope.ts';

/** A `select` in PostgreSQL's SQL, with `:name` for its parameters. With `roles`, the user needs one of them. */
export type NamedQuery = string | { readonly sql: string; readonly roles?: readonly string[] };

/** Wrong syntax or names, and writes. */
const FAULTY_SQL = /^(42|0A|25006)/;

/** The app's own SQL, which devices call by name. In it, each table's name stands for the rows that the user may read. */
export class NamedQueries {
  private readonly queries = new Map<string, Exclude<NamedQuery, string>>();

  constructor(
    private readonly catalogue: Catalogue,
    given: Readonly<Record<string, NamedQuery>>,
  ) {
    for (const [name, input] of Object.entries(given)) {
      const query = typeof input === 'string' ? { sql: input } : input;
      checkOptions(`the query ${name}`, query, ['sql', 'roles']);
      if (typeof query.sql !== 'string')
        throw invalidArgument(`The sql of the query ${name}`, 'text', query.sql);
      this.queries.set(name, query);
    }
  }

  async run(session: Session, caller: Caller, name: string, params: unknown): Promise<Dto[]> {
    const query = this.queries.get(name);
    if (!query)
      throw new PedlarError(
        'NOT_FOUND',
        `The server has no query "${name}".${suggest(name, this.queries.keys())}`,
      );
    if (query.roles && !query.roles.some((role) => caller.identity.roles.includes(role)))
      throw new PedlarError(
        'NOT_AUTHORIZED',
        `The query ${name} takes one of the roles ${query.roles.join(', ')}.`,
      );
    if (!isRecord(params)) throw invalidArgument(`The parameters of ${name}`, 'an object', params);

    const scopes = new Scopes(caller, this.catalogue.environment);
    const views = this.catalogue.tables.map((table) => viewSql(table, scopes, query.sql));
    const { values } = scopes.parameters;
    const sql = bindNames(query.sql, values, (parameter) => valueOf(name, params, parameter));
    const rows = await session
      .query(
        `${views.length > 0 ? `with ${views.join(', ')}` : ''} select to_json(pedlar_row) from (${sql}\n) pedlar_row limit ${MOST_ROWS_READ + 1}`,
        values,
      )
      .catch((error: unknown) => {
        if (!(error instanceof SqlFault && FAULTY_SQL.test(error.state))) throw error;
        throw new PedlarError('SOURCE_FAILED', `The server's query ${name} is faulty: ${error.message}.`);
      });
    if (rows.length > MOST_ROWS_READ)
      throw new PedlarError('TOO_LARGE', `The query ${name} gives more than ${MOST_ROWS_READ} rows.`);
    return rows.map(([json]) => JSON.parse(json!) as Dto);
  }
}

/**
 * A query's conditions must not run on other users' rows, as an error would tell of those. `offset 0` keeps them out of
 * the scan. `coalesce` hides the column's statistics, whose sample values the planner would try them on.
 * The order keeps other users' rows from deciding, through the plan, which row comes first.
 */
function viewSql(table: Table, scopes: Scopes, query: string): string {
  const name = quoteName(table.object.table);
  // An existing table that the query does not need must not fail it, by a column that is gone or a right that is missing.
  const isNeeded =
    mayFetch(table, scopes.caller) && query.toLowerCase().includes(name.slice(1, -1).toLowerCase());
  if (table.object.existing && !isNeeded) {
    const nulls = table.object.members.map(
      (member) => `null::${columnType(member)} as ${quoteName(member.column)}`,
    );
    return `${name} as (select ${nulls.join(', ')} where false)`;
  }
  const columns = table.object.members.map((member) => {
    const value = table.isScoped ? `coalesce(${columnSql('r', member)})` : columnSql('r', member);
    return `${maySee(table, member, scopes.caller) ? value : `null::${columnType(member)}`} as ${quoteName(member.column)}`;
  });
  const fence = table.isScoped
    ? `order by ${table.keys.map((key) => columnSql('r', key)).join(', ')} offset 0`
    : '';
  const select = `select ${columns.join(', ')} from ${table.name} r where ${scopes.readable(table, 'r')} ${fence}`;
  return `${name} as not materialized (${select})`;
}

function valueOf(query: string, params: Record<string, unknown>, name: string): unknown {
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  if (!(Array.isArray(value) ? value.every(isConstant) : isConstant(value)))
    throw new PedlarError(
      'INVALID_PARAMETER',
      `Parameter :${name} of the query ${query} is ${show(value)}. Pass text, a finite number, a boolean, a Date, null, or an array of these.`,
    );
  return value;
}
