/** What a file says about a cell besides its text. */
export type CellDetail =
  /** Only known where it matters: with `--raw`, and for words such as `NULL`. */
  | { readonly kind: 'quoted' }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'date' }
  | { readonly kind: 'error'; readonly fault: string };

/** One record of a text file, or one row of a sheet. */
export interface Row {
  /** As a spreadsheet would show it, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
  readonly details?: readonly (CellDetail | undefined)[] | undefined;
  /** The record as a text file has it, without the line break at its end. */
  readonly line?: string | undefined;
  /** The file ends with this record, and with no line break. */
  readonly isUnterminated?: boolean | undefined;
}

/** DOS programs end a file with Ctrl-Z. */
export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === '' || cell === '\x1a');
