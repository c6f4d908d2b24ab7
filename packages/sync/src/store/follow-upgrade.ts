import { differenceOf, narrowingOf, type ObjectDifference } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import type { Values } from '../protocol/index.ts';
import type { Catalogue } from './catalogue.ts';
import { entriesIn, saveEntry, type StoredChange } from './outbox.ts';
import { castShadows } from './shadows.ts';
import type { SyncedTable } from './synced-table.ts';

/** Rewrites the outbox for modules that have just been upgraded. Changes of a removed object stay as they are. */
export function followUpgrade(tx: Transaction, earlier: Catalogue, now: Catalogue): void {
  const kept = new Map<string, { table: SyncedTable; difference: ObjectDifference }>();
  for (const to of now.modules) {
    const from = earlier.modules.find(({ code }) => code === to.code);
    for (const difference of from ? differenceOf(from, to).kept : []) {
      const table = now.tables.get(`${to.code}.${difference.to.name}`);
      if (table) kept.set(`${to.code}.${difference.from.name}`, { table, difference });
    }
  }

  tx.all('delete from pedlar_shadows');
  for (const entry of entriesIn(tx, ['pending', 'applied', 'done', 'problem'])) {
    const changes = entry.changes.map((change) => {
      const found = kept.get(change.object);
      return found ? upgraded(tx, change, found.table, found.difference) : change;
    });
    saveEntry(tx, { ...entry, changes });
    // These stand in until the device is provisioned again, which follows every upgrade.
    if (entry.state === 'pending' || entry.state === 'applied')
      castShadows(
        tx,
        now,
        { ...entry, changes },
        (table, { key, before }) => before && table.read(tx, table.keyOf(key)),
      );
  }
}

/** Members that are new, or that a migration may have converted, take their values from the upgraded row. */
function upgraded(
  tx: Transaction,
  change: StoredChange,
  table: SyncedTable,
  { members }: ObjectDifference,
): StoredChange {
  const renamed = (values: Values): Values =>
    Object.fromEntries(
      members.kept.flatMap(({ from, to }) => (from.name in values ? [[to.name, values[from.name]!]] : [])),
    );
  const key = table.valuesOf(table.keyOf(renamed({ ...change.before, ...change.after })), table.keys);
  const [before, after] = [change.before && renamed(change.before), change.after && renamed(change.after)];
  const row = after && table.read(tx, table.keyOf(key));
  if (after && row) {
    const converted = members.kept.filter(
      ({ from, to }) => narrowingOf(from, to) || (to.required && after[to.name] === null),
    );
    for (const { to } of converted)
      if (!before || before[to.name] !== after[to.name]) after[to.name] = row[to.name]!;
    for (const { name } of before ? [] : members.added) after[name] = row[name]!;
  }
  return { object: table.id, key, before, after, ...(change.server && { server: renamed(change.server) }) };
}
