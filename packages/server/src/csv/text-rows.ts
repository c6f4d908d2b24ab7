import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { messageOf } from '@pedlar/schema';
import { type CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import type { Input } from './inputs.ts';
import { invalidFile } from './messages.ts';
import { QUOTED_NULL_WORD } from './nulls.ts';
import type { QuoteStyle } from './options.ts';
import { withoutTrailingSpace } from './quotes.ts';
import type { CellDetail, Row } from './row.ts';

export const DELIMITERS = [',', ';', '\t', '|', '│'];

/** How a text file parts its cells. */
export interface Dialect {
  readonly delimiter: string;
  /** `strict` is for `--raw`: nothing is trimmed, and a misplaced quote is a fault. */
  readonly quotes: QuoteStyle | 'strict';
  /** For columns of fixed width, in place of the delimiter: where each starts. */
  readonly starts?: readonly number[];
}

interface ParsedRecord {
  readonly record: string[];
  readonly raw: string;
}

function parserOptions({ delimiter, quotes }: Dialect): Options {
  return {
    delimiter,
    quote: quotes === 'none' ? false : '"',
    escape: quotes === 'backslash' ? '\\' : '"',
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: quotes !== 'strict',
    // With `rtrim` as well, the parser would refuse `"Alpha" Foods`.
    ltrim: quotes !== 'strict',
    max_record_size: 64 * 1024 * 1024,
    raw: true,
  };
}

/** The first rows of a text, which may be cut off anywhere. */
export function sampleRows(text: string, dialect: Dialect, count: number): Row[] {
  const options = { ...parserOptions(dialect), to: count, skip_records_with_error: true };
  const records = parseAll(text, options) as unknown as ParsedRecord[];
  return records.map((record, index) => rowOf(record, index + 1, dialect));
}

export async function* textRows(input: Input, encoding: string, dialect: Dialect): AsyncGenerator<Row> {
  const parser = parse(parserOptions(dialect));
  pipeline(createReadStream(input.path), iconv.decodeStream(encoding), parser, () => {});
  let number = 0;
  try {
    for await (const record of parser as AsyncIterable<ParsedRecord>) yield rowOf(record, ++number, dialect);
  } catch (error) {
    const isOpenQuote = ['CSV_QUOTE_NOT_CLOSED', 'CSV_MAX_RECORD_SIZE'].includes((error as CsvError).code);
    const advice = isOpenQuote
      ? ' The file may be cut short. If quotes are ordinary text in it, give --quotes none.'
      : '';
    throw invalidFile(
      input.name,
      `row ${parser.info.records + 1} is not CSV (${messageOf(error)}).${advice}`,
    );
  }
}

function rowOf({ record, raw }: ParsedRecord, number: number, dialect: Dialect): Row {
  const line = raw.replace(/^[\r\n]+|[\r\n]+$/g, '');
  const isUnterminated = !raw.endsWith('\n') && !raw.endsWith('\r');
  if (dialect.starts) return { number, cells: fixedCells(line, dialect.starts), line, isUnterminated };
  const isStrict = dialect.quotes === 'strict';
  const cells = isStrict ? record : trimmedCells(record, line, dialect);
  const doQuotesMatter = isStrict ? line.includes('""') : QUOTED_NULL_WORD.test(line);
  return {
    number,
    cells,
    line,
    isUnterminated,
    details: doQuotesMatter ? quotingOf(line, dialect) : undefined,
  };
}

function trimmedCells(cells: readonly string[], line: string, dialect: Dialect): string[] {
  let details: (CellDetail | undefined)[] | undefined;
  return cells.map((cell, index) => {
    const trimmed = cell.trimEnd();
    if (trimmed === cell || !line.includes('"')) return trimmed;
    // The quotes around this text in the line may be those of another cell.
    if (cells.some((other, at) => at !== index && other.includes(cell))) {
      details ??= quotingOf(line, dialect);
      if (!details[index]) return trimmed;
    }
    return withoutTrailingSpace(cell, line);
  });
}

/** The parser tells which cells were quoted only at several times the cost, so it is asked for few records. */
function quotingOf(line: string, dialect: Dialect): (CellDetail | undefined)[] {
  const details: (CellDetail | undefined)[] = [];
  parseAll(line, {
    ...parserOptions(dialect),
    cast: (_, { quoting }) => details.push(quoting ? { kind: 'quoted' } : undefined),
  });
  return details;
}

/** A line whose text runs across the gap before a column is left in one piece, and so it is refused. */
function fixedCells(line: string, starts: readonly number[]): string[] {
  const isAligned = starts.slice(1).every((start) => (line[start - 1] ?? ' ') === ' ');
  if (!isAligned) return [line.trim()];
  return starts.map((start, index) => line.slice(start, starts[index + 1]).trim());
}
