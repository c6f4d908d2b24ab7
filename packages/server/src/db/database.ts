import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PedlarError, Turns } from '@pedlar/schema';

/** Values go in and come out as text, so that both engines behave alike. */
export type Text = string | null;

export interface Session {
  /** One statement. With `isFrequent`, it is prepared once for each connection. */
  query(sql: string, values?: readonly Text[], isFrequent?: boolean): Promise<Text[][]>;
  /** Several statements, with no values and no result. */
  run(script: string): Promise<void>;
}

export interface Connection extends Session {
  release(): void;
}

export interface Driver {
  /** The embedded engine has one connection, so never ask for a second while holding one. */
  connect(): Promise<Connection>;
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
const PASSING_STATE = /^(08|25006|25P0[34]|26|28|3D|40|42501|42P0[15]|42703|5[3578]|XX)/;
const RETRIED_STATES = ['40001', '40P01'];
const MOST_TRIES = 6;

/** Turns an engine's error into an `SqlFault`, or an error that says that the database is away. */
export function faultOf(error: unknown): Error {
  const { code, severity, table, constraint } = error as Record<string, string | undefined>;
  if (severity && code) return new SqlFault(messageOf(error), code, table, constraint);
  return new PedlarError('SERVER_UNAVAILABLE', `The database cannot be used: ${messageOf(error)}.`, {
    cause: error,
  });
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

export class Database implements Session {
  constructor(
    private readonly driver: Driver,
    readonly isEmbedded: boolean,
  ) {}

  query(sql: string, values?: readonly Text[], isFrequent?: boolean): Promise<Text[][]> {
    return this.using((session) => session.query(sql, values, isFrequent));
  }

  run(script: string): Promise<void> {
    return this.using((session) => session.run(script));
  }

  /** `work` runs again after a deadlock, or a failure to serialize. */
  transaction<T>(
    work: (session: Session) => Promise<T>,
    begin = 'begin isolation level read committed',
  ): Promise<T> {
    return this.using(async (session) => {
      for (let tries = 1; ; tries++) {
        try {
          await session.run(begin);
          const result = await work(session);
          await session.run('commit');
          return result;
        } catch (error) {
          await session.run('rollback').catch(() => {});
          if (tries === MOST_TRIES || !(error instanceof SqlFault && RETRIED_STATES.includes(error.state)))
            throw error;
          // The winner needs time to finish, or the two would meet again.
          await sleep(50 * 2 ** tries * Math.random());
        }
      }
    });
  }

  /** As `transaction`, for a user's request. */
  request<T>(
    work: (session: Session) => Promise<T>,
    begin = 'begin isolation level read committed',
  ): Promise<T> {
    return this.transaction(work, `${begin}; set local lock_timeout = '20s'`);
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  private async using<T>(work: (session: Session) => Promise<T>): Promise<T> {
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
      return await work({
        query: (...args) => inTurn(() => connection.query(...args)),
        run: (script) => inTurn(() => connection.run(script), script.startsWith('rollback')),
      });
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
