import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { fromRoot } from '../../../scripts/paths.ts';

/** A folder outside the repository that has the built package installed, as an app's would. */
export function project(files) {
  const folder = mkdtempSync(join(tmpdir(), 'pedlar-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(fromRoot('.'), join(folder, 'node_modules/pedlar'), 'junction');
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content.constructor === Object ? JSON.stringify(content) : content);
  };
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [] };
  const all = { 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions }, ...files };
  for (const [name, content] of Object.entries(all)) write(name, content);

  const run = (script, args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [fromRoot(script), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  };
  return {
    folder,
    write,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    pedlar: (...args) => run('dist/esm/cli.js', args),
    compile: () => run('node_modules/typescript/bin/tsc', []),
  };
}

export const mustNotCompile = (...lines) => lines.map((line) => `// @ts-expect-error\n${line}`).join('\n');
