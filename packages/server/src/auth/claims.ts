import { isRecord } from '@pedlar/schema';

type Claims = Readonly<Record<string, unknown>>;

/**
 * Returns the value at a path such as `realm.roles`. A name may itself contain dots, as in
 * `https://example.com/app.roles`. If a path can be read in several ways, the longer name wins.
 */
export function claimAt(claims: unknown, path: string): unknown {
  if (!isRecord(claims)) return undefined;
  const names = Object.keys(claims).filter((name) => name === path || path.startsWith(`${name}.`));
  names.sort((a, b) => b.length - a.length);
  for (const name of names) {
    const value = name === path ? claims[name] : claimAt(claims[name], path.slice(name.length + 1));
    if (value !== undefined && value !== null) return value;
  }
  return undefined;
}

/** A mapped name gets its value from its path alone, even if the token has a claim of that name. */
export function withMappedClaims(claims: Claims, mapping: Readonly<Record<string, string>>): Claims {
  const unmapped = Object.entries(claims).filter(([name]) => !Object.hasOwn(mapping, name));
  const mapped = Object.entries(mapping).map(([name, path]) => [name, claimAt(claims, path)] as const);
  return Object.fromEntries([...unmapped, ...mapped.filter(([, value]) => value !== undefined)]);
}

/** The texts of a claim that holds one text or a list. */
export function textsAt(claims: Claims, path: string): string[] {
  return [claimAt(claims, path)].flat().filter((value) => typeof value === 'string');
}
