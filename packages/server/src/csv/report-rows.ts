import type { Header } from './header.ts';
import { plain } from './names.ts';
import type { Row } from './row.ts';

const RULE_CHARACTERS = /^[-=+|:,;\s\u2500-\u257f]+$/;
/** As psql, sqlcmd, SQL*Plus, mysql and Db2 end a result. */
const ROW_COUNT =
  /^(?:\((\d+) (?:rows?|row\(s\)|Zeilen?|lignes?|filas?)(?: affected| betroffen| affectées?| afectadas?)?\)|(\d+) (?:rows?|record\(s\)|Zeilen?) (?:selected|in set|ausgewählt)\b.*)$/i;
const CLOSING_LINE = /^(Completion time: |Elapsed: \d|Time: [\d.,]+ ms|SQL> |no rows selected$|```$)/;
const PAGE_NUMBER = /\b(page|seite|p[aá]gina)\W*\d+/gi;

/** A line of dashes, with or without the corners of a frame. */
export const isRule = (line: string): boolean => RULE_CHARACTERS.test(line) && /[-=─═]{3}/.test(line);

export type ReportRow =
  | { readonly kind: 'decoration' | 'title' | 'header' | 'other header' }
  | { readonly kind: 'count'; readonly count: number };

/** Knows the rows that a report or a database's console prints among its data. */
export class ReportRows {
  private readonly headings: readonly string[];
  private readonly titles: ReadonlySet<string>;

  constructor(
    { columns, titles }: Header,
    private readonly isPrinted: boolean,
  ) {
    this.headings = columns.map(({ heading }) => plain(heading)).filter(Boolean);
    this.titles = new Set(titles.map(titleOf));
  }

  /** Undefined for a row of data. */
  classify(row: Row): ReportRow | undefined {
    const filled = row.cells.filter(Boolean);
    // In a plain list of one column, any text may be a value.
    if (this.headings.length < 2 && !this.isPrinted) return undefined;
    const isOneText = row.cells.length === 1 || this.isPrinted;
    const line = (row.line ?? filled.join(' ')).trim();
    if (isOneText && (isRule(line) || CLOSING_LINE.test(line))) return { kind: 'decoration' };
    const count = ROW_COUNT.exec(filled.length === 1 ? filled[0]! : line);
    if (count) return { kind: 'count', count: Number(count[1] ?? count[2]) };
    if (this.titles.size > 0 && this.titles.has(titleOf(row))) return { kind: 'title' };
    if (
      filled.length !== this.headings.length ||
      !filled.every((cell) => this.headings.includes(plain(cell)))
    )
      return undefined;
    if (filled.every((cell, index) => plain(cell) === this.headings[index])) return { kind: 'header' };
    return new Set(filled.map(plain)).size === filled.length ? { kind: 'other header' } : undefined;
  }
}

const titleOf = ({ cells }: Row): string => cells.filter(Boolean).join(' ').replace(PAGE_NUMBER, '$1');
