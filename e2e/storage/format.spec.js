import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import initSqlJs from 'sql.js';
import { FORMAT_VERSION } from '../../packages/storage/src/store/format.ts';
import { fromRoot } from '../../scripts/paths.ts';
import { expect, test } from './support/fixtures.js';

const FIXTURES = fromRoot('e2e/storage/fixtures');
const KINDS = { plain: {}, encrypted: { encryptionKey: 'fixture' } };

/** Runs in the page: leaves a snapshot of two chunks, a pack, and loose records. */
async function fill(options) {
  await boot(options);
  await Item.addAll([
    { id: 1, text: 'Ärzte' },
    { id: 2, text: 'Arzt', bytes: new Uint8Array(300_000).fill(7) },
  ]);
  await $ma.db.execute("create table own (a); insert into own values ('kept')");
  await sleep(500);
  for (let round = 0; round < 130; round++)
    await $ma.db.execute('update Item set count = count + 1 where id = 1');
  await $ma.close();
  return dumpStored();
}

for (const [kind, options] of Object.entries(KINDS)) {
  const name = (version) => `format-${version}-${kind}.json.gz`;

  if (process.env.WRITE_FIXTURES) {
    test(`writes ${name(FORMAT_VERSION)}`, async ({ tab }) => {
      const dump = await tab.run(fill, options);
      expect([dump.stores.chunks.length, dump.stores.log.some(([seq, { first }]) => first < seq)]).toEqual([
        2,
        true,
      ]);
      writeFileSync(`${FIXTURES}/${name(FORMAT_VERSION)}`, gzipSync(JSON.stringify(dump)), { flag: 'wx' });
    });
    continue;
  }

  for (let version = 1; version <= FORMAT_VERSION; version++) {
    test(`${name(version)} opens whole, and takes writes`, async ({ tab }) => {
      const dump = JSON.parse(gunzipSync(readFileSync(`${FIXTURES}/${name(version)}`)));
      const found = await tab.run(
        async (stored, settings) => {
          await loadDump(stored);
          await boot(settings);
          await new Item({ id: 3, text: 'Ärger' }).add();
          await reboot(settings);
          const items = Item.search('ar', { order: '[text]' }).map(({ text, count, bytes }) => [
            text,
            count,
            bytes?.reduce((sum, byte) => sum + byte, 0),
          ]);
          return [items, $ma.db.query('select a from own'), $ma.db.query('pragma integrity_check')];
        },
        dump,
        options,
      );
      expect(found).toEqual([
        [
          ['Ärger', 0, null],
          ['Arzt', 0, 2_100_000],
          ['Ärzte', 130, null],
        ],
        [{ a: 'kept' }],
        [{ integrity_check: 'ok' }],
      ]);
    });
  }
}

test('a newer format is refused, and left as it is', async ({ tab }) => {
  const dump = JSON.parse(gunzipSync(readFileSync(`${FIXTURES}/${readdirSync(FIXTURES)[0]}`)));
  const newer = { ...dump, version: FORMAT_VERSION + 1 };
  const [outcome, after] = await tab.run(
    async (stored) => [await loadDump(stored).then(() => outcomeOf(boot())), await dumpStored()],
    newer,
  );
  expect([outcome, after.version, after.stores.log]).toEqual([
    'STORAGE_TOO_NEW',
    newer.version,
    newer.stores.log,
  ]);
});

test('plain SQLite can change an export, and its own file can be restored', async ({ tab }) => {
  const { Database } = await initSqlJs();
  const restore = (db) =>
    tab.run(async (file) => {
      const outcome = await $ma.storage.restore(fromBase64(file)).catch(({ message }) => message);
      await reboot();
      return outcome ?? Item.search('word', { order: '[text]' }).map(({ id, count }) => [id, count]);
    }, Buffer.from(db.export()).toString('base64'));

  const exported = await tab.run(async () => {
    await boot();
    await Item.addAll(itemsFrom(1, 2));
    return btoa(latin1(await $ma.storage.export()));
  });
  const changed = new Database(Buffer.from(exported, 'base64'));
  changed.exec("insert into Item (id, text) values (3, 'a word'); delete from Item where id = 1");
  expect(changed.exec('pragma integrity_check')[0].values).toEqual([['ok']]);
  expect(await restore(changed)).toEqual([
    [3, 0],
    [2, 0],
  ]);

  const foreign = new Database();
  foreign.exec(
    "pragma page_size = 1024; create table item (ID, text varchar(9), count); insert into item values ('8', 'word', '12')",
  );
  expect(await restore(foreign)).toEqual([[8, 12]]);
  foreign.exec("update item set count = 'many'");
  expect(await restore(foreign)).toContain('Item.count holds "many"');
});
