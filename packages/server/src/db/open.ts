import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { asPedlarError, PedlarError } from '@pedlar/schema';
import lockfile from 'proper-lockfile';
import { Database, type Driver } from './database.ts';
import { embeddedDriver } from './embedded.ts';
import { postgresDriver } from './postgres.ts';
import { type RelayAddress, relayDriver, serveRelay } from './relay.ts';

const STALE_MS = 5000;
const LONGEST_WAIT_MS = 20_000;

export interface DatabaseOptions {
  /** The embedded database's folder. It is made if it is missing. */
  readonly data?: string | undefined;
  /** The URL of PostgreSQL 15 or later, in place of `data`. */
  readonly database?: string | undefined;
  /** The most connections to PostgreSQL. The default is 10. */
  readonly poolSize?: number | undefined;
}

interface Holder extends RelayAddress {
  readonly pid: number;
}

/** With `mayShare`, a folder that a server has open is used through that server. Otherwise that is an error. */
export async function openDatabase(
  { data, database, poolSize = 10 }: DatabaseOptions,
  mayShare: boolean,
): Promise<Database> {
  if (!data === !database)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      "Give either the embedded database's folder (--data) or a PostgreSQL URL (--database).",
    );
  if (database) return new Database(postgresDriver(database, poolSize), false, poolSize);
  try {
    return new Database(await openFolder(data!, mayShare), true);
  } catch (error) {
    throw asPedlarError(error, 'SERVER_UNAVAILABLE', `The database in ${data} cannot be opened`);
  }
}

export const openReplica = (url: string, poolSize = 10): Database =>
  new Database(postgresDriver(url, poolSize, true), false, poolSize);

/** A holder that answers is alive, however old its lock looks. One that does not is given time for its lock to go stale. */
async function openFolder(folder: string, mayShare: boolean): Promise<Driver> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const holderPath = join(folder, 'server.json');
  const inUse = (by: string): PedlarError =>
    new PedlarError(
      'DATABASE_IN_USE',
      `${folder} is in use by ${by}, and an embedded database serves one process. Stop that one, or use PostgreSQL with --database.`,
    );

  for (const end = Date.now() + LONGEST_WAIT_MS; Date.now() < end; await sleep(200)) {
    const holder = await liveHolder(holderPath);
    if (holder && mayShare) return relayDriver(holder);
    if (holder) throw inUse(`process ${holder.pid}`);
    const unlock = await lockfile
      .lock(folder, {
        lockfilePath: join(folder, 'lock'),
        stale: STALE_MS,
        update: 1000,
        onCompromised: () => {},
      })
      .catch((error: NodeJS.ErrnoException) =>
        error.code === 'ELOCKED' ? undefined : Promise.reject(error),
      );
    if (unlock) return hold(folder, holderPath, unlock);
  }
  throw inUse('another process');
}

async function liveHolder(path: string): Promise<Holder | undefined> {
  try {
    const holder = JSON.parse(await readFile(path, 'utf8')) as Holder;
    (await relayDriver(holder).connect()).release();
    return holder;
  } catch {
    return undefined;
  }
}

async function hold(folder: string, holderPath: string, unlock: () => Promise<void>): Promise<Driver> {
  // The address is out before the engine starts, which keeps the thread too busy to renew the lock.
  let opening: Promise<Driver> | undefined;
  const driver = (): Promise<Driver> => (opening ??= embeddedDriver(folder));
  const connect: Driver['connect'] = async () => (await driver()).connect();
  const { close: closeRelay, ...address } = await serveRelay({ connect });
  const letGo = async (): Promise<void> => {
    await rm(holderPath, { force: true });
    await closeRelay();
    await unlock().catch(() => {});
  };
  try {
    await writeFile(holderPath, JSON.stringify({ pid: process.pid, ...address }), { mode: 0o600 });
    const engine = await driver();
    return { connect, close: () => engine.close().finally(letGo) };
  } catch (error) {
    await letGo();
    throw error;
  }
}
