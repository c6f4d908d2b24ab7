// The rows that may have entered or left a scope without changing themselves.
import type { Hop, Table } from '../catalogue/table.ts';
import type { Claims } from '../data/scope-claims.ts';
import type { Scopes } from '../data/scope.ts';
import { cellsSql, columnList, columnsSql, joinSql, matchSql } from '../schema/columns.ts';
import { type Logged, oneXidSql } from './change-log.ts';
import { earlierSql } from './past.ts';

/** The condition that the log entry `c` is one of this table's, and is to be looked at. */
export type EntriesOf = (table: Table) => string;

export const movedChainsOf = (table: Table, logged: Logged): (readonly Hop[])[] =>
  table.dependencies.filter((chain) => logged.get(chain.at(-1)!.target.id));

/**
 * The rows that lead, along `chain`, to a row that has moved: for each, the move's transaction id and then its key.
 * A move earlier in the chain has its own.
 */
export function ledSql(table: Table, chain: readonly Hop[], entriesOf: EntriesOf): string {
  const joins = chain.map(({ members, targetMembers }, index) => {
    const source = chain[index - 1]?.target ?? table;
    return `join ${source.name} j${index} on ${joinSql(`j${index}`, members, `j${index + 1}`, targetMembers)}`;
  });
  const last = `j${chain.length}`;
  const moved = `(${movedSql(chain.at(-1)!, entriesOf)}) ${last}`;
  return `select ${last}.pedlar_xid, ${columnsSql('j0', table.keys).join(', ')} from ${moved} ${joins.reverse().join(' ')}`;
}

/** What the `targetMembers` of the moved rows held before, and hold now. */
function movedSql({ target, targetMembers }: Hop, entriesOf: EntriesOf): string {
  const entries = `${entriesOf(target)} and c.has_moved`;
  const key = cellsSql(target.keys, 'c.key');
  if (targetMembers.length === 0)
    return `select ${oneXidSql('c.xid')} pedlar_xid from pedlar.changes c where ${entries} having count(*) > 0`;
  const columns = columnsSql('m', targetMembers).join(', ');
  const values =
    targetMembers === target.keys
      ? `select c.xid, ${key.join(', ')} from pedlar.changes c where ${entries}`
      : `select c.xid, ${columns} from pedlar.changes c, ${earlierSql(target, 'c', 'm')} where ${entries}
         union all select c.xid, ${columns} from pedlar.changes c join ${target.name} m on ${matchSql('m', target.keys, key)} where ${entries}`;
  const names = columnList(targetMembers);
  return `select ${oneXidSql('pedlar_xid')} pedlar_xid, ${names} from (${values}) m (pedlar_xid, ${names}) group by ${names}`;
}

/** The keys of the rows that only the present claims include, and of those that only the earlier ones do. */
export function reclaimedSql(table: Table, scopes: Scopes, earlier: Claims): string[] {
  const [now, then] = [scopes.caller.claims, earlier].map(
    (claims) =>
      `select ${columnList(table.keys)} from ${table.name} r where ${scopes.includes(table, 'r', undefined, claims)}`,
  );
  return [`${now} except ${then}`, `${then} except ${now}`];
}
