import { quoteName } from '@pedlar/schema';
import type { SqlValue } from '@pedlar/storage';
import { isEmpty, rewrite, type Scope } from '../sql/expression.ts';
import { type Bound, type Params, parse } from '../sql/parameters.ts';
import { Sql } from '../sql/template.ts';
import { rangeOf } from './limit.ts';
import { searchSql } from './search.ts';

/** Which objects to read. Every part is optional. */
export interface Query {
  /** A condition over `[members]`. */
  readonly where?: string | Sql | undefined;
  /** The values of the parameters in `where`, and then of those in `order`. */
  readonly params?: Params | undefined;
  /** Words that each have to be found in the object's `search` members. */
  readonly search?: string | undefined;
  readonly order?: string | Sql | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

/** A query as the app may write it. Sources get a `Query`, with plain counts. */
export interface QueryOptions extends Omit<Query, 'limit'> {
  /** A count, or SQL's limit clause, such as `'5 offset 10'` or `'10, 5'`. A negative count is no limit. */
  readonly limit?: number | string | undefined;
}

export const QUERY_KEYS = ['where', 'params', 'search', 'order', 'limit', 'offset'];

/** The statement that selects `columns` from the rows that `query` asks for. */
export function selectSql(scope: Scope, columns: string, query: Query): Bound {
  const { where, order } = rewriteClauses(scope, query);
  const { join, conditions } =
    query.search == null ? { join: undefined, conditions: [] } : searchSql(scope.object, query.search);
  if (where) conditions.push(where);

  const parts = [`select ${columns} from`];
  let values: SqlValue[] = [];
  const add = (keyword: string, clause: Bound | undefined): void => {
    if (!clause) return;
    parts.push(keyword + clause.sql);
    values = values.concat(clause.values);
  };
  add('', join);
  parts.push(quoteName(scope.object.table));
  conditions.forEach((condition, index) =>
    add(index === 0 ? 'where (' : 'and (', { ...condition, sql: `${condition.sql})` }),
  );
  add('order by ', order);
  const { limit, offset } = rangeOf(query);
  if (limit !== undefined || offset !== undefined) add('limit ', { sql: '?', values: [limit ?? -1] });
  if (offset !== undefined) add('offset ', { sql: '?', values: [offset] });
  return { sql: parts.join(' '), values };
}

/** For an order that has no parameters. */
export function orderSql(scope: Scope, order: string): string {
  return rewriteClauses(scope, { order }).order!.sql;
}

function rewriteClauses(scope: Scope, query: Query): { where: Bound | undefined; order: Bound | undefined } {
  const where = parse('where', query.where ?? '', query.params);
  const order = parse('order', query.order ?? '');
  const orderBinder = query.order instanceof Sql ? order.binder : where.binder;
  const clauses = {
    where: isEmpty(where.tokens) ? undefined : rewrite(scope, 'where', where.tokens, where.binder),
    order: isEmpty(order.tokens) ? undefined : rewrite(scope, 'order', order.tokens, orderBinder),
  };
  where.binder.finish();
  order.binder.finish();
  return clauses;
}
