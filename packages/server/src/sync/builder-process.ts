// The process that `FileBuilders` starts. It runs the same SQLite as devices do, and gives a file their very tables and indexes.
import {
  createIndexesSql,
  createSearchSql,
  createSortIndexesSql,
  createTableSql,
  type SearchFormat,
  SQL_FUNCTIONS,
} from '@pedlar/orm/portable';
import { messageOf, type ModuleMeta, quoteName } from '@pedlar/schema';
import { bytesOf, Connection, copyOf, loadEngine, PagedFile } from '@pedlar/storage/engine';
import { PROVISION_TABLE, type Value } from '@pedlar/sync/protocol';
import { Compressor } from './compressor.ts';
import type { BuildAnswer, BuildStep } from './file-builder.ts';

const loading = loadEngine(
  import.meta.url.endsWith('.ts')
    ? import.meta.resolve('sql.js/dist/sql-wasm.wasm')
    : import.meta.url.replace(/[^/]*$/, '../browser/pedlar.wasm'),
);

type Engine = Awaited<typeof loading>;

interface Plan {
  readonly modules: readonly ModuleMeta[];
  readonly searchFormat: SearchFormat;
}

/** A file with the tables of `objects` filled and indexed. */
interface BaseFile extends Plan {
  readonly objects: readonly string[];
  readonly file: PagedFile;
  readonly compressor: Compressor;
}

class DeviceFile {
  private readonly connection: Connection;

  /** With no base, it starts with empty tables. */
  constructor(
    engine: Engine,
    private readonly plan: Plan,
    private readonly base?: BaseFile,
    private readonly file = base ? copyOf(base.file) : new PagedFile(),
  ) {
    const connection = (this.connection = new Connection(engine, file, SQL_FUNCTIONS));
    // A scope may leave out rows that others refer to. PostgreSQL has checked the values.
    connection.enforceForeignKeys(false);
    connection.runOnce('pragma ignore_check_constraints = on');
    connection.runOnce('begin');
    for (const module of base ? [] : plan.modules)
      for (const object of module.objects) connection.runOnce(createTableSql(module, object));
  }

  add(id: string, rows: readonly Value[][]): void {
    const { table, members } = this.plan.modules.flatMap(({ code, objects }) =>
      objects.filter(({ name }) => `${code}.${name}` === id),
    )[0]!;
    // Tables that inherit from an existing one may repeat its keys.
    const sql = `insert or ignore into ${quoteName(table)} values (${members.map(({ type }) => (type === 'Binary' ? 'unhex(?)' : '?')).join(', ')})`;
    for (const row of rows) this.connection.all(sql, row);
  }

  toBase(objects: readonly string[]): BaseFile {
    this.index((id) => objects.includes(id));
    this.close();
    return { ...this.plan, objects, file: this.file, compressor: new Compressor() };
  }

  /** Returns it gzipped. */
  finish(provision: string): Uint8Array {
    const { connection } = this;
    const { objects, compressor } = this.base!;
    this.index((id) => !objects.includes(id));
    connection.runOnce(`create table ${PROVISION_TABLE} (json text)`);
    connection.all(`insert into ${PROVISION_TABLE} values (?)`, [provision]);
    this.close();
    return compressor.gzip(bytesOf(this.file));
  }

  private index(isWanted: (id: string) => boolean): void {
    for (const module of this.plan.modules)
      for (const object of module.objects.filter(({ name }) => isWanted(`${module.code}.${name}`)))
        for (const sql of [
          ...createIndexesSql(module, object),
          ...createSortIndexesSql(object),
          ...createSearchSql(object, this.plan.searchFormat),
        ])
          this.connection.runOnce(sql);
  }

  private close(): void {
    this.connection.runOnce('commit');
    this.connection.close();
  }
}

let current: DeviceFile;
let base: BaseFile;
const answer = (result: BuildAnswer): unknown => process.send!(result);

function take(engine: Engine, message: BuildStep): void {
  if (message.step === 'rows') current.add(message.object, JSON.parse(message.json) as Value[][]);
  else if (message.step === 'end') answer({ gzipped: current.finish(message.provision) });
  else if (message.step === 'begin') current = new DeviceFile(engine, message);
  else {
    if (message.step === 'base') base = current.toBase(message.objects);
    current = new DeviceFile(engine, base, base);
  }
}

process.on('message', (message: BuildStep) => {
  loading
    .then((engine) => take(engine, message))
    .catch((error: unknown) => answer({ error: messageOf(error) }));
});
// Ctrl-C reaches the whole group of processes, and a file under way should still be finished.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
