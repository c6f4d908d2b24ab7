import { createHash, timingSafeEqual } from 'node:crypto';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { toWire } from '@pedlar/model';
import { type ErrorCode, PedlarError } from '@pedlar/schema';
import { QUERY_PATH, SIGN_IN_PATH, SYNC_PATH, UPLOAD_LIMITS } from '@pedlar/sync/protocol';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { BuiltInUsers } from '../auth/users.ts';
import { Access } from '../data/access.ts';
import { once, refusalOf } from '../data/outcomes.ts';
import { atOneMoment } from '../data/snapshot.ts';
import { isPassing, sqlStateOf } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { writingAccess } from '../hooks/hook-run.ts';
import type { ServerOptions } from '../options.ts';
import type { SyncService } from '../sync/sync-service.ts';
import { appFiles } from './app-files.ts';
import { bearerOf, type Env, Gate } from './gate.ts';
import { parseUploads, readBody } from './requests.ts';

const SHORTEST_COMPRESSED = 2048;
const STATUSES: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  INVALID_ARGUMENT: 400,
  SIGNED_OUT: 401,
  NOT_AUTHORIZED: 403,
  READ_ONLY: 403,
  NOT_FOUND: 404,
  WRONG_USER: 409,
  TOO_LARGE: 413,
  RATE_LIMITED: 429,
  SOURCE_FAILED: 500,
  SERVER_UNAVAILABLE: 503,
};

const LISTENS_GATHER_MS = 100;

export function createRoutes(
  engine: Engine,
  sync: SyncService,
  users: BuiltInUsers,
  options: ServerOptions,
): Hono<Env> {
  const { db, catalogue, queries, models, metrics, log } = engine;
  const gate = new Gate(engine, options);
  const app = new Hono<Env>();
  const reading = <T>(c: Context<Env>, work: (access: Access) => Promise<T>): Promise<T> =>
    atOneMoment(engine, "set local statement_timeout = '15s'; set local timezone = 'UTC'", (session) => {
      const access = new Access(session, catalogue, queries, c.var.caller);
      return access.run(() => work(access));
    });

  app.use(async (c, next) => {
    const start = performance.now();
    await next();
    const route = c.req.matchedRoutes.find(({ path }) => !path.includes('*'))?.path ?? 'other';
    const ms = performance.now() - start;
    metrics.requests.observe({ route, status: c.res.status }, ms / 1000);
    const entry = {
      method: c.req.method,
      route,
      status: c.res.status,
      ms: Math.round(ms),
      user: (c.var.caller as Env['Variables']['caller'] | undefined)?.identity.id,
    };
    log[c.req.method === 'POST' && !route.endsWith('/listen') ? 'info' : 'debug'](entry, 'Request');
  });
  if (options.cors?.length) {
    const allow = cors({
      origin: options.cors.includes('*') ? '*' : [...options.cors],
      allowMethods: ['GET', 'POST'],
      allowHeaders: ['authorization', 'content-type'],
      maxAge: 7200,
    });
    app.use((c, next) => (c.req.method === 'POST' && !c.req.header('origin') ? next() : allow(c, next)));
  }

  app.get('/health', async (c) => c.json(await gate.health()));
  app.get('/metrics', async (c) => {
    if (!mayReadMetrics(c, options.metricsToken))
      throw new PedlarError(
        'NOT_AUTHORIZED',
        "Metrics are for this machine, or for the bearer of the server's metrics token.",
      );
    metrics.listeners.set(sync.listeners.size);
    return c.text(await metrics.text());
  });
  app.post(SIGN_IN_PATH, gate.signingIn, async (c) => {
    const { name, password } = await readBody(c.env.incoming, 'signIn');
    return answer(c, JSON.stringify({ token: await users.signIn(name, password, gate.addressOf(c)) }));
  });

  app.post(`${SYNC_PATH}/exchange`, gate.signedIn, async (c) => {
    const { caller } = c.var;
    const request = await readBody(c.env.incoming, 'exchange');
    const staged = request.staged && (await sync.transfers.takeStaged(caller.identity.id, request.staged));
    const uploads = staged ? parseUploads(staged) : request.uploads;
    return answer(c, JSON.stringify(await sync.exchange(caller, { ...request, uploads })));
  });
  app.post(`${SYNC_PATH}/put`, gate.signedIn, async (c) =>
    answer(
      c,
      String(await sync.transfers.put(c.var.caller.identity.id, await readBody(c.env.incoming, 'put'))),
    ),
  );
  app.post(`${SYNC_PATH}/get`, gate.signedIn, async (c) => {
    const piece = await sync.transfers.get(c.var.caller.identity.id, await readBody(c.env.incoming, 'get'));
    return send(
      c,
      'application/octet-stream',
      takesGzip(c) ? await promisify(gzip)(piece) : piece,
      takesGzip(c),
    );
  });
  app.post(`${SYNC_PATH}/listen`, gathering(LISTENS_GATHER_MS), gate.signedIn, async (c) =>
    answer(
      c,
      String(
        await sync.listen(c.var.caller, await readBody(c.env.incoming, 'listen'), (leave) =>
          whenGone(c, leave),
        ),
      ),
    ),
  );
  app.post(`${SYNC_PATH}/provision`, gate.signedIn, async (c) => {
    const request = await readBody(c.env.incoming, 'provision');
    const gzipped = await sync.provision(c.var.caller, request);
    if (request.resumable) {
      const file = await promisify(gunzip)(gzipped);
      return answer(c, JSON.stringify(await sync.transfers.store(c.var.caller.identity.id, file)));
    }
    return send(
      c,
      'application/vnd.sqlite3',
      takesGzip(c) ? gzipped : await promisify(gunzip)(gzipped),
      takesGzip(c),
    );
  });

  app.post('/data/v1/read', gate.signedIn, async (c) => {
    const call = await readBody(c.env.incoming, 'read');
    const result = await reading(c, (access) => models.read(access, call));
    const totalItems: unknown = Array.isArray(result) ? Reflect.get(result, 'totalItems') : undefined;
    return answer(c, toWire(result), typeof totalItems === 'number' ? totalItems : undefined);
  });
  app.post(QUERY_PATH, gate.signedIn, async (c) => {
    const { name, params } = await readBody(c.env.incoming, 'query');
    return answer(
      c,
      JSON.stringify(await reading(c, (access) => access.query(name, params as Record<string, unknown>))),
    );
  });
  app.post('/data/v1/write', gate.signedIn, async (c) => {
    const { id, calls } = await readBody(c.env.incoming, 'write');
    const { caller } = c.var;
    const work: Parameters<typeof once>[3] = async (session) => {
      const access = writingAccess(engine, session, { id, caller });
      return toWire(await access.run(() => models.write(access, calls)));
    };
    const rethrow = (error: unknown): never => {
      throw error;
    };
    return answer(c, (await once(db, caller.identity.id, id, work, rethrow)).outcome);
  });

  if (options.app !== undefined) app.get('*', ...appFiles(options.app));
  app.notFound((c) => {
    throw new PedlarError(
      'NOT_FOUND',
      `The server has no ${c.req.path.slice(0, 200)}. Check sync.url or, if the app is newer, upgrade the server.`,
    );
  });
  app.onError(async (error, c) => {
    await skipBody(c);
    // Only a read can be narrowed. A device would take a 413 for the refusal of its upload.
    const isSlowRead = sqlStateOf(error) === '57014' && ['/data/v1/read', QUERY_PATH].includes(c.req.path);
    const isAway = isPassing(error) && !isSlowRead;
    const refusal =
      isAway && (error as PedlarError).code !== 'SERVER_UNAVAILABLE'
        ? ({
            code: 'SERVER_UNAVAILABLE',
            message: 'The database is not available. Try again shortly.',
          } as const)
        : (refusalOf(error, catalogue) ??
          ({ code: 'SOURCE_FAILED', message: 'The server failed. Its log has the cause.' } as const));
    const status = STATUSES[refusal.code] ?? 422;
    if (status >= 500) log.error({ err: error }, 'A request failed');
    return c.json({ error: refusal }, status);
  });
  return app;
}

/** Calls `leave` if the request's connection closes, or has closed. */
function whenGone({ env: { outgoing } }: Context<Env>, leave: () => void): void {
  if (outgoing.destroyed) leave();
  else outgoing.once('close', leave);
}

/** Lets requests go on together, so that they share their statements. */
function gathering(ms: number): MiddlewareHandler<Env> {
  let next: Promise<unknown> | undefined;
  return async (_, proceed) => {
    await (next ??= sleep(ms).then(() => (next = undefined)));
    await proceed();
  };
}

/** A browser that is still sending would see a reset connection in place of the refusal. */
async function skipBody(c: Context<Env>): Promise<void> {
  if (c.req.method !== 'POST' || c.env.incoming.readableEnded) return;
  if (Number(c.req.header('content-length')) <= UPLOAD_LIMITS.bytes)
    await finished(c.env.incoming.resume()).catch(() => {});
  else c.header('connection', 'close');
}

const takesGzip = (c: Context<Env>): boolean => /\bgzip\b/.test(c.req.header('accept-encoding') ?? '');

async function answer(c: Context<Env>, resultJson: string, totalItems?: number): Promise<Response> {
  const total = totalItems === undefined ? '' : `,"totalItems":${JSON.stringify(totalItems)}`;
  const json = `{"result":${resultJson}${total}}`;
  const isGzipped = json.length >= SHORTEST_COMPRESSED && takesGzip(c);
  return send(c, 'application/json', isGzipped ? await promisify(gzip)(json, { level: 3 }) : json, isGzipped);
}

/** Straight to Node's response, as a web stream costs more than all else that a small answer needs. */
function send(c: Context<Env>, type: string, body: Uint8Array | string, isGzipped: boolean): Response {
  const origin = c.req.header('origin') && c.res.headers.get('access-control-allow-origin');
  c.env.outgoing
    .writeHead(200, {
      'content-type': type,
      'content-length': Buffer.byteLength(body),
      'cache-control': 'no-store',
      ...(isGzipped && { 'content-encoding': 'gzip' }),
      ...(origin && { 'access-control-allow-origin': origin, vary: 'Origin' }),
    })
    .end(body);
  return RESPONSE_ALREADY_SENT;
}

function mayReadMetrics(c: Context<Env>, token: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  if (token) return timingSafeEqual(digest(bearerOf(c) ?? ''), digest(token));
  const isProxied = c.req.header('x-forwarded-for') !== undefined || c.req.header('forwarded') !== undefined;
  return !isProxied && /^(::1$|(::ffff:)?127\.)/.test(c.env.incoming.socket.remoteAddress ?? '');
}
