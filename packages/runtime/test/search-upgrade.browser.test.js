import { rescue, start } from 'pedlar';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FAULTS, interceptIndexedDb, withFault } from '../../../e2e/storage/support/faults.js';
import { fromBase64, loadDump } from '../../../e2e/storage/support/stored.js';
import { createSearchSql } from '../../orm/src/tables/search.ts';
import { SQL_FUNCTIONS } from '../../orm/src/tables/sql-functions.ts';
import { Database, wasmUrl } from '../../storage/src/index.ts';
import fixtureUrl from './fixtures/search-1-devices.json.gz?url&inline';
import { failure } from './shop.js';

// Version 0.1.0 wrote these in Chromium: two synced devices with unsent changes, and the export of the second.
// `rows` is what that version read from its tables.
const unzipped = (await fetch(fixtureUrl)).body.pipeThrough(new DecompressionStream('gzip'));
const FIXTURE = await new Response(unzipped).json();
const KEYS = { plain: undefined, encrypted: 'fixture' };

async function stored(kind = 'plain') {
  const name = crypto.randomUUID();
  await loadDump(FIXTURE[kind].dump, name);
  return { name, encryptionKey: KEYS[kind], modules: [FIXTURE.module] };
}

async function open(options) {
  const errors = [];
  const ma = await start({ ...options, onError: ({ code }) => errors.push(code) });
  onTestFinished(() => ma.close());
  const { Sample, Memo, Customer } = ma.bo.Sales;
  const find = (text) => Sample.search(text).map(({ id }) => id);
  return {
    ma,
    errors,
    Sample,
    Memo,
    find,
    /** What each index finds that one of format 1 does not. */
    gains: () => [find('同仁').length, Customer.search('baeder').length],
    rows: () =>
      Object.fromEntries(
        Object.keys(FIXTURE.plain.rows).map((table) => [table, ma.db.query(`select * from ${table}`)]),
      ),
  };
}

/** A tab that has only the functions of format 1. */
async function openOldTab({ name }) {
  const { pedlar_fold, pedlar_words } = SQL_FUNCTIONS;
  const functions = { pedlar_fold, pedlar_words };
  const db = await Database.open({ name, wasmUrl: wasmUrl(), functions, onError: expect.unreachable });
  onTestFinished(() => db.close());
  return db;
}

describe('search indexes of format 1', () => {
  test.each(Object.keys(KEYS))(
    'are rebuilt once in a %s database, and nothing else changes',
    async (kind) => {
      const options = await stored(kind);
      const first = await open(options);
      expect([first.gains(), first.rows(), first.errors]).toEqual([[1, 1], FIXTURE[kind].rows, []]);
      await first.Sample.addAll([{ id: 'NEW', text: '天津包子' }]);
      const before = first.ma.db.query('select * from pragma_schema_version');
      await first.ma.close();

      const { ma, find } = await open(options);
      expect(['صيدليه', '20417', 'ข้าว', '包子'].map(find)).toEqual([['S1'], ['S2'], ['UNSENT'], ['NEW']]);
      expect(ma.db.query('select * from pragma_schema_version')).toEqual(before);
      expect(ma.db.query('pragma integrity_check')).toEqual([{ integrity_check: 'ok' }]);
    },
  );

  test('are all old or all new, whichever operation of IndexedDB fails', async () => {
    const outcomes = new Set();
    for (let operation = 1, wasHit = true; wasHit; operation++) {
      const options = await stored();
      const outcome = await withFault('outage', operation, () => open(options).catch(() => {}));
      wasHit = outcome.wasHit;
      outcomes.add(outcome.result?.gains().join());
      await outcome.result?.ma.close();
      const { ma, gains, rows } = await open(options);
      expect([gains(), rows()]).toEqual([[1, 1], FIXTURE.plain.rows]);
      await ma.close();
    }
    expect([...outcomes]).toEqual([undefined, '0,0', '1,1']);
  });

  test('go on working while the new ones would pass the size limit, also after a restore', async () => {
    const options = await stored();
    const full = await open({ ...options, sizeLimit: FIXTURE.plain.size });
    expect([full.gains(), full.rows(), full.errors]).toEqual([[0, 0], FIXTURE.plain.rows, []]);
    await full.ma.storage.restore(await full.ma.storage.export());
    await Object.assign(full.Sample.fetch('S2'), { text: '天津狗不理' }).update();
    expect(['北京同仁堂', '天津狗不'].map(full.find)).toEqual([['S0'], ['S2']]);
    await full.ma.close();
    expect((await open(options)).find('不理')).toEqual(['S2']);
  });

  test('go on working while the browser has no room', async () => {
    const options = await stored();
    const restore = interceptIndexedDb((proceed, name) =>
      name === 'add' || name === 'put' ? FAULTS.refused() : proceed(),
    );
    const full = await open(options).finally(restore);
    expect([full.gains(), full.find('北京同仁堂'), full.errors]).toEqual([[0, 0], ['S0'], []]);
  });

  test('are left out of an export and a rescue, which restore with new ones', async () => {
    const { file, damage } = await rescue(await stored('encrypted'));
    expect(damage).toEqual([]);
    for (const bytes of [file, fromBase64(FIXTURE.exported)]) {
      const { ma, gains, rows } = await open({ name: crypto.randomUUID(), modules: [FIXTURE.module] });
      await ma.storage.restore(bytes);
      expect([gains(), rows()]).toEqual([[1, 1], FIXTURE.encrypted.rows]);
      await ma.close();
    }
  });

  test('an old tab is told to reload, and an index that it builds can be searched', async () => {
    const options = await stored();
    const old = await openOldTab(options);
    const addMemo = (tx) => tx.all("insert into memos values ('OLD', '旧的页面')");
    const { Memo } = await open(options);
    await expect(old.write(addMemo)).rejects.toEqual(failure('SQL_ERROR', 'reload to update the app'));

    // As its `addAll` does for many rows.
    await old.write((tx) => {
      for (const event of ['insert', 'update', 'delete'])
        tx.all(`drop trigger "pedlar_search_${event}(memos)"`);
      tx.all('drop table "pedlar_search(memos)"');
      addMemo(tx);
      for (const sql of createSearchSql(Memo.meta, 1)) tx.all(sql);
    });
    await expect.poll(() => Memo.search('旧的页面').length).toBe(1);
  });
});
