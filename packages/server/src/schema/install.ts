import { checkIsNewer, upgradeRefused } from '@pedlar/orm/portable';
import { describeModule, isSameDefinition, type ModuleMeta } from '@pedlar/schema';
import type { Catalogue, ServedModule } from '../catalogue/catalogue.ts';
import type { Database, Session } from '../db/database.ts';
import { restartLog } from '../sync/change-log.ts';
import { findEarlierMakers, findMakers, followOrigins } from './follow-origins.ts';
import { lockSchema } from './system.ts';
import { constrainSql, createTableSql, logTriggersSql } from './tables.ts';
import { recordFingerprint } from './trigger-fingerprints.ts';
import { type ServerMigrations, upgradeTables } from './upgrade.ts';

/** Hears of an upgrade before it is made, and may refuse it by throwing. */
export type BeforeUpgrade = (from: ModuleMeta, to: ModuleMeta) => void;

/** Creates or upgrades the modules' tables, in one transaction. Gives every version that the database has had, oldest first. */
export function installModules(
  db: Database,
  catalogue: Catalogue,
  migrations: Readonly<Record<string, ServerMigrations>>,
  beforeUpgrade: BeforeUpgrade | undefined,
): Promise<Map<string, ModuleMeta[]>> {
  return db.transaction(async (session) => {
    await lockSchema(session);
    await session.run("set local timezone = 'UTC'; set local datestyle = 'ISO'");
    // In a migration, a name such as `users` must not mean one of Pedlar's own tables.
    await session.query(
      "select set_config('search_path', concat_ws(', ', quote_ident($1), nullif(current_setting('search_path'), '')), true)",
      [catalogue.environment.schema],
    );
    const history = new Map<string, ModuleMeta[]>();
    for (const module of catalogue.modules) {
      const { code } = module.meta;
      const rows = await session.query(
        'select definition from pedlar.modules where code = $1 order by version',
        [code],
      );
      const versions = rows.map(([definition]) => describeModule(JSON.parse(definition!)));
      if (isSameDefinition(versions.at(-1), module.meta)) versions.pop();
      else await install(session, catalogue, module, versions.at(-1), migrations[code] ?? {}, beforeUpgrade);
      const tables = catalogue.tables.filter((table) => table.module === module.meta);
      await findMakers(session, code, tables);
      history.set(code, [...versions, module.meta]);
    }
    return history;
  });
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
  try {
    if (!stored) for (const table of tables) await session.run(createTableSql(table));
    else {
      checkIsNewer(stored, meta, 'Deploy the newer module file');
      beforeUpgrade?.(stored, meta);
      await findEarlierMakers(session, catalogue, stored);
      await upgradeTables(session, catalogue, stored, meta, migrations);
      await followOrigins(session, stored, meta);
    }
    for (const table of tables)
      for (const sql of [...constrainSql(table), ...logTriggersSql(table)]) await session.run(sql);
    for (const table of tables) await recordFingerprint(session, table);
    await session.query('insert into pedlar.modules values ($1, $2::text::int, $3)', [
      meta.code,
      String(meta.version),
      JSON.stringify(file),
    ]);
    await restartLog(session, catalogue.environment);
  } catch (cause) {
    throw upgradeRefused(stored, meta, cause);
  }
}
