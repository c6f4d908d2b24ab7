import { lentKeyOf, messageOf } from '@pedlar/schema';
import type { KeyStock } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import type { Caller } from '../data/caller.ts';
import type { Engine } from '../engine.ts';
import type { Dialect } from '../sync/versions.ts';
import { freshKeys, type Key, largestKeyOf } from './fresh-keys.ts';

/** How many keys a device holds. A `smallint` has few to go round. */
const STOCKS = { usual: { least: 250, most: 20_000 }, small: { least: 50, most: 500 } };
const STOCK_PER_USE = 4;

/** Tops up the stocks that are below half. Undefined if it has lent none. A failure here must not fail the sync. */
export async function lendKeys(
  { db, log }: Engine,
  caller: Caller,
  dialects: readonly Dialect[],
  stocks: Readonly<Record<string, KeyStock>>,
): Promise<Record<string, Key[]> | undefined> {
  const lent: Record<string, Key[]> = {};
  for (const { id, table } of dialects.flatMap(({ projections }) => [...projections.values()])) {
    const count = Object.hasOwn(stocks, id) ? countFor(table, caller, stocks[id]!) : 0;
    if (count === 0) continue;
    try {
      lent[id] = await db.request((session) => freshKeys(session, table, count));
      if (lent[id].length < count) log.error({ object: table.id }, 'The keys to lend have run out');
    } catch (error) {
      log.error({ object: table.id, cause: messageOf(error) }, 'No keys could be lent');
    }
  }
  return Object.keys(lent).length > 0 ? lent : undefined;
}

function countFor(table: Table, caller: Caller, { left, used }: KeyStock): number {
  const member = lentKeyOf(table.object);
  const mayInsert = table.policy.mayWrite && table.type.guard.allows(caller, 'createObject');
  if (!member || !mayInsert || table.faults.length > 0) return 0;
  const { least, most } = largestKeyOf(member) < 1_000_000 ? STOCKS.small : STOCKS.usual;
  const wanted = Math.min(Math.max(least, used * STOCK_PER_USE), most);
  return left < wanted / 2 ? wanted - left : 0;
}
