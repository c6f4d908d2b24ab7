import { PedlarError } from '@pedlar/schema';
import { type Logger, pino } from 'pino';
import { Catalogue } from './catalogue/catalogue.ts';
import { requestSource } from './data/access.ts';
import { NamedQueries } from './data/named-queries.ts';
import { RemoteModels } from './data/remote.ts';
import type { Database } from './db/database.ts';
import { openDatabase } from './db/open.ts';
import { explainStartFailure } from './db/start-failures.ts';
import { Metrics } from './metrics.ts';
import { checkServerOptions, type ServerOptions } from './options.ts';
import { type BeforeUpgrade, installModules } from './schema/install.ts';
import { installSystem } from './schema/system.ts';
import { TriggerMonitor } from './schema/trigger-monitor.ts';
import { Versions } from './sync/versions.ts';

/** An open database with its modules installed: what the server and the commands share. */
export interface Engine {
  readonly db: Database;
  readonly catalogue: Catalogue;
  readonly versions: Versions;
  readonly queries: NamedQueries;
  readonly models: RemoteModels;
  readonly triggers: TriggerMonitor;
  readonly metrics: Metrics;
  readonly log: Logger;
}

/** With `mayShare`, an embedded database that a server has open is used through that server. */
export async function openEngine(
  options: ServerOptions,
  mayShare: boolean,
  beforeUpgrade?: BeforeUpgrade,
): Promise<Engine> {
  checkServerOptions(options);
  const { modules, migrations = {}, logLevel = 'info' } = options;
  const models = new RemoteModels(options.models ?? []);
  const db = await openDatabase(options, mayShare);
  try {
    const catalogue = new Catalogue(modules, await installSystem(db), requestSource);
    const stray = Object.keys(migrations).find(
      (code) => !catalogue.modules.some(({ meta }) => meta.code === code),
    );
    if (stray) throw new PedlarError('INVALID_ARGUMENT', `migrations names no module: "${stray}".`);
    const queries = new NamedQueries(catalogue, options.queries ?? {});
    const versions = new Versions(catalogue, await installModules(db, catalogue, migrations, beforeUpgrade));
    const log = pino({ level: logLevel }, process.stderr);
    return {
      db,
      catalogue,
      versions,
      queries,
      models,
      metrics: new Metrics(),
      triggers: new TriggerMonitor(db, catalogue, log),
      log,
    };
  } catch (error) {
    throw await explainStartFailure(db, error).finally(() => db.close());
  }
}
