import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeXlsx } from 'hucre/xlsx';
import { describe, expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { project } from '../../tools/test/project.js';
import { importInto } from '../src/csv/import.ts';
import { open, SHOP } from './csv-support.js';
import { salesAt, SEED } from './sales.js';
import { emptyDatabase, ENGINES, failure } from './support.js';

const DELETE = { deleteMissing: true, maxDelete: '100%' };
const refusal = (words) => failure('INVALID_FILE', words);
const memos = (count) => ({
  'memos.csv': `id\n${Array.from({ length: count }, (_, id) => `${id}\n`).join('')}`,
});

describe.each(ENGINES)('on %s', (name) => {
  test('a dry run tells what the real run does, and leaves no trace', async () => {
    const { db, load, dump } = await open(name);
    await db.run(SEED);
    const state = async () => [
      await dump('Order'),
      await dump('Line'),
      await db.query('select count(*) from pedlar.changes'),
    ];
    const before = await state();
    const files = { 'orders.csv': 'id,customer,freight\nA1,A,11\nB1,B,\n' };
    const preview = await load(files, { ...DELETE, dryRun: true });
    expect(preview).toMatchObject([
      {
        inserted: 1,
        updated: 1,
        deleted: 1,
        sample: { inserted: [{ id: 'B1' }], deleted: [{ id: 'SECRET1', freight: 20 }] },
      },
      { object: 'Sales.Line', path: undefined, deleted: 1, sample: { deleted: [{ orderId: 'SECRET1' }] } },
    ]);
    expect(preview[0].sample.updated).toEqual([
      { key: { id: 'A1' }, before: { freight: 10 }, after: { freight: 11 } },
    ]);
    expect(await state()).toEqual(before);
    expect(await load(files, DELETE)).toEqual(
      preview.map((result) => ({ ...result, sample: expect.anything() })),
    );
    expect(await db.query('select id from orders union all select order_id from lines order by 1')).toEqual([
      ['A1'],
      ['A1'],
      ['A1'],
      ['B1'],
    ]);
  });

  test('a dry run meets the constraints that wait for the commit', async () => {
    const { db, load } = await open(name);
    await db.run('alter table memos add unique (text) deferrable initially deferred');
    for (const dryRun of [true, false])
      await expect(load({ 'memos.csv': 'id,text\n1,a\n2,a\n' }, { dryRun })).rejects.toMatchObject(
        refusal('duplicate key'),
      );
  });
});

test('--delete-missing does not let an empty or cut file wipe a table', async () => {
  const { load } = await open();
  const [{ sample }] = await load(memos(200), { dryRun: true });
  expect(sample.inserted).toHaveLength(10);
  await load(memos(200));
  const attempt = (files, maxDelete) => load(files, { deleteMissing: true, maxDelete });
  await expect(attempt(memos(0))).rejects.toMatchObject(refusal('has no rows'));
  await expect(attempt({ 'memos.csv': '' }, '100%')).rejects.toMatchObject(refusal('it is empty'));
  await expect(attempt(memos(179))).rejects.toMatchObject(refusal('--max-delete 21'));
  await expect(attempt(memos(199), '0')).rejects.toMatchObject(refusal('the limit is 0'));
  await expect(attempt(memos(199), 'all')).rejects.toMatchObject(failure('INVALID_ARGUMENT', '--max-delete'));
  await expect(attempt({ 'samples.csv': 'text\na\n' })).rejects.toMatchObject(
    refusal('needs a column for the key id'),
  );
  expect(await attempt(memos(180))).toMatchObject([{ deleted: 20 }]);
  expect(await attempt(memos(5), '175')).toMatchObject([{ deleted: 175 }]);
  await expect(attempt(memos(2))).rejects.toMatchObject(refusal('the limit is 2'));
});

test('--delete-missing keeps what any file has, and refuses to delete what is referred to', async () => {
  const { db, load } = await open();
  await db.run(SEED);
  const customers = { 'customers (1).csv': 'number\nA\n', 'customers (2).csv': 'number\nB\n' };
  const orders = { 'orders.csv': 'id\nA1\n' };
  await expect(load(customers, DELETE)).rejects.toMatchObject(
    refusal('Customer SECRET: 1 row(s) of Order refer to it, such as SECRET1'),
  );
  // The cascade would take a line that its file still has.
  await expect(
    load({ ...orders, 'lines.csv': 'orderId,position\nSECRET1,1\n' }, DELETE),
  ).rejects.toMatchObject(refusal('Order SECRET1: 1 row(s) of Line'));
  await load({ ...customers, ...orders, 'visits.csv': 'id\nVA\n' }, DELETE);
  expect(await db.query('select number from customers order by 1')).toEqual([['A'], ['B']]);
});

test('--delete-missing counts the children of children', async () => {
  const module = salesAt(1, ({ Line }, { objects }) => {
    Line.children = [{ name: 'lots', object: 'Lot', by: ['orderId', 'position'] }];
    objects.push({
      name: 'Lot',
      members: [...Line.members.slice(0, 2), { name: 'lot', type: 'String', key: true }],
      table: 'lots',
    });
  });
  const { db, load } = await open(undefined, module);
  await db.run(`${SEED}; insert into lots values ('A1', 1, 'x'), ('A1', 2, 'y'), ('SECRET1', 1, 'z')`);
  expect(await load({ 'orders.csv': 'id\nSECRET1\n' }, DELETE)).toMatchObject([
    { deleted: 1 },
    { deleted: 2 },
    { object: 'Sales.Lot', deleted: 2 },
  ]);
});

test('a new key that is a stored one with padding is asked about', async () => {
  const { load } = await open();
  await load(memos(1));
  await expect(load({ 'memos.csv': 'id\n"0  "\n' })).rejects.toMatchObject(refusal('differ only by spaces'));
});

test("imports can be steps of the caller's transaction", async () => {
  const { engine, db, write } = await open();
  const inputs = [{ name: 'memos.csv', path: write('any', 'id\n1\n') }];
  await db.transaction(async (session) => {
    await session.run("insert into memos values ('0')");
    for (const [options, deleted] of [
      [{ ...DELETE, dryRun: true }, 1],
      [DELETE, 1],
      [DELETE, 0],
    ])
      expect(await importInto(session, engine.catalogue, inputs, options, () => {})).toMatchObject([
        { deleted },
      ]);
  });
  expect(await db.query('select id from memos')).toEqual([['1']]);
});

test('the built command reads standard input and workbooks, and prints a dry run', async () => {
  const { folder } = project({ 'shop.json': SHOP });
  const { database } = await emptyDatabase();
  const run = (line, input, place = `--database ${database}`) =>
    pedlar(`${line} --module shop.json ${place}`.split(' '), { cwd: folder, input });
  const book = await writeXlsx({
    sheets: [
      {
        name: 'Parts',
        rows: [
          ['sku', 'cost'],
          ['1', 2],
          ['2', 3],
        ],
      },
    ],
  });
  expect(await run('import -', book)).toMatchObject({
    code: 0,
    out: 'Shop.Part: 2 rows, 2 new, 0 changed\n',
  });
  const { out } = await run(
    'import - --object Part --header sku,cost --dry-run --delete-missing',
    '1,2.5\n-3,\n',
  );
  expect(out.split('\n')).toEqual([
    'Shop.Part: 2 rows, 1 new, 1 changed, 1 deleted',
    '  new      sku "-3"',
    '  changed  sku "1": cost 2 -> 2.5',
    '  deleted  sku "2", cost 3',
    'This was a dry run. Nothing was changed.',
    '',
  ]);
  await run('import - --object Part --raw --no-header', '1,"",,,,\n2,=A,,,,\n');
  expect((await run('export Part --raw')).out).toBe('sku,label,cost,sold,day,at\n1,"",,,,\n2,=A,,,,\n');
  await run('import - --dry-run', '', '--data new');
  expect(existsSync(join(folder, 'new'))).toBe(false);
}, 120_000);
