// A spreadsheet runs a cell that starts with one of these. An apostrophe in front makes it text, and the import takes that
// apostrophe off again. A lone apostrophe is therefore empty text, and an empty cell is no value at all.
const RISKY = /^'*(?:[=+\-@\t\r\n＝＋－＠]| +[=+\-@]|$)/;

export const guardText = (text: string): string => (RISKY.test(text) ? `'${text}` : text);

export const unguardText = (cell: string): string =>
  cell.startsWith("'") && RISKY.test(cell) ? cell.slice(1) : cell;
