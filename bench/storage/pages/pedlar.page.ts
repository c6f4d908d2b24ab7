import { type BusinessObject, businessObject, start } from 'pedlar';
import { expose, workOf } from './contender.ts';
import { keyOf, type Row, scatter } from './rows.ts';

const definition = {
  code: 'Bench',
  version: 1,
  objects: [
    {
      name: 'Item',
      table: 'items',
      members: [
        { name: 'id', type: 'String', key: true },
        { name: 'title', type: 'String', required: true },
        { name: 'city', type: 'String' },
        { name: 'note', type: 'String' },
        { name: 'price', type: 'Decimal', scale: 2 },
        { name: 'created', type: 'DateTime' },
      ],
      search: ['title'],
    },
  ],
};
const Base = businessObject<Row, [string]>(definition, 'Item');
const Item = Base as typeof Base & (new () => Row & BusinessObject);
const asRows = (items: unknown): Row[] => items as Row[];

const work = workOf({
  open: async () => void (await start({ name: 'bench', modules: [{ definition, classes: { Item } }] })),
  load: (rows) => Item.addAll(rows),
  prepareUpdate(id, price) {
    const item = Item.fetch(id) as Row & BusinessObject;
    return () => Object.assign(item, { price }).update();
  },
  fetch: (id) => Item.fetch(id) as Row | undefined,
  range: (id, limit) => asRows(Item.fetchAll({ where: '[id] >= ?', params: [id], order: '[id]', limit })),
  like: (text) =>
    asRows(Item.fetchAll({ where: '[title] like ?', params: [`%${text}%`], order: '[title]', limit: 25 })),
  search: (text) => asRows(Item.search(text, { order: '[title]', limit: 25 })),
});

expose({
  ...work,
  size: async () => (await $ma.storage.status()).size,
  close: () => $ma.close(),
  memory: async () =>
    (
      await (
        performance as unknown as { measureUserAgentSpecificMemory(): Promise<{ bytes: number }> }
      ).measureUserAgentSpecificMemory()
    ).bytes,

  /** Makes the log as long as it gets, 1,000 records and 1 MB, by letting no snapshot be stored meanwhile. */
  async fillLog(rows: number) {
    // This much goes straight into a snapshot, which empties the log.
    await $ma.db.execute('update items set price = price + 1 where id < ?', [keyOf(10_000)]);
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args): IDBRequest<IDBValidKey> {
      if (this.name === 'chunks') throw new Error('held back');
      return put.apply(this, args);
    };
    for (let record = 0; record < 1000; record++) {
      const first = scatter(record + 5e5) % (rows - 40);
      await $ma.db.execute(
        'update items set note = substr(hex(randomblob(99)), 1, length(note)) where id >= ? and id < ?',
        [keyOf(first), keyOf(first + 9)],
      );
    }
    await $ma.close();
    IDBObjectStore.prototype.put = put;
  },

  /** The longest that the main thread goes without running a timer, while a snapshot of a full log is taken. */
  async longestTaskOfSnapshot() {
    let [longest, last] = [0, performance.now()];
    const beat = (): void => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(beat);
    await $ma.db.execute('update items set price = price + 1 where id = ?', [keyOf(0)]);
    await $ma.close();
    clearInterval(timer);
    return longest;
  },
});
