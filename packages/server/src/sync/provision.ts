import type { SearchFormat } from '@pedlar/orm/portable';
import { PedlarError } from '@pedlar/schema';
import { claimFaults } from '../catalogue/scope-checks.ts';
import type { Table } from '../catalogue/table.ts';
import { originOfSql } from '../data/origins.ts';
import { type Caller, mayFetch } from '../data/caller.ts';
import { Scopes } from '../data/scope.ts';
import { checkNotRewritten } from '../data/snapshot.ts';
import { arrayText, Parameters, type Session } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { columnSql } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { MISSED_CHANGES, oldestOpenIn, type Snapshot, unseenSql } from './change-log.ts';
import { projectedRowSql } from './changes-sql.ts';
import type { Builder, BuildStep } from './file-builder.ts';
import type { Readers } from './replicas.ts';
import type { Device } from './standing.ts';
import { downloadsOf, type Projection, visibleMembers } from './versions.ts';

const ROWS_PER_FETCH = 2000;
/** Of rows as JSON. No device takes a larger database. */
const MOST_PROVISIONED_BYTES = 1024 ** 3;

/**
 * Begins a device's file, and fills it with the user's rows. Gives the cursor of the same snapshot.
 * The tables that have no scope are sent only if the builder does not have them as they are.
 */
export async function sendRows(
  engine: Engine,
  readers: Readers,
  device: Device,
  searchFormat: SearchFormat,
  builder: Builder,
): Promise<string> {
  const { caller, dialects } = device;
  const { environment } = engine.catalogue;
  const projections = downloadsOf(dialects);
  const common = projections.filter(({ table }) => !table.isScoped);
  const scoped = new Map<Table, number>();
  const cursor = await readers.read(
    [device],
    'set local cursor_tuple_fraction = 1',
    async ({ session, standings }) => {
      const { now, epoch, generation, cursorAt } = standings[0]!;
      const name = JSON.stringify([
        epoch,
        generation,
        searchFormat,
        dialects.map(({ module }) => [module!.code, module!.version]),
        common.map((projection) => viewOf(projection, caller)),
      ]);
      const { base, send } = builder;
      const room = { bytes: MOST_PROVISIONED_BYTES };
      if (base?.name === name && !(await haveEntries(session, common, base.snapshot))) {
        send({ step: 'reuse' });
        room.bytes -= base.bytes;
      } else {
        send({ step: 'begin', modules: dialects.map(({ module }) => module!), searchFormat });
        for (const projection of common)
          await sendTable(session, environment, caller, projection, room, send);
        // What was read of a table that has been rewritten meanwhile must not outlive this try.
        await checkNotRewritten(session, engine.catalogue);
        const bytes = MOST_PROVISIONED_BYTES - room.bytes;
        send({ step: 'base', objects: common.map(({ id }) => id), base: { name, snapshot: now, bytes } });
      }
      for (const projection of projections.filter((one) => !common.includes(one))) {
        const count = await sendTable(session, environment, caller, projection, room, send);
        if (mayFetch(projection.table, caller)) scoped.set(projection.table, count);
      }
      return cursorAt(now);
    },
  );
  reportScopes(engine, caller, scoped);
  return cursor;
}

function viewOf({ id, table, members }: Projection, caller: Caller): unknown {
  table.checkUsable();
  return [id, mayFetch(table, caller), visibleMembers({ table, members }, caller).map(Boolean)];
}

/** Whether any of these tables may have changed since `snapshot`. */
async function haveEntries(
  session: Session,
  projections: readonly Projection[],
  snapshot: Snapshot,
): Promise<boolean> {
  const parameters = new Parameters();
  const objects = parameters.bind(
    arrayText([MISSED_CHANGES, ...projections.map(({ table }) => table.id)]),
    'text[]',
  );
  const sql = `select 1 from pedlar.changes c where c.object = any (${objects}) and ${unseenSql('c', snapshot, parameters)}
    union all select 1 from pedlar.state where horizon > ${oldestOpenIn(snapshot)} limit 1`;
  return (await session.query(sql, parameters.values)).length > 0;
}

async function sendTable(
  session: Session,
  environment: Environment,
  caller: Caller,
  projection: Projection,
  room: { bytes: number },
  send: (step: BuildStep) => void,
): Promise<number> {
  const { table, id } = projection;
  let total = 0;
  const scopes = new Scopes(caller, environment);
  const keys = table.keys.map((key) => columnSql('r', key));
  // A device keeps children in the order in which it gets them.
  const order = [...(table.parent ? ['origin.position nulls first'] : []), ...keys].join(', ');
  const origins = table.parent ? `left join pedlar.origins origin on ${originOfSql(table, 'r')}` : '';
  const select = `select ${projectedRowSql(projection, 'r', caller)} from ${table.name} r ${origins} where ${scopes.readable(table, 'r')} order by ${order}`;
  await session.query(`declare provision no scroll cursor for ${select}`, scopes.parameters.values);
  for (let count = ROWS_PER_FETCH; count === ROWS_PER_FETCH;) {
    const rows = await session.query(`fetch ${ROWS_PER_FETCH} from provision`);
    const json = `[${rows.join()}]`;
    if ((room.bytes -= json.length) < 0)
      throw new PedlarError(
        'DATABASE_TOO_LARGE',
        "This user's rows are more than a device can hold. Narrow the scopes.",
      );
    if ((count = rows.length) > 0) send({ step: 'rows', object: id, json });
    total += count;
  }
  await session.run('close provision');
  return total;
}

/** A claim that is misspelt, or of the wrong kind, shows in no other way. */
function reportScopes(
  { log }: Engine,
  { identity, claims }: Caller,
  counts: ReadonlyMap<Table, number>,
): void {
  for (const [table, rows] of counts) {
    const faults = claimFaults(table, claims);
    const names = table.scopeClaims.map((name) => [name, claims.values[name] ?? null]);
    const entry = { user: identity.id, object: table.id, rows, claims: Object.fromEntries(names) as object };
    if (faults.length > 0)
      log.warn(entry, `The scope of ${table.id} does not work for this user: ${faults.join('; ')}`);
    else if (rows === 0 && table.scope)
      log.warn(entry, `No row of ${table.id} is in this user's scope. If that is wrong, check their claims`);
  }
}
