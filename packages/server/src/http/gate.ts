import type { HttpBindings } from '@hono/node-server';
import { PedlarError } from '@pedlar/schema';
import type { Context, MiddlewareHandler } from 'hono';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { Tokens } from '../auth/tokens.ts';
import { type Caller, callerOf } from '../data/caller.ts';
import { Batcher } from '../db/batcher.ts';
import type { Text } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import type { ServerOptions } from '../options.ts';
import { isOvertakenSql } from '../schema/system.ts';
import { summarySql } from '../schema/trigger-fingerprints.ts';

const SIGN_INS_PER_MINUTE = 120;

export interface Env {
  Bindings: HttpBindings;
  Variables: { caller: Caller };
}

/** Decides who may come in, and how often. */
export class Gate {
  private readonly tokens: Tokens;
  private readonly byUser: RateLimiterMemory;
  private readonly byAddress = new RateLimiterMemory({ points: SIGN_INS_PER_MINUTE, duration: 60 });
  private readonly statuses: Batcher<void, Text[]>;

  constructor(
    private readonly engine: Engine,
    private readonly options: ServerOptions,
  ) {
    const { db, catalogue, claims, log } = engine;
    const usesSubject =
      claims.uses('sub') || catalogue.tables.some(({ scope }) => scope?.claims.includes('sub'));
    this.tokens = new Tokens(db, catalogue.environment.secret, options.identityProvider, log, usesSubject);
    this.byUser = new RateLimiterMemory({ points: options.requestsPerMinute ?? 3000, duration: 60 });
    const statusSql = `select ${isOvertakenSql(catalogue)}, current_setting('transaction_read_only'), ${summarySql(catalogue)}, to_char(now(), 'YYYY-MM-DD')`;
    this.statuses = new Batcher(async (requests) => {
      const [row] = await db.query(statusSql, [], true);
      return requests.map(() => row!);
    });
  }

  /** It runs before a body is read. */
  readonly signedIn: MiddlewareHandler<Env> = async (c, next) => {
    const { db, claims, log } = this.engine;
    const user = await this.tokens.verify(bearerOf(c));
    await limit(c, this.byUser, user.id);
    const { today } = await this.checkCurrent();
    const identity = await claims.addTo(db, user, today, log);
    const locale = /^[a-z]{2,3}(-[a-z]{2}\b)?/i.exec(c.req.header('accept-language') ?? '')?.[0];
    c.set('caller', callerOf(identity, locale, { today, computed: claims.names }));
    await next();
  };

  readonly signingIn: MiddlewareHandler<Env> = (c, next) =>
    limit(c, this.byAddress, this.addressOf(c)).then(next);

  addressOf(c: Context<Env>): string {
    const forwarded = this.options.trustProxy
      ? c.req.header('x-forwarded-for')?.split(',').at(-1)?.trim()
      : undefined;
    return forwarded || (c.env.incoming.socket.remoteAddress ?? 'unknown');
  }

  /** Throws if this process cannot take uploads. Warnings are faults that another process would have too. */
  async health(): Promise<{ status: 'ok'; warnings?: readonly string[] }> {
    const { isReadOnly } = await this.checkCurrent();
    if (isReadOnly) throw new PedlarError('SERVER_UNAVAILABLE', 'The database is read-only.');
    const warnings = [...this.engine.triggers.warnings, ...(await this.engine.events.warnings())];
    return { status: 'ok', ...(warnings.length > 0 && { warnings }) };
  }

  /** A process that another has overtaken with an upgrade must not write in the old shapes. Lost triggers are repaired. */
  async checkCurrent(): Promise<{ isReadOnly: boolean; today: string }> {
    const { db, triggers } = this.engine;
    const [isOvertaken, readOnly, summary, today] = await this.statuses.add();
    if (isOvertaken === 't')
      throw new PedlarError(
        'SERVER_UNAVAILABLE',
        'The database has another version of a module than this process. Restart the process.',
      );
    const isReadOnly = readOnly === 'on';
    if (isReadOnly) db.reconnect();
    else await triggers.checkIfChanged(summary!);
    return { isReadOnly, today: today! };
  }
}

export const bearerOf = (c: Context<Env>): string | undefined =>
  /^(?:Bearer +)+(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];

async function limit(c: Context<Env>, limiter: RateLimiterMemory, key: string): Promise<void> {
  await limiter.consume(key).catch(({ msBeforeNext }: RateLimiterRes) => {
    const seconds = Math.ceil(msBeforeNext / 1000);
    c.header('retry-after', String(seconds));
    throw new PedlarError(
      'RATE_LIMITED',
      `More than ${limiter.points} requests in a minute. Try again in ${seconds} s.`,
    );
  });
}
