import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fromRoot } from './paths.ts';

const CLI = fromRoot('dist/esm/cli.js');

/** Runs the built command line to its end. */
export function pedlar(
  args: readonly string[],
  { input = '', cwd }: { input?: string; cwd?: string } = {},
): Promise<{ code: number | null; out: string; err: string }> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [CLI, ...args], { cwd, maxBuffer: Infinity }, (_, out, err) =>
      resolve({ code: child.exitCode, out, err }),
    );
    child.stdin!.end(input);
  });
}

export interface ServerProcess {
  readonly pid: number;
  /** The first line that it printed. */
  readonly first: string;
  readonly url: string;
  readonly log: readonly string[];
  /** Gives the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** `pedlar serve`, or another command that listens, in a process of its own, once it answers. */
export async function serveProcess(
  args: readonly string[],
  { cwd, command = 'serve' }: { cwd?: string; command?: string } = {},
): Promise<ServerProcess> {
  const child = spawn(process.execPath, [CLI, command, ...args], { cwd });
  const log: string[] = [];
  createInterface(child.stderr).on('line', (line) => log.push(line));
  const exit = once(child, 'close').then(([code]) => code as number | null);
  const failed = exit.then(() => Promise.reject(new Error(log.join('\n'))));
  const [first] = (await Promise.race([once(createInterface(child.stdout), 'line'), failed])) as [string];
  return {
    first,
    pid: child.pid!,
    log,
    url: /http:\S+/.exec(first)![0].replace(/\/$/, ''),
    stop: (signal = 'SIGTERM') => (child.kill(signal), exit),
  };
}
