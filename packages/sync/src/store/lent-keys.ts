import { hasTable, keyTriggerName, LENT_KEYS } from '@pedlar/orm';
import { lentKeyOf, quoteName } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import {
  type Change,
  type ExchangeAnswer,
  type KeyMove,
  type KeyStock,
  policyOf,
  withMovedKeys,
} from '../protocol/index.ts';
import { type Catalogue, catalogueOf } from './catalogue.ts';
import { noteDisplaced } from './displaced.ts';
import { type Entry, entriesIn, saveEntry } from './outbox.ts';
import { castShadows } from './shadows.ts';
import { readState, writeState } from './state.ts';
import type { SyncedTable } from './synced-table.ts';

const TABLE = `create table if not exists ${LENT_KEYS} (tbl text, position integer, key any not null, primary key (tbl, position), unique (tbl, key)) strict, without rowid`;

const borrowersIn = ({ tables }: Catalogue): SyncedTable[] =>
  [...tables.values()].filter(({ module, object }) => lentKeyOf(object) && policyOf(module, object).mayWrite);

const countLeft = (db: Reader, { object }: SyncedTable): number =>
  db.all(`select count(*) from ${LENT_KEYS} where tbl = ?`, [object.table])[0]![0] as number;

/** Makes the tables whose keys the server lends use those keys up. Keys of tables that have gone are dropped. */
export function prepareLentKeys(tx: Transaction, earlier: Catalogue, now: Catalogue): void {
  const tables = borrowersIn(now);
  if (tables.length === 0 && !hasTable(tx, LENT_KEYS)) return;
  tx.all(TABLE);
  const heirs = borrowersIn(earlier).flatMap((old) => {
    const heir = tables.find(
      ({ module, object }) =>
        module.code === old.module.code &&
        [object.name, object.renamedFrom ?? []].flat().includes(old.object.name) &&
        lentKeyOf(object)!.type === lentKeyOf(old.object)!.type,
    );
    return heir ? [[old.object.table, heir.object.table]] : [];
  });
  const rows = tx.all(`delete from ${LENT_KEYS} returning tbl, position, key`);
  for (const [old, heir] of heirs)
    for (const [, position, key] of rows.filter(([table]) => table === old))
      tx.all(`insert or ignore into ${LENT_KEYS} values (?, ?, ?)`, [heir!, position!, key!]);
  for (const { name, object } of tables) {
    const match = `tbl = '${object.table.replaceAll("'", "''")}' and key = +new.${quoteName(lentKeyOf(object)!.column)}`;
    tx.all(
      `create trigger ${quoteName(keyTriggerName(object.table))} after insert on ${name} begin delete from ${LENT_KEYS} where ${match}; end`,
    );
  }
}

/** Undefined if no object borrows keys. */
export function keyStocksOf(db: Reader): Record<string, KeyStock> | undefined {
  const held = readState(db, 'keysHeld') ?? {};
  const entries = borrowersIn(catalogueOf(db)).map((table) => {
    const left = countLeft(db, table);
    return [table.id, { left, used: Math.max(0, (held[table.id] ?? 0) - left) }] as const;
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function takeLentKeys(
  tx: Transaction,
  { tables }: Catalogue,
  lent: NonNullable<ExchangeAnswer['keys']>,
): void {
  const keysHeld = { ...readState(tx, 'keysHeld') };
  for (const [id, keys] of Object.entries(lent)) {
    const table = tables.get(id);
    if (!table) continue;
    const name = table.object.table;
    const [last] = tx.all(`select coalesce(max(position), 0) from ${LENT_KEYS} where tbl = ?`, [name])[0]!;
    tx.all(`insert or ignore into ${LENT_KEYS} select ?, ? + 1 + key, value from json_each(?)`, [
      name,
      last!,
      JSON.stringify(keys),
    ]);
    keysHeld[id] = countLeft(tx, table);
  }
  writeState(tx, { keysHeld });
}

/** For a server that was restored from a backup, and so may hand the same keys out again. */
export function dropLentKeys(tx: Transaction): void {
  if (hasTable(tx, LENT_KEYS)) tx.all(`delete from ${LENT_KEYS}`);
}

/** Rewrites the unanswered entries, the one that made the rows included. The rows follow with the next `rebase`. */
export function followKeyMoves(
  tx: Transaction,
  catalogue: Catalogue,
  moves: readonly KeyMove[],
  maker: Entry,
): void {
  const hasMoved = ({ object, key, before }: Change): boolean =>
    !before && moves.some((move) => move.object === object && Object.values(key).includes(move.from));
  noteDisplaced(tx, catalogue, maker.changes.filter(hasMoved));
  for (const entry of entriesIn(tx, ['pending'])) {
    const changes = entry.changes.map((change) => withMovedKeys(catalogue.modules, change, moves));
    if (changes.every((change, index) => change === entry.changes[index])) continue;
    const moved: Entry = { ...entry, changes };
    saveEntry(tx, moved);
    castShadows(tx, catalogue, moved, (_, { before }) => before);
  }
}
