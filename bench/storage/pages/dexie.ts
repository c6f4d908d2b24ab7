import Dexie, { type Table } from 'dexie';
import type { Row } from './rows.ts';

export const db = new Dexie('bench', { chromeTransactionDurability: 'strict' }) as Dexie & {
  items: Table<Row, string>;
};
db.version(1).stores({ items: 'id, title' });
