// The process that `FileBuilders` starts. It runs the same SQLite as devices do, and gives a file their very tables and indexes.
import { gzipSync } from 'node:zlib';
import {
  createIndexesSql,
  createSearchSql,
  createSortIndexesSql,
  createTableSql,
  type SearchFormat,
  SQL_FUNCTIONS,
} from '@pedlar/orm/portable';
import { messageOf, type ModuleMeta, quoteName } from '@pedlar/schema';
import { bytesOf, Connection, loadEngine, PagedFile } from '@pedlar/storage/engine';
import { PROVISION_TABLE, type Value } from '@pedlar/sync/protocol';
import type { BuildAnswer, BuildStep } from './file-builder.ts';

const loading = loadEngine(
  import.meta.url.endsWith('.ts')
    ? import.meta.resolve('sql.js/dist/sql-wasm.wasm')
    : import.meta.url.replace(/[^/]*$/, '../browser/pedlar.wasm'),
);

class DeviceFile {
  constructor(
    private readonly file: PagedFile,
    private readonly connection: Connection,
    private readonly modules: readonly ModuleMeta[],
  ) {
    // A scope may leave out rows that others refer to. PostgreSQL has checked the values.
    connection.enforceForeignKeys(false);
    connection.runOnce('pragma ignore_check_constraints = on');
    connection.runOnce('begin');
    for (const module of modules)
      for (const object of module.objects) connection.runOnce(createTableSql(module, object));
  }

  add(id: string, rows: readonly Value[][]): void {
    const { table, members } = this.modules.flatMap(({ code, objects }) =>
      objects.filter(({ name }) => `${code}.${name}` === id),
    )[0]!;
    // Tables that inherit from an existing one may repeat its keys.
    const sql = `insert or ignore into ${quoteName(table)} values (${members.map(({ type }) => (type === 'Binary' ? 'unhex(?)' : '?')).join(', ')})`;
    for (const row of rows) this.connection.all(sql, row);
  }

  finish(provision: string, searchFormat: SearchFormat): Uint8Array {
    const { connection } = this;
    for (const module of this.modules)
      for (const object of module.objects)
        for (const sql of [
          ...createIndexesSql(module, object),
          ...createSortIndexesSql(object),
          ...createSearchSql(object, searchFormat),
        ])
          connection.runOnce(sql);
    connection.runOnce(`create table ${PROVISION_TABLE} (json text)`);
    connection.all(`insert into ${PROVISION_TABLE} values (?)`, [provision]);
    connection.runOnce('commit');
    connection.close();
    return gzipSync(bytesOf(this.file), { level: 1 });
  }
}

let current: DeviceFile;
const answer = (result: BuildAnswer): unknown => process.send!(result);

process.on('message', (message: BuildStep) => {
  loading
    .then((engine) => {
      if (message.step === 'rows') return current.add(message.object, JSON.parse(message.json) as Value[][]);
      if (message.step === 'end')
        return answer({ gzipped: current.finish(message.provision, message.searchFormat) });
      const file = new PagedFile();
      return (current = new DeviceFile(file, new Connection(engine, file, SQL_FUNCTIONS), message.modules));
    })
    .catch((error: unknown) => answer({ error: messageOf(error) }));
});
// Ctrl-C reaches the whole group of processes, and a file under way should still be finished.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
