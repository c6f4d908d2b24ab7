import type { Cell, CellValue, Sheet as ParsedSheet } from 'hucre/xlsx';
import { plainNumber } from './numbers.ts';
import type { CellDetail, Row } from './row.ts';

/** A format that adds leading zeros to a code, such as `00000` or `000-0000`. */
const CODE_FORMAT = /^0[0 /-]*0$/;

/** One sheet of a workbook, as rows of text. */
export class Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly isEmpty: boolean;

  constructor(private readonly parsed: ParsedSheet) {
    this.name = parsed.name;
    this.isHidden = Boolean(parsed.hidden || parsed.veryHidden);
    this.isEmpty = parsed.rows.every((values) => values.every((value) => value === null || value === ''));
  }

  *rows(most = Infinity): Generator<Row> {
    for (const [row, values] of this.parsed.rows.entries()) {
      if (row === most) return;
      const read = values.map((value, column) => readCell(value, this.parsed.cells?.get(`${row},${column}`)));
      yield {
        number: row + 1,
        cells: read.map(({ text }) => text),
        details: read.map(({ detail }) => detail),
      };
    }
  }

  /** Where the import sees something other than what the spreadsheet shows. */
  noticesBelow(headerRow: number): string[] {
    const notices: string[] = [];
    const merged = this.parsed.merges?.find(({ startRow }) => startRow >= headerRow);
    if (merged)
      notices.push(
        `Row ${merged.startRow + 1} has merged cells. Only the first of merged cells has a value.`,
      );
    const hidden = [...(this.parsed.rowDefs ?? [])].filter(([row, def]) => row >= headerRow && def.hidden);
    if (hidden.length > 0) notices.push(`${hidden.length} hidden row(s) were read too.`);
    return notices;
  }
}

function readCell(value: CellValue, cell: Cell | undefined): { text: string; detail?: CellDetail } {
  const format = cell?.style?.numFmt ?? '';
  const error = (text: string, fault: string): { text: string; detail: CellDetail } => ({
    text,
    detail: { kind: 'error', fault },
  });
  if (cell?.type === 'error') return error(String(value), 'is an error in the spreadsheet');
  if (value === null && cell?.formula !== undefined)
    return error(
      `=${cell.formula}`,
      'is a formula with no stored result. Open the workbook in a spreadsheet, and save it',
    );
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return error('#####', 'is a date that the calendar does not have');
    if (/\[(h+|m+|s+)\]/i.test(format))
      return error(format, 'is the format of a duration. Format the column as numbers or text');
    return { text: dateText(value, format), detail: { kind: 'date' } };
  }
  if (typeof value === 'number')
    return { text: numberText(value, format), detail: { kind: 'number', value } };
  return { text: String(value ?? '').trim() };
}

/** A spreadsheet's dates have no zone. The library returns them as if in UTC. */
function dateText(date: Date, format: string): string {
  const [day, time] = date
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T') as [string, string];
  const codes = format.replace(/\[.*?\]|".*?"/g, '');
  const isDayZero = day < '1900' || day === '1904-01-01';
  if (isDayZero && /[hs]/i.test(codes) && !/[dy]/i.test(codes)) return time;
  // Excel shows a zero, as a formula returns it for an empty cell, as 0 January 1900.
  if (day === '1899-12-31' && time === '00:00:00') return '1900-01-00';
  return time === '00:00:00' ? day : `${day} ${time}`;
}

function numberText(value: number, format: string): string {
  const mask = format.replace(/[\\"]/g, '');
  if (!CODE_FORMAT.test(mask) || !Number.isSafeInteger(value) || value < 0) return plainNumber(value);
  const places = mask.replace(/[^0]/g, '').length;
  const digits = [...String(value).padStart(places, '0')];
  const overflow = digits.splice(0, digits.length - places).join('');
  return overflow + mask.replace(/0/g, () => digits.shift()!);
}
