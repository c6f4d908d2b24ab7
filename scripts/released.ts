import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from './paths.ts';

/** Version 0.1.0. Its programs, devices and stored data have to keep working. */
const RELEASED = 'b0ae9b7';

/** Builds the released version from this repository's history, once for each machine, and returns its folder. */
export function buildReleased(): string {
  const folder = join(tmpdir(), `pedlar-${RELEASED}-${userInfo().uid}`);
  const mark = join(folder, 'built');
  if (existsSync(mark) && existsSync(join(folder, 'dist/esm/index.js'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const archive = join(folder, 'source.tar');
  try {
    execFileSync('git', ['archive', '--output', archive, RELEASED], { cwd: fromRoot('.'), stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`This clone lacks the commit ${RELEASED}. Run: git fetch --unshallow`, { cause });
  }
  execFileSync('tar', ['-xf', archive], { cwd: folder });
  const env = { ...process.env, NODE_ENV: undefined };
  execSync('node scripts/setup.js && npx tsx scripts/build.ts', { cwd: folder, env, stdio: 'pipe' });
  writeFileSync(mark, '');
  return folder;
}
