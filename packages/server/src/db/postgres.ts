import { createHash } from 'node:crypto';
import type pg from 'pg';
import type { Backend } from './backend.ts';
import { parseConnectionString } from './connection-string.ts';
import { Connector } from './connector.ts';
import { type Connection, type Driver, faultOf, isStalePlan, type Text } from './database.ts';
import { Pool } from './pool.ts';
import { Watchdog } from './watchdog.ts';

const MOST_PREPARED = 500;
/** A prepared statement is missing, or is there already: a pooler is switching sessions. */
const MIXED_UP_STATES = ['26000', '42P05'];
const READ_ONLY = '25006';

/** For a replica, a host that is read-only is the one to have. */
export const postgresDriver = (url: string, poolSize: number, isReplica = false): Driver =>
  new PostgresDriver(url, poolSize, isReplica);

class PostgresDriver implements Driver {
  private readonly pool: Pool;
  private readonly watchdog = new Watchdog(() => this.reset());
  private readonly names = new Map<string, string>();
  private mayPrepare = true;

  constructor(url: string, poolSize: number, isReplica: boolean) {
    const plan = parseConnectionString(url);
    const sessionAttrs = isReplica && plan.sessionAttrs === 'any' ? 'prefer-standby' : plan.sessionAttrs;
    this.pool = new Pool(new Connector({ ...plan, sessionAttrs }), poolSize, isReplica);
  }

  async connect(): Promise<Connection> {
    const backend = await this.pool.acquire();
    const { client, tag } = backend;
    /** The statement that began the transaction, if there is one. */
    let begin: string | undefined;
    const send = async <T>(sql: string, size: number, result: Promise<T>): Promise<T> => {
      try {
        return await this.watchdog.watch(backend, { sql, size, isInTransaction: Boolean(begin) }, result);
      } catch (error) {
        this.learnFrom(error as pg.DatabaseError, begin);
        throw faultOf(error);
      }
    };
    return {
      tag,
      query: async (text, values = [], isFrequent) => {
        const name = isFrequent ? this.nameOf(text, backend) : undefined;
        const size = values.reduce((sum, value) => sum + (value?.length ?? 0), text.length);
        const result = client.query({ text, values: [...values], rowMode: 'array', name });
        return (await send(text, size, result)).rows as Text[][];
      },
      run: async (script) => {
        begin ??= /^begin[^;]*/.exec(script)?.[0];
        await send(script, script.length, client.query(script));
      },
      release: () => this.pool.release(backend),
    };
  }

  reset(): void {
    this.pool.reset();
  }

  close(): Promise<void> {
    this.watchdog.close();
    return this.pool.close();
  }

  /** The name depends on the text alone, so it never means another process's statement. */
  private nameOf(sql: string, { tag }: Backend): string | undefined {
    const isPooled = tag !== undefined;
    if (isPooled || !this.mayPrepare) return undefined;
    if (!this.names.has(sql) && this.names.size < MOST_PREPARED)
      this.names.set(sql, `pedlar_${createHash('sha256').update(sql).digest('hex').slice(0, 32)}`);
    return this.names.get(sql);
  }

  /** What has gone wrong with one connection has usually gone wrong with all. */
  private learnFrom(error: pg.DatabaseError, begin: string | undefined): void {
    const { code = '', severity } = error;
    if (MIXED_UP_STATES.includes(code)) this.mayPrepare = false;
    // `severity` is translated, so fatal errors are also known by their class.
    const isLost = !severity || severity === 'FATAL' || /^(08|57P|25P0[34])/.test(code);
    const hasBecomeReadOnly = code === READ_ONLY && !begin?.includes('read only');
    if (isLost || hasBecomeReadOnly || isStalePlan(error)) this.reset();
  }
}
