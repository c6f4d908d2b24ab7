import {
  describeModule,
  isSameDefinition,
  type ModuleFile,
  type ModuleMeta,
  PedlarError,
} from '@pedlar/schema';
import { type Database, invalidFile, type Reader, type Transaction } from '@pedlar/storage';
import type { Companion } from '../companion.ts';
import { createTableSql } from '../tables/definition.ts';
import { createDerived, dropDerived } from '../tables/derived.ts';
import { checkIsNewer, migrationsBetween, upgradeRefused } from './data-loss-checks.ts';
import { hasTable } from '../tables/has-table.ts';
import { TableReader } from '../tables/table-reader.ts';
import type { ModuleMigrations } from './migration.ts';
import { columnsOf } from './stored-columns.ts';
import { adopt, upgrade } from './upgrade.ts';

export interface Module {
  readonly file: ModuleFile;
  readonly meta: ModuleMeta;
  readonly migrations: ModuleMigrations;
}

const MODULES_TABLE =
  'create table if not exists pedlar_modules (code text primary key, version integer not null, definition text not null) strict';

/** Creates or upgrades the tables of all the modules, in one transaction. */
export async function installModules(
  db: Database,
  modules: readonly Module[],
  companion: Companion,
): Promise<void> {
  if (modules.every((module) => isCurrent(storedVersionOf(db, module), module)) && companion.isReady(db))
    return;
  const work = async (tx: Transaction): Promise<void> => {
    const isMigrated = modules.some((module) => hasMigrations(storedVersionOf(tx, module), module));
    for (const module of modules) await install(tx, module, create);
    companion.prepare(tx, !isMigrated);
  };
  await db.write(work, { isInteractive: true, ignoresForeignKeys: true });
}

/** Makes a file that is being restored into a database of these modules. */
export async function installInFile(tx: Transaction, modules: readonly Module[]): Promise<void> {
  const isRelated = (module: Module): boolean =>
    storedVersionOf(tx, module) !== undefined ||
    module.meta.objects.some(({ table }) => columnsOf(tx, table).length > 0);
  if (modules.length > 0 && !modules.some(isRelated)) throw invalidFile("it has none of this app's tables");
  for (const module of modules) await install(tx, module, adopt);

  // An export has no search tables or sort indexes, not even for modules that this app was not given.
  tx.all(MODULES_TABLE);
  for (const [definition] of tx.all('select definition from pedlar_modules')) {
    const meta = describeModule(JSON.parse(definition as string));
    for (const object of meta.objects) {
      dropDerived(tx, object.table);
      createDerived(tx, meta, object);
    }
  }
}

/** Gives a check that throws once another tab has upgraded one of the modules. */
export function versionCheck(modules: readonly Module[]): (db: Pick<Reader, 'all'>) => void {
  let outdated: PedlarError | undefined;
  return (db) => {
    if (outdated) throw outdated;
    for (const { meta } of modules) {
      const [version] = db.all('select version from pedlar_modules where code = ?', [meta.code])[0] ?? [];
      if (version === meta.version) continue;
      const message = `Another tab has changed module ${meta.code} from version ${meta.version} to ${version ?? 'none'}, so this tab cannot save. Reload it.`;
      throw (outdated = new PedlarError('RELOAD_REQUIRED', message));
    }
  };
}

function storedVersionOf(db: Reader, { file, meta }: Module): ModuleMeta | undefined {
  if (!hasTable(db, 'pedlar_modules')) return undefined;
  const [definition] = db.all('select definition from pedlar_modules where code = ?', [meta.code])[0] ?? [];
  if (definition === undefined) return undefined;
  return definition === JSON.stringify(file) ? meta : describeModule(JSON.parse(definition as string));
}

function hasMigrations(stored: ModuleMeta | undefined, { meta, migrations }: Module): boolean {
  return stored !== undefined && migrationsBetween(stored, meta, migrations).length > 0;
}

function isCurrent(stored: ModuleMeta | undefined, { meta }: Module): boolean {
  return stored === meta || isSameDefinition(stored, meta);
}

function create(tx: Transaction, meta: ModuleMeta): void {
  for (const object of meta.objects) {
    tx.all(createTableSql(meta, object));
    createDerived(tx, meta, object);
  }
}

async function install(
  tx: Transaction,
  module: Module,
  begin: (tx: Transaction, meta: ModuleMeta) => void,
): Promise<void> {
  const { file, meta, migrations } = module;
  const stored = storedVersionOf(tx, module);
  if (isCurrent(stored, module)) return;
  try {
    tx.all(MODULES_TABLE);
    if (!stored) begin(tx, meta);
    else {
      checkIsNewer(stored, meta, 'Update the app, or reload it');
      await upgrade(tx, stored, meta, migrations);
    }
    // A faulty order of children shows now, and not when they are first read.
    for (const object of meta.objects)
      for (const sql of new TableReader(meta, object).childStatements()) tx.footprint(sql);
    tx.all('replace into pedlar_modules values (?, ?, ?)', [meta.code, meta.version, JSON.stringify(file)]);
  } catch (cause) {
    if ((cause as PedlarError | undefined)?.code === 'DATABASE_TOO_LARGE') throw cause;
    throw upgradeRefused(stored, meta, cause);
  }
}
