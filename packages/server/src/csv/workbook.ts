import { readFile } from 'node:fs/promises';
import { messageOf } from '@pedlar/schema';
import type { Input } from './inputs.ts';
import { invalidFile, shellWord } from './messages.ts';
import { plain } from './names.ts';
import { Sheet } from './sheet.ts';

const ZIP = '504b0304';
/** The container of .xls files, and of .xlsx files that have a password. */
const COMPOUND_FILE = 'd0cf11e0';

export const isWorkbook = (start: Buffer): boolean =>
  [ZIP, COMPOUND_FILE].includes(start.toString('hex', 0, 4));

/** Reads the whole workbook into memory. */
export async function readWorkbook({ name, path }: Input): Promise<Sheet[]> {
  const bytes = await readFile(path);
  if (bytes.toString('hex', 0, 4) === COMPOUND_FILE)
    throw invalidFile(
      name,
      'it is an old Excel file (.xls), or it has a password. Save it as CSV, or as .xlsx with no password.',
    );
  const { readXlsx } = await import('hucre/xlsx');
  try {
    const { sheets } = await readXlsx(bytes, { readStyles: true });
    return sheets.map((sheet) => new Sheet(sheet));
  } catch (error) {
    throw invalidFile(
      name,
      `it is a damaged workbook, or an archive of another kind (${messageOf(error)}). Save it as CSV or .xlsx again.`,
    );
  }
}

/** The sheets that `--sheet` names. Without it, the only one that shows anything, or the only one that a clue fits. */
export function chooseSheets(
  input: Input,
  sheets: readonly Sheet[],
  wanted: readonly string[] | undefined,
  clues: readonly ((sheet: Sheet) => boolean)[],
): Sheet[] {
  const flagsFor = (some: readonly Sheet[]): string =>
    some.map(({ name }) => `--sheet ${shellWord(name)}`).join(' or ');
  if (wanted) {
    return wanted.map((text) => {
      const sheet =
        sheets.find(({ name }) => name === text) ??
        sheets.find(({ name }) => plain(name) === plain(text)) ??
        sheets[Number(text) - 1];
      if (!sheet) throw invalidFile(input.name, `it has no sheet "${text}". Give ${flagsFor(sheets)}.`);
      return sheet;
    });
  }
  const filled = sheets.filter(({ isEmpty }) => !isEmpty);
  if (filled.length === 0) throw invalidFile(input.name, 'it is empty.');
  const shown = filled.filter(({ isHidden }) => !isHidden);
  if (shown.length === 1) return shown;
  for (const clue of clues) {
    const fitting = shown.filter(clue);
    if (fitting.length === 1) return fitting;
  }
  throw invalidFile(input.name, `say which sheet to read, with ${flagsFor(filled)}.`);
}
