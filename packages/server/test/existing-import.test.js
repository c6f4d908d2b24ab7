import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { ERP_SQL } from './erp-schema.js';
import { adopt, databaseWith } from './erp.js';
import { scratchFolder } from './support.js';

async function company(more = '') {
  const { place, run } = await databaseWith(`${ERP_SQL}; ${more}`);
  const module = join(scratchFolder(), 'erp.module.json');
  writeFileSync(module, JSON.stringify((await adopt(place)).module));
  const flags = ['--module', module, '--database', place.database];
  return {
    rows: async (sql) => (await run(`select r::text from (${sql}) r`)).rows.map(({ r }) => r),
    run,
    exported: async (object, ...rest) => (await pedlar(['export', ...flags, ...rest, object])).out,
    load: (object, input, ...rest) =>
      pedlar(['import', ...flags, '--object', object, ...rest, '-'], { input }),
  };
}

test.each([[[]], [['--raw']]])(
  'every type of an existing table is exported, and imports back (%s)',
  async (flags) => {
    const { rows, run, exported, load } = await company(String.raw`
    insert into samples (single, price, wide, padded, day, clock, wall, instant, state, bytes, numbers, grid, document, verbatim) values
      (32.38, -1.5, -1234567890123456789012.5, 'ab', '2024-02-29', '09:15:00.000001', '2024-03-31 02:30:00.123456', '2024-01-01 00:00:00.123456Z',
        'sent', '\x00', '{1,NULL}', '{{"a,b"}}', '{"n": 12345678901234567890}', '-1')`);
    const before = await rows('table samples');
    const text = await exported('Sample', ...flags);
    expect(text).toContain('00:00:00.123456');
    expect((await load('Sample', text, ...flags)).out).toContain('0 new, 0 changed');
    await run('delete from samples');
    await load('Sample', text, ...flags);
    expect(await rows('table samples')).toEqual([before[0].replace('00:00:00.123456', '00:00:00.123')]);
    expect((await load('OrderLine', await exported('OrderLine', ...flags), ...flags)).err).toContain(
      'amount was ignored',
    );
    expect((await load('Reading', await exported('Reading', ...flags), ...flags)).out).toContain(
      '2 rows, 0 new, 0 changed',
    );
  },
);

test('an import makes keys, takes given ones past their sequence, and a dry run creates nothing', async () => {
  const { rows, run, load } = await company();
  expect((await load('Order', 'id,customer_id\n50,1\n', '--dry-run')).out).toContain('1 new');
  expect(await rows("select 1 from pg_namespace where nspname = 'pedlar'")).toEqual([]);
  await load('Order', 'id,customer_id\n50,1\n');
  await load('Order', 'customer_id,due\n2,31.12.2999\n');
  await run('insert into orders (customer_id) values (1)');
  expect(await rows('select id from orders order by 1')).toEqual(['(1)', '(50)', '(51)', '(52)']);
  expect((await load('Sample', 'clock,wall\n9:15 PM,2024-01-01 10:00+02\n')).err).toMatch(
    /row 2, column wall: .* has a zone/,
  );
  expect((await load('Sample', 'clock,document\n9:15 PM,{a}\n')).err).toMatch(
    /column document: "{a}" is not JSON/,
  );
  await load('Sample', 'clock,wall\n9:15 PM,14.03.2024 10:00\n', '--time-zone', 'Asia/Tokyo');
  expect(await rows('select clock, wall from samples')).toEqual(['(21:15:00,"2024-03-14 10:00:00")']);
});

test('a raw export of numbers that no device holds imports back as it was', async () => {
  const { rows, run, exported, load } =
    await company(`create table numbers (id int primary key, wide float8, small real, exact numeric(9, 2));
    insert into numbers values (1, 1 / 3::float8, 'Infinity', 'NaN'), (2, 0.1::float8 + 0.2::float8, 'NaN', 1), (3, 1e300, -1.5, null)`);
  const [before, text] = [await rows('table numbers'), await exported('Number', '--raw')];
  expect((await load('Number', text, '--raw')).out).toContain('0 new, 0 changed');
  await run('delete from numbers');
  await load('Number', text, '--raw');
  expect(await rows('table numbers')).toEqual(before);
});

test('--delete-missing does not cascade into a table that the module lacks', async () => {
  const { rows, run, load } = await company(
    'create table marks (id int primary key); insert into marks values (1), (2), (3)',
  );
  await run('create table audit (mark int references marks on delete cascade); insert into audit values (3)');
  expect((await load('Mark', 'id\n1\n2\n', '--delete-missing')).err).toContain('1 row(s) of the table audit');
  expect(await rows('table audit')).toEqual(['(3)']);
});

test('an import fails where a trigger changes a key, or keeps a row that is to go', async () => {
  const { rows, load } =
    await company(`create table marks (code text primary key); insert into marks values ('A'), ('B'), ('C');
    create function own() returns trigger language plpgsql as $$ begin
      if tg_op = 'DELETE' then return null; end if; new.code = upper(new.code); return new; end $$;
    create trigger own before insert or delete on marks for each row execute function own()`);
  expect((await load('Mark', 'code\nA\nB\nC\nd\n')).err).toContain('gives it another key');
  expect((await load('Mark', 'code\nA\nB\n', '--delete-missing')).err).toContain('the Mark C');
  expect(await rows('table marks')).toEqual(['(A)', '(B)', '(C)']);
});
