import { checkIsNewer, upgradeRefused } from '@pedlar/orm/portable';
import { isSameDefinition, PedlarError } from '@pedlar/schema';
import { type Logger, pino } from 'pino';
import { ComputedClaims } from './auth/computed-claims.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import { detachedCatalogue } from './check-servable.ts';
import { requestSource } from './data/access.ts';
import { NamedQueries } from './data/named-queries.ts';
import { RemoteModels } from './data/remote.ts';
import { SharedCommits } from './data/shared-commits.ts';
import type { Database, Session } from './db/database.ts';
import { openDatabase, openReplica } from './db/open.ts';
import { explainStartFailure } from './db/start-failures.ts';
import { compareWithDatabase } from './existing/compare.ts';
import { EventDelivery } from './hooks/events.ts';
import { attachHooks } from './hooks/hooks.ts';
import { Metrics } from './metrics.ts';
import { checkServerOptions, type ServerOptions } from './options.ts';
import { type BeforeUpgrade, type Installation, installModules, storedVersionsOf } from './schema/install.ts';
import { hasSystem, installSystem, readEnvironment } from './schema/system.ts';
import { TriggerMonitor } from './schema/trigger-monitor.ts';
import { Versions } from './sync/versions.ts';

/** An open database with its modules installed: what the server and the commands share. */
export interface Engine {
  readonly db: Database;
  /** They connect when they are first used. */
  readonly replicas: readonly Database[];
  readonly catalogue: Catalogue;
  readonly versions: Versions;
  readonly queries: NamedQueries;
  readonly models: RemoteModels;
  readonly claims: ComputedClaims;
  readonly commits: SharedCommits;
  readonly events: EventDelivery;
  readonly triggers: TriggerMonitor;
  readonly metrics: Metrics;
  readonly log: Logger;
  /** Differences from existing tables that do not keep the server from working. */
  readonly notices: readonly string[];
}

/**
 * All that it creates is one transaction, so a failure leaves nothing behind.
 * With `mayShare`, an embedded database that a server has open is used through that server.
 */
export async function openEngine(
  options: ServerOptions,
  mayShare: boolean,
  beforeUpgrade?: BeforeUpgrade,
): Promise<Engine> {
  checkWithoutDatabase(options);
  const models = new RemoteModels(options.models ?? []);
  const claims = new ComputedClaims(options.claims ?? {});
  const replicas = (options.replicas ?? []).map((url) => openReplica(url, options.poolSize));
  const db = await openDatabase(options, mayShare);
  return closingOnFailure(db, async () => {
    const { catalogue, history, notices } = await db.transaction(async (session) => {
      const installed = await install(session, options, beforeUpgrade);
      await claims.check(session);
      return installed;
    });
    const log = pino({ level: options.logLevel ?? 'info' }, process.stderr);
    return {
      db,
      replicas,
      catalogue,
      versions: new Versions(catalogue, history),
      queries: new NamedQueries(catalogue, options.queries ?? {}),
      models,
      claims,
      commits: new SharedCommits(db),
      events: new EventDelivery(db, catalogue, log),
      metrics: new Metrics(),
      triggers: new TriggerMonitor(db, catalogue, log, notices),
      log,
      notices,
    };
  });
}

/** For commands that only read rows. It creates nothing, and so it works on a standby, and for a role that may only read. */
export async function openForReading(options: ServerOptions): Promise<Pick<Engine, 'db' | 'catalogue'>> {
  checkWithoutDatabase(options);
  const db = await openDatabase(options, true);
  return closingOnFailure(db, async () => {
    const catalogue = new Catalogue(options.modules, await readEnvironment(db), requestSource);
    await compareWithDatabase(db, catalogue);
    const owners = catalogue.modules.filter(({ meta }) => meta.objects.some(({ existing }) => !existing));
    for (const { meta } of owners) {
      const stored = (await hasSystem(db)) ? (await storedVersionsOf(db, meta.code)).at(-1) : undefined;
      if (!stored) markAsMissing(catalogue, meta.code);
      if (!stored || isSameDefinition(stored, meta)) continue;
      try {
        checkIsNewer(stored, meta, 'Deploy the newer module file');
        throw new Error('this command only reads. Start the server with the newer module first');
      } catch (cause) {
        throw upgradeRefused(stored, meta, cause);
      }
    }
    return { db, catalogue };
  });
}

function markAsMissing({ tables }: Catalogue, code: string): void {
  for (const table of tables.filter(({ module, object }) => module.code === code && !object.existing))
    table.faults = [`${table.id} has no table yet. Start the server, or import rows, first.`];
}

/** Runs `work` as if the modules were installed, and then takes everything back. */
export async function rehearse<T>(
  options: ServerOptions,
  work: (session: Session, catalogue: Catalogue) => Promise<T>,
): Promise<T> {
  checkWithoutDatabase(options);
  const db = await openDatabase(options, true);
  const result = await closingOnFailure(db, () =>
    db.transaction(async (session) => {
      await session.run('savepoint pedlar_rehearsal');
      const done = await work(session, (await install(session, options)).catalogue);
      await session.run('rollback to pedlar_rehearsal');
      return done;
    }),
  );
  await db.close();
  return result;
}

/** So that a slip does not even make an embedded database's folder. */
function checkWithoutDatabase(options: ServerOptions): void {
  checkServerOptions(options);
  const catalogue = detachedCatalogue(options.modules);
  const stray = Object.keys(options.migrations ?? {}).find(
    (code) => !catalogue.modules.some(({ meta }) => meta.code === code),
  );
  if (stray) throw new PedlarError('INVALID_ARGUMENT', `migrations names no module: "${stray}".`);
  attachHooks(catalogue, options.hooks ?? {});
  void new NamedQueries(catalogue, options.queries ?? {});
}

async function install(
  session: Session,
  options: ServerOptions,
  beforeUpgrade?: BeforeUpgrade,
): Promise<Installation & { catalogue: Catalogue }> {
  const catalogue = new Catalogue(options.modules, await installSystem(session), requestSource);
  attachHooks(catalogue, options.hooks ?? {});
  return {
    catalogue,
    ...(await installModules(session, catalogue, options.migrations ?? {}, beforeUpgrade)),
  };
}

async function closingOnFailure<T>(db: Database, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw await explainStartFailure(db, error).finally(() => db.close());
  }
}
