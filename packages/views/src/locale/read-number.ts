import { numberFormat } from './formats.ts';

/**
 * Reads a number as the user's locale writes it, and gives it as plain text such as `-1234.5`, so that no digit is lost.
 * Null if the text is blank. Undefined if it is no number there: `1,5` in English could be meant in two ways.
 */
export function readNumber(typed: string): string | null | undefined {
  const parts = numberFormat({ useGrouping: true }).formatToParts(1234567.5);
  const separator = (kind: string): string => plain(parts.find(({ type }) => type === kind)?.value ?? '');
  const [group, point] = [separator('group'), separator('decimal')];

  let text = plain(typed)
    .replace(/^\p{Sc}|\p{Sc}$/u, '')
    .trim();
  if (plain(typed).trim() === '') return null;
  text = text.replace(/\p{Nd}/gu, (digit) => String(valueOfDigit(digit)));
  // A keypad for Arabic digits may have the Latin separators, and the Arabic ones mean the same in every locale.
  if (point === '٫') text = text.replace('.', point).replaceAll(',', group);
  else text = text.replace('٫', point).replaceAll('٬', group);

  const [, sign = '', rest = ''] = /^([+-]?) ?(.*)$/su.exec(text)!;
  const [whole = '', fraction = '', extra] = rest.split(point);
  const groups = whole.split(whole.includes(' ') ? ' ' : group);
  // India groups by twos above the last three digits.
  const isGrouped = /^[1-9]\d{0,2}( \d{3})*( \d{3})$|^[1-9]\d?( \d\d)+ \d{3}$/.test(groups.join(' '));
  if (
    extra !== undefined ||
    !/^\d*$/.test(fraction) ||
    !(isGrouped || /^\d*$/.test(whole)) ||
    whole + fraction === ''
  )
    return undefined;
  return `${sign === '-' ? '-' : ''}${groups.join('') || '0'}${fraction ? `.${fraction}` : ''}`;
}

/** Unicode keeps each script's digits in one run, from zero to nine. Some runs follow each other with no gap. */
function valueOfDigit(digit: string): number {
  const code = digit.codePointAt(0)!;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return (code - start) % 10;
}

/** One form for full-width characters, and for the several spaces, minus signs and apostrophes. */
function plain(text: string): string {
  const folded = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'");
  return folded === ' ' ? folded : folded.trim();
}
