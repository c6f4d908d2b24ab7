// A spreadsheet runs a cell that starts with one of these. An apostrophe in front makes it text, and the import takes that
// apostrophe off again. A lone apostrophe is therefore empty text, and an empty cell is no value at all.
const RISKY = /^'*(?:[=+\-@\t\r\n＝＋－＠]| +[=+\-@]|$)/;

/** What a spreadsheet makes of a long code, such as a barcode. An export marks text of this form too. */
export const MANGLED = /^'*\d[.,]\d+E\+\d\d$/;

const needsMark = (text: string): boolean => RISKY.test(text) || MANGLED.test(text);

export const guardText = (text: string): string => (needsMark(text) ? `'${text}` : text);

export const unguardText = (cell: string): string =>
  cell.startsWith("'") && needsMark(cell) ? cell.slice(1) : cell;
