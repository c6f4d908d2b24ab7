import { describeModule, type ModuleFile, type ModuleMeta, PedlarError } from '@pedlar/schema';
import type { Database, Reader, Transaction } from '@pedlar/storage';
import { createIndexesSql, createSortIndexesSql, createTableSql } from './definition.ts';
import { createSearchSql } from './search.ts';

export interface Module {
  readonly file: ModuleFile;
  readonly meta: ModuleMeta;
}

/** Creates the tables of the modules that the database does not have yet, in one transaction. */
export async function installModules(db: Database, modules: readonly Module[]): Promise<void> {
  const missing = (reader: Reader): Module[] => modules.filter((module) => !isInstalled(reader, module));
  if (missing(db).length === 0) return;
  await db.write((tx) => {
    tx.all(
      'create table if not exists pedlar_modules (code text primary key, version integer not null, definition text not null) strict',
    );
    for (const module of missing(tx)) install(tx, module);
  });
}

function isInstalled(reader: Reader, { meta }: Module): boolean {
  if (reader.all("select 1 from sqlite_schema where name = 'pedlar_modules'").length === 0) return false;
  const [definition] =
    reader.all('select definition from pedlar_modules where code = ?', [meta.code])[0] ?? [];
  if (definition === undefined) return false;
  if (JSON.stringify(describeModule(JSON.parse(definition as string))) === JSON.stringify(meta)) return true;
  throw new PedlarError(
    'UPGRADE_REFUSED',
    `Module ${meta.code} differs from the one that this database was made with. The data is untouched.`,
  );
}

function install(tx: Transaction, { file, meta }: Module): void {
  for (const object of meta.objects) {
    const statements = [
      createTableSql(meta, object),
      ...createIndexesSql(meta, object),
      ...createSortIndexesSql(object),
      ...createSearchSql(object),
    ];
    for (const statement of statements) tx.all(statement);
  }
  tx.all('insert into pedlar_modules values (?, ?, ?)', [meta.code, meta.version, JSON.stringify(file)]);
}
