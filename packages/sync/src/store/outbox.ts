import { uuid } from '@pedlar/schema';
import type { Reader, SqlValue, Transaction } from '@pedlar/storage';
import type { Change, Refusal, Settlement, Upload, Values } from '../protocol/index.ts';

/**
 * `pending` is unsent, or unanswered. `applied` is on the server, and `done` has also come back in a download,
 * or is a problem that the user has discarded and that the server has a copy of.
 * `problem` waits for the user. `decided` has been settled on the server, and the user has yet to acknowledge that.
 * `ignored` is a held row's problem that the user has discarded.
 */
export type EntryState = 'pending' | 'applied' | 'done' | 'problem' | 'decided' | 'ignored';

/** Here `before` and `after` are whole rows, except that an update of a large row has only its key and what changed. */
export interface StoredChange extends Change {
  /** A conflict's other side. */
  readonly server?: Values;
  /** What the user gave to members that a later version has removed. */
  readonly removed?: Values | undefined;
  /** In a problem: the members that `after` leaves out. */
  readonly rest?: Values | undefined;
}

export interface Reason extends Refusal {
  readonly isKept?: boolean | undefined;
  readonly settlement?: Settlement | undefined;
}

/** One local transaction. */
export interface Entry {
  readonly id: string;
  readonly state: EntryState;
  /** When it was saved or, once it is `done`, when it became so. It orders nothing. */
  readonly at: number;
  readonly needs: readonly string[];
  readonly changes: readonly StoredChange[];
  readonly reason: Reason | null;
  /** The problem that it is a retry of. This and the rest are stored in the column `reason`. */
  readonly replaces?: string | undefined;
  /** The problems that that one was a retry of, oldest first. */
  readonly earlierTries?: readonly string[] | undefined;
  /** An entry that it needs was given up, or got other keys. Rows with the old keys are now someone else's. */
  readonly isOrphan?: boolean | undefined;
  /** That problem's changes, if the retry has corrected them. The office may accept those first. */
  readonly original?: readonly StoredChange[] | undefined;
  /** It had been `done` before the server was restored. */
  readonly isResent?: boolean | undefined;
  /** The office has accepted it, and its `up` rows are back on the device. A restore must not add them again. */
  readonly isShown?: boolean | undefined;
}

const COLUMNS = 'id, state, at, needs, changes, reason';

function entryOf([id, state, at, ...json]: SqlValue[]): Entry {
  const [needs, changes, stored] = json.map((text) => JSON.parse(text as string) as never);
  const { replaces, earlierTries, isOrphan, original, isResent, isShown, ...reason } = (stored ??
    {}) as Reason &
    Pick<Entry, 'replaces' | 'earlierTries' | 'isOrphan' | 'original' | 'isResent' | 'isShown'>;
  return {
    id: id as string,
    state: state as EntryState,
    at: at as number,
    needs: needs!,
    changes: changes!,
    reason: reason.code ? reason : null,
    replaces,
    earlierTries,
    isOrphan,
    original,
    isResent,
    isShown,
  };
}

/** Oldest first. */
export function entriesIn(db: Reader, states: readonly EntryState[], limit = -1, offset = 0): Entry[] {
  const marks = states.map(() => '?').join(', ');
  return db
    .all(`select ${COLUMNS} from pedlar_outbox where state in (${marks}) order by seq limit ? offset ?`, [
      ...states,
      limit,
      offset,
    ])
    .map(entryOf);
}

export function idsIn(db: Reader, state: EntryState): string[] {
  return db
    .all('select id from pedlar_outbox where state = ? order by seq', [state])
    .map(([id]) => id as string);
}

/** The problems that the office can settle. */
export function keptProblemIds(db: Reader): string[] {
  const sql = "select id from pedlar_outbox where state = 'problem' and reason ->> 'isKept' order by seq";
  return db.all(sql).map(([id]) => id as string);
}

export function countIn(db: Reader, state: EntryState): number {
  return db.all('select count(*) from pedlar_outbox where state = ?', [state])[0]![0] as number;
}

export function findEntry(db: Reader, id: string): Entry | undefined {
  return db.all(`select ${COLUMNS} from pedlar_outbox where id = ?`, [id]).map(entryOf)[0];
}

/** The changes to one row, in whichever state. It reads the whole outbox. */
export function changesOfRow(
  db: Reader,
  { object, key }: Change,
): (Change & Pick<Entry, 'state' | 'reason'>)[] {
  const json = JSON.stringify(key);
  return db
    .all(`select ${COLUMNS} from pedlar_outbox where instr(changes, ?)`, [json])
    .map(entryOf)
    .flatMap(({ changes, state, reason }) => changes.map((change) => ({ ...change, state, reason })))
    .filter((change) => change.object === object && JSON.stringify(change.key) === json);
}

export function newEntry(changes: readonly StoredChange[], needs: readonly string[] = []): Entry {
  return { id: uuid(), state: 'pending', at: Date.now(), needs, changes, reason: null };
}

/** An entry that exists keeps its place. */
export function saveEntry(tx: Transaction, entry: Entry): void {
  const { id, state, at, needs, changes, replaces, earlierTries, isOrphan, original, isResent, isShown } =
    entry;
  const reason =
    replaces || isOrphan || isResent || isShown
      ? { ...entry.reason, replaces, earlierTries, isOrphan, original, isResent, isShown }
      : entry.reason;
  tx.all(
    `insert into pedlar_outbox (${COLUMNS}) values (?1, ?2, ?3, ?4, ?5, ?6) on conflict (id) do update set state = ?2, at = ?3, needs = ?4, changes = ?5, reason = ?6`,
    [id, state, at, ...[needs, changes, reason].map((value) => JSON.stringify(value))],
  );
}

/** For an entry whose new rows will never be on the server under their keys. */
export function orphanDependants(tx: Transaction, id: string): void {
  for (const entry of entriesIn(tx, ['pending', 'problem']))
    if (entry.needs.includes(id)) saveEntry(tx, { ...entry, isOrphan: true });
}

export function deleteEntry(tx: Transaction, id: string): void {
  tx.all('delete from pedlar_outbox where id = ?', [id]);
}

/** The members that an update sets. */
export function changedIn({ before, after }: Change): string[] {
  return Object.keys(after ?? {}).filter((name) => after![name] !== (before?.[name] ?? null));
}

export function pick(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(names.map((name) => [name, values[name] ?? null]));
}

export function toUpload({ id, needs, changes, replaces, earlierTries, reason }: Entry): Upload {
  return {
    id,
    needs,
    replaces,
    earlierTries,
    wasRefused: reason ? true : undefined,
    changes: changes.map((change) => {
      const { object, key, before, after } = change;
      if (!before || !after) return { object, key, before, after };
      const names = changedIn(change);
      return { object, key, before: pick(before, names), after: pick(after, names) };
    }),
  };
}
