import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Backend, closeClient, openClient, socketOf, within } from './backend.ts';
import { literal } from './database.ts';

const QUIET_MS = 2000;
const RECHECK_MS = 1000;
const PROBE_MS = 3000;
/** A large statement is not running while it is still on its way. This is the slowest link allowed for. */
const BYTES_PER_MS = 250;
const MISSES_TO_GIVE_UP = 2;
/** For a statement outside a transaction, which is never a long one. */
const UNKNOWNS_TO_GIVE_UP = 8;
const TERMINATE_TRIES = 60;

/** `unknown`: the server is there, but has no room for the question. */
type Answer = 'yes' | 'no' | 'unreachable' | 'unknown';

export interface Statement {
  readonly sql: string;
  readonly size: number;
  readonly isInTransaction: boolean;
}

/** Tells a silent connection from a slow statement, by asking the server over another connection. */
export class Watchdog {
  private isClosed = false;

  constructor(private readonly dropIdleConnections: () => void) {}

  /** Destroys the connection if it goes silent, which makes `result` reject. */
  watch<T>(backend: Backend, statement: Statement, result: Promise<T>): Promise<T> {
    let isPending = true;
    const timer = setTimeout(
      () => void this.investigate(backend, statement, () => isPending),
      QUIET_MS + statement.size / BYTES_PER_MS,
    );
    return result.finally(() => {
      isPending = false;
      clearTimeout(timer);
    });
  }

  close(): void {
    this.isClosed = true;
  }

  private async investigate(backend: Backend, statement: Statement, isPending: () => boolean): Promise<void> {
    const socket = socketOf(backend.client);
    let bytesRead = socket.bytesRead;
    let misses = 0;
    let unknowns = 0;
    while (isPending()) {
      const answer = await ask(backend, isRunningSql(backend, statement));
      if (!isPending()) return;
      if (answer === 'yes' || socket.bytesRead > bytesRead) {
        misses = 0;
        unknowns = 0;
      } else if (answer === 'unknown') {
        unknowns++;
        // This makes room for the next question.
        this.dropIdleConnections();
      } else misses++;
      bytesRead = socket.bytesRead;

      if (misses >= MISSES_TO_GIVE_UP || (unknowns >= UNKNOWNS_TO_GIVE_UP && !statement.isInTransaction)) {
        socket.destroy(new Error('a connection to it has gone silent'));
        return this.terminate(backend);
      }
      await sleep(misses > 0 ? RECHECK_MS : QUIET_MS, undefined, { ref: false });
    }
  }

  /** The server may not know that the connection has gone, and would keep its locks. */
  private async terminate(backend: Backend): Promise<void> {
    const sql = `select pg_terminate_backend(pid) from pg_stat_activity where ${backend.identitySql}`;
    for (let tries = 0; tries < TERMINATE_TRIES && !this.isClosed; tries++) {
      const answer = await ask(backend, sql);
      if (answer === 'yes' || answer === 'no') return;
      await sleep(QUIET_MS, undefined, { ref: false });
    }
  }
}

function isRunningSql({ identitySql, tag }: Backend, { sql, isInTransaction }: Statement): string {
  // Behind a pooler, a statement outside a transaction has no tag, and is known only by its text.
  const byText = `usename = session_user and query != '' and starts_with(${literal(sql.slice(0, 2000))}, left(query, 500))`;
  const identity = tag && !isInTransaction ? byText : identitySql;
  return `select from pg_stat_activity where ${identity} and wait_event_type is distinct from 'Client'`;
}

/** Whether `sql` finds a row, on a new connection to the same host. */
async function ask({ config }: Backend, sql: string): Promise<Answer> {
  let client: pg.Client;
  try {
    client = await openClient({ ...config, connectionTimeoutMillis: PROBE_MS });
  } catch (error) {
    return error instanceof pg.DatabaseError ? 'unknown' : 'unreachable';
  }
  try {
    // Only the role that logged in may see its sessions.
    const results: unknown = await within(PROBE_MS, client, client.query(`set local role none; ${sql}`));
    return (results as pg.QueryResult[])[1]!.rowCount ? 'yes' : 'no';
  } catch {
    return 'unknown';
  } finally {
    void closeClient(client);
  }
}
