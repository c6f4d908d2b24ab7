import Dexie, { type Table } from 'dexie';
import { expose, workOf } from './contender.ts';
import type { Row } from './rows.ts';

const db = new Dexie('bench', { chromeTransactionDurability: 'strict' }) as Dexie & {
  items: Table<Row, string>;
};
db.version(1).stores({ items: 'id, title' });

expose(
  workOf({
    open: async () => void (await db.open()),
    load: (rows) => db.items.bulkAdd(rows),
    async prepareUpdate(id, price) {
      const row = (await db.items.get(id))!;
      return () => db.items.put({ ...row, price });
    },
    fetch: (id) => db.items.get(id),
    fetchMany: (ids) => db.items.bulkGet(ids),
    range: (id, count) => db.items.where('id').aboveOrEqual(id).limit(count).toArray(),
    like: (text) =>
      db.items
        .orderBy('title')
        .filter(({ title }) => title.toLowerCase().includes(text))
        .limit(25)
        .toArray(),
  }),
);
