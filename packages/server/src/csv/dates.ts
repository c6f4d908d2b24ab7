import { convertValue, formatInstant } from '@pedlar/schema';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

const TIME =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/i;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];

let months: Map<string, number> | undefined;

function monthNamed(name: string): number | undefined {
  months ??= new Map([
    ['mrz', 3],
    ['sept', 9],
    ...LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) =>
        Array.from(
          { length: 12 },
          (_, index) =>
            [
              new Date(2000, index, 15).toLocaleString(language, { month }).toLowerCase().replace('.', ''),
              index + 1,
            ] as const,
        ),
      ),
    ),
  ]);
  return months.get(name.toLowerCase());
}

/** A cell split into its day, under each order by which that can be read, and the rest. A year of two digits is left so. */
export function readingsOfDate(cell: string): {
  days: Partial<Record<DateOrder, [year: string, month: number, day: number]>>;
  time: RegExpExecArray | null;
  isMarked: boolean;
} {
  const time = TIME.exec(cell);
  const text = cell
    .slice(0, time?.index)
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, '');
  const parts = text.replace(/\.$/, '').split(/[\s./,-]+/);
  const named = parts.findIndex((part) => !/^\d+$/.test(part));
  const places: Record<DateOrder, number[]> = { ymd: [0, 1, 2], dmy: [2, 1, 0], mdy: [2, 0, 1] };
  const days: ReturnType<typeof readingsOfDate>['days'] = {};
  for (const [order, [y, m, d]] of parts.length === 3 ? Object.entries(places) : []) {
    const [year, month, day] = [
      parts[y!]!,
      named < 0 && parts[m!]!.length <= 2
        ? Number(parts[m!])
        : named === m
          ? monthNamed(parts[m!]!)
          : undefined,
      parts[d!]!,
    ];
    // No country writes the month first with dots, nor a short year first with a month's name.
    const isUsed =
      order === 'mdy'
        ? named >= 0 || !text.includes('.')
        : order === 'dmy' || year.length === 4 || (named < 0 && !text.includes('.'));
    const isDay =
      month !== undefined && month >= 1 && month <= 12 && /^\d{1,2}$/.test(day) && +day >= 1 && +day <= 31;
    if (isUsed && isDay && /^(\d\d|\d{4})$/.test(year)) days[order as DateOrder] = [year, month, Number(day)];
  }
  return { days, time, isMarked: named >= 0 || parts[0]!.length === 4 };
}

/** In the protocol's form. Undefined if there is no such time, or a change of the clocks skips or repeats it. */
export function instantOf(
  day: string,
  time: readonly string[] | null,
  timeZone: string | undefined,
): string | undefined {
  const [, hours = '0', minutes = '00', seconds = '00', fraction = '0', half, zone] = time ?? [];
  if (half && (+hours < 1 || +hours > 12)) return undefined;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : +hours;
  const offset =
    !zone || /^[a-z]/i.test(zone) ? 'Z' : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
  const date = convertValue(
    'DateTime',
    `${day} ${String(hour).padStart(2, '0')}:${minutes}:${seconds}.${fraction}${offset}`,
    {},
  ) as Date | undefined;
  if (!date || zone || !timeZone) return date && formatInstant(date);

  const wall = date.getTime();
  const candidates = new Set([-1, 1].map((days) => wall - offsetAt(wall + days * 86_400_000, timeZone)));
  const fitting = [...candidates].filter((instant) => instant + offsetAt(instant, timeZone) === wall);
  return fitting.length === 1 ? formatInstant(new Date(fitting[0]!)) : undefined;
}

const formats = new Map<string, Intl.DateTimeFormat>();

export function offsetAt(instant: number, timeZone: string): number {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(
    formats.get(timeZone)!.format(instant),
  )!;
  return (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds) * 1000;
}
