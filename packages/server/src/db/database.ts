import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PedlarError, Turns } from '@pedlar/schema';
import { Slots } from './slots.ts';

/** Values go in and come out as text, so that both engines behave alike. */
export type Text = string | null;

export interface Session {
  /** One statement. With `isFrequent`, it is prepared once for each connection. */
  query(sql: string, values?: readonly Text[], isFrequent?: boolean): Promise<Text[][]>;
  /** Several statements, with no values and no result. */
  run(script: string): Promise<void>;
}

export interface Connection extends Session {
  /** The `application_name` that its transactions must have, so that the watchdog can find them. */
  readonly tag?: string | undefined;
  release(): void;
}

export interface Driver {
  /** The embedded engine has one connection, so never ask for a second while holding one. */
  connect(): Promise<Connection>;
  /** Stops reusing the connections that it has. */
  reset?(): void;
  close(): Promise<void>;
}

/** A statement that PostgreSQL refused. */
export class SqlFault extends Error {
  constructor(
    message: string,
    /** The SQLSTATE. */
    readonly state: string,
    readonly table: string | undefined,
    readonly constraint?: string | undefined,
  ) {
    super(message);
  }
}

/** Lost connections, full disks, time-outs and the like: nothing is wrong with what was asked. */
const PASSING_STATE = /^(08|25006|25P0[34]|26|28|3[DF]|40|42501|42P0[15]|42P10|42703|5[3578]|72|F0|XX)/;
const LOCK_NOT_AVAILABLE = '55P03';
const RAISED = 'P0001';
const RETRIED_STATES = ['40001', '40P01'];
const MOST_TRIES = 6;

/** Turns an engine's error into an `SqlFault`, or an error that says that the database is away. */
export function faultOf(error: unknown): Error {
  const { code, severity, table, constraint } = error as Record<string, string | undefined>;
  if (severity && code && !isStalePlan(error))
    return new SqlFault(messageOf(error), isRefusalByOthers(error) ? RAISED : code, table, constraint);
  return new PedlarError('SERVER_UNAVAILABLE', `The database cannot be used: ${messageOf(error)}.`, {
    cause: error,
  });
}

/**
 * A policy, or someone else's trigger, has failed the statement with a state that would otherwise count as passing.
 * It may do so for one row's values alone, and for good, so it must not hold up a device's other work.
 */
function isRefusalByOthers(error: unknown): boolean {
  const { code = '', routine, where = '' } = error as Record<string, string | undefined>;
  if (routine === 'ExecWithCheckOptions') return true;
  if (routine === 'exec_stmt_raise' && !PASSING_STATE.test(code) && !code.startsWith('2')) return true;
  const isInFunction = /(PL\/\w+|SQL).(function|Funktion)/.test(where) && !/pedlar_\w+_log_/.test(where);
  return (
    (isInFunction || routine === 'exec_stmt_raise') && /^(28|3[DF]|42(?!P05|P10)|55000|XX000)/.test(code)
  );
}

/** A table has changed under a plan that the connection keeps. Its SQLSTATE alone would also match lasting faults. */
export function isStalePlan(error: unknown): boolean {
  const { code, routine, message = '' } = error as Record<string, string | undefined>;
  if (code === '0A000') return routine === 'RevalidateCachedQuery' || message.includes('cached plan');
  return code === '42804' && routine?.startsWith('plpgsql_param_eval') === true;
}

/** The SQLSTATE of an error, or of its cause. */
export function sqlStateOf(error: unknown): string | undefined {
  if (error instanceof SqlFault) return error.state;
  return error instanceof Error ? sqlStateOf(error.cause) : undefined;
}

/** Whether the same request may succeed later. */
export function isPassing(error: unknown): boolean {
  if (error instanceof SqlFault) return PASSING_STATE.test(error.state);
  return (
    error instanceof Error && ((error as PedlarError).code === 'SERVER_UNAVAILABLE' || isPassing(error.cause))
  );
}

/** All its statements see one moment. Compiling would cost more than any of them takes. */
export const SNAPSHOT = 'begin isolation level repeatable read read only; set local jit = off';

const READ_COMMITTED = 'begin isolation level read committed';

/** Each transaction sets its own, as a role's limits are not made for a large upload or an import. */
const timeoutsSql = (statement: string, idle: string, lock: string): string =>
  `set local statement_timeout = '${statement}'; set local idle_in_transaction_session_timeout = '${idle}'; set local lock_timeout = '${lock}'`;
const PATIENT = timeoutsSql('0', '0', '0');
const FIRST_TRY = timeoutsSql('5min', '2min', '100ms');
const SECOND_TRY = timeoutsSql('5min', '2min', '3s');
const WAITER_QUEUE_MS = 2000;

export class Database implements Session {
  /** Only this many requests wait for locks at a time, so that the others find a connection. */
  private readonly waiters: Slots;

  constructor(
    private readonly driver: Driver,
    readonly isEmbedded: boolean,
    poolSize = 1,
  ) {
    this.waiters = new Slots(Math.max(1, Math.floor(poolSize / 3)));
  }

  /** For a short statement. It runs under the role's own timeouts. */
  query(sql: string, values?: readonly Text[], isFrequent?: boolean): Promise<Text[][]> {
    return this.using((session) => session.query(sql, values, isFrequent));
  }

  run(script: string): Promise<void> {
    return this.using((session) => session.run(script));
  }

  /**
   * It takes as long as it needs, unless `begin` goes on to set timeouts.
   * `work` runs again after a deadlock, or a failure to serialize.
   */
  transaction<T>(work: (session: Session) => Promise<T>, begin = READ_COMMITTED): Promise<T> {
    return this.transact(work, begin, PATIENT);
  }

  /** As `transaction`, for a user's request. If it meets a lock, `work` runs again, and waits a few seconds at most. */
  async request<T>(work: (session: Session) => Promise<T>, begin = READ_COMMITTED): Promise<T> {
    try {
      return await this.transact(work, begin, FIRST_TRY);
    } catch (error) {
      if (sqlStateOf(error) !== LOCK_NOT_AVAILABLE) throw error;
      if (!(await this.waiters.acquire(WAITER_QUEUE_MS))) throw error;
    }
    try {
      return await this.transact(work, begin, SECOND_TRY);
    } finally {
      this.waiters.release();
    }
  }

  /** Makes later work use new connections. */
  reconnect(): void {
    this.driver.reset?.();
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  private transact<T>(work: (session: Session) => Promise<T>, begin: string, timeouts: string): Promise<T> {
    // The caller's own settings come last, and so they win.
    const [start, ...rest] = begin.split(';');
    return this.using(async (session, tag) => {
      const naming = tag ? [`set local application_name = ${literal(tag)}`] : [];
      const script = [start, ...naming, timeouts, ...rest].join(';');
      for (let tries = 1; ; tries++) {
        try {
          await session.run(script);
          const result = await work(session);
          await session.run('commit');
          return result;
        } catch (error) {
          await session.run('rollback').catch(() => {});
          if (tries === MOST_TRIES || !RETRIED_STATES.includes(sqlStateOf(error) ?? '')) throw error;
          // The winner needs time to finish, or the two would meet again.
          await sleep(50 * 2 ** tries * Math.random());
        }
      }
    });
  }

  private async using<T>(work: (session: Session, tag: string | undefined) => Promise<T>): Promise<T> {
    const connection = await this.driver.connect();
    const turns = new Turns();
    let hasEnded = false;
    let failure: { error: unknown } | undefined;
    const inTurn = async <R>(ask: () => Promise<R>, mendsFailure = false): Promise<R> =>
      turns.take(async () => {
        if (hasEnded)
          throw new PedlarError(
            'TRANSACTION_ENDED',
            'The request has ended. Await every call that reads or writes.',
          );
        // PostgreSQL would answer a commit by rolling back in silence, and a rule may have swallowed the error.
        if (failure && !mendsFailure) throw failure.error;
        failure = undefined;
        return ask().catch((error: unknown) => Promise.reject((failure = { error }).error));
      });
    try {
      return await work(
        {
          query: (...args) => inTurn(() => connection.query(...args)),
          run: (script) => inTurn(() => connection.run(script), script.startsWith('rollback')),
        },
        connection.tag,
      );
    } finally {
      hasEnded = true;
      connection.release();
    }
  }
}

/** The first cell of a result, which is JSON. */
export async function queryJson<T>(
  session: Session,
  sql: string,
  values?: readonly Text[],
  isFrequent?: boolean,
): Promise<T | undefined> {
  const json = (await session.query(sql, values, isFrequent))[0]?.[0];
  return json == null ? undefined : (JSON.parse(json) as T);
}

/** Collects the values of one statement. */
export class Parameters {
  readonly values: Text[] = [];

  /** Gives the SQL that stands for `value`. */
  bind(value: string | number | null, type = 'text'): string {
    return `$${this.values.push(value === null ? null : String(value))}::text${type === 'text' ? '' : `::${type}`}`;
  }
}

/** For DDL, which takes no parameters. It is safe whatever `standard_conforming_strings` is. */
export function literal(value: string | number): string {
  return typeof value === 'number' ? String(value) : `E'${value.replace(/['\\]/g, '$&$&')}'`;
}

/** PostgreSQL's text for an array. */
export function arrayText(items: readonly (string | number | null)[]): string {
  return `{${items.map((item) => (item === null ? 'NULL' : `"${String(item).replace(/["\\]/g, '\\$&')}"`)).join()}}`;
}
