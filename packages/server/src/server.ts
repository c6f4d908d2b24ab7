import { once } from 'node:events';
import { statSync } from 'node:fs';
import {
  createServer as createHttpServer,
  type IncomingMessage,
  type Server as HttpServer,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { invalidArgument, messageOf, PedlarError } from '@pedlar/schema';
import { recordIssuer } from './auth/revocations.ts';
import { BuiltInUsers, type Users } from './auth/users.ts';
import { scopeWarnings } from './catalogue/scope-checks.ts';
import { explainStartFailure } from './db/start-failures.ts';
import { forgetOutcomes } from './data/forgotten.ts';
import { dropStaleOrigins, hasOrigins } from './data/origins.ts';
import { type Engine, openEngine } from './engine.ts';
import { recordHooks } from './hooks/hooks.ts';
import { createRoutes } from './http/routes.ts';
import type { ServerOptions } from './options.ts';
import { Office, type RefusedWork } from './refused/office.ts';
import { Dispatcher } from './routing/dispatcher.ts';
import { routingWarnings } from './routing/terms.ts';
import { trimLog } from './sync/change-log.ts';
import { SyncService } from './sync/sync-service.ts';
import { dropExpiredTransfers } from './sync/transfers.ts';

const UPKEEP_MS = 60 * 60 * 1000;
const DAY_MS = 24 * UPKEEP_MS;
const GRACE_MS = 15_000;

export interface Server {
  readonly users: Users;
  /** Devices' uploads that were refused, for the office to accept or dismiss. */
  readonly refused: RefusedWork;
  /** Answers one request, for mounting in a `node:http` server of your own. */
  handle(request: IncomingMessage, response: ServerResponse): void;
  /** Gives the address. The defaults are port 8080 and loopback; port 0 takes a free one. */
  listen(options?: { port?: number | undefined; host?: string | undefined }): Promise<string>;
  /** Takes no new requests, lets those under way finish, and closes the database. */
  close(): Promise<void>;
}

/** Opens the database, and creates or upgrades the modules' tables. */
export async function createServer(options: ServerOptions): Promise<Server> {
  if (options?.app !== undefined && !statSync(options.app, { throwIfNoEntry: false })?.isDirectory())
    throw invalidArgument('app', 'a folder', options.app);
  const engine = await openEngine(options, false);
  const { keepChangesDays: keptDays = 30, keepOutcomesDays = 90 } = options;
  try {
    await recordIssuer(engine.db, options.identityProvider);
    await recordHooks(engine.db, engine.catalogue);
    await trimLog(engine.db, keptDays);
    await engine.triggers.check();
  } catch (error) {
    throw await explainStartFailure(engine.db, error).finally(() => engine.db.close());
  }
  const { tables } = engine.catalogue;
  for (const warning of [
    ...engine.notices,
    ...tables.flatMap(scopeWarnings),
    ...tables.flatMap(routingWarnings),
  ])
    engine.log.warn(warning);
  const sync = new SyncService(engine, (keepOutcomesDays * DAY_MS) / 2);
  const dispatcher = new Dispatcher(engine, sync.listeners);
  await dispatcher.start();
  const users = new BuiltInUsers(engine.db, engine.catalogue.environment.secret);
  const listener = getRequestListener(createRoutes(engine, sync, users, options).fetch, {
    overrideGlobalObjects: false,
  });
  const underWay = new Set<Promise<unknown>>();
  const track = (work: Promise<unknown>): void => {
    const end = (): boolean => underWay.delete(ended);
    const ended: Promise<unknown> = work.then(end, end);
    underWay.add(ended);
  };
  let http: HttpServer | undefined;
  let closing: Promise<void> | undefined;

  const keepUp = (): void => track(upkeep(engine, keptDays, keepOutcomesDays));
  const timer = setInterval(keepUp, UPKEEP_MS).unref();
  engine.triggers.start(() => sync.listeners.size > 0);
  engine.events.start();

  const handle: Server['handle'] = (request, response) => {
    if (!closing) return track(Promise.all([listener(request, response), once(response, 'close')]));
    response.writeHead(503, { connection: 'close', 'content-type': 'application/json' });
    response.end(
      JSON.stringify({ error: { code: 'SERVER_UNAVAILABLE', message: 'The server is stopping.' } }),
    );
  };

  async function close(): Promise<void> {
    clearInterval(timer);
    engine.triggers.stop();
    http?.close();
    sync.listeners.close();
    await Promise.race([
      Promise.all([...underWay, engine.events.stop(), dispatcher.stop()]),
      sleep(GRACE_MS, undefined, { ref: false }),
    ]);
    http?.closeAllConnections();
    await Promise.all([engine.db, ...engine.replicas].map((db) => db.close()));
    engine.log.info('Stopped');
  }

  return {
    users,
    refused: new Office(engine),
    handle,
    async listen({ port = 8080, host = '127.0.0.1' } = {}) {
      if (http) throw new PedlarError('INVALID_STATE', 'The server is listening already.');
      // Longer than a load balancer keeps an idle connection, so that it is never this side that closes first.
      const created = createHttpServer(
        { keepAliveTimeout: 75_000, requestTimeout: 3_600_000, headersTimeout: 30_000 },
        handle,
      );
      try {
        await once(created.listen({ port, host, backlog: 4096 }), 'listening');
      } catch (cause) {
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `The server cannot listen on ${host}, port ${port}: ${messageOf(cause)}. Choose another --port.`,
          { cause },
        );
      }
      http = created;
      const shown = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
      return `http://${shown}:${(created.address() as AddressInfo).port}`;
    },
    close: () => (closing ??= close()),
  };
}

async function upkeep(
  { db, catalogue, log }: Engine,
  changeDays: number,
  outcomeDays: number,
): Promise<void> {
  try {
    await trimLog(db, changeDays);
    await forgetOutcomes(db, outcomeDays);
    await db.transaction((session) => session.run('delete from pedlar.attempts where until < now()'));
    await db.transaction(dropExpiredTransfers);
    for (const table of catalogue.tables.filter(
      (one) => hasOrigins(one) && one.isServed && one.faults.length === 0,
    ))
      await db.transaction((session) => dropStaleOrigins(session, table));
    // The embedded engine has no process that would do this.
    if (db.isEmbedded) await db.run('vacuum analyze');
  } catch (error) {
    log.error({ err: error }, 'Upkeep failed');
  }
}
