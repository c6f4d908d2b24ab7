import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { open } from './csv-support.js';
import { ENGINES, failure } from './support.js';

const CLEAN =
  'id,text,price,flag,day\n007,"Müller, ""Söhne""",1234.50,true,2024-03-14\n008,€ 5,-0.07,false,2024-01-02\n';
const GERMAN =
  'id;text;price;flag;day\r\n007;"Müller, ""Söhne""";1.234,50;WAHR;14.03.2024\r\n008;€ 5;0,07-;FALSCH;2.1.2024\r\n';

describe.each(ENGINES)('on %s', (engine) => {
  test("a file as an ERP or a spreadsheet saves it gives the clean file's result", async () => {
    const { db, load, dump } = await open(engine);
    await load({ 'samples.csv': CLEAN });
    const expected = await dump('Sample');
    expect(expected).toContain('\n007,"Müller, ""Söhne""",,,1234.50,,true,,2024-03-14,,\n');
    for (const [name, content] of Object.entries({
      'a BOM': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(GERMAN.replaceAll(';', '\t'), 'utf-16le', { addBOM: true }),
      'UTF-16 with no BOM': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(GERMAN, 'windows-1252'),
      'titles and empty rows': `sep=;\r\nSamples by day;;;;\r\n\r\n${GERMAN.replace('008', ';;;;\r\n008')}\r\n\x1a`,
      'other headings': CLEAN.replace(/.*/, 'ID, Text ,PRICE,Flag,Day'),
      'American spellings':
        'id,text,price,flag,day\n="007","Müller, ""Söhne""","$1,234.50",Y,3/14/2024\n008,€ 5,(0.07),N,1/2/2024 12:00:00 AM\n',
      'named months': CLEAN.replace('2024-03-14', '14-Mar-2024').replace('2024-01-02', '20240102'),
    })) {
      await db.run('delete from samples');
      await load({ 'SAMPLE.CSV': content });
      expect(await dump('samples'), name).toBe(expected);
    }
  });

  test('an export holds no formula, and imports back unchanged', async () => {
    const { db, load, dump } = await open(engine);
    const texts = [
      '=1+1',
      '+49 30',
      '-x',
      '@a',
      '\t=a',
      ' =a',
      "'=a",
      "'",
      "''",
      '',
      ' ',
      'a;b',
      'a\r\nb\rc',
      'NULL',
      '4.00638E+12',
      "'4.00638E+12",
      '="7"',
      '"',
      '\ufeffa',
      '\x1a',
      '😀',
    ];
    await db.query(
      "insert into samples (id, text) select 't' || n, text from jsonb_array_elements_text($1::text::jsonb) with ordinality t (text, n)",
      [JSON.stringify(texts)],
    );
    await db.run(
      "insert into samples values ('z', null, 'a@b.de', -9007199254740991, -1.5, 0.000000123, false, '2024-01-02 03:04:05.06Z', '0001-01-01', 'it''s shut', '\\x'), ('0', null, null, 0, 0, 1.234, true, '2024-01-02Z', null, null, '\\x00ff')",
    );
    const all = () => db.query('select * from samples order by id');
    const [before, csv] = [await all(), await dump('Sample')];
    expect(csv).not.toMatch(/^t\d+,"?\s*[=+\-@]/m);
    expect(await load({ 'samples.csv': csv })).toMatchObject([{ inserted: 0, updated: 0 }]);
    await db.run('delete from samples');
    await load({ 'samples.csv': csv });
    expect(await all()).toEqual(before);
  });

  test('files go in by their references, upsert, and are all or nothing', async () => {
    const { db, load, dump } = await open(engine);
    const files = {
      'lines.csv': 'orderId,position\nO,1\n',
      'Order.csv': 'id,customer\nO,A\n',
      'customers.csv': 'number,title,city\nA,Alder,Ulm\n',
    };
    await expect(load({ ...files, 'lines.csv': 'orderId,position\nO,1\n\nX,1\n' })).rejects.toMatchObject(
      failure('INVALID_FILE', 'row 4, column orderId: There is no Order with the key X'),
    );
    expect(await db.query('select * from customers')).toEqual([]);
    await load(files);
    expect(await load({ 'customers.csv': 'company,number\nAsh,A\nBirch,B\n' })).toMatchObject([
      { rows: 2, inserted: 1, updated: 1 },
    ]);
    expect([await dump('Customer'), await dump('Line')]).toEqual([
      'number,company,city,rep\nA,Ash,Ulm,\nB,Birch,,\n',
      'order_id,position,product,quantity\nO,1,,1\n',
    ]);
  });
});

test.each([
  ['day\n1,01/02/2024', '--date-order dmy or mdy', { dateOrder: 'mdy' }, '2024-01-02'],
  ['day\n1,31.12.49', '--century-from', { centuryFrom: 1950 }, '2049-12-31'],
  ['price\n1,"1,234"', '--decimal', { decimal: '.' }, '1234.00'],
  ['price\n1,1.234', '--decimal', { decimal: ',' }, '1234.00'],
  ['Betrag\n1,7', '--column "Betrag=MEMBER"', { column: ['betrag=price'] }, '7.00'],
  ['count\n1,5\nTotal,5', '--total-rows', { totalRows: 'skip' }, /\n1,,,5,+\n$/],
  ['count\nSum,5', '--total-rows', { totalRows: 'keep' }, 'Sum,,,5'],
  ['count\n1,n/a', 'is not a number', { null: 'n/a' }, '1,,,,,,,,,,'],
  ['colour\n1,red', '--ignore-column "colour"', { ignoreColumn: ['Colour'] }, '1,,,,,,,,,,'],
  [iconv.encode('text\n1,Wałęsa', 'windows-1250'), '--encoding', { encoding: 'windows-1250' }, 'Wałęsa'],
])('what is ambiguous names the flag that settles it: case %#', async (content, message, options, result) => {
  const { load, dump } = await open();
  const files = { 'samples.csv': Buffer.concat([Buffer.from('id,'), Buffer.from(content)]) };
  await expect(load(files)).rejects.toMatchObject(failure('INVALID_FILE', message));
  await load(files, options);
  expect(await dump('Sample')).toMatch(result);
});

test('each fault has its row and column', async () => {
  const { load, dump } = await open();
  const faultsOf = (files, options) =>
    load(files, options).catch(({ faults, message }) =>
      faults.length > 0 ? faults.map(({ path }) => path) : message,
    );
  const rows = [
    '1,1.5,,,',
    '2,,2023-02-29,,',
    '3,,,nope,',
    '4,,,,2024-03-31 02:30',
    '5,,,,,stray',
    '6,1',
    '7,4.00638E+12,,,',
    '"8\0",,,,',
  ];
  expect(
    await faultsOf(
      { 'samples.csv': `Title\nid,Count,day,email,at\n${rows.join('\n')}` },
      { timeZone: 'Europe/Berlin' },
    ),
  ).toEqual([
    'row 3, column Count',
    'row 4, column day',
    'row 5, column email',
    'row 6, column at',
    'row 7',
    'row 8',
    'row 9, column Count',
    'row 10, column id',
  ]);
  expect(await faultsOf({ 'customers.csv': 'number,city\nA,\nA,' })).toEqual([
    'row 3, column number',
    'row 2, column company',
    'row 3, column company',
  ]);
  expect(await faultsOf({ 'customers.csv': 'number,title\nA,a\nB,"never closed\n' })).toContain(
    'row 3 is not CSV',
  );
  expect(await faultsOf({ 'customers.csv': 'number,title\n4.00638E+12,a' })).toEqual([
    'row 2, column number',
  ]);
  expect(await faultsOf({ 'customers.xlsx': 'PK\x03\x04' })).toContain('Save it as CSV');
  expect(await faultsOf({ 'custmers.csv': '' })).toContain('"customers"');
  await load({ 'samples.csv': 'id,at\n1,2024-07-01 12:00' }, { timeZone: 'Europe/Berlin' });
  expect(await dump('Sample')).toContain('2024-07-01 10:00:00');
});

test('a long file reports its progress, and its last row can settle the first', async () => {
  const { db, load } = await open();
  const seen = [];
  const rows = Array.from({ length: 4500 }, (_, index) => `${index};01/02/2024;1.234`);
  await load({ 'samples.csv': `id;day;price\n${rows.join('\n')}\nlast;13/02/2024;0,5` }, {}, (_, count) =>
    seen.push(count),
  );
  expect([seen, await db.query("select day::text, price from samples where id = '0'")]).toEqual([
    [2000, 4000, 4501],
    [['2024-02-01', '1234.00']],
  ]);
});
