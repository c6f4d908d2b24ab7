import { currentLocale } from './texts.ts';

const formats = new Map<string, Intl.NumberFormat | Intl.DateTimeFormat>();

/** Making a format takes far longer than using one. */
function cached<Format extends Intl.NumberFormat | Intl.DateTimeFormat, Options>(
  Kind: new (locale: string, options: Options) => Format,
  options: Options,
): Format {
  const locale = currentLocale().replaceAll('_', '-');
  const key = `${Kind.name} ${locale} ${JSON.stringify(options)}`;
  if (!formats.has(key)) formats.set(key, new Kind(locale, options));
  return formats.get(key) as Format;
}

export const numberFormat = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
  cached(Intl.NumberFormat, { signDisplay: 'negative', ...options } as const);

/** With at least `scale` places, and rounded to `most`. Whole numbers are often codes or years, and are not grouped. */
export function formatNumber(value: number, scale: number | undefined, most = 15): string {
  return numberFormat({
    useGrouping: Boolean(scale),
    minimumFractionDigits: scale ?? 0,
    maximumFractionDigits: most,
  }).format(value);
}

export function formatMoney(value: number, currency: string | undefined): string {
  return currency ? numberFormat({ style: 'currency', currency }).format(value) : formatNumber(value, 2, 2);
}

export function currencyOf(currency: string | undefined): { symbol: string; scale: number } {
  if (!currency) return { symbol: '', scale: 2 };
  const format = numberFormat({ style: 'currency', currency });
  return {
    symbol: format.formatToParts(0).find(({ type }) => type === 'currency')!.value,
    scale: format.resolvedOptions().maximumFractionDigits!,
  };
}

export const isDay = (value: unknown): value is string => /^\d{4}-\d\d-\d\d$/.test(String(value));

/** An instant in the device's time zone, or a calendar day, which no time zone shifts. */
export function formatDate(value: Date | string): string {
  if (value instanceof Date)
    return cached(Intl.DateTimeFormat, { dateStyle: 'medium', timeStyle: 'short' } as const).format(value);
  return cached(Intl.DateTimeFormat, { dateStyle: 'medium', timeZone: 'UTC' } as const).format(
    new Date(`${value}T00:00Z`),
  );
}

/** For the text of a `Time` or a `Timestamp`. It is shown as it is, unless it is in UTC. */
export function formatClock(text: string, isUtc = false): string {
  const hasDay = text.includes(' ');
  const date = new Date(`${hasDay ? text.replace(' ', 'T') : `2000-01-01T${text}`}Z`);
  if (isUtc) return formatDate(date);
  const options = { dateStyle: hasDay ? 'medium' : undefined, timeStyle: 'short', timeZone: 'UTC' } as const;
  return cached(Intl.DateTimeFormat, options).format(date);
}
