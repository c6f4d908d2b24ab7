import { PedlarError, show } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import type { Change, Values } from '../protocol/index.ts';
import { type Catalogue, catalogueOf } from './catalogue.ts';
import { entriesIn } from './outbox.ts';
import { rowIdOf } from './shadows.ts';
import { readState, writeState } from './state.ts';
import { savedObjects, type TouchedRow } from './triggers.ts';

// A new row is displaced when its key turns out to be another row's. An object that the app still has open would then
// write to that other row. It is known by its values, which are those of a version of the displaced row.

const MOST_ROWS = 100;
const MOST_VERSIONS = 20;
const LONGEST_VALUE = 200;

/** Call it while the entry with these inserts, and those that follow it, are still pending. */
export function noteDisplaced(tx: Transaction, { tables }: Catalogue, inserts: readonly Change[]): void {
  const idOf = (change: Change): string => {
    const table = tables.get(change.object);
    return table ? rowIdOf(table, change) : '';
  };
  const versions = new Map(inserts.slice(-MOST_ROWS).map((change) => [idOf(change), [] as Values[]]));
  if (versions.size === 0) return;
  for (const change of entriesIn(tx, ['pending']).flatMap(({ changes }) => changes)) {
    const known = versions.get(idOf(change));
    if (known && change.after) known.push({ ...known.at(-1), ...withoutLongValues(change.after) });
  }
  const added = Array.from(versions, ([id, rows]) => [id, rows.slice(-MOST_VERSIONS)] as const);
  const all = [...Object.entries(readState(tx, 'displaced') ?? {}), ...added];
  writeState(tx, { displaced: Object.fromEntries(all.slice(-MOST_ROWS)) });
}

/** For rows that have got their keys after all. */
export function forgetDisplaced(tx: Transaction, rowIds: readonly string[]): void {
  const displaced = Object.entries(readState(tx, 'displaced') ?? {});
  const kept = displaced.filter(([id]) => !rowIds.includes(id));
  if (kept.length < displaced.length) writeState(tx, { displaced: Object.fromEntries(kept) });
}

/** Takes the transaction's touched rows, and throws if it has saved the object of a displaced row. */
export function guardDisplaced(tx: Transaction, take: () => TouchedRow[]): TouchedRow[] {
  const displaced = readState(tx, 'displaced');
  if (!displaced) return take();
  const idOf = ({ object, key }: Pick<TouchedRow, 'object' | 'key'>): string => object + JSON.stringify(key);
  const suspects = savedObjects(tx).filter((saved) => idOf(saved) in displaced);
  const touched = take();
  for (const saved of suspects) {
    const table = catalogueOf(tx).tables.get(saved.object)!;
    const own = touched.find((row) => idOf(row) === idOf(saved));
    const row = own ? own.before : table.read(tx, saved.key);
    const isLike = (version: Values): boolean =>
      Object.entries(saved.values).every(([name, value]) => !(name in version) || version[name] === value);
    if (row && !isLike(row) && displaced[idOf(saved)]!.some(isLike))
      throw new PedlarError(
        'NOT_FOUND',
        `Another ${table.object.name} had the key ${saved.key.map(show).join(', ')} first, so nothing was saved. This one has got another key, or is among the sync's problems. Open it again from there.`,
      );
  }
  forgetDisplaced(tx, touched.filter(({ before }) => !before).map(idOf));
  return touched;
}

const withoutLongValues = (values: Values): Values =>
  Object.fromEntries(
    Object.entries(values).filter(([, value]) => typeof value !== 'string' || value.length <= LONGEST_VALUE),
  );
