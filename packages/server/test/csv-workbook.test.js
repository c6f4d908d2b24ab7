import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { open, partReader } from './csv-support.js';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const FORMATS = { general: 0, day: 14, dayAndTime: 22, time: 20, duration: 46, zeros: 164, postcode: 165 };

const number = (value, format = 'general') =>
  `<c s="${Object.keys(FORMATS).indexOf(format)}"><v>${value}</v></c>`;
const cellXml = (cell) => (cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`);

/** The XML is written here, so that the library under test does not also make its input. */
function workbook(sheets, { is1904 = false, hidden = [], level = 6 } = {}) {
  const names = Object.keys(sheets);
  const relations = (list) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.map(([type, target], at) => `<Relationship Id="r${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const sheetList = names.map(
    (name, at) =>
      `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  const styles = Object.values(FORMATS).map((id) => `<xf numFmtId="${id}" applyNumberFormat="1"/>`);
  const parts = {
    '[Content_Types].xml': '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, at) => ['worksheet', `worksheets/${at}.xml`]),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(is1904)}"/><sheets>${sheetList.join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="000\\-00"/></numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
  };
  for (const [at, rows] of Object.values(sheets).entries()) {
    const xml = rows.map((cells, row) => `<row r="${row + 1}">${cells.map(cellXml).join('')}</row>`);
    parts[`xl/worksheets/${at}.xml`] =
      `<worksheet ${MAIN}><sheetData>${xml.join('')}</sheetData></worksheet>`;
  }
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level }),
  );
}

async function cellReader() {
  const read = await partReader();
  return (heading, cell, options, bookOptions) =>
    read(
      workbook({ Sheet1: [['Parts'], [], ['sku', heading], ['A', cell]] }, bookOptions),
      options,
      'parts.xlsx',
    );
}

test('cells are read by their own types', async () => {
  const read = await cellReader();
  for (const [heading, cell, value, options, bookOptions] of [
    ['day', number(45365, 'day'), '2024-03-14'],
    ['day', number(43903, 'day'), '2024-03-14', {}, { is1904: true }],
    ['day', '14.03.2024', '2024-03-14'],
    ['day', number(0, 'day')],
    ['at', number('45365.385416666664', 'dayAndTime'), '2024-03-14 08:15:00', { timeZone: 'Europe/Berlin' }],
    ['cost', number('1.234'), '1.23', { decimal: ',' }],
    ['cost', number('1.0049999999999999'), '1.01'],
    ['cost', number(42, 'postcode'), '42.00'],
    ['cost', '<c><f>1+2</f><v>3</v></c>', '3.00'],
    ['label', '<c t="str"><f>"a"&amp;"b"</f><v>ab</v></c>', 'ab'],
    ['label', '<c t="str"><f>""</f><v></v></c>'],
    ['label', '007', '007'],
    ['label', number(42, 'zeros'), '00042'],
    ['label', number(1234, 'postcode'), '012-34'],
    ['label', number('4.006381333931E+12'), '4006381333931'],
    ['label', number(0.5, 'time'), '12:00:00'],
    ['label', '<c t="e"><v>#N/A</v></c>', undefined, { null: ['#N/A'] }],
    ['sold', '<c t="b"><v>1</v></c>', 't'],
  ])
    expect
      .soft(await read(heading, cell, options, bookOptions), cell)
      .toMatchObject({ rows: [value ? `A|${value}` : 'A'] });
});

test('a cell that has no true value is refused', async () => {
  const read = await cellReader();
  for (const [heading, cell, words] of [
    ['label', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', 'row 4, column label: "#DIV/0!" is an error'],
    ['cost', '<c><f>1+2</f></c>', 'no stored result'],
    ['label', number('1.23456789012345E+17'), 'lost digits'],
    ['label', number(1.5, 'duration'), 'duration'],
    ['cost', number(45365, 'day'), 'is not a number'],
    ['cost', '1.234', '--decimal'],
    ['day', number(45365), 'format the column as dates'],
    ['at', number(0.5, 'time'), 'is not a date'],
  ])
    expect.soft(await read(heading, cell), cell).toEqual({ refusal: expect.stringContaining(words) });
});

test('a sheet is chosen where only one can be meant, and otherwise by --sheet', async () => {
  const read = await partReader();
  const partWith = (sku) => [['sku'], [sku]];
  const two = { North: partWith('N'), South: partWith('S'), Empty: [] };
  expect((await read(workbook(two), {}, 'parts.xlsx')).refusal).toContain(
    '--sheet "North" or --sheet "South".',
  );
  expect((await read(workbook(two), { sheet: ['West'] }, 'parts.xlsx')).refusal).toContain('no sheet "West"');
  expect((await read(workbook(two), { sheet: ['south', '1'] }, 'parts.xlsx')).rows).toEqual(['N', 'S']);
  expect((await read(workbook(two, { hidden: ['North'] }), {}, 'parts.xlsx')).rows).toEqual(['S']);
  expect((await read(workbook({ ...two, Parts: partWith('P') }), {}, 'parts.xlsx')).rows).toEqual(['P']);
  expect(await read(workbook({ Notes: [['Read me']], Data: partWith('D') }), {}, 'parts.xlsx')).toEqual({
    rows: ['D'],
    notices: expect.stringContaining('"Notes" was not read'),
  });
  expect((await read(workbook({ Parts: partWith('P') }), {}, 'Book1.xlsx')).rows).toEqual(['P']);
});

test('sheets that are named after objects go to those', async () => {
  const { load } = await open();
  const book = workbook({
    Orders: [
      ['id', 'customer'],
      ['O', 'A'],
    ],
    Customers: [
      ['number', 'title'],
      ['A', 'Ash'],
    ],
  });
  expect(await load({ 'orders.xlsx': book }, { sheet: ['Orders', 'Customers'] })).toMatchObject([
    { object: 'Sales.Customer', inserted: 1 },
    { object: 'Sales.Order', inserted: 1 },
  ]);
});

test('old, damaged and false workbooks are refused', async () => {
  const read = await partReader();
  const book = workbook({ Sheet1: [['sku'], ['ABC']] }, { level: 0 });
  const altered = Buffer.from(book);
  altered.write('X', book.indexOf('ABC'));
  for (const [content, words] of [
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old Excel file (.xls)'],
    [book.subarray(0, -40), 'damaged'],
    [altered, 'damaged'],
    [zipSync({ 'parts.csv': strToU8('sku\n1') }), 'an archive of another kind'],
    ['<html><table>', 'HTML or XML'],
  ])
    expect.soft(await read(content, {}, 'parts.xls')).toEqual({ refusal: expect.stringContaining(words) });
});
