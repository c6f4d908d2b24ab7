import { closest } from 'fastest-levenshtein';

const LONGEST_SHOWN = 60;

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  }
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return String(value);
}

/** A sentence that offers the nearest of `names`, with a leading space; empty when there are none. */
export function suggest(wrong: string, names: Iterable<string>): string {
  const byLowerCase = new Map(Array.from(names, (name) => [name.toLowerCase(), name]));
  if (byLowerCase.size === 0) return '';
  return ` Did you mean "${byLowerCase.get(closest(wrong.toLowerCase(), [...byLowerCase.keys()]))}"?`;
}
