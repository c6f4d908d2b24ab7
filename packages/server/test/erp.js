// A company's own database, with the kinds of key, type and constraint that such databases have.
import { adoptDatabase } from '../src/index.ts';
import { emptyDatabase, psql, serve } from './support.js';

/** A database that has run `sql`, and a connection to it. */
export async function databaseWith(sql) {
  const place = await emptyDatabase();
  const run = await psql({ place });
  await run(sql);
  return { place, run };
}

export const adopt = (place, options) =>
  adoptDatabase({ ...place, code: 'Erp', schemas: [], tables: [], ...options });

export const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]));

/** Adopts all of a database, gives each object `sync`, lets `edit` change the objects, and serves it. */
export async function serveAdopted(sql, { edit, schemas = [], ...options } = {}) {
  const { place, run } = await databaseWith(sql);
  const { module } = await adopt(place, { schemas });
  for (const object of module.objects) object.sync = {};
  edit?.(byName(module.objects), module);
  return { ...(await serve(place, { modules: [module], seed: '', ...options })), module, run };
}
