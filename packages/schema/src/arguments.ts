import { PedlarError } from './errors.ts';
import { show, suggest } from './wording.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function invalidArgument(what: string, expected: string, value: unknown): PedlarError {
  return new PedlarError('INVALID_ARGUMENT', `${what} must be ${expected}, not ${show(value)}.`);
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (!isRecord(options)) throw invalidArgument(`The options of ${caller}`, 'an object', options);
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) {
      throw new PedlarError('INVALID_ARGUMENT', `${caller} has no option "${key}".${suggest(key, known)}`);
    }
  }
}
