import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import pg from 'pg';

const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;
const GOODBYE_MS = 1000;
/** A pooler may queue the first statement until it has a connection free. */
const FIRST_ANSWER_MS = 10_000;

const DESCRIBE = `select pg_backend_pid() as pid, extract(epoch from clock_timestamp()) as seen,
  extract(epoch from pg_postmaster_start_time()) as started,
  current_setting('transaction_read_only') as read_only, pg_is_in_recovery() as standby`;

/** If this machine dies, PostgreSQL notices within about ten seconds, and releases its locks. */
const KEEP_ALIVE =
  'set tcp_keepalives_idle = 4; set tcp_keepalives_interval = 2; set tcp_keepalives_count = 3';

/** An open connection, and what is at its other end. */
export interface Backend {
  readonly client: pg.Client;
  readonly config: pg.ClientConfig;
  readonly isReadOnly: boolean;
  readonly isStandby: boolean;
  /** Behind a pooler, the `application_name` of its transactions. Otherwise undefined. */
  readonly tag: string | undefined;
  /** The condition that finds it in `pg_stat_activity`. */
  readonly identitySql: string;
}

export async function openBackend(config: pg.ClientConfig): Promise<Backend> {
  const client = await openClient(config);
  try {
    const timeoutMs = Math.max(FIRST_ANSWER_MS, config.connectionTimeoutMillis ?? 0);
    const { rows } = await within(timeoutMs, client, client.query(DESCRIBE));
    const { pid, seen, started, read_only, standby } = rows[0];
    // A pooler makes up the process id that it sends at login.
    const isPooled = Number(pid) !== Reflect.get(client, 'processID');
    if (!isPooled) await within(timeoutMs, client, client.query(KEEP_ALIVE));
    const tag = isPooled ? `pedlar ${randomUUID()}` : undefined;
    // A process id alone may be reused, or belong to another server after a failover.
    const byProcess = `pid = ${Number(pid)} and usename = session_user
      and extract(epoch from backend_start) <= ${pg.escapeLiteral(seen)}
      and extract(epoch from pg_postmaster_start_time()) = ${pg.escapeLiteral(started)}`;
    return {
      client,
      config,
      isReadOnly: read_only === 'on',
      isStandby: standby === 't',
      tag,
      identitySql: tag ? `application_name = '${tag}'` : byProcess,
    };
  } catch (error) {
    void closeClient(client);
    throw error;
  }
}

export async function openClient(config: pg.ClientConfig): Promise<pg.Client> {
  const client = new pg.Client({ ...config, types: AS_TEXT });
  // A lost connection fails the statement that needs it.
  client.on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    socketOf(client).destroy();
    throw error;
  }
}

/** It ends even if the other side has gone silent. */
export function closeClient(client: pg.Client): Promise<void> {
  return within(GOODBYE_MS, client, client.end()).catch(() => {});
}

export const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket;

/** Destroys the connection if `work` takes longer than `ms`, which makes `work` end. */
export function within<T>(ms: number, client: pg.Client, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => socketOf(client).destroy(new Error('timeout expired')), ms);
  return work.finally(() => clearTimeout(timer));
}
