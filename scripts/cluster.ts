// Starts, on loopback, the cluster whose files docs/scaling.md shows.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, realpathSync } from 'node:fs';
import { chown, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { findProgram, fromRoot } from './paths.ts';
import { answers, findPostgres, freePort, NOBODY } from './postgres.ts';

const HOST = '127.0.0.1';
const LONGEST_START_MS = 120_000;

export interface ClusterNode {
  /** The ids of its PostgreSQL's processes. */
  processes(): number[];
  /** As if its machine had lost power. */
  kill(): Promise<void>;
}

export interface Cluster {
  /** Through PgBouncer. */
  readonly database: string;
  readonly replica: string;
  /** The nodes that Patroni gives this role. */
  nodesThatAre(role: 'primary' | 'replica' | 'sync'): Promise<ClusterNode[]>;
  stop(): Promise<void>;
}

type Settings = Record<string, string | number | boolean>;

function documentedFile(name: string, settings: Settings): string {
  const page = readFileSync(fromRoot('docs/scaling.md'), 'utf8');
  const text = page.split('```').find((block) => block.split('\n')[1] === `# ${name}`)!;
  return text
    .split('\n')
    .slice(2)
    .join('\n')
    .replace(/\$([A-Z_\d]+)/g, (_, setting: string) => String(settings[setting]));
}

async function until(what: string, isDone: () => Promise<boolean>): Promise<void> {
  for (const end = Date.now() + LONGEST_START_MS; !(await isDone()); await sleep(200))
    if (Date.now() > end) throw new Error(`The cluster has not got ${what}.`);
}

/** A process and its children, by the file in a data folder. */
function processesIn(folder: string): number[] {
  try {
    const pid = Number.parseInt(readFileSync(join(folder, 'postmaster.pid'), 'utf8'));
    return [
      pid,
      ...readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number),
    ];
  } catch {
    return [];
  }
}

async function kill(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL'))
    await once(child, 'exit');
}

export async function startCluster({ isSynchronous }: { isSynchronous: boolean }): Promise<Cluster> {
  const folder = await mkdtemp(join(tmpdir(), 'pedlar-cluster-'));
  const user = process.getuid?.() === 0 ? NOBODY : undefined;
  if (user) await chown(folder, user.uid, user.gid);
  const settings: Settings = {
    HOST,
    FOLDER: folder,
    NETWORK: `${HOST}/32`,
    SYNCHRONOUS: isSynchronous,
    POSTGRES_PROGRAMS: join(realpathSync(join(findPostgres()!, 'initdb')), '..'),
    PASSWORD: crypto.randomUUID(),
    ADMIN_PASSWORD: crypto.randomUUID(),
  };
  for (const name of [
    'PRIMARY_PORT',
    'REPLICAS_PORT',
    'POOLER_PORT',
    'API_PORT_1',
    'API_PORT_2',
    'API_PORT_3',
  ])
    settings[name] = await freePort();
  for (const name of ['ETCD', 'ETCD_PEER', 'POSTGRES_1', 'POSTGRES_2', 'POSTGRES_3'])
    settings[name] = `${HOST}:${await freePort()}`;

  const children: ChildProcess[] = [];
  const run = async (
    program: string,
    flags: string[],
    file: string,
    own: Settings = {},
  ): Promise<ChildProcess> => {
    const path = join(folder, `${own.NODE ?? ''}${file}`);
    await writeFile(path, documentedFile(file, { ...settings, ...own }));
    const log = openSync(`${path}.log`, 'w');
    const env = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8' };
    children.push(
      spawn(findProgram(program)!, [...flags, path], {
        ...user,
        cwd: folder,
        env,
        stdio: ['ignore', log, log],
      }),
    );
    return children.at(-1)!;
  };
  const nodes: (ClusterNode & { api: string })[] = [];
  const nodesThatAre: Cluster['nodesThatAre'] = async (role) => {
    const hasRole = nodes.map(({ api }) =>
      fetch(`http://${api}/${role}`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    const flags = await Promise.all(hasRole);
    return nodes.filter((_, index) => flags[index]);
  };
  const stop = async (): Promise<void> => {
    await Promise.all([...nodes.map((node) => node.kill()), ...children.map(kill)]);
    await rm(folder, { recursive: true, maxRetries: 5 });
  };
  const urlOf = (name: string): string =>
    `postgres://pedlar:${settings.PASSWORD}@${HOST}:${settings.POOLER_PORT}/${name}`;

  try {
    await run('etcd', ['--config-file'], 'etcd.yml');
    await until('etcd', () =>
      fetch(`http://${settings.ETCD}/health`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    for (const number of [1, 2, 3]) {
      const own = {
        NODE: `node${number}`,
        API: `${HOST}:${settings[`API_PORT_${number}`]}`,
        POSTGRES: settings[`POSTGRES_${number}`]!,
      };
      const patroni = await run('patroni', [], 'patroni.yml', own);
      let isDead = false;
      const processes = (): number[] => (isDead ? [] : processesIn(join(folder, own.NODE)));
      const killAll = async (): Promise<void> => {
        await kill(patroni);
        for (const pid of processes()) signal(pid, 'SIGKILL');
        isDead = true;
      };
      nodes.push({ api: own.API, processes, kill: killAll });
    }
    await until('two replicas', async () => (await nodesThatAre('replica')).length === 2);
    if (isSynchronous)
      await until('a synchronous replica', async () => (await nodesThatAre('sync')).length > 0);
    await run('haproxy', ['-f'], 'haproxy.cfg');
    await createOwnedDatabase(
      `postgres://postgres:${settings.ADMIN_PASSWORD}@${HOST}:${settings.PRIMARY_PORT}/postgres`,
      settings,
    );
    await writeFile(join(folder, 'users.txt'), documentedFile('users.txt', settings));
    await run('pgbouncer', [], 'pgbouncer.ini');
    await until('PgBouncer', () => answers(urlOf('sales')));
  } catch (error) {
    await stop();
    throw error;
  }
  return { database: urlOf('sales'), replica: urlOf('sales_replica'), nodesThatAre, stop };
}

/** The process may have ended by itself. */
export function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

async function createOwnedDatabase(url: string, { PASSWORD }: Settings): Promise<void> {
  // HAProxy takes every node for the primary until its first checks have ended.
  await sleep(3000);
  await until('a primary', () => answers(url));
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`create role pedlar login password '${PASSWORD}'`);
  await client.query('create database sales owner pedlar');
  await client.end();
}
