import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fromRoot } from '../../../scripts/paths.ts';

const CLI = fromRoot('dist/esm/cli.js');

/** Runs the built command line to its end. */
export function pedlar(args, { input = '', cwd } = {}) {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [CLI, ...args], { cwd }, (_, out, err) =>
      resolve({ code: child.exitCode, out, err }),
    );
    child.stdin.end(input);
  });
}

/** `pedlar serve` in a process of its own, once it answers. `stop` gives its exit code. */
export async function serveProcess(args, { cwd } = {}) {
  const child = spawn(process.execPath, [CLI, 'serve', ...args], { cwd });
  const log = [];
  createInterface(child.stderr).on('line', (line) => log.push(line));
  const exit = once(child, 'close').then(([code]) => code);
  const failed = exit.then(() => Promise.reject(new Error(log.join('\n'))));
  const [first] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  return {
    first,
    log,
    url: /http:\S+(?=\/$)/.exec(first)[0],
    stop: (signal = 'SIGTERM') => (child.kill(signal), exit),
  };
}
