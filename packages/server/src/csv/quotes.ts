// Many programs write quotes with no regard for the rules of CSV. The parser takes what it can, and this file judges the result.
import { show } from '@pedlar/schema';

const LINE_BREAK = /\r\n|\n|\r/;

export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Drops the spaces after a cell, but not those within its quotes. The parser has dropped those before it. */
export function withoutTrailingSpace(cell: string, line: string): string {
  const trimmed = cell.trimEnd();
  if (trimmed === cell || line.includes(quoted(cell))) return cell;
  // The parser leaves the quotes on a cell that has a space after them.
  const inner = /^"(.*)"$/s.exec(trimmed)?.[1];
  return inner !== undefined && line.includes(quoted(inner)) ? inner : trimmed;
}

/** Why a record's quotes may not mean what CSV says, if there is a reason. `width` is the number of headings. */
export function quoteDoubt(
  cells: readonly string[],
  line: string,
  delimiter: string,
  width: number,
): string | undefined {
  for (const cell of cells) {
    const isMultiline = LINE_BREAK.test(cell);
    if (!isMultiline && !cell.startsWith('"')) continue;
    const isWellFormed = line.includes(quoted(cell));
    if (!isWellFormed && cell.includes('\\"'))
      return `${show(cell)} has a backslash before a quote. Give --quotes backslash if that is an escape, or else --quotes standard.`;
    if (!isWellFormed && hasUndoubledQuote(cell))
      return `${show(cell)} has a quote within its quotes. Double that quote in the file, or give --quotes none to keep all quotes as text.`;
    if (isMultiline && (!isWellFormed || looksLikeRows(cell, cells, line, delimiter, width)))
      return `The quote before ${show(cell)} joins ${line.split(LINE_BREAK).length} lines into one row. Give --quotes none if quotes are ordinary text in this file, or --quotes standard if it is one row.`;
  }
  return undefined;
}

/** True of `"24" monitor"` and `"The "best" one"`, but not of `"Alpha" and "Beta"`. */
function hasUndoubledQuote(cell: string): boolean {
  if (!cell.endsWith('"') || LINE_BREAK.test(cell)) return false;
  const quotes = cell.split('"').length - 1;
  return quotes % 2 === 1 || /^"[^"]*\s"/.test(cell);
}

/** Whether the lines of a quoted cell would also make whole rows, as when a stray quote meets an inch mark further down. */
function looksLikeRows(
  cell: string,
  cells: readonly string[],
  line: string,
  delimiter: string,
  width: number,
): boolean {
  // A writer that doubles quotes, or quotes every cell, knows the rules.
  if (cell.includes('"') || line === cells.map(quoted).join(delimiter)) return false;
  const widths = line.split(LINE_BREAK).map((one) => one.split(delimiter).length);
  if (width < 2 || widths[0]! < width || widths.at(-1)! < width) return false;
  if (delimiter === '\t') return true;
  const [, ...afterDelimiters] = cell.split(delimiter);
  const isProse = afterDelimiters.every((text) => /^\s/.test(text));
  // In a file of two columns, a single comma is enough to give a line the width of a row.
  return !isProse && (width > 2 || /\d$/.test(cell));
}
