import type { CsvOptions } from './options.ts';
import type { CellDetail } from './row.ts';

/** What databases and pandas write for no value, and hardly anyone for anything else. */
const MARKERS = String.raw`NULL|null|\\N|\(null\)|\(NULL\)|\[NULL\]|<null>|<NA>|NaN|nan|NaT`;
export const NULL_MARKER = new RegExp(`^(${MARKERS})$`);
/** These also have other meanings: a surname, an answer, Namibia. */
const WORD = /^(null|none|na|\\n)$/i;
const LOWER_CASE_WORD = /^[a-z]+$/;

export const QUOTED_NULL_WORD = new RegExp(`"(${MARKERS})"`);

export const isNullWord = (cell: string): boolean => NULL_MARKER.test(cell) || WORD.test(cell);

/** `noted` is text that the user should hear of. */
export type NullMeaning = 'null' | 'text' | 'noted' | 'unclear';

/** Works out whether `NULL` in a column of text is no value, from how the file's other columns write no value. */
export class NullWords {
  private readonly given: readonly string[];
  private readonly seen = new Set<string>();
  private hasSeenEmpty = false;

  constructor(options: CsvOptions) {
    this.given = [options.null ?? []].flat();
  }

  isGiven(cell: string): boolean {
    return this.given.includes(cell);
  }

  /** Takes a cell of a column in which such a word cannot be a value. */
  learn(cell: string, detail: CellDetail | undefined): void {
    if (cell === '') this.hasSeenEmpty = true;
    else if (isNullWord(cell)) this.seen.add(spelling(cell, detail));
  }

  /** For a cell of a column of text. */
  meaningOf(cell: string, detail: CellDetail | undefined): NullMeaning {
    if (!isNullWord(cell) || this.isGiven('')) return 'text';
    const isMarker = NULL_MARKER.test(cell);
    const isSeen = this.seen.has(spelling(cell, detail));
    if (isMarker && isSeen) return 'null';
    if (this.given.length > 0 || detail?.kind === 'quoted') return 'text';
    if (!isMarker) return isSeen ? 'unclear' : 'text';
    const writesEmptyCells = this.hasSeenEmpty && this.seen.size === 0;
    return writesEmptyCells || LOWER_CASE_WORD.test(cell) ? 'noted' : 'unclear';
  }
}

const spelling = (cell: string, detail: CellDetail | undefined): string =>
  detail?.kind === 'quoted' ? `"${cell}"` : cell;
