import { configure, type ModelType, type ObjectClass, settings } from '@pedlar/model';
import { Database, type EncryptionKey, EVERYTHING } from '@pedlar/storage';
import { type AppDatabase, appDatabase } from './app-database.ts';
import { type AppStorage, appStorage } from './app-storage.ts';
import type { Calls } from './calls/calls.ts';
import type { Companion } from './companion.ts';
import { Drafts } from './drafts.ts';
import { Binding } from './objects/binding.ts';
import { type LoadedModule, loadModules } from './objects/modules.ts';
import { Session } from './session.ts';
import { SQL_FUNCTIONS } from './tables/sql-functions.ts';
import { TableReader } from './tables/table-reader.ts';
import { checkSuspects } from './tables/unique.ts';
import { installModules, versionCheck } from './upgrade/install.ts';
import { upgradeSearchIndexes } from './upgrade/search-indexes.ts';

export interface OrmOptions {
  readonly name: string;
  readonly wasmUrl: string;
  readonly encryptionKey: EncryptionKey | undefined;
  readonly sizeLimit: number | undefined;
  readonly modules: unknown;
  readonly migrations: unknown;
  readonly calls: Calls;
  readonly companion: Companion;
  readonly observe: Session['observe'];
}

export interface Orm {
  /** The classes, by module code and object name. */
  readonly bo: Record<string, Record<string, ObjectClass>>;
  readonly db: AppDatabase;
  readonly storage: AppStorage;
  readonly drafts: Drafts;
  /** For sync. */
  readonly database: Database;
  /** The model type behind a class in `bo`. */
  typeOf(code: string, name: string): ModelType | undefined;
  close(): Promise<void>;
}

/** Opens the device's database, gives it the modules' tables, and binds their classes to it. */
export async function openOrm({
  modules: inputs,
  migrations,
  calls,
  companion,
  observe,
  ...stored
}: OrmOptions): Promise<Orm> {
  const modules = loadModules(inputs, migrations);
  const db = await Database.open({
    ...stored,
    functions: SQL_FUNCTIONS,
    beforeCommit(tx) {
      checkSuspects(tx);
      companion.beforeCommit(tx);
    },
    onError: calls.report,
  });
  try {
    await installModules(db, modules, companion);
    const objects = modules.flatMap(({ meta }) => meta.objects);
    await upgradeSearchIndexes(db, objects, calls.report);
  } catch (error) {
    await db.close();
    throw error;
  }

  const checkVersions = versionCheck(modules);
  db.guardWrites(checkVersions);
  db.onChange((tables) => {
    try {
      if (tables.has(EVERYTHING)) checkVersions(db);
    } catch (error) {
      calls.report(error);
    }
  });

  const session = new Session(
    db,
    modules.map(({ meta }) => meta),
    calls,
    observe,
  );
  configure({ sources: { local: session.local } });
  const bo = Object.fromEntries(modules.map((module) => [module.meta.code, bindModule(session, module)]));
  const drafts = new Drafts(db, stored.name);
  return {
    bo,
    drafts,
    database: db,
    typeOf: (code, name) => bo[code]?.[name] && Binding.of(bo[code][name]).type,
    db: appDatabase(session),
    storage: appStorage(db, calls, modules, companion),
    close() {
      session.close();
      drafts.close();
      if (settings.sources?.local === session.local) configure({ sources: { local: undefined } });
      return db.close();
    },
  };
}

function bindModule(session: Session, { meta, classes }: LoadedModule): Record<string, ObjectClass> {
  const bindings = new Map<string, Binding>();
  const sibling = (name: string): Binding => bindings.get(name)!;
  for (const object of meta.objects) {
    const reader = new TableReader(meta, object);
    bindings.set(object.name, Binding.create(classes.get(object.name)!, { session, reader, sibling }));
  }
  return Object.fromEntries(Array.from(bindings, ([name, binding]) => [name, binding.Class]));
}
