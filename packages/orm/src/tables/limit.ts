import { invalidArgument, PedlarError } from '@pedlar/schema';

/** Which part of a result to read. Undefined means no limit, or no offset. */
export interface Range {
  readonly limit: number | undefined;
  readonly offset: number | undefined;
}

const NUMBER = String.raw`([+-]?\d+)(?:\.0*)?`;
const CLAUSE = new RegExp(String.raw`^\s*${NUMBER}(?:(\s*,\s*|\s+offset\s+)${NUMBER})?\s*$`, 'i');

/** Reads a query's `limit` as SQLite reads its clause: `5`, `5 offset 10` or `10, 5`. A negative count is no limit. */
export function rangeOf(query: { readonly limit?: unknown; readonly offset?: unknown }): Range {
  const offset = offsetOf(query.offset);
  const { limit } = query;
  const text = typeof limit === 'string' || typeof limit === 'number' ? String(limit) : undefined;
  if (limit == null || text?.trim() === '') return { limit: undefined, offset };

  const [, first, separator, second] = CLAUSE.exec(text ?? '') ?? [];
  const [count, skipped] = separator?.includes(',') ? [second, first] : [first, second];
  if (![count, skipped ?? 0].every((part) => Number.isSafeInteger(Number(part))))
    throw invalidArgument('limit', 'a whole number, or text such as "5 offset 10" or "10, 5"', limit);
  if (skipped !== undefined && offset !== undefined)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `The limit "${text}" has an offset, so the query takes no other.`,
    );
  return {
    limit: Number(count) < 0 ? undefined : Math.abs(Number(count)),
    offset: skipped === undefined ? offset : Math.max(0, Number(skipped)),
  };
}

function offsetOf(value: unknown): number | undefined {
  if (value == null || value === '') return undefined;
  const count = typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  if (Number.isSafeInteger(count) && (count as number) >= 0) return count as number;
  throw invalidArgument('offset', 'a whole number, 0 or more', value);
}
