import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ModuleFile } from '../../packages/schema/src/index.ts';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { serveProcess, type ServerProcess } from '../../scripts/command.ts';
import { createDatabase } from '../../scripts/postgres.ts';
import { rowAt } from '../storage/pages/rows.ts';
import { MODULE } from './module.ts';

/** The built server in a process of its own, on a new database. */
export interface Office {
  readonly url: string;
  readonly pid: number;
  readonly database: string;
  readonly pool: pg.Pool;
  /** By rep. */
  readonly tokens: readonly string[];
  /** Puts a new process in the server's place. */
  restart(module?: ModuleFile): Promise<void>;
}

export async function withOffice<T>(
  postgres: string,
  reps: number,
  work: (office: Office) => Promise<T>,
  first: ModuleFile = MODULE,
): Promise<T> {
  const [database, folder] = [await createDatabase(postgres), await mkdtemp(join(tmpdir(), 'pedlar-bench-'))];
  const admin = await createServer({ modules: [first], database, logLevel: 'silent' });
  const tokens = await Promise.all(
    Array.from({ length: reps }, (_, rep) => admin.users.token(`rep${rep}`, { claims: { rep } })),
  );
  await admin.close();
  const start = async (module: ModuleFile): Promise<ServerProcess> => {
    const config = join(folder, 'config.mjs');
    const options = { modules: [module], database, cors: ['*'], requestsPerMinute: 1e6 };
    await writeFile(config, `export default ${JSON.stringify(options)}`);
    return serveProcess(['--config', config, '--port', '0']);
  };
  let server = await start(first);
  const pool = new pg.Pool({ connectionString: database });
  try {
    return await work({
      get url() {
        return server.url;
      },
      get pid() {
        return server.pid;
      },
      database,
      pool,
      tokens,
      async restart(module = first) {
        await server.stop();
        server = await start(module);
      },
    });
  } finally {
    await Promise.all([pool.end(), server.stop(), rm(folder, { recursive: true })]);
  }
}

export async function addItems({ pool }: Office, count: number): Promise<void> {
  for (let from = 0; from < count; from += 10_000)
    await pool.query('insert into items select * from json_populate_recordset(null::items, $1)', [
      JSON.stringify(
        Array.from({ length: Math.min(10_000, count - from) }, (_, index) => rowAt(from + index)),
      ),
    ]);
  await pool.query('vacuum analyze');
}

/** Waits until the router has nothing left to do. */
export async function untilRouted({ pool }: Office): Promise<void> {
  const sql =
    'select 1 from pedlar.routers where (select max(xid) from pedlar.changes) >= pg_snapshot_xmax(routed::pg_snapshot)::text::bigint';
  while ((await pool.query(sql)).rows.length > 0) await sleep(100);
}

/** A hundred for each rep, each with its entry in the change log. */
export async function addOrders({ pool }: Office, count: number): Promise<void> {
  await pool.query(
    "insert into orders select 'O' || n, n / 100, 'Deliver before nine', now() from generate_series(0, $1::int - 1) n",
    [count],
  );
  await pool.query('vacuum analyze');
}
