import type { Reader, Transaction } from '@pedlar/storage';
import type { Change, Value, Values } from '../protocol/index.ts';
import type { Catalogue } from './catalogue.ts';
import { changedIn, entriesIn, type Entry, pick } from './outbox.ts';
import type { SyncedTable } from './synced-table.ts';

// A table shows the server's rows with the device's unconfirmed changes laid over them. For each row that has such
// a change, a shadow keeps the server's version, so that the row can be worked out anew when either side moves.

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

/** The unsent transaction that inserted a row. */
export function creatorOf(db: Reader, object: string, key: readonly Value[]): string | undefined {
  const sql = `select id from pedlar_shadows join pedlar_outbox on id = creator ${WHERE} and state = 'pending'`;
  return db.all(sql, [object, JSON.stringify(key)])[0]?.[0] as string | undefined;
}

/** Gives each of an entry's rows a shadow, unless it has one. */
export function castShadows(
  tx: Transaction,
  { tables }: Catalogue,
  entry: Entry,
  serverRowOf: (table: SyncedTable, change: Change) => Values | null,
): void {
  for (const change of entry.changes) {
    const table = tables.get(change.object);
    if (!table) continue;
    tx.all(
      'insert into pedlar_shadows values (?1, ?2, ?3, ?4) on conflict do update set creator = ?4 where ?4 is not null',
      [
        table.id,
        JSON.stringify(table.keyOf(change.key)),
        JSON.stringify(serverRowOf(table, change)),
        change.before ? null : entry.id,
      ],
    );
  }
}

export function overlay(row: Values | null, change: Change): Values | null {
  if (!change.before || !change.after) return change.after;
  return row && { ...row, ...pick(change.after, changedIn(change)) };
}

/** Works out every shadowed row anew, and drops the shadows that no change needs any more. */
export function rebase(tx: Transaction, { tables }: Catalogue): void {
  const rows = new Map<string, { object: string; key: string; row: Values | null; isNeeded: boolean }>();
  for (const [object, key, row] of tx.all('select object, key, row from pedlar_shadows') as [
    string,
    string,
    string,
  ][])
    rows.set(object + key, { object, key, row: JSON.parse(row) as Values | null, isNeeded: false });
  if (rows.size === 0) return;

  for (const { changes } of entriesIn(tx, ['pending', 'applied'])) {
    for (const change of changes) {
      const shadow = rows.get(change.object + JSON.stringify(tables.get(change.object)?.keyOf(change.key)));
      if (shadow) Object.assign(shadow, { row: overlay(shadow.row, change), isNeeded: true });
    }
  }
  for (const { object, key, row, isNeeded } of rows.values()) {
    tables.get(object)?.write(tx, JSON.parse(key) as Value[], row);
    if (!isNeeded) tx.all(`delete from pedlar_shadows ${WHERE}`, [object, key]);
  }
}
