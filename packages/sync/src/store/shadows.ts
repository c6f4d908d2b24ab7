import type { Reader, Transaction } from '@pedlar/storage';
import { type Change, mergedValue, type Value, type Values } from '../protocol/index.ts';
import type { Catalogue } from './catalogue.ts';
import { reportHeldRows } from './held-rows.ts';
import { changedIn, entriesIn, type Entry } from './outbox.ts';
import type { SyncedTable } from './synced-table.ts';
import { type RowWrite, tryWrite, writeRows } from './write-rows.ts';

// A table shows the server's rows with the device's unconfirmed changes laid over them. For each row that has such
// a change, a shadow keeps the server's version, so that the row can be worked out anew when either side moves.
// The shadow of a large row may leave out members that no such change touches, and that the table therefore has.

const WHERE = 'where object = ? and key = ?';

/** Null if the server has no such row, and undefined if there is no shadow. */
export function readShadow(db: Reader, table: SyncedTable, key: readonly Value[]): Values | null | undefined {
  const json = db.all(`select row from pedlar_shadows ${WHERE}`, [table.id, JSON.stringify(key)])[0]?.[0];
  return json === undefined ? undefined : (JSON.parse(json as string) as Values | null);
}

/** Tells whether the row has a shadow. */
export function updateShadow(
  tx: Transaction,
  table: SyncedTable,
  key: readonly Value[],
  row: Values | null,
): boolean {
  tx.all(`update pedlar_shadows set row = ? ${WHERE}`, [JSON.stringify(row), table.id, JSON.stringify(key)]);
  return tx.changes > 0;
}

/** Takes in the server's version of a row. One that has a shadow, or that its table refuses, follows with the next `rebase`. */
export function takeServerRow(tx: Transaction, write: RowWrite): void {
  if (!updateShadow(tx, write.table, write.key, write.row) && tryWrite(tx, write)) holdRow(tx, write);
}

export function holdRow(tx: Transaction, { table, key, row }: RowWrite): void {
  tx.all('replace into pedlar_shadows values (?, ?, ?, null)', [
    table.id,
    JSON.stringify(key),
    JSON.stringify(row),
  ]);
}

/** The unsent transaction that inserted a row. */
export function creatorOf(db: Reader, object: string, key: readonly Value[]): string | undefined {
  const sql = `select id from pedlar_shadows join pedlar_outbox on id = creator ${WHERE} and state = 'pending'`;
  return db.all(sql, [object, JSON.stringify(key)])[0]?.[0] as string | undefined;
}

/** Gives each of an entry's rows a shadow, or adds to its shadow the members that this lacks. */
export function castShadows(
  tx: Transaction,
  { tables }: Catalogue,
  entry: Entry,
  serverRowOf: (table: SyncedTable, change: Change) => Values | null,
): void {
  for (const change of entry.changes) {
    const table = tables.get(change.object);
    if (!table) continue;
    const key = table.keyOf(change.key);
    const row = serverRowOf(table, change);
    const shadow = row && readShadow(tx, table, key);
    if (shadow && Object.keys(row).some((name) => !(name in shadow)))
      updateShadow(tx, table, key, { ...row, ...shadow });
    tx.all(
      'insert into pedlar_shadows values (?1, ?2, ?3, ?4) on conflict do update set creator = ?4 where ?4 is not null',
      [table.id, JSON.stringify(key), JSON.stringify(row), change.before ? null : entry.id],
    );
  }
}

export function overlay(table: SyncedTable, row: Values | null, change: Change): Values | null {
  const { before, after } = change;
  if (!before || !after) return after;
  if (!row) return null;
  const result = { ...row };
  for (const name of changedIn(change)) {
    const member = table.member(name);
    result[name] = member
      ? mergedValue(member, row[name] ?? null, before[name] ?? null, after[name]!)
      : after[name]!;
  }
  return result;
}

interface Shadowed extends RowWrite {
  row: Values | null;
  hasChanges: boolean;
}

/** Each shadowed row with the unconfirmed changes laid over it, by `rowIdOf`. It reads no synced table. */
export function overlaidShadows(db: Reader, { tables }: Catalogue): Map<string, Shadowed> {
  const rows = new Map<string, Shadowed>();
  for (const [object, key, json] of db.all('select object, key, row from pedlar_shadows') as string[][]) {
    const table = tables.get(object!);
    const row = JSON.parse(json!) as Values | null;
    if (table) rows.set(object! + key, { table, key: JSON.parse(key!) as Value[], row, hasChanges: false });
  }
  for (const entry of rows.size > 0 ? entriesIn(db, ['pending', 'applied']) : []) {
    for (const change of entry.changes) {
      const table = tables.get(change.object);
      const shadowed = table && rows.get(rowIdOf(table, change));
      if (!shadowed || !isOverlaid(entry, table)) continue;
      shadowed.row = overlay(table, shadowed.row, change);
      shadowed.hasChanges = true;
    }
  }
  return rows;
}

export const rowIdOf = (table: SyncedTable, { key }: Change): string =>
  table.id + JSON.stringify(table.keyOf(key));

/** Work that is sent again after a restore is in an `up` object's rows already. Refused work is in no row. */
export function isOverlaid({ isResent, reason }: Entry, table: SyncedTable): boolean {
  return !reason && (table.isDownloaded || !isResent);
}

/** Works out every shadowed row anew, and drops the shadows that are not needed any more. */
export function rebase(tx: Transaction, catalogue: Catalogue): void {
  const rows = overlaidShadows(tx, catalogue);
  for (const shadowed of rows.values()) shadowed.row &&= shadowed.table.completed(tx, shadowed.row);
  const blocked = writeRows(tx, [...rows.values()]);
  for (const shadowed of rows.values()) {
    const { table, key, hasChanges } = shadowed;
    // The server has yet to judge it.
    if (hasChanges) blocked.delete(shadowed);
    else if (!blocked.has(shadowed))
      tx.all(`delete from pedlar_shadows ${WHERE}`, [table.id, JSON.stringify(key)]);
  }
  reportHeldRows(tx, blocked);
}
