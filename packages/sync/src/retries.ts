import { PedlarError, show } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { mergedValue, MOST_EARLIER_TRIES, toWireValues, type Values } from './protocol/index.ts';
import { type Change, present, problemOf } from './problems.ts';
import { capture } from './store/capture.ts';
import { catalogueOf } from './store/catalogue.ts';
import { isHeldRow } from './store/held-rows.ts';
import {
  deleteEntry,
  entriesIn,
  type Entry,
  findEntry,
  orphanDependants,
  saveEntry,
} from './store/outbox.ts';
import type { SyncedTable } from './store/synced-table.ts';

/** A problem's changes, for the app to edit before they are made again. */
export interface Retry {
  readonly id: string;
  readonly changes: Change[];
  readonly starts: ReadonlyMap<Change, Values | null>;
  readonly unedited: string;
}

/** `mayBeEdited` means that the app will look at the changes. */
export function prepareRetry(db: Reader, id: string, mayBeEdited: boolean): Retry {
  const entry = retryableProblem(db, id);
  if (entry.isOrphan && !mayBeEdited)
    throw new PedlarError(
      'INVALID_STATE',
      "This change relies on an earlier one that was given up, or got another key. It could now change someone else's row. Enter it again, or retry it with an edit.",
    );
  const catalogue = catalogueOf(db);
  const changes = entry.changes.map((change) => present(catalogue, change));
  const starts = new Map(changes.map((change, index) => [change, entry.changes[index]!.before]));
  return { id, changes, starts, unedited: JSON.stringify(changes) };
}

function retryableProblem(db: Reader, id: string): Entry {
  const entry = problemOf(db, id);
  if (isHeldRow(id))
    throw new PedlarError(
      'INVALID_STATE',
      `${entry.reason!.message} Change the row that is in its way, and sync.`,
    );
  if (entry.needs.some((need) => findEntry(db, need)?.state === 'problem'))
    throw new PedlarError(
      'INVALID_STATE',
      'This change relies on an earlier one that is still a problem. Retry or discard that one first.',
    );
  return entry;
}

/**
 * Makes a problem's changes on the device again, over the rows as they are now, which sends them anew.
 * Returns the problems that waited for this one, unless the edit has changed the keys that they rely on.
 */
export function retryProblem(tx: Transaction, { id, changes, starts, unedited }: Retry): string[] {
  const entry = retryableProblem(tx, id);
  const catalogue = catalogueOf(tx);
  for (const { object, removed = {} } of entry.changes) {
    const name = Object.keys(removed).find((one) =>
      changes.some((change) => change.object === object && one in change.values),
    );
    if (name)
      throw new PedlarError(
        'UNKNOWN_MEMBER',
        `${object}.${name} has been removed. Retry with an edit that moves or deletes its value.`,
      );
  }

  const isGone = ({ object, action, key }: Change): boolean => {
    const table = catalogue.tables.get(object);
    return (
      action === 'delete' &&
      table !== undefined &&
      !table.read(tx, table.keyOf(toWireValues(table.object, key)))
    );
  };
  if (changes.length > 0 && changes.every(isGone))
    throw new PedlarError(
      'NOT_FOUND',
      'What this would delete is not on the device now. Retry it if that comes back, or discard it.',
    );

  const inserted = new Set<string>();
  // Deletes come last and cascade, as they did the first time.
  for (const change of [
    ...changes.filter(({ action }) => action !== 'delete'),
    ...changes.filter(({ action }) => action === 'delete'),
  ]) {
    const table = catalogue.tables.get(change.object);
    if (!table) throw new PedlarError('INVALID_ARGUMENT', `${change.object} is no object that syncs.`);
    inserted.add(table.id + JSON.stringify(redo(tx, table, change, starts.get(change))));
  }
  deleteEntry(tx, id);
  capture(tx, id);
  noteHistory(tx, entry, JSON.stringify(changes) !== unedited);
  const hasSameKeys = entry.changes.every(
    ({ object, key, before }) =>
      before || inserted.has(object + JSON.stringify(catalogue.tables.get(object)?.keyOf(key))),
  );
  if (!hasSameKeys) orphanDependants(tx, id);
  return hasSameKeys
    ? entriesIn(tx, ['problem']).flatMap((other) => (other.needs.includes(id) ? other.id : []))
    : [];
}

function noteHistory(tx: Transaction, problem: Entry, isEdited: boolean): void {
  const retry = entriesIn(tx, ['pending']).find(({ replaces }) => replaces === problem.id);
  const earlierTries = problem.replaces
    ? [...(problem.earlierTries ?? []), problem.replaces].slice(-MOST_EARLIER_TRIES)
    : undefined;
  if (retry) saveEntry(tx, { ...retry, earlierTries, original: isEdited ? problem.changes : undefined });
}

/** `start` is what the change began from. Returns the row's key. */
function redo(
  tx: Transaction,
  table: SyncedTable,
  { action, key: givenKey, values: given }: Change,
  start: Values | null | undefined,
): unknown {
  const values = toWireValues(
    table.object,
    action === 'insert' ? { ...givenKey, ...given } : { ...given, ...givenKey },
  );
  const key = table.keyOf(values);
  const row = table.read(tx, key);
  const subject = `The ${table.object.name} ${key.map(show).join(', ')}`;
  if (action === 'insert' && row)
    throw new PedlarError('DUPLICATE_KEY', `${subject} exists already. Retry the problem with another key.`);
  if (action === 'update' && !row)
    throw new PedlarError(
      'NOT_FOUND',
      `${subject} is no longer on this device, so the change cannot be made again.`,
    );
  if (action === 'update' && start) {
    for (const [name, value] of Object.entries(values))
      if (name in start) values[name] = mergedValue(table.member(name)!, row![name]!, start[name]!, value);
  }
  table.write(tx, key, action === 'delete' ? null : { ...row, ...values });
  return key;
}
