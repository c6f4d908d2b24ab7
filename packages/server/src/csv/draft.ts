import { isUtf8 } from 'node:buffer';
import { convertValue, type ModuleFile, PedlarError, show, sqlNameFault } from '@pedlar/schema';
import iconv from 'iconv-lite';
import { memberNameFor, objectNameFor, unusedName } from '../names.ts';
import { readingsOfDate } from './dates.ts';
import { markedEncoding } from './encoding.ts';
import { unguardText } from './formulas.ts';
import { plain } from './names.ts';
import { readingsOfNumber } from './numbers.ts';
import { isRule } from './report-rows.ts';
import { isBlank } from './row.ts';
import { DELIMITERS, sampleRows } from './text-rows.ts';
import { TOTAL_LABEL } from './totals.ts';
import { isWorkbook } from './workbook.ts';

type ObjectFile = ModuleFile['objects'][number];
type MemberFile = ObjectFile['members'][number];

const MOST_ROWS = 20_000;
const YES_OR_NO = /^(true|false|yes|no|ja|nein|wahr|falsch)$/i;
const NO_VALUE = /^(null|\\N|)$/i;
/** Digits that no one does sums with. */
const CODE_NAME = /phone|fax|mobile|zip|post(al)?code|plz|barcode|^(ean|gtin|iban)|^tel(efon)?$/i;
const KEY_NAME = /(id|code|key|number|no|nr)$/i;

export interface ObjectDraft {
  readonly object: ObjectFile;
  /** What was assumed, for the user to check. */
  readonly notes: readonly string[];
}

/** A first guess at the object whose rows a CSV file holds. `pedlar import` reads the file into it. */
export function draftObject(bytes: Buffer, fileName: string): ObjectDraft {
  const refuse = (fault: string): PedlarError => new PedlarError('INVALID_FILE', `${fileName}: ${fault}`);
  if (isWorkbook(bytes)) throw refuse('it is a workbook or an archive. Save it as CSV.');
  const known = markedEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const [headings, ...rows] = tableIn(iconv.decode(bytes, known ?? 'windows-1252'));
  if (!headings) throw refuse('it has no rows.');
  if (headings.some((heading) => heading !== '' && Object.keys(readingsOfNumber(heading)).length > 0))
    throw refuse(
      `its first row (${headings.slice(0, 5).join(', ')}) has numbers in it. Add a row that names the columns.`,
    );

  const notes = known ? [] : ['The file is not UTF-8, and was read as Windows-1252.'];
  const taken: string[] = [];
  const columns = headings.flatMap((heading, index) => {
    const cells = rows.map((row) => row[index] ?? '').filter((cell) => !NO_VALUE.test(cell));
    if (heading === '' && cells.length === 0) return [];
    const name = unusedName(memberNameFor(heading, `column${index + 1}`), taken);
    taken.push(name);
    if (heading !== '' && headings.indexOf(heading) < index)
      notes.push(`${name} has the heading of an earlier column. Change it in the file before importing.`);
    const hasColumn =
      plain(heading) !== plain(name) &&
      heading !== '' &&
      headings.indexOf(heading) === index &&
      !sqlNameFault(heading);
    const member: MemberFile = { name, ...typeOf(name, cells, notes), ...(hasColumn && { column: heading }) };
    return { member, isUnique: rows.length > 0 && new Set(cells).size === rows.length };
  });

  const members = columns.map(({ member }) => member);
  // A later column such as customerId is more likely a reference.
  const key = columns.findIndex(
    ({ member: { name, type }, isUnique }, index) =>
      isUnique && ['String', 'Integer'].includes(type) && (index === 0 ? KEY_NAME : /^(id|code)$/).test(name),
  );
  if (key >= 0) {
    members[key] = { ...members[key]!, key: true };
    notes.push(`${members[key].name} differs in every row, and was made the key.`);
  } else {
    members.unshift({ name: unusedName('id', taken), type: 'String', key: true, default: 'uuid' });
    notes.push(`No column looks like a key, so ${members[0]!.name} was added as one.`);
  }
  const table = fileName.replace(/\.\w+$/, '');
  const name = objectNameFor(table, 'Imported');
  return {
    object: { name, ...(table && table !== name && !sqlNameFault(table) && { table }), members },
    notes,
  };
}

/** The header and the data, under the delimiter that gives the most rows the same width. Titles and sums are left out. */
function tableIn(text: string): string[][] {
  const readings = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(text, { delimiter, quotes: 'standard' }, MOST_ROWS)
      .filter((row) => !isBlank(row) && !isRule(row.line ?? ''))
      .map(({ cells }) => cells.map(unguardText));
    const filled = rows.map((row) => row.filter(Boolean).length);
    const widest = Math.max(0, ...filled.slice(0, 200));
    const table = rows.slice(filled.findIndex((count) => count > widest * 0.6));
    const alike = table.filter((row) => row.length === table[0]!.length).length;
    return { table, score: (widest > 1 ? 1 : 0.1) * alike + widest / 1000 };
  });
  const { table } = readings.sort((a, b) => b.score - a.score)[0]!;
  const isSums = (row: string[]): boolean => {
    const [label = '', ...sums] = row.filter(Boolean);
    return TOTAL_LABEL.test(label) && sums.every((cell) => Object.keys(readingsOfNumber(cell)).length > 0);
  };
  return table.filter((row, index) => index === 0 || !isSums(row));
}

function typeOf(name: string, cells: readonly string[], notes: string[]): Pick<MemberFile, 'type' | 'scale'> {
  if (cells.length === 0) notes.push(`${name} has no values, and was made a String.`);
  if (cells.length === 0 || CODE_NAME.test(name)) return { type: 'String' };
  if (cells.every((cell) => YES_OR_NO.test(cell))) return { type: 'Boolean' };
  if (cells.every((cell) => convertValue('Email', cell, {}))) return { type: 'Email' };
  const dates = cells.map(readingsOfDate);
  if (!cells.every((cell) => /^\d+$/.test(cell)) && dates.every(({ days }) => Object.keys(days).length > 0))
    return {
      type: dates.some(
        ({ time }) =>
          time && /[1-9]/.test(time.slice(1, 5).join('')) && !/^12:00(:00)? ?am$/i.test(time[0].trim()),
      )
        ? 'DateTime'
        : 'Date',
    };
  if (cells.some((cell) => /^0\d|^\+/.test(cell) || cell.replace(/\D/g, '').length > 15))
    return { type: 'String' };

  const readings = cells.map(readingsOfNumber);
  const scales = (['.', ','] as const)
    .filter((mark) => readings.every((reading) => reading[mark] !== undefined))
    .map((mark) =>
      readings.reduce((most, reading) => Math.max(most, reading[mark]!.split('.')[1]?.length ?? 0), 0),
    );
  if (scales.length === 0) {
    const odd = cells.filter(
      (_, index) => Object.keys({ ...readings[index], ...dates[index]!.days }).length === 0,
    );
    if (odd.length < cells.length / 2)
      notes.push(
        `${name} is mostly numbers or dates, but has ${odd[0] === undefined ? 'them in several forms' : show(odd[0])}. It was made a String.`,
      );
    return { type: 'String' };
  }
  if (new Set(scales).size > 1)
    notes.push(
      `In ${name}, ${cells.find((cell) => /[.,]/.test(cell))} could be a fraction or a thousand and more. It was made a Decimal.`,
    );
  const scale = Math.max(...scales);
  // Spreadsheets drop the zero of 1.50.
  return scale === 0 ? { type: 'Integer' } : { type: 'Decimal', scale: Math.max(2, scale) };
}
