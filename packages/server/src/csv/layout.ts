import iconv from 'iconv-lite';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { isUtf8File, markedEncoding } from './encoding.ts';
import { type Header, HeaderFinder } from './header.ts';
import { type Input, sampleOf } from './inputs.ts';
import { invalidFile } from './messages.ts';
import { findTable, noSuchTable, stemOf, tableNamed, tableOfFile } from './names.ts';
import type { CsvOptions } from './options.ts';
import { isRule } from './report-rows.ts';
import type { Row } from './row.ts';
import { DELIMITERS, type Dialect, sampleRows, textRows } from './text-rows.ts';
import { chooseSheets, isWorkbook, readWorkbook } from './workbook.ts';

const MOST_TITLE_ROWS = 50;

/** How one file, or one sheet of it, is to be read. */
export interface Layout extends Header {
  /** As messages call it. */
  readonly name: string;
  readonly table: Table;
  /** Undefined for a sheet. */
  readonly dialect: Dialect | undefined;
  /** It is a table as psql or SAP prints one, with a line under its header. */
  readonly isPrinted: boolean;
  /** Set if the file is not UTF-8, and nothing says what it is. */
  readonly guessedEncoding: string | undefined;
  readonly notices: readonly string[];
  /** All the rows, from the first title. Each call starts again. */
  rows(): AsyncIterable<Row> | Iterable<Row>;
}

export async function layoutsOf(catalogue: Catalogue, input: Input, options: CsvOptions): Promise<Layout[]> {
  const sample = await sampleOf(input);
  if (isWorkbook(sample)) return sheetLayouts(catalogue, input, options);
  return [await textLayout(catalogue, input, sample, options)];
}

const givenTable = (catalogue: Catalogue, { object }: CsvOptions): Table | undefined =>
  object === undefined ? undefined : tableNamed(catalogue, object);

function refuseName(catalogue: Catalogue, { name, path }: Input): never {
  const cause =
    name === path
      ? `a file is named after its table or object. ${noSuchTable(catalogue, stemOf(name))}`
      : 'its object is not known.';
  throw invalidFile(name, `${cause} Name the object with --object NAME.`);
}

async function sheetLayouts(catalogue: Catalogue, input: Input, options: CsvOptions): Promise<Layout[]> {
  const given = givenTable(catalogue, options);
  const ofFile = given ?? tableOfFile(catalogue, input.name);
  const all = await readWorkbook(input);
  const finder = ofFile && new HeaderFinder(input.name, ofFile, options);
  const sheets = chooseSheets(input, all, options.sheet, [
    ({ name }) => ofFile !== undefined && findTable(catalogue, name) === ofFile,
    (sheet) =>
      options.header === undefined && Boolean(finder?.namesAnyMember([...sheet.rows(MOST_TITLE_ROWS)])),
  ]);
  const unread = options.sheet ? [] : all.filter((sheet) => !sheet.isEmpty && !sheets.includes(sheet));
  const notices = unread.map(
    ({ name }) => `The sheet "${name}" was not read. To choose sheets, give --sheet.`,
  );
  return sheets.map((sheet) => {
    const ofSheet = findTable(catalogue, sheet.name);
    // A sheet that the user has asked for says more than the file's name.
    const table =
      given ?? (options.sheet ? (ofSheet ?? ofFile) : (ofFile ?? ofSheet)) ?? refuseName(catalogue, input);
    const name = `${input.name}, sheet ${sheet.name}`;
    const header = new HeaderFinder(name, table, options).find([[...sheet.rows(MOST_TITLE_ROWS)]]);
    return {
      ...header,
      name,
      table,
      dialect: undefined,
      isPrinted: false,
      guessedEncoding: undefined,
      notices: [...notices, ...sheet.noticesBelow(header.headerRow)],
      rows: () => sheet.rows(),
    };
  });
}

async function textLayout(
  catalogue: Catalogue,
  input: Input,
  sample: Buffer,
  options: CsvOptions,
): Promise<Layout> {
  const table =
    givenTable(catalogue, options) ?? tableOfFile(catalogue, input.name) ?? refuseName(catalogue, input);
  const known =
    markedEncoding(sample) ?? options.encoding ?? ((await isUtf8File(input.path)) ? 'utf-8' : undefined);
  const encoding = known ?? 'windows-1252';
  const text = iconv.decode(sample, encoding);
  if (/^\s*(<(\?xml|!doctype|html|table)\b|MIME-Version:)/i.test(text))
    throw invalidFile(
      input.name,
      'it is HTML or XML. Open it in a spreadsheet, and save it as .xlsx or CSV.',
    );

  const dialects = dialectsFor(text, options);
  const readings = dialects.map((dialect) => sampleRows(text, dialect, options.raw ? 1 : MOST_TITLE_ROWS));
  const header = new HeaderFinder(input.name, table, options).find(readings);
  const found = dialects[header.reading]!;
  const underline = readings[header.reading]![header.headerRow];
  const isPrinted = underline !== undefined && isUnderline(underline, found);
  // Programs that draw bars between their columns do not quote.
  const hasBars = isPrinted && '|│'.includes(found.delimiter);
  const dialect: Dialect = hasBars ? { ...found, quotes: options.quotes ?? 'none' } : found;
  return {
    ...header,
    name: input.name,
    table,
    dialect,
    isPrinted,
    guessedEncoding: known ? undefined : encoding,
    notices: [],
    rows: () => textRows(input, encoding, dialect),
  };
}

/** A first row such as `-,-` or `---,,` is data. */
function isUnderline({ cells, line = '' }: Row, { delimiter }: Dialect): boolean {
  return isRule(line) && (!cells.includes('') || line.startsWith(delimiter));
}

/** The ways in which a text may be meant. */
function dialectsFor(text: string, options: CsvOptions): Dialect[] {
  const given = options.delimiter?.replace(/^(\\t|tab)$/, '\t');
  if (options.raw) return [{ delimiter: given || ',', quotes: 'strict' }];
  const quotes = options.quotes ?? 'standard';
  if (given) return [{ delimiter: given, quotes }];
  const dialects: Dialect[] = DELIMITERS.map((delimiter) => ({ delimiter, quotes }));
  // SQL*Plus and sqlcmd show the width of each column by the dashes under its heading.
  const underline = /^-+( +-+)+ *$/m.exec(text)?.[0];
  const starts = Array.from(underline?.matchAll(/-+/g) ?? [], ({ index }) => index);
  return underline ? [...dialects, { delimiter: ' ', quotes: 'none', starts }] : dialects;
}
