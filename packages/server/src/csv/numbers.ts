export type DecimalMark = '.' | ',';

/** What a cell says on its own: its value under each decimal mark by which it can be read. */
export type Readings = Partial<Record<DecimalMark, string>>;

/** Spaces and apostrophes only ever group digits. */
const FORMS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|[1-9]\d{0,2}(?:[\s'’]\d{3})+)(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[\s'’]\d{3})+)(?:,(\d*))?(e[+-]?\d{1,3})?$/i,
};

export function readingsOfNumber(cell: string): Readings {
  // Accounts put a negative amount in parentheses, and some ERPs put the sign last.
  const signed = cell
    .normalize('NFKC')
    .replaceAll('−', '-')
    .replace(/^(-?)\p{Sc}\s*|\s*\p{Sc}$/u, '$1')
    .replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2');
  const [sign, digits] = [signed.startsWith('-') ? '-' : '', signed.replace(/^[+-]/, '')];
  const readings: Readings = {};
  for (const mark of ['.', ','] as const) {
    const [, whole, places = '', exponent] = FORMS[mark].exec(digits) ?? [];
    if (whole === undefined || whole + places === '') continue;
    const text = `${sign}${whole.replace(/\D/g, '') || 0}${places && `.${places}`}`;
    readings[mark] = exponent
      ? Number(text + exponent).toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 })
      : text;
  }
  return readings;
}
