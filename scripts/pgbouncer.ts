import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './paths.ts';
import { answers, freePort, NOBODY } from './postgres.ts';

export const findPgBouncer = (): string | undefined => findProgram('pgbouncer');

/** A PgBouncer of its own on loopback, in transaction mode, in front of the database at `target`. */
export async function startPgBouncer(
  target: string,
  { poolSize = 4 } = {},
): Promise<{ url: string; stop(): Promise<void> }> {
  const program = findPgBouncer();
  if (!program) throw new Error('PgBouncer is not installed.');
  const url = new URL(target);
  const port = await freePort();
  const scratch = await mkdtemp(join(tmpdir(), 'pedlar-pgbouncer-'));
  const settings = join(scratch, 'pgbouncer.ini');
  const lines = [
    '[databases]',
    `* = host=${url.hostname} port=${url.port} user=${url.username}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    `default_pool_size = ${poolSize}`,
  ];
  await chmod(scratch, 0o755);
  await writeFile(settings, lines.join('\n'));
  const child = spawn(program, [settings], { ...(process.getuid?.() === 0 && NOBODY), stdio: 'ignore' });
  url.port = String(port);
  while (!(await answers(url.href))) {
    if (child.exitCode !== null) throw new Error(`PgBouncer stopped with code ${child.exitCode}.`);
    await sleep(50);
  }
  return {
    url: url.href,
    async stop() {
      child.kill('SIGKILL');
      await once(child, 'exit');
      await rm(scratch, { recursive: true });
    },
  };
}
