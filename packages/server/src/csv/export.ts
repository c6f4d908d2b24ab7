import { once } from 'node:events';
import type { Writable } from 'node:stream';
import type { MemberMeta } from '@pedlar/schema';
import type { Value } from '@pedlar/sync/protocol';
import { stringify } from 'csv-stringify/sync';
import { SNAPSHOT } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { bindColumn, columnSql, holdsNumbers, storedColumnOf, toWireSql } from '../schema/columns.ts';
import { guardText } from './formulas.ts';
import { tableNamed } from './names.ts';
import { NULL_MARKER } from './nulls.ts';
import { quoted } from './quotes.ts';

const ROWS_PER_FETCH = 2000;
/** The import trims a cell that is not quoted, and may take a bare `NULL` for no value. */
const NEEDS_QUOTES = /^\s|\s$|[;\t|\r]/;
/** COPY takes `\.` on a line of its own as the end of the data. */
const NEEDS_QUOTES_RAW = /^$|^\\\.$|\r/;

type Cells = (string | null)[];

/**
 * Writes all of an object's rows as CSV in UTF-8, by key, in a form that imports back unchanged.
 * That form is safe to open in a spreadsheet. With `raw` it is that of PostgreSQL's COPY instead.
 */
export async function exportCsv(
  { db, catalogue }: Pick<Engine, 'db' | 'catalogue'>,
  name: string,
  out: Writable,
  { raw = false } = {},
): Promise<void> {
  const table = tableNamed(catalogue, name);
  table.checkUsable();
  const { members } = table.object;
  const textOf = raw ? (text: string) => text : guardText;
  const linesOf = raw ? rawLines : spreadsheetLines;
  const write = async (rows: Cells[]): Promise<unknown> => out.write(linesOf(rows)) || once(out, 'drain');
  await write([members.map(({ column }) => textOf(column))]);
  // Locked before the snapshot is taken, in which a table that is truncated later would look empty.
  const begin = `${SNAPSHOT}; lock table ${table.name} in access share mode`;
  await db.transaction(async (session) => {
    await session.query(
      `declare export no scroll cursor for select array_to_json(array[${members.map(exportedSql).join(', ')}]) from ${table.name} r order by ${table.keys.map((key) => columnSql('r', key)).join(', ')}`,
    );
    for (let rows; (rows = await session.query(`fetch ${ROWS_PER_FETCH} from export`)).length > 0;)
      await write(
        rows.map(([json]) =>
          (JSON.parse(json!) as Value[]).map((value, index) => cellOf(members[index]!, value, textOf)),
        ),
      );
  }, begin);
}

const hasOwnDigits = (member: MemberMeta): boolean =>
  storedColumnOf(member) !== undefined && holdsNumbers(member);

/** An existing column keeps the digits and the microseconds that a device cannot hold. */
function exportedSql(member: MemberMeta): string {
  const value = columnSql('r', member);
  if (hasOwnDigits(member)) return `to_json(${value}::text)`;
  const stored = storedColumnOf(member);
  if (!stored || member.type !== 'DateTime') return `to_json(${toWireSql(member, value)})`;
  const precise = { ...member, type: 'Timestamp' } as const;
  bindColumn(precise, stored);
  return `to_json(${toWireSql(precise, value)})`;
}

function cellOf(member: MemberMeta, value: Value, textOf: (text: string) => string): string | null {
  const { type, scale } = member;
  if (value === null) return null;
  if (hasOwnDigits(member)) return String(value);
  if (type === 'Boolean') return value ? 'true' : 'false';
  if (type === 'Binary') return `\\x${value}`;
  if (typeof value === 'string') return textOf(value);
  return scale === undefined ? String(value) : value.toFixed(scale);
}

const rawLines = (rows: Cells[]): string => stringify(rows, { quoted_match: NEEDS_QUOTES_RAW });

function spreadsheetLines(rows: Cells[]): string {
  const usual = (some: Cells[]): string => stringify(some, { quoted_match: [NEEDS_QUOTES, NULL_MARKER] });
  if (!rows.some(mayLookLikeRows)) return usual(rows);
  const allQuoted = (cells: Cells): string => `${cells.map((cell) => quoted(cell ?? '')).join()}\n`;
  return rows.map((cells) => (mayLookLikeRows(cells) ? allQuoted(cells) : usual([cells]))).join('');
}

/** The import would ask whether the lines of such a cell are rows of their own, unless all the row's cells are quoted. */
const mayLookLikeRows = (cells: Cells): boolean =>
  cells.some((cell) => cell !== null && /[\r\n]/.test(cell) && /,\S|,$/.test(cell));
