import { type ErrorCode, type Fault, PedlarError, show } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import {
  fromWireValue,
  mergedValue,
  MOST_EARLIER_TRIES,
  toWireValues,
  type Values,
} from './protocol/index.ts';
import { capture } from './store/capture.ts';
import { type Catalogue, catalogueOf } from './store/catalogue.ts';
import { isHeldRow } from './store/held-rows.ts';
import {
  changedIn,
  deleteEntry,
  entriesIn,
  type Entry,
  findEntry,
  orphanDependants,
  pick,
  saveEntry,
  type StoredChange,
} from './store/outbox.ts';
import type { SyncedTable } from './store/synced-table.ts';

type Members = Record<string, unknown>;

export interface Change {
  /** `Code.Name` */
  object: string;
  action: 'insert' | 'update' | 'delete';
  key: Members;
  /** What the user saved: every member of an insert, and the changed ones of an update. */
  values: Members;
  /** The whole row as the user left it or, for a delete, found it. */
  readonly row: Members;
  /** What the members of an update held before it. A counter's retry adds the difference from this. */
  readonly before: Members | undefined;
  /** In a conflict: what the server has instead. */
  readonly server: Members | undefined;
}

/** One transaction that was saved on the device, and that the server does not have. */
export interface Unsent {
  readonly id: string;
  readonly savedAt: Date;
  readonly changes: Change[];
}

/** One that the server has not taken. */
export interface Problem extends Unsent {
  readonly kind: 'refused' | 'conflict';
  readonly code: ErrorCode;
  readonly message: string;
  readonly faults: readonly Fault[];
  /** The server has a copy, which the office can accept. */
  readonly isKept: boolean;
  /** It is no work of the user's, but a row of the server's that an index or a trigger of the app's refuses. */
  readonly isHeld: boolean;
}

/** A refused transaction that has been settled on the server. */
export interface Decision extends Unsent {
  /** `retried` means that a copy of this device's data has sent it again. */
  readonly result: 'accepted' | 'dismissed' | 'retried';
  /** The office changed its values before it accepted them. */
  readonly isEdited: boolean;
  /** What the office has written to the user. */
  readonly note: string | undefined;
  /** What the user sent in place of `changes` when the office had decided already. It was not applied. */
  readonly lateCorrection: Change[] | undefined;
}

export function listUnsent(db: Reader): Unsent[] {
  const catalogue = catalogueOf(db);
  return entriesIn(db, ['pending']).map((entry) =>
    presentEntry(catalogue, withWholeRows(db, catalogue, entry)),
  );
}

export function listProblems(db: Reader): Problem[] {
  const catalogue = catalogueOf(db);
  return entriesIn(db, ['problem']).map((entry) => {
    const { code, message, faults = [], isKept = false } = entry.reason!;
    const kind = code === 'CONFLICT' ? 'conflict' : 'refused';
    return {
      ...presentEntry(catalogue, entry),
      kind,
      code,
      message,
      faults,
      isKept,
      isHeld: isHeldRow(entry.id),
    };
  });
}

export function listDecisions(db: Reader): Decision[] {
  const catalogue = catalogueOf(db);
  return entriesIn(db, ['decided']).map((entry) => {
    const { result, isEdited = false, note } = entry.reason!.settlement!;
    const decided = presentEntry(catalogue, { ...entry, changes: entry.original ?? entry.changes });
    const lateCorrection = entry.original && presentEntry(catalogue, entry).changes;
    return { ...decided, result, isEdited, note: note ?? undefined, lateCorrection };
  });
}

function withWholeRows(db: Reader, { tables }: Catalogue, entry: Entry): Entry {
  const changes = entry.changes.map((change) =>
    change.after ? { ...change, rest: tables.get(change.object)?.completed(db, change.after) } : change,
  );
  return { ...entry, changes };
}

function presentEntry(catalogue: Catalogue, { id, at, changes }: Entry): Unsent {
  return { id, savedAt: new Date(at), changes: changes.map((change) => present(catalogue, change)) };
}

function present({ tables }: Catalogue, change: StoredChange): Change {
  const { object, key, before, after, server, removed, rest } = change;
  const typed = (values: Values): Members =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => {
        const member = tables.get(object)?.member(name);
        return [name, (member && fromWireValue(member, value)) ?? value];
      }),
    );
  return {
    object,
    action: !before ? 'insert' : after ? 'update' : 'delete',
    key: typed(key),
    values: typed({ ...(before ? pick(after ?? {}, changedIn(change)) : after), ...removed }),
    row: typed({ ...rest, ...(after ?? before) }),
    before: before && after ? typed(pick(before, changedIn(change))) : undefined,
    server: server && typed(server),
  };
}

function problemOf(db: Reader, id: string): Entry {
  const entry = typeof id === 'string' ? findEntry(db, id) : undefined;
  if (entry?.state === 'problem') return entry;
  throw new PedlarError(
    'NOT_FOUND',
    `There is no problem with the id ${show(id)}. It may have been settled already.`,
  );
}

/** For a problem or a decision. */
export function discardProblem(tx: Transaction, id: string): void {
  const found = typeof id === 'string' ? findEntry(tx, id) : undefined;
  const entry = found?.state === 'decided' ? found : problemOf(tx, id);
  if (entry.state === 'problem') orphanDependants(tx, id);
  // It is kept as sent work is, in case the server is restored and loses its copy.
  if (entry.reason!.isKept || entry.reason!.settlement)
    saveEntry(tx, { ...entry, state: 'done', at: Date.now() });
  else if (isHeldRow(id)) saveEntry(tx, { ...entry, state: 'ignored' });
  else deleteEntry(tx, id);
}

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
