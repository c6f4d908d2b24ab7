import { execSync } from 'node:child_process';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { fromRoot } from './paths.ts';

/** Writes dist/types. Users have no workspace, so imports between its packages become relative. */
export async function buildTypes(): Promise<void> {
  execSync('tsc -p tsconfig.types.json', { cwd: fromRoot('.'), stdio: 'inherit' });
  const root = fromRoot('dist/types');
  for (const name of await readdir(root, { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const path = join(root, name);
    const toRoot = relative(dirname(path), root).replaceAll('\\', '/');
    const source = (await readFile(path, 'utf8'))
      .replace(/(['"])@pedlar\/sync\/protocol\1/g, `'${toRoot}/sync/src/protocol/index.js'`)
      .replace(/(['"])@pedlar\/(\w+)\/(\w+)\1/g, `'${toRoot}/$2/src/$3.js'`)
      .replace(/(['"])@pedlar\/(\w+)\1/g, `'${toRoot}/$2/src/index.js'`)
      .replace(/(['"])(\.[^'"]*)\.ts\1/g, "'$2.js'");
    await writeFile(path, source);
  }
}
