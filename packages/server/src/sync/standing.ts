import { PedlarError } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { type Caller, mayFetch } from '../data/caller.ts';
import type { Claims } from '../data/scope-claims.ts';
import type { Database, Session } from '../db/database.ts';
import { audiencesOf, EVERYONE } from '../routing/audiences.ts';
import { routerNameSql } from '../routing/router.ts';
import {
  anyUnseenSql,
  nextIn,
  oldestOpenIn,
  partsSql,
  restartIfMoved,
  SEVERAL,
  type Snapshot,
} from './change-log.ts';
import { Cursors, snapshotIn } from './cursors.ts';
import { type Dialect, downloadsOf } from './versions.ts';
import { GENERATION, isKnownSql, partsOfWitness } from './witness.ts';

/** Who is asking, in which versions, and what they were told last. */
export interface Device {
  readonly caller: Caller;
  readonly dialects: readonly Dialect[];
  readonly cursor?: string | null;
  /** The versions that it had when it got its cursor, if upgrades have only added to them since. */
  readonly earlierDialects?: readonly Dialect[] | undefined;
  readonly witness?: string | null | undefined;
  /** Set it to get the routes that the cursor has not seen. */
  readonly audiences?: readonly string[] | undefined;
}

/** How things stood when a device last downloaded. */
export interface Position {
  readonly snapshot: Snapshot;
  readonly claims: Claims;
}

/** What the router has found for one device, up to the snapshot `routed`. */
export interface Routes {
  readonly routed: Snapshot;
  readonly audiences: readonly string[];
  /** An `xid` is given only for the routes that go to everyone. */
  readonly found: readonly (readonly [
    object: string,
    xid: number | null,
    isCertain: boolean,
    batch: number,
  ])[];
}

/** The database at one moment, as it concerns one device. */
export interface Standing {
  readonly now: Snapshot;
  readonly epoch: string;
  readonly generation: string;
  readonly hasLostData: boolean;
  readonly hasNews: boolean;
  /** What the device's cursor says, unless it is void. */
  readonly since: Position | undefined;
  /** Undefined if none were asked for, or the cursor is from before routing began. */
  readonly routes: Routes | undefined;
  /** The time in ms up to which outcomes of this user have been dropped. */
  readonly forgottenUntil: number | undefined;
  cursorAt(snapshot: Snapshot): string;
}

/** The device with its audiences, by the claims that its rows were chosen with. */
export function withAudiences(device: Device): Device {
  const { caller, dialects, cursor } = device;
  if (!cursor || dialects.some(({ module }) => !module)) return device;
  const tables = downloadsOf(dialects).flatMap(({ table }) => (mayFetch(table, caller) ? table : []));
  const claims = Cursors.rememberedIn(cursor, caller.claims);
  return { ...device, audiences: audiencesOf(caller.identity.id, claims, tables) };
}

/** The condition that the route `t` is one that a snapshot with these parts may not show. */
export const isNewRouteSql = (next: string, open: string, lastBatch: string): string =>
  `t.batch between ${next} and ${lastBatch} and (t.xid = ${SEVERAL} or t.xid >= ${next} or t.xid = any (${open}))`;

/** Outside a transaction. It restarts the log of a database that has been loaded from a dump. */
export async function standingsNow(
  db: Database,
  catalogue: Catalogue,
  devices: readonly Device[],
): Promise<Standing[]> {
  const standings = await read(db, catalogue, devices);
  if (standings) return standings;
  await restartIfMoved(db, catalogue.environment);
  return standingsIn(db, catalogue, devices);
}

/** At the session's snapshot. */
export async function standingsIn(
  session: Session,
  catalogue: Catalogue,
  devices: readonly Device[],
): Promise<Standing[]> {
  const standings = await read(session, catalogue, devices);
  if (standings) return standings;
  throw new PedlarError('SERVER_UNAVAILABLE', 'The database is being restored. Try again shortly.');
}

const statements = new WeakMap<Catalogue, string>();

function statementFor(catalogue: Catalogue): string {
  const parts = partsSql('d.snapshot');
  const routes = `select object, case when audience = '${EVERYONE}' then xid end xid, bool_or(is_certain) is_certain, max(batch) batch
    from unnest(d.audiences) a, lateral (select * from pedlar.routes t where t.audience = a and ${isNewRouteSql(...parts, partsSql('routed')[0])} offset 0) t
    group by 1, 2`;
  const facts = `${isKnownSql('d.run', 'd.beat')}, d.snapshot is null or ${anyUnseenSql(...parts)},
    (select extract(epoch from until) * 1000 from pedlar.forgotten where user_id = d.id),
    (select json_agg(json_build_array(object, xid, is_certain, batch)) from (${routes}) found)`;
  return `select epoch, horizon, pg_current_snapshot()::text, ${GENERATION}, floor, routed,
      (select json_agg(json_build_array(${facts}) order by d.place)
       from json_to_recordset((select $1::text::json)) d (place int, id text, snapshot text, run uuid, beat bigint, audiences text[]))
    from (select * from pedlar.state where origin = ${catalogue.environment.originSql} limit 1) state
    left join pedlar.routers on name = ${routerNameSql(catalogue)}`;
}

type Facts = [
  isKnown: boolean,
  hasNews: boolean,
  forgottenUntil: number | null,
  routes: Routes['found'] | null,
];

/** In one statement. Undefined if the database has been loaded from a dump, and its log not restarted yet. */
async function read(
  session: Session,
  catalogue: Catalogue,
  devices: readonly Device[],
): Promise<Standing[] | undefined> {
  const asked = devices.map(({ caller, cursor = null, witness, audiences }, place) => ({
    place,
    id: caller.identity.id,
    snapshot: snapshotIn(cursor),
    ...(witness != null && partsOfWitness(witness)),
    audiences,
  }));
  if (!statements.has(catalogue)) statements.set(catalogue, statementFor(catalogue));
  const [row] = await session.query(statements.get(catalogue)!, [JSON.stringify(asked)], true);
  if (!row) return undefined;
  const [epoch, horizon, now, generation, floor, routed, json] = row as string[];
  const { secret } = catalogue.environment;

  return (JSON.parse(json!) as Facts[]).map(([isKnown, hasNews, forgottenUntil, found], index) => {
    const { caller, dialects, cursor, earlierDialects, witness, audiences } = devices[index]!;
    const { snapshot } = asked[index]!;
    const cursorsOf = (some: readonly Dialect[]): Cursors => new Cursors(secret, epoch!, caller, some);
    // A device that can only upload has no cursor.
    const isKept =
      snapshot && oldestOpenIn(snapshot) >= Number(horizon) && dialects.every(({ module }) => module);
    const claims = isKept ? cursorsOf(earlierDialects ?? dialects).claimsIn(cursor!) : undefined;
    const isRouted = claims && audiences && routed && nextIn(snapshot!) > Number(floor);
    return {
      now: now!,
      epoch: epoch!,
      generation: generation!,
      hasLostData: witness != null && !isKnown,
      hasNews: hasNews || claims !== caller.claims || earlierDialects !== undefined,
      since: claims && { snapshot: snapshot!, claims },
      routes: isRouted ? { routed, audiences, found: found ?? [] } : undefined,
      forgottenUntil: forgottenUntil ?? undefined,
      cursorAt: (moment) => cursorsOf(dialects).at(moment),
    };
  });
}
