import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { exportCsv, importCsv, openEngine } from '../src/index.ts';
import { SALES } from './sales.js';
import { emptyDatabase, scratchFolder } from './support.js';

export const SHOP = {
  code: 'Shop',
  version: 1,
  objects: [
    {
      name: 'Part',
      table: 'parts',
      members: [
        { name: 'sku', type: 'String', key: true },
        { name: 'label', type: 'String' },
        { name: 'cost', type: 'Decimal', scale: 2 },
        { name: 'sold', type: 'Boolean' },
        { name: 'day', type: 'Date' },
        { name: 'at', type: 'DateTime' },
      ],
      sync: {},
    },
  ],
};

/** An empty database, with ways to import files into it and to export it. */
export async function open(name, module = SALES) {
  const engine = await openEngine({ modules: [module], ...(await emptyDatabase(name)) }, false);
  onTestFinished(() => engine.db.close());
  const folder = scratchFolder();
  const write = (file, content) => {
    writeFileSync(join(folder, file), content);
    return join(folder, file);
  };
  const load = (files, options = {}, onProgress = () => {}) => {
    const paths = Object.entries(files).map(([file, content]) => write(file, content));
    return importCsv(engine, paths, options, onProgress);
  };
  const dump = async (object, options) => {
    const out = new PassThrough();
    const writing = exportCsv(engine, object, out, options).then(() => out.end());
    const [csv] = await Promise.all([text(out), writing]);
    return csv;
  };
  return { engine, db: engine.db, write, load, dump };
}

/** Returns a function that imports one file into an empty table of parts. A row is the values that it has, between bars. */
export async function partReader() {
  const { db, load } = await open(undefined, SHOP);
  return async (content, options, name = 'parts.csv') => {
    await db.run('delete from parts');
    try {
      const results = await load({ [name]: content }, options);
      const rows = await db.query(
        `select concat_ws('|', sku, label, cost, sold, day, at at time zone 'UTC') from parts order by sku collate "C"`,
      );
      return { rows: rows.flat(), notices: results.flatMap(({ notices }) => notices).join('\n') };
    } catch (error) {
      if (!['INVALID_FILE', 'INVALID_ARGUMENT'].includes(error.code)) throw error;
      return { refusal: error.message };
    }
  };
}
