import { expose, workOf } from './contender.ts';
import { db } from './dexie.ts';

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
