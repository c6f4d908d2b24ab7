import { createRequire } from 'node:module';
import type { BrowserName, CompatData, Identifier } from '@mdn/browser-compat-data';
import { OLDEST_BROWSERS } from '../../packages/tools/src/vite/browsers.ts';

export const data = createRequire(import.meta.url)('@mdn/browser-compat-data') as CompatData;

/** A use of a feature that some of the oldest browsers lack. */
export interface Finding {
  readonly feature: string;
  readonly browsers: readonly string[];
  /** The code around the use. */
  readonly excerpt: string;
}

export function childOf(parent: Identifier | undefined, name: string): Identifier | undefined {
  return parent && name !== '__compat' && Object.hasOwn(parent, name) ? parent[name] : undefined;
}

const isAtMost = (version: string, oldest: string): boolean =>
  version.replace('≤', '').localeCompare(oldest, 'en', { numeric: true }) <= 0;

/** The oldest browsers that lack a feature. `prefixes` are those with which the code uses it too. */
export function browsersLacking(feature: Identifier | undefined, prefixes: readonly string[] = []): string[] {
  const support = feature?.__compat?.support;
  if (!support) return [];
  const lacking = Object.entries(OLDEST_BROWSERS).filter(([browser, oldest]) => {
    const statements = [support[browser as BrowserName] ?? []].flat();
    return !statements.some(
      ({ version_added: added, version_removed: removed, prefix, alternative_name: otherName, flags }) =>
        added &&
        isAtMost(added, oldest) &&
        !(removed && isAtMost(removed, oldest)) &&
        (!prefix || prefixes.includes(prefix)) &&
        !otherName &&
        !flags,
    );
  });
  return lacking.map(([browser, oldest]) => `${browser} ${oldest}`);
}
