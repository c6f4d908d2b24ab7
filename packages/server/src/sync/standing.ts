import { PedlarError } from '@pedlar/schema';
import type { Caller } from '../data/caller.ts';
import type { Claims } from '../data/scope-claims.ts';
import { type Database, Parameters, type Session } from '../db/database.ts';
import type { Environment } from '../schema/system.ts';
import { anyUnseenSql, oldestOpenIn, restartIfMoved, type Snapshot } from './change-log.ts';
import { Cursors, snapshotIn } from './cursors.ts';
import type { Dialect } from './versions.ts';
import { isKnownSql } from './witness.ts';

/** Who is asking, in which versions, and what they were told last. */
export interface Device {
  readonly caller: Caller;
  readonly dialects: readonly Dialect[];
  readonly cursor?: string | null;
  readonly witness?: string | null;
}

/** How things stood when a device last downloaded. */
export interface Position {
  readonly snapshot: Snapshot;
  readonly claims: Claims;
}

/** The database at one moment, as it concerns one device. */
export interface Standing {
  readonly now: Snapshot;
  readonly hasLostData: boolean;
  readonly hasNews: boolean;
  /** What the device's cursor says, unless it is void. */
  readonly since: Position | undefined;
  cursorAt(snapshot: Snapshot): string;
}

/** Outside a transaction. It restarts the log of a database that has been loaded from a dump. */
export async function standingNow(db: Database, environment: Environment, device: Device): Promise<Standing> {
  const standing = await read(db, environment, device);
  if (standing) return standing;
  await restartIfMoved(db, environment);
  return standingIn(db, environment, device);
}

/** At the session's snapshot. */
export async function standingIn(
  session: Session,
  environment: Environment,
  device: Device,
): Promise<Standing> {
  const standing = await read(session, environment, device);
  if (standing) return standing;
  throw new PedlarError('SERVER_UNAVAILABLE', 'The database is being restored. Try again shortly.');
}

/** In one statement. Undefined if the database has been loaded from a dump, and its log not restarted yet. */
async function read(
  session: Session,
  environment: Environment,
  { caller, dialects, cursor = null, witness = null }: Device,
): Promise<Standing | undefined> {
  const { secret, originSql } = environment;
  const claimed = snapshotIn(cursor);
  const parameters = new Parameters();
  const columns = `epoch, horizon, pg_current_snapshot()::text, ${isKnownSql(witness, parameters)}, ${claimed ? anyUnseenSql(claimed, parameters) : 'true'}`;
  const [row] = await session.query(
    `select ${columns} from pedlar.state where origin = ${originSql}`,
    parameters.values,
    true,
  );
  if (!row) return undefined;
  const [epoch, horizon, now, isKnown, hasNews] = row as string[];
  // A device that can only upload has no cursor.
  const cursors = dialects.every(({ module }) => module)
    ? new Cursors(secret, epoch!, caller, dialects)
    : undefined;
  const claims = claimed && oldestOpenIn(claimed) >= Number(horizon) ? cursors?.claimsIn(cursor!) : undefined;
  return {
    now: now!,
    hasLostData: isKnown !== 't',
    hasNews: hasNews === 't' || claims !== caller.claims,
    since: claims && { snapshot: claimed!, claims },
    cursorAt: (snapshot) => cursors!.at(snapshot),
  };
}
