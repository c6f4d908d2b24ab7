import { type ErrorCode, type Fault, PedlarError, show } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { fromWireValue, type Values } from './protocol/index.ts';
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

export function present({ tables }: Catalogue, change: StoredChange): Change {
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

export function problemOf(db: Reader, id: string): Entry {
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
