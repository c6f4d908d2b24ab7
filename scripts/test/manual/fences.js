import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../paths.ts';

export const PAGES = Object.fromEntries(
  ['README.md', ...readdirSync(fromRoot('docs')).map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith('.md'))
    .map((path) => [path, readFileSync(fromRoot(path), 'utf8')]),
);

/** A page's examples. A fence may say which `file` it is, or which one to `append` it to. */
export function fencesOf(page) {
  return [...PAGES[page].matchAll(/^```(\w*)(?: (file|append|merge)=(\S+))?\n([^]*?)^```$/gm)].map(
    ({ 1: language, 2: verb, 3: path, 4: code, index }) => {
      const line = PAGES[page].slice(0, index).split('\n').length;
      return { language, verb, path, code, name: `${page.replace(/\W/g, '_')}_${line}` };
    },
  );
}
