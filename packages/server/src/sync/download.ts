import type { MemberMeta } from '@pedlar/schema';
import type { TableChanges, Value } from '@pedlar/sync/protocol';
import type { Table, TableLink } from '../catalogue/table.ts';
import { positionSql } from '../data/origins.ts';
import { type Caller, type Lookup, mayFetch, maySee, Scopes } from '../data/scope.ts';
import { literal, Parameters, type Session } from '../db/database.ts';
import { cellsSql, columnList, columnSql, matchSql, rowSql } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { logKeySql } from '../schema/tables.ts';
import { type Snapshot, unseenSql } from './change-log.ts';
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
  since: Snapshot,
): Promise<TableChanges[] | undefined> {
  const parameters = new Parameters();
  const logged = await session.query(
    `select object, bool_or(has_moved) from pedlar.changes c where ${unseenSql('c', since, parameters)} group by object`,
    parameters.values,
    true,
  );
  const hasMoved = new Map(logged.map(([object, moved]) => [object, moved === 't']));

  const tables: TableChanges[] = [];
  let room = MOST_ROWS;
  for (const projection of projections) {
    const { table, id } = projection;
    const chains = table.dependencies.filter((chain) => hasMoved.get(chain.at(-1)!.target.id));
    if (!mayFetch(table, caller) || (!hasMoved.has(table.id) && chains.length === 0)) continue;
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

/**
 * The candidates are the rows that changed, and those that lead to a row that moved. Each is tested against the scope
 * twice: as things are, and as they were at `since`. So a device hears of a deletion only for a row that it had.
 */
function changesSql(
  projection: Projection,
  chains: readonly (readonly TableLink[])[],
  scopes: Scopes,
  since: Snapshot,
): string {
  const { table } = projection;
  const unseen = unseenSql('c', since, scopes.parameters);
  const entriesOf = ({ id }: Table): string => `c.object = ${literal(id)} and ${unseen}`;
  const columnsOf = (row: string, members: readonly MemberMeta[]): string[] =>
    members.map((member) => columnSql(row, member));

  // A row as it was is in the first entry that the device has not seen or, with none, still in its table.
  // Moves go first: what another trigger writes to the row in answer to one may be logged before it.
  const earlierRow: Lookup = (target, key, alias) => {
    const entries = `from pedlar.changes c where c.key = ${logKeySql(target.keys, key)} and ${entriesOf(target)}`;
    const columns = (row: string): string => ['1', ...columnsOf(row, [...target.watched])].join(', ');
    const logged = `select ${columns('w')} from (select earlier ${entries} order by has_moved desc, id limit 1) f, jsonb_populate_record(null::${target.name}, f.earlier) w where f.earlier is not null`;
    const unchanged = `select ${columns('u')} from ${target.name} u where ${matchSql('u', target.keys, key)} and not exists (select 1 ${entries} offset 0)`;
    return [`(${logged} union all ${unchanged}) ${alias}`, 'true'];
  };

  const led = chains.map((chain) => {
    const sources = [table, ...chain.map(({ target }) => target)];
    const joins = chain.map(({ members, target }, index) => {
      const key =
        index === chain.length - 1 ? cellsSql(target.keys, 'c.key') : columnsOf(`j${index + 1}`, target.keys);
      return `join ${sources[index]!.name} j${index} on ${matchSql(`j${index}`, members, key)}`;
    });
    return `select null::bigint, false, ${MAY_LEAVE}, ${columnsOf('j0', table.keys).join(', ')} from pedlar.changes c ${joins.reverse().join(' ')} where ${entriesOf(chain.at(-1)!.target)} and c.has_moved`;
  });
  const own = `select case when c.earlier is null then c.id end, true, ${MAY_LEAVE}, ${cellsSql(table.keys, 'c.key').join(', ')} from pedlar.changes c where ${entriesOf(table)}`;
  const keys = columnList(table.keys);
  const candidates = `select max(pedlar_id) pedlar_id, bool_or(pedlar_own) pedlar_own, bool_or(pedlar_may_leave) pedlar_may_leave, ${keys} from (${[own, ...led].join(' union all ')}) a (pedlar_id, pedlar_own, pedlar_may_leave, ${keys}) group by ${keys}`;

  const [earlier] = earlierRow(table, columnsOf('k', table.keys), 'e');
  const wasThere = `exists (select 1 from ${earlier} where ${scopes.includes(table, 'e', earlierRow)})`;
  const row = `select ${projectedRowSql(projection, 'r', scopes.caller)} from ${table.name} r where ${matchSql('r', table.keys, columnsOf('k', table.keys))} and ${scopes.includes(table, 'r')}`;
  // Rows go in the order of their insertion, which a device keeps. Those that are older than the cursor come first.
  const order = [
    'k.pedlar_id',
    ...(table.parent ? [positionSql(table, 'k')] : []),
    ...columnsOf('k', table.keys),
  ];
  return `select n.cells is not null, coalesce(n.cells, ${rowSql('k', projection.keys)})
    from (${candidates}) k left join lateral (${row} offset 0) n (cells) on true
    where case when n.cells is null then k.pedlar_may_leave and ${wasThere} else k.pedlar_own or not ${wasThere} end
    order by ${order.map((key) => `${key} nulls first`).join(', ')}`;
}
