import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { findOnPath } from './paths.ts';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

/** PostgreSQL will not run as root. */
export const NOBODY = { uid: 65534, gid: 65534 };

export interface Postgres {
  /** Of the database `postgres`, as its superuser. */
  readonly url: string;
  /** Stops it, runs `work` on its data folder, and starts it again. */
  whileStopped(work: (folder: string) => unknown): Promise<void>;
  stop(): Promise<void>;
}

/** The folder of PostgreSQL's programs. Debian keeps them off the PATH, in a folder for each version. */
export function findPostgres(): string | undefined {
  const onPath = findOnPath('initdb', 'initdb.exe');
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  return (
    process.env.PEDLAR_POSTGRES ??
    (onPath && dirname(onPath)) ??
    versions
      .sort((a, b) => Number(b) - Number(a))
      .map((version) => join(DEBIAN_VERSIONS, version, 'bin'))
      .find((folder) => existsSync(join(folder, 'initdb')))
  );
}

/** A PostgreSQL of its own on loopback, in a folder that goes when it stops. */
export async function startPostgres({ isDurable = false } = {}): Promise<Postgres> {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed. See docs/contributing.md.');
  const scratch = await mkdtemp(join(tmpdir(), 'pedlar-postgres-'));
  const user = process.getuid?.() === 0 ? NOBODY : undefined;
  if (user) await chown(scratch, user.uid, user.gid);
  const [initdb, postgres, data] = [
    resolve(programs, 'initdb'),
    resolve(programs, 'postgres'),
    join(scratch, 'data'),
  ];
  execFileSync(
    initdb,
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    { ...user, cwd: scratch, stdio: 'pipe' },
  );

  const port = await freePort();
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  const settings = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'max_connections=200',
    `fsync=${isDurable}`,
  ];
  let child: ChildProcess;
  const start = async (): Promise<void> => {
    child = spawn(postgres, ['-D', data, ...settings.flatMap((setting) => ['-c', setting])], {
      ...user,
      cwd: scratch,
      stdio: 'ignore',
    });
    while (!(await answers(url))) {
      if (child.exitCode !== null) throw new Error(`PostgreSQL stopped with code ${child.exitCode}.`);
      await sleep(50);
    }
  };
  const stop = (): Promise<unknown> => (child.kill('SIGINT'), once(child, 'exit'));
  await start();
  return {
    url,
    whileStopped: (work) =>
      stop()
        .then(() => work(data))
        .then(start),
    stop: () => stop().then(() => rm(scratch, { recursive: true })),
  };
}

/** Makes an empty database beside the one at `url`, and gives its URL. */
export async function createDatabase(url: string): Promise<string> {
  const name = `db_${crypto.randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`create database ${name} template template0`).finally(() => client.end());
  return url.replace(/\w+$/, name);
}

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export function answers(url: string): Promise<boolean> {
  const client = new pg.Client(url);
  return client
    .connect()
    .then(() => client.end())
    .then(
      () => true,
      () => false,
    );
}
