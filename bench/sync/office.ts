import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { serveProcess } from '../../scripts/command.ts';
import { createDatabase } from '../../scripts/postgres.ts';
import { MODULE } from './module.ts';

/** The built server in a process of its own, on a new database. */
export interface Office {
  readonly url: string;
  readonly pool: pg.Pool;
  /** By rep. */
  readonly tokens: readonly string[];
}

export async function withOffice<T>(
  postgres: string,
  reps: number,
  work: (office: Office) => Promise<T>,
): Promise<T> {
  const [database, folder] = [await createDatabase(postgres), await mkdtemp(join(tmpdir(), 'pedlar-bench-'))];
  const admin = await createServer({ modules: [MODULE], database, logLevel: 'silent' });
  const tokens = await Promise.all(
    Array.from({ length: reps }, (_, rep) => admin.users.token(`rep${rep}`, { claims: { rep } })),
  );
  await admin.close();
  const config = join(folder, 'config.mjs');
  await writeFile(
    config,
    `export default ${JSON.stringify({ modules: [MODULE], database, cors: ['*'], requestsPerMinute: 1e6 })}`,
  );
  const server = await serveProcess(['--config', config, '--port', '0']);
  const pool = new pg.Pool({ connectionString: database });
  try {
    return await work({ url: server.url, pool, tokens });
  } finally {
    await Promise.all([pool.end(), server.stop(), rm(folder, { recursive: true })]);
  }
}

/** A hundred for each rep, each with its entry in the change log. */
export async function addOrders({ pool }: Office, count: number): Promise<void> {
  await pool.query(
    "insert into orders select 'O' || n, n / 100, 'Deliver before nine', now() from generate_series(0, $1::int - 1) n",
    [count],
  );
  await pool.query('vacuum analyze');
}
