import initSqlJs, { type Database, type SqlValue, type Statement } from 'sql.js';
import wasmUrl from 'sql.js/dist/sql-wasm-browser.wasm?url';
import { type BareStore, openBareStore } from './bare-store.ts';
import { expose, workOf } from './contender.ts';
import type { Row } from './rows.ts';
import { SQL, valuesOf } from './statements.ts';

let db: Database;
let store: BareStore;
const prepared = new Map<string, Statement>();

function all(sql: string, values: SqlValue[]): Row[] {
  if (!prepared.has(sql)) prepared.set(sql, db.prepare(sql));
  const statement = prepared.get(sql)!;
  statement.bind(values);
  const rows = [];
  while (statement.step()) rows.push(statement.getAsObject());
  return rows as unknown as Row[];
}

function save(): Promise<void> {
  // Exporting frees every statement.
  prepared.clear();
  return store.put('file', db.export());
}

expose(
  workOf({
    async open() {
      const reading = openBareStore().then((opened) => (store = opened).get<Uint8Array>('file'));
      const [engine, file] = await Promise.all([initSqlJs({ locateFile: () => wasmUrl }), reading]);
      db = new engine.Database(file);
      if (!file) db.exec(SQL.create);
    },
    load(rows) {
      db.exec('begin');
      for (const row of rows) all(SQL.insert, valuesOf(row));
      db.exec('commit');
      return save();
    },
    prepareUpdate: (id, price) => () => (all(SQL.update, [price, id]), save()),
    fetch: (id) => all(SQL.fetch, [id])[0],
    range: (id, count) => all(SQL.range, [id, count]),
    like: (text) => all(SQL.like, [`%${text}%`]),
  }),
);
