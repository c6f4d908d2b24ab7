import type { Transaction } from '@pedlar/storage';
import { type Clash, type Download, type Outcome, type Settlement, type Values } from '../protocol/index.ts';
import type { Catalogue } from './catalogue.ts';
import { forgetDisplaced, noteDisplaced } from './displaced.ts';
import {
  changedIn,
  type Entry,
  findEntry,
  newEntry,
  orphanDependants,
  pick,
  saveEntry,
  type StoredChange,
} from './outbox.ts';
import { isOverlaid, overlay, readShadow, rowIdOf, takeServerRow, updateShadow } from './shadows.ts';
import type { SyncedTable } from './synced-table.ts';

/** How long a confirmed transaction is kept, to be sent again if the server is restored from a backup. */
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

/** Records the server's answer to one upload. Rows follow with the next `rebase`. */
export function takeOutcome(
  tx: Transaction,
  catalogue: Catalogue,
  id: string,
  { refusal, isKept, settlement, clashes = [], dropped = [], rekeyed = [] }: Outcome,
): void {
  const entry = findEntry(tx, id);
  if (entry?.state !== 'pending') return;
  const changes = [...entry.changes];
  // A broken unique list has faults, and leaves the keys free.
  if (refusal?.code === 'DUPLICATE_KEY' && !refusal.faults)
    noteDisplaced(
      tx,
      catalogue,
      changes.filter(({ before }) => !before),
    );
  if (rekeyed.length > 0) {
    noteDisplaced(
      tx,
      catalogue,
      changes.filter((_, index) => rekeyed.includes(index)),
    );
    orphanDependants(tx, id);
  }
  const lost: StoredChange[] = [];
  for (const clash of clashes) {
    const change = changes[clash.change]!;
    const table = catalogue.tables.get(change.object)!;
    const server = serverValuesOf(table, clash);
    // No download will bring these values.
    if (!table.isDownloaded) {
      const key = table.keyOf(change.key);
      const shadow = readShadow(tx, table, key);
      if (shadow) updateShadow(tx, table, key, { ...shadow, ...server });
    }
    if (refusal) {
      changes[clash.change] = { ...change, server };
      continue;
    }
    // An upload that is sent again gets the same clashes, which have been taken out of it by then.
    const [before, after] = [change.before!, change.after!];
    const names = changedIn(change).filter((name) => name in server);
    if (names.length > 0) lost.push({ ...change, before: { ...after, ...pick(before, names) }, server });
    changes[clash.change] = { ...change, after: { ...after, ...pick(before, names) } };
  }
  const homeless = refusal
    ? []
    : changes.flatMap((change, index) =>
        withoutPlace(change, dropped.find((one) => one.change === index)?.members ?? []),
      );
  const saveProblem = (problem: Entry): void =>
    saveEntry(tx, { ...problem, changes: problem.changes.map((change) => withRest(tx, catalogue, change)) });
  if (refusal) {
    const reason = { ...refusal, isKept, settlement };
    saveProblem({
      ...entry,
      changes,
      original: settlement && entry.original,
      state: settlement ? 'decided' : 'problem',
      reason,
    });
    if (settlement) followSettlement(tx, catalogue, entry, settlement);
    return;
  }
  const applied = changes.map((change) => ({ ...change, removed: undefined }));
  saveEntry(tx, { ...entry, changes: applied, original: undefined, state: 'applied', reason: null });
  if (lost.length > 0) saveProblem(conflictOf(entry, lost));
  if (homeless.length > 0) saveProblem(removalOf(entry, homeless));
}

/** A problem has whole rows, as they may be about to leave the device. */
function withRest(tx: Transaction, { tables }: Catalogue, change: StoredChange): StoredChange {
  const table = tables.get(change.object);
  const { after } = change;
  const missing = table?.object.members.map(({ name }) => name).filter((name) => after && !(name in after));
  if (!table || !missing?.length || change.rest) return change;
  const key = table.keyOf(change.key);
  const row = table.read(tx, key) ?? readShadow(tx, table, key);
  return row ? { ...change, rest: pick(row, missing) } : change;
}

/** Records what has become of a problem on the server. */
export function takeSettlement(
  tx: Transaction,
  catalogue: Catalogue,
  id: string,
  settlement: Settlement,
): void {
  const entry = findEntry(tx, id);
  if (entry?.state !== 'problem') return;
  saveEntry(tx, { ...entry, state: 'decided', reason: { ...entry.reason!, settlement } });
  followSettlement(tx, catalogue, entry, settlement);
}

function followSettlement(tx: Transaction, catalogue: Catalogue, entry: Entry, settlement: Settlement): void {
  const { result, leftOut = [] } = settlement;
  const changes = entry.original ?? entry.changes;
  const newRowsIn = (some: readonly StoredChange[]): string[] =>
    some.flatMap((change) => {
      const table = catalogue.tables.get(change.object);
      return table && !change.before ? rowIdOf(table, change) : [];
    });
  const made =
    result === 'dismissed' ? [] : newRowsIn(changes.filter((_, index) => !leftOut.includes(index)));
  if (result === 'dismissed' || newRowsIn(entry.changes).some((id) => !made.includes(id)))
    orphanDependants(tx, entry.id);
  if (result === 'accepted') forgetDisplaced(tx, made);
  showAccepted(tx, catalogue, entry, settlement);
}

/** Puts accepted work back into the rows of `up` objects, which no download brings. */
function showAccepted(tx: Transaction, { tables }: Catalogue, entry: Entry, settlement: Settlement): void {
  if (settlement.result !== 'accepted' || entry.isShown) return;
  tx.all(`update pedlar_outbox set reason = json_patch(reason, '{"isShown": true}') where id = ?`, [
    entry.id,
  ]);
  for (const [index, change] of (entry.original ?? entry.changes).entries()) {
    const table = tables.get(change.object);
    if (!table || table.isDownloaded || settlement.leftOut?.includes(index)) continue;
    const key = table.keyOf(change.key);
    const shadow = readShadow(tx, table, key);
    const row = shadow === undefined ? table.read(tx, key) : shadow;
    takeServerRow(tx, { table, key, row: overlay(table, row, change) });
  }
}

/** The values that did not arrive. An insert that this device has upgraded went with all that its migrations made of them. */
function withoutPlace(
  { object, key, before, after, removed = {} }: StoredChange,
  dropped: readonly string[],
): StoredChange[] {
  const names = [...dropped, ...(before ? Object.keys(removed) : [])];
  return names.length > 0
    ? [{ object, key, before: after, after, removed: pick({ ...after, ...removed }, names) }]
    : [];
}

function removalOf({ at }: Entry, changes: readonly StoredChange[]): Entry {
  const subjects = changes.flatMap(({ object, removed }) =>
    Object.keys(removed!).map((name) => `${object}.${name}`),
  );
  const message = `A later version has removed ${[...new Set(subjects)].join(', ')}, so what was entered there is not on the server. The rest is.`;
  return { ...newEntry(changes), at, state: 'problem', reason: { code: 'UNKNOWN_MEMBER', message } };
}

/** The device may have been upgraded since it first sent the upload. */
function serverValuesOf({ object }: SyncedTable, { server }: Clash): Values {
  return Object.fromEntries(
    object.members.flatMap(({ name, renamedFrom = [] }) => {
      const known = [name, renamedFrom].flat().find((candidate) => candidate in server);
      return known === undefined ? [] : [[name, server[known]!]];
    }),
  );
}

function conflictOf({ at }: Entry, lost: readonly StoredChange[]): Entry {
  const subjects = lost.flatMap((change) => changedIn(change).map((name) => `${change.object}.${name}`));
  const message = `Someone else's change came first, so ${[...new Set(subjects)].join(', ')} kept the server's value.`;
  return { ...newEntry(lost), at, state: 'problem', reason: { code: 'CONFLICT', message } };
}

/** Takes in the server's rows. Those that have a shadow follow with the next `rebase`. */
export function takeDownload(tx: Transaction, { tables }: Catalogue, download: Download): void {
  for (const { object, rows, gone, members } of download.tables) {
    const table = tables.get(object);
    if (!table) continue;
    for (const key of gone) takeServerRow(tx, { table, key, row: null });
    const some = members?.map((name) => table.member(name)!);
    for (const row of rows) {
      const values = table.valuesOf(row, some);
      const key = table.keyOf(values);
      const rest = some && (readShadow(tx, table, key) ?? table.read(tx, key));
      if (rest !== null) takeServerRow(tx, { table, key, row: { ...rest, ...values } });
    }
  }
}

/** For uploads that the server had applied before it read a download of `downloaded`, which therefore shows them. */
export function confirm(
  tx: Transaction,
  { tables }: Catalogue,
  ids: readonly string[],
  downloaded: readonly string[],
): void {
  for (const id of ids) {
    const entry = findEntry(tx, id);
    if (entry?.state !== 'applied') continue;
    for (const change of entry.changes) {
      const table = downloaded.includes(change.object) ? undefined : tables.get(change.object);
      const key = table?.keyOf(change.key) ?? [];
      if (table && isOverlaid(entry, table))
        updateShadow(tx, table, key, overlay(table, readShadow(tx, table, key) ?? null, change));
    }
    tx.all("update pedlar_outbox set state = 'done', at = ? where id = ?", [Date.now(), id]);
  }
  if (ids.length > 0)
    tx.all("delete from pedlar_outbox where state = 'done' and abs(at - ?) > ?", [Date.now(), KEPT_MS]);
}

/** The server has lost data. What it still has, it answers as before, and does not apply again. */
export function sendAllAgain(tx: Transaction): void {
  tx.all(
    "update pedlar_outbox set reason = json_patch(reason, '{\"isResent\": true}') where state in ('done', 'decided')",
  );
  // It may have lost its copies of refused work too, and what the office has decided.
  tx.all(`update pedlar_outbox set state = 'pending'
    where state in ('applied', 'done', 'decided') or state = 'problem' and reason ->> 'isKept'`);
}
