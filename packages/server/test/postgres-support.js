import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startPostgres } from '../../../scripts/postgres.ts';

export const insertOrder = (id) => ({
  object: 'Sales.Order',
  key: {},
  before: null,
  after: { id, customerNumber: 'A' },
});

export const insertReport = (id) => ({ object: 'Sales.Report', key: {}, before: null, after: { id } });

/** Returns a function that sends one upload of rep 4's, with the same id each time. */
export async function uploadOf(server, change) {
  const token = await server.tokenOf(4);
  const uploads = [{ id: crypto.randomUUID(), needs: [], changes: [change] }];
  const body = { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads };
  return () => server.post('/sync/v1/exchange', body, token);
}

export async function health({ url }) {
  const response = await fetch(`${url}/health`);
  return { http: response.status, ...(await response.json()) };
}

/** A cluster that the test may stop or reconfigure. */
export async function ownPostgres() {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  return postgres;
}

export const makeStandby = (postgres) =>
  postgres.whileStopped((folder) => writeFileSync(join(folder, 'standby.signal'), ''));

export const databaseNameIn = (url) => new URL(url).pathname.slice(1);

/** Makes an ERP's trigger that takes `seconds` for each new order. */
export const slowOrdersSql = (seconds) => `
  create function slow() returns trigger language plpgsql as 'begin perform pg_sleep(${seconds}); return new; end';
  create trigger slow before insert on orders for each row execute function slow()`;
