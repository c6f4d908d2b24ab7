import { openDB } from 'idb';
import { type BusinessObject, businessObject, start } from 'pedlar';
import { openBareStore } from './bare-store.ts';
import { expose, workOf } from './contender.ts';
import { ITEM, keyOf, type Row, scatter } from './rows.ts';

const definition = { code: 'Bench', version: 1, objects: [ITEM] };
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

  /** Makes the log as long as it gets, 512 KB of small updates with 200 records loose, by holding back compaction. */
  async fillLog(rows: number) {
    // This much goes straight into a snapshot, which empties the log.
    await $ma.db.execute('update items set price = price + 1 where id < ?', [keyOf(10_000)]);
    const { add, put } = IDBObjectStore.prototype;
    let [bytes, count] = [0, 0];
    IDBObjectStore.prototype.add = function (record, key): IDBRequest<IDBValidKey> {
      bytes += record.bytes.length;
      return add.call(this, record, key);
    };
    IDBObjectStore.prototype.put = function (...args): IDBRequest<IDBValidKey> {
      if (this.name !== 'meta') throw new Error('held back');
      return put.apply(this, args);
    };
    const update = (): Promise<unknown> =>
      $ma.db.execute('update items set price = price + 1 where id = ?', [keyOf(scatter(count++) % rows)]);
    while (bytes < 512 * 1024) await Promise.all(Array.from({ length: 1000 }, update));
    for (let record = 0; record < 180; record++) await update();
    await $ma.close();
    Object.assign(IDBObjectStore.prototype, { add, put });
  },

  /** Stores this very database, with its indexes, as one value for plain sql.js to open. */
  async storeBareSnapshot() {
    const db = await openDB('pedlar:bench');
    const chunks = (await db.getAll('chunks')) as { bytes: Uint8Array<ArrayBuffer> }[];
    db.close();
    const file = await new Blob(chunks.map(({ bytes }) => bytes)).arrayBuffer();
    await (await openBareStore()).put('file', new Uint8Array(file));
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
