import * as SQLite from '@journeyapps/wa-sqlite';
import { workOf } from './contender.ts';
import type { Row } from './rows.ts';
import { SQL, valuesOf } from './statements.ts';

type Creatable = { create(name: string, module: unknown): Promise<SQLiteVFS> };
const syncBuild = async (): Promise<unknown> =>
  (await import('@journeyapps/wa-sqlite/dist/wa-sqlite.mjs')).default();

/** Each with the build and the settings that wa-sqlite's guide to its file systems advises. */
const SETUPS: Record<string, { build(): Promise<unknown>; vfs(): Promise<unknown>; pragmas?: string }> = {
  waidb: {
    build: async () => (await import('@journeyapps/wa-sqlite/dist/wa-sqlite-async.mjs')).default(),
    vfs: async () =>
      (await import('@journeyapps/wa-sqlite/src/examples/IDBBatchAtomicVFS.js')).IDBBatchAtomicVFS,
  },
  wapool: {
    build: syncBuild,
    vfs: async () =>
      (await import('@journeyapps/wa-sqlite/src/examples/AccessHandlePoolVFS.js')).AccessHandlePoolVFS,
    pragmas: 'pragma locking_mode = exclusive; pragma journal_mode = wal;',
  },
  wacoop: {
    build: syncBuild,
    vfs: async () => (await import('@journeyapps/wa-sqlite/src/examples/OPFSCoopSyncVFS.js')).OPFSCoopSyncVFS,
  },
  waahead: {
    build: syncBuild,
    vfs: async () =>
      (await import('@journeyapps/wa-sqlite/src/examples/OPFSWriteAheadVFS.js')).OPFSWriteAheadVFS,
  },
};

let sqlite: SQLiteAPI;
let db: number;
const prepared = new Map<string, number>();

async function all(sql: string, values: (string | number)[]): Promise<Row[]> {
  if (!prepared.has(sql))
    for await (const statement of sqlite.statements(db, sql, { unscoped: true }))
      prepared.set(sql, statement);
  const statement = prepared.get(sql)!;
  sqlite.bind_collection(statement, values);
  const rows = [];
  while ((await sqlite.step(statement)) === SQLite.SQLITE_ROW) {
    const [id, title, city, note, price, created] = sqlite.row(statement);
    rows.push({ id, title, city, note, price, created });
  }
  await sqlite.reset(statement);
  return rows as unknown as Row[];
}

const work = workOf({
  async open() {
    const { build, vfs, pragmas = '' } = SETUPS[self.name]!;
    const [module, Vfs] = await Promise.all([build(), vfs()]);
    sqlite = SQLite.Factory(module);
    sqlite.vfs_register(await (Vfs as Creatable).create('bench', module), true);
    db = await sqlite.open_v2('bench');
    // Batch-atomic writes need the whole transaction to fit in the cache.
    await sqlite.exec(db, `${pragmas} pragma synchronous = full; pragma cache_size = -131072; ${SQL.create}`);
  },
  async load(rows) {
    await sqlite.exec(db, 'begin immediate');
    for (const row of rows) await all(SQL.insert, valuesOf(row));
    await sqlite.exec(db, 'commit');
  },
  prepareUpdate: (id, price) => () => all(SQL.update, [price, id]),
  fetch: async (id) => (await all(SQL.fetch, [id]))[0],
  range: (id, count) => all(SQL.range, [id, count]),
  like: (text) => all(SQL.like, [`%${text}%`]),
});

self.onmessage = ({ data: { name, rows, round } }) =>
  work[name]!(rows, round).then(
    (result) => postMessage({ result }),
    (error: unknown) => postMessage({ error: String(error) }),
  );
