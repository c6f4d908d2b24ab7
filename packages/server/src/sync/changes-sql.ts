import { isSameDefinition } from '@pedlar/schema';
import type { Hop, Table } from '../catalogue/table.ts';
import type { Caller } from '../data/caller.ts';
import { positionSql } from '../data/origins.ts';
import type { Claims } from '../data/scope-claims.ts';
import type { Scopes } from '../data/scope.ts';
import { arrayText, literal } from '../db/database.ts';
import { cellsSql, columnList, columnsSql, hasSpellings, matchSql, rowSql } from '../schema/columns.ts';
import { rowKeySql } from '../schema/tables.ts';
import { type EntriesOf, ledSql, reclaimedSql } from './candidates.ts';
import { nextIn } from './change-log.ts';
import { Past } from './past.ts';
import { isNewRouteSql, type Position, type Routes } from './standing.ts';
import { type Projection, visibleMembers } from './versions.ts';

/** Only a deletion or a move takes a row out of a scope. */
const MAY_LEAVE = 'c.has_moved and c.earlier is not null';

/** Where to look for the rows of one table that may have changed for a device. */
export interface Sources {
  /** The log has entries of the table's own, and moves at the ends of these chains. */
  readonly hasEntries: boolean;
  readonly chains: readonly (readonly Hop[])[];
  /** The routes, and the transactions that are not routed yet. Without them, all the log since the cursor is read. */
  readonly routed?: { readonly routes: Routes; readonly tail: readonly number[] } | undefined;
  /** Leaves out the rows that have neither entered nor left the scope. */
  readonly isForMovesOnly?: boolean | undefined;
}

/** A row as the device's version has it, without what the user may not see. */
export const projectedRowSql = (
  projection: Pick<Projection, 'table' | 'members'>,
  row: string,
  caller: Caller,
): string => rowSql(row, visibleMembers(projection, caller));

export const haveChanged = ({ scopeClaims }: Table, earlier: Claims, now: Claims): boolean =>
  earlier !== now &&
  scopeClaims.some((name) => !isSameDefinition(earlier.values[name] ?? null, now.values[name] ?? null));

/**
 * Selects whether each row is there, and then the row or its key. Each candidate is tested against the scope twice: as
 * things are, and as they were at `since`. So a device hears of a deletion only for a row that it had.
 */
export function changesSql(
  projection: Projection,
  sources: Sources,
  scopes: Scopes,
  since: Position,
): string {
  const { table } = projection;
  const past = new Past(since.snapshot, scopes.parameters);
  const key = columnsSql('k', table.keys);
  const [earlier] = past.row(table, key, 'e');
  const wasThere = `exists (select 1 from ${earlier} where ${scopes.includes(table, 'e', past, since.claims)})`;
  // To a device, a key that is spelt anew is another row's.
  const spelling = table.keys.some(hasSpellings)
    ? ` and ${rowKeySql(table, 'r')} = ${rowKeySql(table, 'k')}`
    : '';
  const row = `select ${projectedRowSql(projection, 'r', scopes.caller)} from ${table.name} r
    where ${matchSql('r', table.keys, key)}${spelling} and ${scopes.readable(table, 'r')}`;
  const isWanted = sources.isForMovesOnly ? `not ${wasThere}` : `k.pedlar_own or not ${wasThere}`;
  // Rows go in the order of their insertion, which a device keeps. Those that are older than the cursor come first.
  const order = ['k.pedlar_id', ...(table.parent ? [positionSql(table, 'k')] : []), ...key];
  return `select n.cells is not null, coalesce(n.cells, ${rowSql('k', projection.keys)})
    from (${candidatesSql(table, sources, scopes, since, past)}) k left join lateral (${row} offset 0) n (cells) on true
    where case when n.cells is null then k.pedlar_may_leave and ${wasThere} else ${isWanted} end
    order by ${order.map((term) => `${term} nulls first`).join(', ')}`;
}

/** The rows that changed, those that lead to a row that moved, and those that a changed claim concerns. */
function candidatesSql(
  table: Table,
  { hasEntries, chains, routed }: Sources,
  scopes: Scopes,
  since: Position,
  past: Past,
): string {
  const { parameters } = scopes;
  let tail: string | undefined;
  const entriesOf: EntriesOf = (target) =>
    routed
      ? `(c.object = ${literal(target.id)}) is true and c.xid = any (${(tail ??= parameters.bind(arrayText(routed.tail), 'bigint[]'))})`
      : past.entriesOf(target);
  const keys = columnList(table.keys);
  const others = chains.map((chain) => `select ${keys} from (${ledSql(table, chain, entriesOf)}) led`);
  if (haveChanged(table, since.claims, scopes.caller.claims))
    others.push(...reclaimedSql(table, scopes, since.claims));
  if (routed) others.push(routedSql(table, routed.routes, scopes, since));

  const all = others.map((sql) => `select null::bigint, false, true, * from (${sql}) o`);
  if (hasEntries)
    all.push(
      `select case when c.earlier is null then c.id end, true, ${MAY_LEAVE}, ${cellsSql(table.keys, 'c.key').join(', ')} from pedlar.changes c where ${entriesOf(table)}`,
    );
  const distinct = `select max(pedlar_id) pedlar_id, bool_or(pedlar_own) pedlar_own, bool_or(pedlar_may_leave) pedlar_may_leave, ${keys}
    from (${all.join(' union all ')}) a (pedlar_id, pedlar_own, pedlar_may_leave, ${keys})
    group by ${keys}${table.keys.some(hasSpellings) ? `, ${rowKeySql(table, 'a')}` : ''}`;
  if (!routed) return distinct;
  // A route does not tell what has happened to its row.
  return `select own.*, pedlar_may_leave, ${keys} from (${distinct}) d, lateral (
    select max(c.id) filter (where c.earlier is null) pedlar_id, count(*) > 0 pedlar_own ${past.entriesFor(table, columnsSql('d', table.keys))}) own`;
}

function routedSql(
  table: Table,
  { audiences, routed }: Routes,
  { parameters }: Scopes,
  { snapshot }: Position,
): string {
  const isNew = isNewRouteSql(
    parameters.bind(nextIn(snapshot), 'bigint'),
    parameters.bind(`{${snapshot.split(':')[2]}}`, 'bigint[]'),
    parameters.bind(nextIn(routed), 'bigint'),
  );
  return `select ${cellsSql(table.keys, 't.key').join(', ')} from unnest(${parameters.bind(arrayText(audiences), 'text[]')}) audience (name),
    lateral (select key from pedlar.routes t where t.audience = audience.name and ${isNew} and t.object = ${literal(table.id)} and t.key is not null offset 0) t`;
}
