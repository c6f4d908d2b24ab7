import { checkIsNewer, migrationsBetween, upgradeRefused } from '@pedlar/orm/portable';
import {
  describeModule,
  isSameDefinition,
  type ModuleFile,
  type ModuleMeta,
  PedlarError,
  quoteName,
} from '@pedlar/schema';
import { onlyAdds } from '@pedlar/sync/protocol';
import { Catalogue, type ServedModule } from '../catalogue/catalogue.ts';
import { Table } from '../catalogue/table.ts';
import { requestSource } from '../data/access.ts';
import { queryJson, type Session } from '../db/database.ts';
import { compareWithDatabase } from '../existing/compare.ts';
import { installLogTriggers, removeLogTriggers } from '../existing/log-triggers.ts';
import { restartLog } from '../sync/change-log.ts';
import { findEarlierMakers, findMakers, followOrigins } from './follow-origins.ts';
import { constrainSql, createTableSql, logTriggersSql } from './tables.ts';
import { readFingerprints, recordFingerprint } from './trigger-fingerprints.ts';
import { type ServerMigrations, upgradeTables } from './upgrade.ts';

/** An existing table's own users queue behind a statement that waits for it. */
const LONGEST_WAIT_FOR_EXISTING = '5s';

/** Hears of an upgrade before it is made, and may refuse it by throwing. */
export type BeforeUpgrade = (from: ModuleMeta, to: ModuleMeta) => void;

export interface Installation {
  /** By module code: every version that the database has had, oldest first. */
  readonly history: Map<string, ModuleMeta[]>;
  /** Differences from existing tables that do not keep the server from working. */
  readonly notices: string[];
}

export async function storedVersionsOf(session: Session, code: string): Promise<ModuleMeta[]> {
  const rows = await session.query('select definition from pedlar.modules where code = $1 order by version', [
    code,
  ]);
  return rows.map(([definition]) => describeModule(JSON.parse(definition!)));
}

/** Creates or upgrades the modules' tables. The session must be in a transaction that holds the schema's lock. */
export async function installModules(
  session: Session,
  catalogue: Catalogue,
  migrations: Readonly<Record<string, ServerMigrations>>,
  beforeUpgrade: BeforeUpgrade | undefined,
): Promise<Installation> {
  await session.run("set local timezone = 'UTC'; set local datestyle = 'ISO'");
  // In a migration, a name such as `users` must not mean one of Pedlar's own tables.
  await session.query(
    "select set_config('search_path', concat_ws(', ', quote_ident($1), nullif(current_setting('search_path'), '')), true)",
    [catalogue.environment.schema],
  );
  const notices = await compareWithDatabase(session, catalogue);
  checkFit(catalogue);
  const history = new Map<string, ModuleMeta[]>();
  for (const module of catalogue.modules) {
    const { code } = module.meta;
    const versions = await storedVersionsOf(session, code);
    if (isSameDefinition(versions.at(-1), module.meta)) versions.pop();
    else await install(session, catalogue, module, versions.at(-1), migrations[code] ?? {}, beforeUpgrade);
    const tables = catalogue.tables.filter((table) => table.module === module.meta);
    await findMakers(session, code, tables);
    history.set(code, [...versions, module.meta]);
  }
  return { history, notices };
}

function checkFit({ tables }: Catalogue): void {
  const faults = tables.flatMap((table) => (table.isUsed ? table.faults : []));
  if (faults.length === 0) return;
  throw new PedlarError(
    'INVALID_MODULE',
    `The database does not fit the module. Nothing was changed. After a change of the tables, run pedlar adopt again.\n  ${faults.join('\n  ')}`,
  );
}

async function install(
  session: Session,
  catalogue: Catalogue,
  { file, meta }: ServedModule,
  stored: ModuleMeta | undefined,
  migrations: ServerMigrations,
  beforeUpgrade: BeforeUpgrade | undefined,
): Promise<void> {
  const tables = meta.objects.map(({ name }) => catalogue.table(`${meta.code}.${name}`));
  const own = tables.filter(({ object }) => !object.existing);
  try {
    const keepsLog =
      stored !== undefined &&
      onlyAdds(stored, meta) &&
      migrationsBetween(stored, meta, migrations).length === 0 &&
      (await isLogWhole(session, catalogue, stored));
    await createSchemas(session, own);
    if (!stored) for (const table of own) await createTable(session, table);
    else {
      checkIsNewer(stored, meta, 'Deploy the newer module file');
      beforeUpgrade?.(stored, meta);
      await findEarlierMakers(session, catalogue, stored);
      await upgradeTables(session, catalogue, stored, meta, migrations);
      await followOrigins(session, stored, meta);
    }
    for (const table of own)
      for (const sql of [...constrainSql(table), ...logTriggersSql(table)]) await session.run(sql);
    await logExistingTables(session, catalogue, tables, stored);
    for (const table of tables) await recordFingerprint(session, table);
    await session.query('insert into pedlar.modules values ($1, $2::text::int, $3)', [
      meta.code,
      String(meta.version),
      JSON.stringify(file),
    ]);
    if (!keepsLog) await restartLog(session, catalogue.environment);
  } catch (cause) {
    throw upgradeRefused(stored, meta, cause);
  }
}

/** Whether the triggers of a module's tables are as they were left. An upgrade makes them anew, and would hide that. */
async function isLogWhole(
  session: Session,
  { environment }: Catalogue,
  stored: ModuleMeta,
): Promise<boolean> {
  const sql = 'select definition from pedlar.modules where code = $1 order by version desc limit 1';
  const file = await queryJson<ModuleFile>(session, sql, [stored.code]);
  for (const table of new Catalogue([file!], environment, requestSource).tables) {
    const fingerprints = await readFingerprints(session, table);
    if (table.isLogged && fingerprints.present !== fingerprints.stored) return false;
  }
  return true;
}

async function createSchemas(session: Session, tables: readonly Table[]): Promise<void> {
  for (const schema of new Set(tables.flatMap(({ object }) => object.schema ?? [])))
    if ((await session.query('select 1 from pg_namespace where nspname = $1', [schema])).length === 0)
      await session.run(`create schema ${quoteName(schema)}`);
}

async function createTable(session: Session, table: Table): Promise<void> {
  if ((await session.query('select 1 where to_regclass($1) is not null', [table.name])).length > 0)
    throw new Error(
      `the table ${table.shownName} already exists. To serve it as it is, give ${table.object.name} "existing": true, or use pedlar adopt`,
    );
  await session.run(createTableSql(table));
}

async function logExistingTables(
  session: Session,
  { environment }: Catalogue,
  tables: readonly Table[],
  stored: ModuleMeta | undefined,
): Promise<void> {
  const logged = tables.filter((table) => table.object.existing && table.isLogged);
  const earlier = stored?.objects.filter(({ existing }) => existing) ?? [];
  await session.run(`set local lock_timeout = '${LONGEST_WAIT_FOR_EXISTING}'`);
  for (const object of earlier) {
    const table = Table.alone(stored!, object, environment.schema);
    if (!logged.some(({ id }) => id === table.id)) await removeLogTriggers(session, table);
  }
  for (const table of logged)
    await installLogTriggers(session, table).catch((cause: unknown) => {
      throw new Error(`${table.shownName} cannot be given its triggers: ${(cause as Error).message}`, {
        cause,
      });
    });
  await session.run('set local lock_timeout = 0');
}
