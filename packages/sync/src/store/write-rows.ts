import { type PedlarError, quoteName } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import type { Value, Values } from '../protocol/index.ts';
import type { SyncedTable } from './synced-table.ts';
import { forgetTouched } from './triggers.ts';

// The app may have given a synced table a unique index or a trigger of its own, which can refuse a row of the server's.

export interface RowWrite {
  readonly table: SyncedTable;
  readonly key: readonly Value[];
  /** Null deletes it. */
  readonly row: Values | null;
}

export type Blocked<Write> = Map<Write, PedlarError>;

const REFUSALS = ['DUPLICATE_KEY', 'INVALID_VALUE', 'SQL_ERROR'];

/** Returns the error if the table refuses the row. */
export function tryWrite(tx: Transaction, { table, key, row }: RowWrite): PedlarError | undefined {
  try {
    table.write(tx, key, row);
    // At once, or the triggers' copies of the rows would grow the file.
    forgetTouched(tx);
    return undefined;
  } catch (error) {
    if (!REFUSALS.includes((error as PedlarError).code)) throw error;
    return error as PedlarError;
  }
}

/** Writes all that can stand together, rows that swap unique values included. Returns the others. */
export function writeRows<Write extends RowWrite>(tx: Transaction, writes: readonly Write[]): Blocked<Write> {
  const blocked = tryAll(tx, [...tryAll(tx, writes).keys()].reverse());
  const swaps = swapsAmong(
    tx,
    [...blocked].flatMap(([write, { code }]) => (code === 'DUPLICATE_KEY' && write.row ? [write] : [])),
  );
  if (swaps.length === 0) return blocked;

  // Deleting the rows and inserting them again would fire the app's triggers, and lose its own columns.
  const tables = [...new Set(swaps.map(({ table }) => table.object.table))];
  const indexes = tx.all(
    `select entry.name, entry.sql from json_each(?) tables, pragma_index_list(tables.value) list
     join sqlite_schema entry on entry.name = list.name where list."unique" and entry.sql is not null`,
    [JSON.stringify(tables)],
  ) as [string, string][];
  tx.all('savepoint pedlar_swap');
  try {
    for (const [name] of indexes) tx.all(`drop index ${quoteName(name)}`);
    for (const { table, key, row } of swaps) table.write(tx, key, row);
    for (const [, sql] of indexes) tx.all(sql);
    for (const write of swaps) blocked.delete(write);
  } catch (error) {
    if (!REFUSALS.includes((error as PedlarError).code)) throw error;
    tx.all('rollback to pedlar_swap');
  }
  tx.all('release pedlar_swap');
  return blocked;
}

function tryAll<Write extends RowWrite>(tx: Transaction, writes: readonly Write[]): Blocked<Write> {
  const blocked: Blocked<Write> = new Map();
  for (const write of writes) {
    const error = tryWrite(tx, write);
    if (error) blocked.set(write, error);
  }
  return blocked;
}

/** The writes that nothing but each other blocks, found by trials that are rolled back. */
function swapsAmong<Write extends RowWrite>(tx: Transaction, writes: readonly Write[]): readonly Write[] {
  if (writes.length === 0) return [];
  tx.all('savepoint pedlar_trial');
  for (const write of writes) tryWrite(tx, { ...write, row: null });
  const duplicates = tryAll(tx, writes);
  tx.all('rollback to pedlar_trial');
  tx.all('release pedlar_trial');
  if (duplicates.size === 0) return writes;
  return swapsAmong(
    tx,
    writes.filter((write) => !duplicates.has(write)),
  );
}
