import { type ErrorCode, PedlarError } from '@pedlar/schema';
import { FULL, type Pointer } from './c-api.ts';
import type { Engine } from './engine.ts';

/** By SQLite's extended result code. */
const CODES: Record<number, ErrorCode> = {
  7: 'STORAGE_FULL',
  8: 'READ_ONLY',
  11: 'STORAGE_DAMAGED',
  20: 'INVALID_VALUE',
  26: 'STORAGE_DAMAGED',
  275: 'INVALID_VALUE',
  787: 'BROKEN_REFERENCE',
  1299: 'INVALID_VALUE',
  1555: 'DUPLICATE_KEY',
  2067: 'DUPLICATE_KEY',
  2579: 'DUPLICATE_KEY',
  3091: 'INVALID_VALUE',
};

const LONGEST_SQL = 400;

/** The connection's latest failure. */
export function sqliteError({ api }: Engine, db: Pointer, sql: string): PedlarError {
  const code = api._sqlite3_extended_errcode(db);
  if (code === FULL) return tooLarge();
  const cause = api.UTF8ToString(api._sqlite3_errmsg(db));
  const shown = sql.length > LONGEST_SQL ? `${sql.slice(0, LONGEST_SQL)}…` : sql;
  return new PedlarError(CODES[code] ?? 'SQL_ERROR', `${cause}, in: ${shown}`);
}

export function tooLarge(): PedlarError {
  return new PedlarError(
    'DATABASE_TOO_LARGE',
    'The database would outgrow its size limit or the memory, so the change was not saved. Raise the sizeLimit option, or delete rows that do not sync. If there is unsent work, a sync makes room.',
  );
}
