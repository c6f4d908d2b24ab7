import { differenceOf, narrowingOf, type ObjectDifference } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { canonical, policyOf, type Values } from '../protocol/index.ts';
import type { Catalogue } from './catalogue.ts';
import { changedIn, entriesIn, type Entry, pick, saveEntry, type StoredChange } from './outbox.ts';
import { castShadows, overlaidShadows, rowIdOf } from './shadows.ts';
import { SyncedTable } from './synced-table.ts';

/**
 * Rewrites the outbox for modules that have just been upgraded. Changes of a removed object stay as they are.
 * Without `keepsRows`, the device is about to be provisioned again.
 */
export function followUpgrade(tx: Transaction, earlier: Catalogue, now: Catalogue, keepsRows: boolean): void {
  const kept = new Map<string, { table: SyncedTable; difference: ObjectDifference }>();
  for (const to of now.modules) {
    const from = earlier.modules.find(({ code }) => code === to.code);
    for (const difference of from ? differenceOf(from, to).kept : []) {
      const table = now.tables.get(`${to.code}.${difference.to.name}`);
      if (table) kept.set(`${to.code}.${difference.from.name}`, { table, difference });
    }
  }

  const earlierRows = overlaidShadows(tx, earlier);
  if (!keepsRows) tx.all('delete from pedlar_shadows');
  const entries = entriesIn(tx, ['pending', 'applied', 'done', 'problem', 'decided']);
  const updatedOf = updatedMembers(entries);
  for (const entry of entries) {
    const changes = entry.changes.map((change) => {
      const found = kept.get(change.object);
      // A problem's values are in no row.
      const later = entry.reason ? undefined : updatedOf(change);
      const earlierTable = earlier.tables.get(change.object);
      const earlierRow = earlierTable && earlierRows.get(rowIdOf(earlierTable, change))?.row;
      return found ? upgraded(tx, change, found.table, found.difference, later, earlierRow) : change;
    });
    const original = entry.original?.map((change) => {
      const found = kept.get(change.object);
      return found ? upgraded(tx, change, found.table, found.difference, undefined, undefined) : change;
    });
    saveEntry(tx, { ...entry, changes, original });
    // These stand in until the device is provisioned again.
    if (!keepsRows && (entry.state === 'pending' || entry.state === 'applied'))
      castShadows(tx, now, { ...entry, changes }, (table, change) => standInFor(tx, table, change));
  }
}

/** Empties the tables of objects that have become `remote` or `up`, as no download would take their rows away any more. */
export function dropUndownloaded(tx: Transaction, earlier: Catalogue, now: Catalogue): void {
  for (const to of now.modules) {
    const from = earlier.modules.find(({ code }) => code === to.code);
    for (const pair of from ? differenceOf(from, to).kept : []) {
      const { isRemote, mayRead, mayWrite } = policyOf(to, pair.to);
      const wasDownloaded = earlier.tables.get(`${to.code}.${pair.from.name}`)?.isDownloaded;
      if (!wasDownloaded || !(isRemote || (mayWrite && !mayRead))) continue;
      const table = new SyncedTable(to, pair.to);
      // An `up` object's rows with unsent changes stay.
      const shadowed = `select key from pedlar_shadows where object = ? and not ${isRemote}`;
      tx.all(`delete from ${table.name} where ${table.keySql(table.name)} not in (${shadowed})`, [
        `${to.code}.${pair.from.name}`,
      ]);
    }
  }
}

/** The row as it is, but with its counters as they were, as the change will add to them again. */
function standInFor(tx: Transaction, table: SyncedTable, { key, before }: StoredChange): Values | null {
  const row = before && table.read(tx, table.keyOf(key));
  const counters = Object.keys(before ?? {}).filter(
    (name) => table.member(name)?.merge && typeof before![name] !== 'string',
  );
  return row && { ...row, ...pick(before, counters) };
}

/** Gives, for a change, the members of its row that any update or delete touches. */
function updatedMembers(entries: readonly Entry[]): (change: StoredChange) => Set<string> {
  const byRow = new Map<string, Set<string>>();
  const updatedOf = ({ object, key }: StoredChange): Set<string> => {
    const id = object + JSON.stringify(key);
    return byRow.get(id) ?? byRow.set(id, new Set()).get(id)!;
  };
  for (const change of entries.flatMap(({ reason, changes }) => (reason ? [] : changes)))
    for (const name of !change.before ? [] : change.after ? changedIn(change) : Object.keys(change.before))
      updatedOf(change).add(name);
  return updatedOf;
}

/**
 * An insert takes from the upgraded row what a migration may have put there, and an update what it may have converted.
 * `later` has the members that the row's other changes touch, by their old names. Without it, the row is not read.
 * `earlierRow` is the row before the upgrade.
 */
function upgraded(
  tx: Transaction,
  change: StoredChange,
  table: SyncedTable,
  { members }: ObjectDifference,
  later: ReadonlySet<string> | undefined,
  earlierRow: Values | null | undefined,
): StoredChange {
  const renamed = (values: Values): Values =>
    Object.fromEntries(
      members.kept.flatMap(({ from, to }) => (from.name in values ? [[to.name, values[from.name]!]] : [])),
    );
  const key = table.valuesOf(table.keyOf(renamed({ ...change.before, ...change.after })), table.keys);
  const [before, after] = [change.before && renamed(change.before), change.after && renamed(change.after)];
  const row = after && later && table.read(tx, table.keyOf(key));
  if (after && row) {
    for (const { from, to } of members.kept) {
      if (to.merge && later.has(from.name)) {
        const earlier = earlierRow?.[from.name];
        const isMigrated = earlier !== undefined && canonical(to, earlier) !== canonical(to, row[to.name]!);
        if (!isMigrated || (before && before[to.name] === after[to.name])) continue;
        // The difference is in another unit now. With no number to count from, the new value clashes, and the user decides.
        if (before) before[to.name] = `${before[to.name]} before the upgrade`;
        after[to.name] = row[to.name]!;
        continue;
      }
      const isConverted = narrowingOf(from, to) || (to.required && after[to.name] === null);
      if (before ? isConverted && before[to.name] !== after[to.name] : isConverted || !later.has(from.name))
        after[to.name] = row[to.name]!;
    }
    for (const { name } of before ? [] : members.added) after[name] = row[name]!;
  }
  const gone = changedIn(change).filter((name) => members.removed.some((member) => member.name === name));
  const removed = { ...change.removed, ...pick(change.after ?? {}, gone) };
  return {
    object: table.id,
    key,
    before,
    after,
    ...(change.server && { server: renamed(change.server) }),
    ...(change.rest && { rest: renamed(change.rest) }),
    ...(Object.keys(removed).length > 0 && { removed }),
  };
}
