import { isSameDefinition } from '@pedlar/schema';
import type { TableChanges, Value } from '@pedlar/sync/protocol';
import type { Hop, Table } from '../catalogue/table.ts';
import { type Caller, mayFetch, maySee } from '../data/caller.ts';
import { positionSql } from '../data/origins.ts';
import type { Claims } from '../data/scope-claims.ts';
import { Scopes } from '../data/scope.ts';
import { Parameters, type Session } from '../db/database.ts';
import {
  cellsSql,
  columnList,
  columnsSql,
  hasSpellings,
  joinSql,
  matchSql,
  rowSql,
} from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { rowKeySql } from '../schema/tables.ts';
import { MISSED_CHANGES, unseenSql } from './change-log.ts';
import { earlierSql, Past } from './past.ts';
import type { Position } from './standing.ts';
import type { Projection } from './versions.ts';

/** Beyond this, a new file is the quicker way. */
const MOST_ROWS = 20_000;
/** Only a deletion or a move takes a row out of a scope. */
const MAY_LEAVE = 'c.has_moved and c.earlier is not null';

/** A row as the device's version has it, without what the user may not see. */
export function projectedRowSql({ table, members }: Projection, row: string, caller: Caller): string {
  return rowSql(
    row,
    [...members.values()].map((member) => (maySee(table, member!, caller) ? member! : undefined)),
  );
}

/** What has changed in the caller's scope since `since`, or undefined if that is too much. `session` must be at one snapshot. */
export async function readChanges(
  session: Session,
  environment: Environment,
  caller: Caller,
  projections: readonly Projection[],
  since: Position,
): Promise<TableChanges[] | undefined> {
  const parameters = new Parameters();
  const logged = await session.query(
    `select object, bool_or(has_moved) from pedlar.changes c where ${unseenSql('c', since.snapshot, parameters)} group by object`,
    parameters.values,
    true,
  );
  const hasMoved = new Map(logged.map(([object, moved]) => [object, moved === 't']));
  if (hasMoved.has(MISSED_CHANGES)) return undefined;

  const tables: TableChanges[] = [];
  let room = MOST_ROWS;
  for (const projection of projections) {
    const { table, id } = projection;
    const chains = table.dependencies.filter((chain) => hasMoved.get(chain.at(-1)!.target.id));
    const isUnchanged =
      !hasMoved.has(table.id) && chains.length === 0 && !haveChanged(table, since.claims, caller.claims);
    if (isUnchanged || !mayFetch(table, caller)) continue;
    const scopes = new Scopes(caller, environment);
    const found = await session.query(
      `${changesSql(projection, chains, scopes, since)} limit ${room + 1}`,
      scopes.parameters.values,
    );
    if ((room -= found.length) < 0) return undefined;
    const parse = (isHere: string): Value[][] =>
      found.flatMap(([flag, json]) => (flag === isHere ? [JSON.parse(json!) as Value[]] : []));
    if (found.length > 0) tables.push({ object: id, rows: parse('t'), gone: parse('f') });
  }
  return tables;
}

const haveChanged = ({ scopeClaims }: Table, earlier: Claims, now: Claims): boolean =>
  earlier !== now &&
  scopeClaims.some((name) => !isSameDefinition(earlier.values[name] ?? null, now.values[name] ?? null));

/**
 * The candidates are the rows that changed, those that lead to a row that moved, and those that a changed claim concerns.
 * Each is tested against the scope twice: as things are, and as they were at `since`. So a device hears of a deletion
 * only for a row that it had.
 */
function changesSql(
  projection: Projection,
  chains: readonly (readonly Hop[])[],
  scopes: Scopes,
  since: Position,
): string {
  const { table } = projection;
  const past = new Past(since.snapshot, scopes.parameters);
  const own = `select case when c.earlier is null then c.id end, true, ${MAY_LEAVE}, ${cellsSql(table.keys, 'c.key').join(', ')} from pedlar.changes c where ${past.entriesOf(table)}`;
  const others = chains.map((chain) => ledSql(table, chain, past));
  if (haveChanged(table, since.claims, scopes.caller.claims))
    others.push(...reclaimedSql(table, scopes, since.claims));
  const sources = [own, ...others.map((sql) => `select null::bigint, false, true, * from (${sql}) o`)];
  const keys = columnList(table.keys);
  // To a device, a key that is spelt anew is another row's.
  const isRespelt = table.keys.some(hasSpellings);
  const spelling = isRespelt ? ` and ${rowKeySql(table, 'r')} = ${rowKeySql(table, 'k')}` : '';
  const candidates = `select max(pedlar_id) pedlar_id, bool_or(pedlar_own) pedlar_own, bool_or(pedlar_may_leave) pedlar_may_leave, ${keys} from (${sources.join(' union all ')}) a (pedlar_id, pedlar_own, pedlar_may_leave, ${keys}) group by ${keys}${isRespelt ? `, ${rowKeySql(table, 'a')}` : ''}`;

  const key = columnsSql('k', table.keys);
  const [earlier] = past.row(table, key, 'e');
  const wasThere = `exists (select 1 from ${earlier} where ${scopes.includes(table, 'e', past, since.claims)})`;
  const row = `select ${projectedRowSql(projection, 'r', scopes.caller)} from ${table.name} r where ${matchSql('r', table.keys, key)}${spelling} and ${scopes.readable(table, 'r')}`;
  // Rows go in the order of their insertion, which a device keeps. Those that are older than the cursor come first.
  const order = ['k.pedlar_id', ...(table.parent ? [positionSql(table, 'k')] : []), ...key];
  return `select n.cells is not null, coalesce(n.cells, ${rowSql('k', projection.keys)})
    from (${candidates}) k left join lateral (${row} offset 0) n (cells) on true
    where case when n.cells is null then k.pedlar_may_leave and ${wasThere} else k.pedlar_own or not ${wasThere} end
    order by ${order.map((term) => `${term} nulls first`).join(', ')}`;
}

/** The keys of the rows that lead, along `chain`, to a row that has moved. A move earlier in the chain has its own. */
function ledSql(table: Table, chain: readonly Hop[], past: Past): string {
  const joins = chain.map(({ members, targetMembers }, index) => {
    const source = chain[index - 1]?.target ?? table;
    return `join ${source.name} j${index} on ${joinSql(`j${index}`, members, `j${index + 1}`, targetMembers)}`;
  });
  const moved = `(${movedSql(chain.at(-1)!, past)}) j${chain.length}`;
  return `select ${columnsSql('j0', table.keys).join(', ')} from ${moved} ${joins.reverse().join(' ')}`;
}

/** What the `targetMembers` of the moved rows held before, and hold now. */
function movedSql({ target, targetMembers }: Hop, past: Past): string {
  const entries = `${past.entriesOf(target)} and c.has_moved`;
  const key = cellsSql(target.keys, 'c.key');
  if (targetMembers.length === 0) return `select from pedlar.changes c where ${entries} limit 1`;
  if (targetMembers === target.keys)
    return `select * from (select ${key.join(', ')} from pedlar.changes c where ${entries}) m (${columnList(target.keys)})`;
  const columns = columnsSql('m', targetMembers).join(', ');
  return `select ${columns} from pedlar.changes c, ${earlierSql(target, 'c', 'm')} where ${entries}
    union select ${columns} from pedlar.changes c join ${target.name} m on ${matchSql('m', target.keys, key)} where ${entries}`;
}

/** The keys of the rows that only the present claims include, and of those that only the earlier ones do. */
function reclaimedSql(table: Table, scopes: Scopes, earlier: Claims): string[] {
  const [now, then] = [scopes.caller.claims, earlier].map(
    (claims) =>
      `select ${columnList(table.keys)} from ${table.name} r where ${scopes.includes(table, 'r', undefined, claims)}`,
  );
  return [`${now} except ${then}`, `${then} except ${now}`];
}
