// Devices run here in Node, on Pedlar's own storage over fake-indexeddb. e2e/sync.spec.js has them in real browsers.
import 'fake-indexeddb/auto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { start } from 'pedlar';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { expect, inject, onTestFinished } from 'vitest';
import { fromRoot } from '../../../scripts/paths.ts';
import { createDatabase } from '../../../scripts/postgres.ts';
import { openDatabase } from '../src/db/open.ts';
import { SALES, SEED } from './sales.js';

export const ENGINES = ['PostgreSQL', 'PGlite'];
export const wasmUrl = pathToFileURL(
  fromRoot('packages/storage/node_modules/sql.js/dist/sql-wasm.wasm'),
).href;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pedlar-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The options that name an empty database. */
export async function emptyDatabase(engine = 'PostgreSQL') {
  if (engine === 'PostgreSQL') return { database: await createDatabase(inject('postgres')) };
  const data = scratchFolder();
  cpSync(inject('template'), data, { recursive: true });
  return { data };
}

/** A server, with a way into its tables that an ERP would have. */
export async function serve(place, { seed = SEED, port = 0, create = createServer, ...options } = {}) {
  if (typeof place === 'string') place = await emptyDatabase(place);
  const server = await create({ modules: [SALES], logLevel: 'silent', ...place, ...options });
  const url = await server.listen({ port });
  const db = await openDatabase(place, true);
  let closing;
  const close = () => (closing ??= db.close().then(server.close));
  onTestFinished(close);
  if (seed) await db.run(seed);
  const tokenOf = (rep) => server.users.token(`rep${rep}`, { claims: { repId: rep } });
  return {
    url,
    place,
    db,
    close,
    tokenOf,
    users: server.users,
    refused: server.refused,
    erp: (sql) => db.run(sql),
    /** Each row as one text. */
    rows: async (sql) => (await db.query(sql)).map((row) => row.join()),
    /** A device of that rep's that has synced once. */
    async device(rep, more) {
      const device = await openDevice({ url, token: await tokenOf(rep), modules: options.modules, ...more });
      await device.sync.run();
      return device;
    },
    /** Waits until a statement is waiting for a lock. */
    untilBlocked: () =>
      expect
        .poll(() =>
          db.query(
            'select 1 from pg_locks join pg_stat_activity using (pid) where not granted and datname = current_database()',
          ),
        )
        .toHaveLength(1),
    async post(path, body, token, more) {
      const headers = { ...(token && { authorization: `Bearer ${token}` }), ...more };
      const response = await fetch(url + path, {
        method: 'POST',
        headers,
        body: typeof body === 'string' ? body : JSON.stringify(body),
      });
      return { status: response.status, headers: response.headers, ...(await response.json()) };
    },
  };
}

/** `network.intercept(proceed, url, init)` stands between it and the server, and `network.heard` has every answer's text. */
export async function openDevice({
  name = crypto.randomUUID(),
  modules = [SALES],
  migrations,
  sizeLimit,
  begin = start,
  ...sync
}) {
  const network = { intercept: (proceed) => proceed(), heard: [], provisions: 0 };
  const listening = async (url, init) => {
    const response = await fetch(url, init);
    if (url.endsWith('/provision')) network.provisions++;
    network.heard.push(await response.clone().text());
    return response;
  };
  const $ma = await begin({
    name,
    modules,
    migrations,
    sizeLimit,
    wasmUrl,
    persist: false,
    sync:
      sync.url === undefined
        ? undefined
        : {
            auto: false,
            fetch: (url, init) => network.intercept(() => listening(url, init), url, init),
            ...sync,
          },
  });
  onTestFinished(() => $ma.close());
  return {
    ...$ma,
    ...Object.values($ma.bo)[0],
    name,
    network,
    rows: (sql) => $ma.db.query(sql).map((row) => Object.values(row).join()),
  };
}

export const edit = (object, values) => Object.assign(object, values).update();

export const codesOf = (device) => device.sync.problems().map(({ code }) => code);

export async function syncAll(...devices) {
  for (const device of devices) await device.sync.run();
}

/** Makes the device's next sync reach the server, and lose the answer. */
export async function loseAnswer(device) {
  device.network.intercept = (proceed) => proceed().then(() => Promise.reject(new TypeError('Lost')));
  await expect(device.sync.run()).rejects.toMatchObject({ code: 'OFFLINE' });
  device.network.intercept = (proceed) => proceed();
}

export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

export const failure = (code, message = '') => ({ code, message: expect.stringContaining(message) });

/** A connection of its own, which can keep a transaction open. */
export async function psql({ place }) {
  const client = new pg.Client(place.database);
  await client.connect();
  onTestFinished(() => client.end());
  return (sql) => client.query(sql);
}
