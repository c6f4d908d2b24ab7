export type DecimalMark = '.' | ',';

/** What a cell says on its own: its value under each decimal mark by which it can be read. */
export type Readings = Partial<Record<DecimalMark, string>>;

/** Spaces and apostrophes only ever group digits. */
const FORMS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|[1-9]\d{0,2}(?:[\s'’]\d{3})+)(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[\s'’]\d{3})+)(?:,(\d*))?(e[+-]?\d{1,3})?$/i,
};

/** A sign with or without its country, as in `R$`; a local short form; or what may be an ISO code. */
const CURRENCY =
  /[A-Z]{0,3}\p{Sc}|(?<!\p{L})(?:[A-Z]{3}|[kK]r\.?|S?Fr\.|zł|Kč|Ft|lei|Rs\.?|руб\.?)(?!\p{L})/u;
const ISO_CODES = new Set(Intl.supportedValuesOf('currency'));

/** Without an exponent, and without the digits beyond the 15th, which are the noise of binary arithmetic. */
export function plainNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const text = String(Number(value.toPrecision(15)));
  return text.includes('e')
    ? value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 })
    : text;
}

/** Takes a currency off either end of an amount. */
export function splitCurrency(cell: string): { amount: string; currency?: string } {
  const match = CURRENCY.exec(cell);
  if (!match) return { amount: cell };
  const [currency] = match;
  const before = cell.slice(0, match.index);
  const after = cell.slice(match.index + currency.length);
  const isAtEnd = !/\d/.test(before) || !/\d/.test(after);
  const isKnown = !/^[A-Z]{3}$/.test(currency) || ISO_CODES.has(currency);
  // PEN001 is the code of an article.
  const isCode = !/\p{Sc}/u.test(currency) && !/[\s.,]/.test(before + after);
  if (!isAtEnd || !isKnown || isCode) return { amount: cell };
  return { amount: before.trim() + after.trim(), currency };
}

export function readingsOfNumber(cell: string): Readings {
  const { amount, currency } = splitCurrency(cell.normalize('NFKC').replace(/[−–]/g, '-'));
  // Excel's accounting format shows zero as a dash beside the currency.
  if (currency && amount === '-') return { '.': '0', ',': '0' };
  // Accounts put a negative amount in parentheses, and some ERPs put the sign last.
  const signed = amount.replace(/^\(\s*(.*?)\s*\)$|^(.*\d)\s*-$/, '-$1$2');
  const sign = signed.startsWith('-') ? '-' : '';
  const digits = signed.replace(/^[+-]\s*/, '');
  const readings: Readings = {};
  for (const mark of ['.', ','] as const) {
    const [, whole, places = '', exponent] = FORMS[mark].exec(digits) ?? [];
    if (whole === undefined || whole + places === '') continue;
    const text = `${sign}${whole.replace(/\D/g, '') || 0}${places && `.${places}`}`;
    readings[mark] = exponent ? plainNumber(Number(text + exponent)) : text;
  }
  return readings;
}
