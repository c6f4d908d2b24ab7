import { PedlarError, show } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { type Change, isQuantity, UPLOAD_LIMITS, type Values } from '../protocol/index.ts';
import { type Catalogue, catalogueOf } from './catalogue.ts';
import { guardDisplaced } from './displaced.ts';
import { changedIn, changesOfRow, newEntry, pick, saveEntry, toUpload } from './outbox.ts';
import { castShadows, creatorOf } from './shadows.ts';
import type { SyncedTable } from './synced-table.ts';
import { takeTouched, type TouchedRow } from './triggers.ts';

/** Room for the rest of a request. */
const MOST_BYTES = UPLOAD_LIMITS.bytes - 1024 * 1024;
/** An update keeps the members that it does not change only if their JSON is this short. */
const LONGEST_REST = 1024;

/** Puts what a transaction has changed into the outbox, inside that transaction. */
export function capture(tx: Transaction, replaces?: string): void {
  const touched = guardDisplaced(tx, () => takeTouched(tx));
  if (touched.length > 0) enqueue(tx, catalogueOf(tx), touched, replaces);
}

export function enqueue(
  tx: Transaction,
  catalogue: Catalogue,
  touched: readonly TouchedRow[],
  replaces?: string,
): void {
  const changes: Change[] = [];
  const sent: Change[] = [];
  const needs = new Set<string | undefined>();
  for (const { object, key, before, stale } of touched) {
    const table = catalogue.tables.get(object)!;
    const change = { object, key: table.valuesOf(key, table.keys), before, after: table.read(tx, key) };
    const { after } = change;
    if (before && after) {
      const started = { ...before, ...(stale && outdatedByServer(tx, table, change, stale)) };
      const update = { ...change, before: started };
      if (changedIn(update).length === 0) continue;
      const trim = trimmerOf(table, update);
      changes.push({ ...change, before: trim(before) });
      sent.push({ ...change, before: trim(started), after: trim(after) });
    } else {
      if (before === after) continue;
      changes.push(change);
      sent.push(change);
    }
    if (after) checkStorable(table, after);
    if (after) checkWritable(table, change);
    if (before) needs.add(creatorOf(tx, object, key));
    for (const { members, target } of after ? table.links : [])
      needs.add(
        creatorOf(
          tx,
          `${table.module.code}.${target.name}`,
          members.map(({ name }) => after![name]!),
        ),
      );
  }
  if (changes.length === 0) return;

  const entry = {
    ...newEntry(
      sent,
      [...needs].filter((id) => id !== undefined),
    ),
    replaces,
  };
  const json = JSON.stringify(toUpload(entry));
  if (
    changes.length > UPLOAD_LIMITS.changes ||
    (json.length * 3 > MOST_BYTES && new Blob([json]).size > MOST_BYTES)
  ) {
    throw new PedlarError(
      'TOO_LARGE',
      `One transaction can sync at most ${UPLOAD_LIMITS.changes} rows and ${MOST_BYTES / 2 ** 20} MB, and this one has ${changes.length} rows. Nothing was saved. Save it in parts.`,
    );
  }
  saveEntry(tx, entry);
  castShadows(tx, catalogue, { ...entry, changes }, (_, { before }) => before);
}

/** Returns what to keep of an update's rows: all, or for a large row its key and the members that change. */
function trimmerOf({ object }: SyncedTable, change: Change): (row: Values) => Values {
  const names = [...object.keys, ...changedIn(change)];
  const rest = Object.entries(change.after!).filter(([name]) => !names.includes(name));
  return JSON.stringify(rest).length > LONGEST_REST ? (row) => pick(row, names) : (row) => row;
}

/** An edit is judged from the value that the user saw, unless that has gone by this device's own doing: a save, or a refused one. */
function outdatedByServer(db: Reader, table: SyncedTable, change: Change, stale: Values): Values {
  const changed = changedIn(change);
  const names = Object.keys(stale).filter((name) => {
    const member = table.member(name)!;
    const value = change.after![name];
    if (stale[name] === value || (member.merge && value !== null)) return false;
    // A number that someone else has brought to the same value is still a clash.
    return changed.includes(name) || isQuantity(member);
  });
  const own =
    names.length > 0 ? changesOfRow(db, change).filter(({ reason }) => reason?.code !== 'CONFLICT') : [];
  const isOwn = (name: string): boolean =>
    own.some(
      (earlier) =>
        changedIn(earlier).includes(name) &&
        earlier.after![name] === (earlier.state === 'problem' ? stale : change.before!)[name],
    );
  return pick(
    stale,
    names.filter((name) => !isOwn(name)),
  );
}

/** Holds raw SQL to what the table's own constraints leave open, so that the server's rows always fit. */
function checkWritable({ object }: SyncedTable, change: Change): void {
  const { before, after } = change;
  for (const { name, column, required, setBy, values } of object.members) {
    const value = after![name]!;
    if (before?.[name] === value) continue;
    const subject = `${object.table}.${column}`;
    if (setBy && before && value !== null)
      throw new PedlarError('READ_ONLY', `${subject} is set by the server, and cannot be changed here.`);
    if (setBy || !object.existing) continue;
    if (value === null ? required : values?.includes(value) === false)
      throw new PedlarError('INVALID_VALUE', `${subject} cannot be ${show(value)}.`);
  }
}

/** Raw SQL can store what the ORM would refuse, and the server could never take. */
function checkStorable({ object }: SyncedTable, row: Values): void {
  for (const { name, column } of object.members) {
    const value = row[name];
    const isSound =
      typeof value === 'string' ? !value.includes('\0') : Math.abs(value ?? 0) <= Number.MAX_SAFE_INTEGER;
    if (isSound) continue;
    const fault = typeof value === 'string' ? 'a NUL character' : 'so large a number';
    throw new PedlarError(
      'INVALID_VALUE',
      `${object.table}.${column} cannot hold ${fault}, as the server could not store it.`,
    );
  }
}
