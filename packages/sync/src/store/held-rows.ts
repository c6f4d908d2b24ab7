import { show } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { deleteEntry, findEntry, newEntry, saveEntry } from './outbox.ts';
import type { Blocked, RowWrite } from './write-rows.ts';

// A row of the server's that a table refuses is held in its shadow, and tried again by each `rebase`.

const PREFIX = 'held:';

export const isHeldRow = (id: string): boolean => id.startsWith(PREFIX);

export const holdsRows = (db: Reader): boolean =>
  db.all(`select 1 from pedlar_outbox where id glob '${PREFIX}*' limit 1`).length > 0;

/** Gives each of these rows a problem, and ends the problems of rows that have been written since. */
export function reportHeldRows(tx: Transaction, held: Blocked<RowWrite>): void {
  const ids = new Set<unknown>();
  for (const [{ table, key, row }, error] of held) {
    const id = PREFIX + table.id + JSON.stringify(key);
    ids.add(id);
    const { state, at = Date.now() } = findEntry(tx, id) ?? {};
    if (state === 'ignored') continue;
    const change = {
      object: table.id,
      key: table.valuesOf(key, table.keys),
      before: table.read(tx, key),
      after: row,
    };
    const message =
      `This device cannot store the server's ${table.object.name} ${key.map(show).join(', ')}: ` +
      `${error.message.replace(/, in: .*/s, '')}. It arrives by itself once the cause is gone.`;
    saveEntry(tx, { ...newEntry([change]), id, at, state: 'problem', reason: { code: error.code, message } });
  }
  for (const [id] of tx.all(`select id from pedlar_outbox where id glob '${PREFIX}*'`))
    if (!ids.has(id)) deleteEntry(tx, id as string);
}
