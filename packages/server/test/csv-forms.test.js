import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleRows } from '../src/csv/text-rows.ts';
import { partReader } from './csv-support.js';

/** Each case is a file, its rows, and the words of its notice if it has one. */
async function expectRead(cases, options) {
  const read = await partReader();
  for (const [content, rows, notice] of cases)
    expect
      .soft(await read(content, options), content)
      .toEqual({ rows, notices: notice ? expect.stringContaining(notice) : '' });
}

/** Each case is a file, the words of its refusal, and perhaps the options that settle it, with the rows that follow. */
async function expectAsked(cases) {
  const read = await partReader();
  for (const [content, words, options, rows] of cases) {
    expect.soft(await read(content), content).toEqual({ refusal: expect.stringContaining(words) });
    if (options) expect.soft(await read(content, options), content).toMatchObject({ rows });
  }
}

test('quotes that are part of the text are kept', () =>
  expectRead([
    ['sku\tlabel\n1\t"Acme" Tools\n2\t6" nail\n3\t"Saw"\n', ['1|"Acme" Tools', '2|6" nail', '3|Saw']],
    ['sku,label\n1,"A" and "B"\n2, "x, ""y"" " \n', ['1|"A" and "B"', '2|x, "y" ']],
    ['sku,label\n1,"High St 1\nLeeds, 4"\n', ['1|High St 1\nLeeds, 4']],
    ['sku,label\n1,"Sold:\n1,200 units"\n', ['1|Sold:\n1,200 units']],
    ['sku\tlabel\tcost\n1\t"two\nlines"\t2\n', ['1|two\nlines|2.00']],
  ]));

test('quotes that may join rows, or are not doubled, are asked about', () =>
  expectAsked([
    [
      'sku\tlabel\tcost\n1\t"Old saw\t1\n2\tNail 6"\t2\n',
      '--quotes none',
      { quotes: 'none' },
      ['1|"Old saw|1.00', '2|Nail 6"|2.00'],
    ],
    [
      'sku;label;cost\r\n1;"Old;1\r\n2;Saw";2\r\n',
      'joins 2 lines',
      { quotes: 'standard' },
      ['1|Old;1\r\n2;Saw|2.00'],
    ],
    ['sku,label\n1,"Old\n2,Nail 6"\n', '--quotes none'],
    ['sku,label,cost\n1,",1\n2,",2\n', '--quotes none'],
    ['sku,label\n1,"Old\n2,"Saw"\n3,x\n', '--quotes none'],
    ['sku,label\n1,"Old\n2,Saw\n', '--quotes none', { quotes: 'none' }, ['1|"Old', '2|Saw']],
    ['sku,label\n1,"6" nail"\n', 'a quote within its quotes'],
    ['sku,label\n1,"a \\"b\\", c"\n', '--quotes backslash', { quotes: 'backslash' }, ['1|a "b", c']],
  ]));

test('well-formed cells are trimmed as the parser itself would trim them', () => {
  const space = fc.constantFrom('', ' ', '  ', '\t');
  const inQuotes = fc
    .string({ unit: fc.constantFrom('a', ' ', '"', ',', '\n') })
    .map((text) => `"${text.replaceAll('"', '""')}"`);
  const bare = fc.constantFrom('', 'a', 'a b', '6" b', 'é');
  const cell = fc.tuple(space, fc.oneof(inQuotes, bare), space).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2, maxLength: 4 }), (cells) => {
      const text = `${cells.join()}\n`;
      const rows = sampleRows(text, { delimiter: ',', quotes: 'standard' }, 10);
      expect(rows.map((row) => row.cells)).toEqual(parse(text, { trim: true, relax_quotes: true }));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('NULL in text is no value where the file writes it so in other columns', async () => {
  await expectRead([
    ['sku,label,cost\n1,NULL,2\n2,Null,NULL\n', ['1|2.00', '2|Null']],
    ['sku\tlabel\tday\n1\t\\N\t\\N\n', ['1']],
    ['sku,label,cost\n1,"NULL",NULL\n', ['1|NULL']],
    ['"sku","label","cost"\n"1","(null)","(null)"\n', ['1']],
    ['sku,label,cost,at\n1,nan,nan,NaT\n', ['1']],
    ['sku,label\n1,None\n2,NA\n', ['1|None', '2|NA']],
    ['sku,label,cost\n1,NULL,\n', ['1|NULL'], '--null "NULL"'],
  ]);
  await expectAsked([
    ['sku,label\n1,NULL\n', '--null "NULL"', { null: ['NULL'] }, ['1']],
    ['sku,label\n1,NULL\n', '--null ""', { null: [''] }, ['1|NULL']],
    ['sku,label,cost\n1,NA,NA\n', '--null "NA"'],
    ['sku,cost\n1,#N/A\n2,-\n', '--null "#N/A"', { null: ['#N/A', '-'] }, ['1', '2']],
  ]);
});

test('rows of sums are asked about, and products with such names are not', async () => {
  const parts = 'sku,label,cost\n1,Saw,2.50\n2,Axe,4\n';
  const rows = ['1|Saw|2.50', '2|Axe|4.00'];
  const totals = [
    'Total Tools,,6.50',
    'Tools Total,,99',
    'Zwischensumme,,6.5',
    '**,,6.50',
    'Subtotal,Tools,6.50',
    'Tools,Total,6.50',
    ',,6.50',
  ];
  await expectAsked(
    totals.map((total) => [
      `${parts}${total}\n`,
      'row 4: It looks like a row of sums',
      { totalRows: 'skip' },
      rows,
    ]),
  );
  await expectRead([
    [`${parts}3,Total Care,6.50\n`, [...rows, '3|Total Care|6.50']],
    ['sku,cost\nSaw,1\nTotal Gym,3\n', ['Saw|1.00', 'Total Gym|3.00']],
  ]);
});

test('repeated headers and titles are skipped', async () => {
  await expectRead([
    ['sku,label\n1,Saw\n\ufeffSKU,Label\n2,Axe\n', ['1|Saw', '2|Axe'], 'Row 3 repeats the header'],
    [
      'Parts,Page 1\nsku,label\n1,Saw\n\fParts,Page 2\nsku,label\n2,Axe\n',
      ['1|Saw', '2|Axe'],
      'repeats the title',
    ],
    ['sku\nsku\n---\n', ['---', 'sku']],
    ['sku,label\n---,\n-,-\n', ['-|-', '---']],
  ]);
  await expectAsked([['sku,label\n1,Saw\nlabel,sku\nAxe,2\n', 'in another order']]);
});

test('tables are read as consoles print them', async () => {
  const rows = ['1|"Old saw|1234.50', '2|Nail 6"'];
  await expectRead(
    [
      ' sku |  label   |  cost\n-----+----------+--------\n 1   | "Old saw | 1234.50\n 2   | Nail 6"  |\n(2 rows)\n\n',
      '+---+---+---+\n| sku | label | cost |\n+---+---+---+\n| 1 | "Old saw | 1234.50 |\n| 2 | Nail 6" | NULL |\n+---+---+---+\n2 rows in set (0.00 sec)\n',
      'Parts list\n---------\n|sku|label|cost|\n|-------|\n|1 |"Old saw|1.234,50 |\n|2 |Nail 6"| |\n---------\n',
      '┌───┬───┐\n│ sku │ label │ cost │\n├───┼───┤\n│ 1 │ "Old saw │ 1234.5 │\n│ 2 │ Nail 6" │ │\n└───┴───┘\n',
      'SKU LABEL        COST\n--- -------- --------\n1   "Old saw   1234.5\n2   Nail 6"\n\n2 rows selected.\n',
    ].map((content) => [content, rows]),
  );
  await expectRead([
    [
      'sku,label\r\n---,-----\r\n1,Saw\r\n\r\n(1 row affected)\r\n\r\nCompletion time: 2024-03-14T09:15:00\r\n',
      ['1|Saw'],
    ],
    [' sku\n-----\n 1\n(1 row)\n', ['1']],
  ]);
  await expectAsked([
    [' sku | label\n-----+------\n 1 | Saw\n(2 rows)\n', 'It counts 2 row(s), and the file has 1'],
    [' sku | label\n-----+------\n 1 | Saw|\n', 'It has 3 cell(s)'],
    ['SKU LABEL\n--- -----\n12345 Saw\n', 'It has 1 cell(s)'],
  ]);
});

test('keys that differ only by padding are asked about', async () => {
  const twins = 'sku,label\n"1","Saw"\n"1  ","Axe"\n';
  await expectAsked([[twins, '--padding trim', { padding: 'keep' }, ['1|Saw', '1  |Axe']]]);
  await expectRead([['sku,label\n"1  ","Saw  "\n', ['1  |Saw  '], '--padding trim']]);
  await expectRead([['sku,label\n"1  ","Saw  "\n', ['1|Saw']]], { padding: 'trim' });
});

test('amounts may have currencies', async () => {
  const amounts = {
    '($1,234.50)': '-1234.50',
    '$(1,234.50)': '-1234.50',
    '$-7.5': '-7.50',
    ' $-   ': '0.00',
    '7,50- €': '-7.50',
    '(7,50 €)': '-7.50',
    "CHF 1'234.50": '1234.50',
    'USD7.50': '7.50',
    'R$ 1.234,50': '1234.50',
    '1 234,50 zł': '1234.50',
  };
  await expectRead(Object.entries(amounts).map(([cell, cost]) => [`sku;cost\n1;"${cell}"\n`, [`1|${cost}`]]));
  await expectRead([['sku;cost\n1;2 EUR\n2;3 USD\n', ['1|2.00', '2|3.00'], 'such as EUR and USD']]);
  await expectAsked(
    ['5 PCS', '5$5', 'PEN001', '5%', '-', '(-5)', '5 CR'].map((cell) => [
      `sku;cost\n1;${cell}\n`,
      'is not a number',
    ]),
  );
});

test('dates and booleans are read as databases write them', async () => {
  const times = [
    '14-MAR-24 09.15.00.000000000 PM',
    '14-MAR-24 10.15.00.000000 PM +01:00',
    '14-MAR-24 10.15.00.000000000 PM EUROPE/BERLIN',
    '14.03.24 21:15:00,000000000',
    '2024-03-14-21.15.00.000000',
    'Mar 14 2024  9:15PM',
    '20240314211500',
  ];
  const noDates = ['00.00.0000', '00000000', '0000-00-00 00:00:00', '1/0/1900', '  .  .  '];
  await expectRead(
    [
      ...times.map((cell) => [`sku;at\n1;${cell}\n`, ['1|2024-03-14 21:15:00']]),
      ...noDates.map((cell) => [`sku;day;at\n1;${cell};${cell}\n`, ['1']]),
      ['sku,day\n1,1753-01-01\n', ['1|1753-01-01'], '--null "1753-01-01"'],
      ['sku,sold\n1,1.0\n2,0.0\n3,\n', ['1|t', '2|f', '3']],
    ],
    { centuryFrom: 1950 },
  );
  await expectAsked([
    ['sku,sold\n1,0.5\n', 'neither true nor false'],
    ['sku,day\n1,00.03.2024\n', 'is not a date'],
  ]);
});

test('all unknown headings are named at once, with flags to copy', async () => {
  const read = await partReader();
  const { refusal } = await read('No.,Label,Cost (LCY),Bin Code,$ Limit\n1,Saw,2,B,3\n');
  expect(refusal).toContain(
    `--column "No.=sku" --column "Cost (LCY)=cost" --ignore-column "Bin Code" --ignore-column '$ Limit'`,
  );
  expect((await read('Nr;Text\n1;Saw\n')).refusal).toContain('--column "Nr=sku" --ignore-column "Text"');
});

test('a file with no header row is given one', () =>
  expectAsked([
    ['1;x;2,5\n2;y;3\n', '--header "sku,label,cost', { header: 'sku,,cost' }, ['1|2.50', '2|3.00']],
    ['1;2,5\n', '--header', { header: 'sku,cost', delimiter: ';' }, ['1|2.50']],
    ['1,Saw,2,y,,\n', '--header', { header: false }, ['1|Saw|2.00|t']],
    [',sku\n0,1\n', '--ignore-column ""', { ignoreColumn: [''] }, ['1']],
  ]));

test('a given header does not hide that the delimiter is in doubt', async () => {
  const read = await partReader();
  for (const content of ['A;2,5\n', 'A;Saw;2,5\n'])
    expect((await read(content, { header: 'sku,cost' })).refusal).toContain('Give --delimiter');
  expect((await read('A;2,5\nB;3\n', { header: 'sku,cost' })).rows).toEqual(['A|2.50', 'B|3.00']);
});

test("a file's name may have dates and copy marks, and any other name needs --object", async () => {
  const read = await partReader();
  const marked = [
    'parts_2024-03-14.csv',
    'Parts (2).CSV',
    'parts - Copy (2).csv',
    'Copy of parts.txt',
    '20240314_parts.csv',
    'dbo.parts_20240314T0915Z.tsv',
    'parts20240314.csv',
    'parts 14.03.2024.csv',
  ];
  for (const name of marked)
    expect.soft(await read('sku\n1\n', {}, name), name).toMatchObject({ rows: ['1'] });
  for (const name of ['spare_parts.csv', 'parts_deleted.csv']) {
    expect((await read('sku\n1\n', {}, name)).refusal).toContain('--object');
    expect((await read('sku\n1\n', { object: 'Part' }, name)).rows).toEqual(['1']);
  }
});
