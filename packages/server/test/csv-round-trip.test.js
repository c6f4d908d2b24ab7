import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instantOf } from '../src/csv/dates.ts';
import { open } from './csv-support.js';

const SEED = Number(process.env.CSV_SEED ?? 1);
const AWKWARD = [
  '"',
  "'",
  ',',
  ';',
  '\t',
  '|',
  '\n',
  '\r',
  '\r\n',
  ' ',
  '\u00a0',
  '\ufeff',
  '\x1a',
  '\\',
  '\\.',
  '\\N',
  'NULL',
  'nan',
  'None',
  '=',
  '-',
  '---',
  '+',
  '@',
  '0',
  '6"',
  'a',
  'é',
  '😀',
  '4.00638E+12',
  '="7"',
  '#N/A',
];

const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 });
const instant = fc
  .date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
  .map((date) => date.toISOString());
const digits = fc.integer({ min: -999_999_999_999_999, max: 999_999_999_999_999 });
const COLUMNS = {
  text,
  email: fc.constantFrom('a@b.de', '+a@b.de', "'a@b.de"),
  count: fc.maxSafeInteger(),
  price: digits.map((value) => `${value}e-2`),
  ratio: fc.tuple(digits, fc.nat(22)).map(([value, places]) => `${value}e-${places}`),
  flag: fc.boolean(),
  at: instant,
  day: instant.map((iso) => iso.slice(0, 10)),
  state: fc.constantFrom('open', "it's shut"),
  bytes: fc.uint8Array({ maxLength: 4 }).map((bytes) => `\\x${Buffer.from(bytes).toString('hex')}`),
};

test.each([{ raw: false }, { raw: true }])(
  'random values import back unchanged from an export with %j',
  async (options) => {
    const { db, load, dump } = await open();
    const columns = Object.entries(COLUMNS).map(([name, values]) => [name, fc.option(values)]);
    const samples = fc.sample(fc.record({ id: text, ...Object.fromEntries(columns) }), {
      seed: SEED,
      numRuns: 1500,
    });
    const rows = samples.map((row, index) => ({ ...row, id: `${row.id}${index}x${row.id}` }));
    const memos = rows.map(({ id, text: value }) => ({ id, text: value }));
    for (const [table, values] of Object.entries({ samples: rows, memos })) {
      await db.query(
        `insert into ${table} select * from jsonb_populate_recordset(null::${table}, $1::text::jsonb)`,
        [JSON.stringify(values)],
      );
      await db.run(`create table kept_${table} as table ${table}`);
      const csv = await dump(table, options);
      await db.run(`delete from ${table}`);
      await load({ [`${table}.csv`]: csv }, options);
      expect(
        await db.query(
          `(table kept_${table} except table ${table}) union all (table ${table} except table kept_${table})`,
        ),
      ).toEqual([]);
    }
  },
);

test('a raw export quotes as COPY does', async () => {
  const { db, dump } = await open();
  await db.run(
    String.raw`insert into memos values ('1', null), ('2', ''), ('3', ' =a'), ('4', E'a\r"'), ('5', 'NULL')`,
  );
  expect(await dump('Memo', { raw: true })).toBe('id,text\n1,\n2,""\n3, =a\n4,"a\r"""\n5,NULL\n');
});

test('local times are those that Intl shows, in every zone', () => {
  const zones = [...Intl.supportedValuesOf('timeZone'), ...Array(20).fill('Africa/Casablanca')];
  let refused = 0;
  for (const [index, timeZone] of zones.entries()) {
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    for (const share of fc.sample(fc.noBias(fc.nat(2e9)), { seed: SEED + index, numRuns: 20 })) {
      const date = new Date(share * 1000);
      const [day, clock] = format.format(date).split(' ');
      const found = instantOf(day, ['', ...clock.split(':')], timeZone);
      // An hour that a change of the clocks repeats is refused.
      if (found === undefined) refused++;
      else
        expect(found, `${day} ${clock} ${timeZone}`).toBe(date.toISOString().slice(0, 19).replace('T', ' '));
    }
  }
  expect(refused).toBeLessThan(5);
});
