import { forgetSuspects, TOUCHED_ROWS } from '@pedlar/orm';
import { type ObjectMeta, PedlarError, quoteName } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import type { Value, Values } from '../protocol/index.ts';
import type { SyncedTable } from './synced-table.ts';

// The triggers only note which rows a transaction touches, and what they held. What they hold at its end is read
// from the tables, so the order in which the app's own triggers fire makes no difference.

/**
 * `had` proves that the row was there. `changed` does not: a trigger of the app's may change a row as it is inserted.
 * `started` comes from an object's save, with the values that it had read of the members that it changes. `read` has all of a root's.
 * `rekeyed` is a change to the key of an existing table's row.
 */
type Touch = 'had' | 'changed' | 'new' | 'started' | 'read' | 'rekeyed';

export interface TouchedRow {
  readonly object: string;
  readonly key: Value[];
  before: Values | null;
  /** Values that a saved object had read, and that the row no longer held by then. */
  stale?: Values;
}

export function createTriggers(tx: Transaction, table: SyncedTable): void {
  const note = (touch: Touch, row: string, rest = ''): string =>
    `insert into ${TOUCHED_ROWS} select '${touch}', '${table.id}', ${table.keySql(row)}, ${touch === 'new' ? "'null'" : table.rowSql(row)}${rest};`;
  const sameKey = (row: string): string =>
    table.keys.map(({ column }) => `${row}.${quoteName(column)} = new.${quoteName(column)}`).join(' and ');
  // `replace` removes the row in its way without firing a trigger.
  const displaced = note(
    'had',
    'pedlar_row',
    ` from ${table.name} pedlar_row where ${sameKey('pedlar_row')}`,
  );
  const hasMoved = `when not (${sameKey('old')})`;
  const triggers = [
    ['before insert', '', displaced],
    ['after insert', '', note('new', 'new')],
    ['before update', '', note('changed', 'old')],
    ['before update', hasMoved, note(table.object.existing ? 'rekeyed' : 'had', 'old') + displaced],
    ['after update', hasMoved, note('new', 'new')],
    ['before delete', '', note('had', 'old')],
  ];
  triggers.forEach(([event, when, body], index) => {
    tx.all(
      `create trigger ${quoteName(`pedlar_capture_${index}(${table.object.table})`)} ${event} on ${table.name} ${when} begin ${body} end`,
    );
  });
}

/** The table of an object that lives on the server stays empty, and a row in it would never be sent. */
export function forbidRows(tx: Transaction, { name, table }: ObjectMeta): void {
  const refusal = `${name} is on the server alone. Save it through its class`;
  tx.all(
    `create trigger ${quoteName(`pedlar_capture_none(${table})`)} before insert on ${quoteName(table)} begin select raise(abort, '${refusal}'); end`,
  );
}

export function dropTriggers(tx: Transaction): void {
  for (const [name] of tx.all("select name from sqlite_schema where name glob 'pedlar_capture_*'"))
    tx.all(`drop trigger ${quoteName(name as string)}`);
}

/** The rows that this transaction has touched so far, each with what it held at the start. */
export function takeTouched(tx: Transaction): TouchedRow[] {
  const rows = new Map<string, TouchedRow & { isCertain: boolean; held: string[] }>();
  const notes = tx.all(`select * from ${TOUCHED_ROWS} order by rowid`) as [Touch, string, string, string][];
  for (const [touch, object, json, values] of notes) {
    if (touch === 'read') continue;
    // It would arrive as a delete and an insert, and so lose all that the device does not have.
    if (touch === 'rekeyed')
      throw new PedlarError(
        'KEY_CHANGED',
        `The key of a row of ${object} cannot be changed on a device, as its table is an existing one.`,
      );
    const key = JSON.parse(json) as Value[];
    const id = object + JSON.stringify(key);
    const known = rows.get(id);
    if (touch === 'started') {
      if (known) known.stale = { ...neverHeld(JSON.parse(values) as Values, known.held), ...known.stale };
      continue;
    }
    const row = known ?? {
      object,
      key,
      before: JSON.parse(values) as Values | null,
      isCertain: false,
      held: [],
    };
    if (touch === 'new' && !row.isCertain) row.before = null;
    row.isCertain ||= touch !== 'changed';
    // The one before the latest too, as a trigger of the app's may have changed the row again.
    row.held = [...row.held.slice(-1), values];
    rows.set(id, row);
  }
  tx.all(`delete from ${TOUCHED_ROWS}`);
  return [...rows.values()];
}

/** The root objects that this transaction has saved or removed, with what each held when it was read. */
export function savedObjects(tx: Transaction): { object: string; key: Value[]; values: Values }[] {
  const notes = tx.all(`select object, key, row from ${TOUCHED_ROWS} where touch = 'read'`) as string[][];
  return notes.map(([object, key, values]) => ({
    object: object!,
    key: JSON.parse(key!) as Value[],
    values: JSON.parse(values!) as Values,
  }));
}

function neverHeld(values: Values, held: readonly string[]): Values {
  const rows = held.map((json) => JSON.parse(json) as Values | null);
  return Object.fromEntries(
    Object.entries(values).filter(([name, value]) => !rows.some((row) => row?.[name] === value)),
  );
}

/** For writes that are not the user's, and must be neither uploaded nor checked. */
export function forgetTouched(tx: Transaction): void {
  tx.all(`delete from ${TOUCHED_ROWS}`);
  forgetSuspects(tx);
}
