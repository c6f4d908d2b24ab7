import { convertValue, formatInstant, parseTime } from '@pedlar/schema';
import { Temporal } from 'temporal-polyfill';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

const HALF_AND_ZONE = String.raw`\s*([ap]m)?\s*(z|utc|gmt|[+-]\d\d(?::?\d\d)?|(?<=\s)[a-z]+(?:/[\w+-]+)+)?$`;
const TIME = new RegExp(
  String.raw`(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?${HALF_AND_ZONE}`,
  'i',
);
/** As Oracle and Db2 write it. It looks like a date, so it has to follow a whole one. */
const DOTTED_TIME = new RegExp(
  String.raw`(?<=\w[./-]\w+[./-]\d+)(?:\s+|-)(\d{1,2})\.(\d\d)(?:\.(\d\d)(?:[.,](\d+))?)?${HALF_AND_ZONE}`,
  'i',
);
/** As in SAP's `20240314091500`. */
const COMPACT_TIME = /(?<=^\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?:[.,](\d+))?()(z)?$/i;
/** How SAP, MySQL and Excel write that there is no date. */
const NO_DATE =
  /^(0{2,4}[./-]00[./-]0{2,4}|0{8}|0{14}|\.\s+\.|\/\s+\/|0?0[./-]0?1[./-]1900|0?1\/0?0\/1900|1900-01-00)([T ]0?0:00(:00(\.0+)?)?)?$/;
/** Where the year, the month and the day stand. */
const PLACES = { ymd: [0, 1, 2], dmy: [2, 1, 0], mdy: [2, 0, 1] } as const;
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

export const isNoDate = (cell: string): boolean => NO_DATE.test(cell);

interface DateReadings {
  /** The day, under each order by which it can be read. A year of two digits is left so. */
  readonly days: Partial<Record<DateOrder, [year: string, month: number, day: number]>>;
  readonly time: RegExpExecArray | null;
  /** A month's name or a leading year shows the order, whatever the file's other dates have. */
  readonly isMarked: boolean;
}

export function readingsOfDate(cell: string): DateReadings {
  const time = TIME.exec(cell) ?? DOTTED_TIME.exec(cell) ?? COMPACT_TIME.exec(cell);
  const text = cell
    .slice(0, time?.index)
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/^(\d\d?)([a-z]{3})(\d\d|\d{4})$/i, '$1-$2-$3')
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, '');
  const parts = text.replace(/\.$/, '').split(/[\s./,-]+/);
  const named = parts.findIndex((part) => !/^\d+$/.test(part));
  const hasDots = text.includes('.');
  const days: DateReadings['days'] = {};
  for (const order of parts.length === 3 ? (['ymd', 'dmy', 'mdy'] as const) : []) {
    const [year, monthText, day] = PLACES[order].map((place) => parts[place]) as [string, string, string];
    if (!/^(\d\d|\d{4})$/.test(year) || !isBetween(day, 1, 31)) continue;
    // No country writes the month first with dots, nor a short year first with dots or a month's name.
    if (order === 'mdy' && named < 0 && hasDots) continue;
    if (order === 'ymd' && year.length === 2 && (named >= 0 || hasDots)) continue;
    const month = isBetween(monthText, 1, 12) ? Number(monthText) : monthNamed(monthText);
    if (month !== undefined) days[order] = [year, month, Number(day)];
  }
  return { days, time, isMarked: named >= 0 || parts[0]!.length === 4 };
}

const isBetween = (text: string, least: number, most: number): boolean =>
  /^\d{1,2}$/.test(text) && Number(text) >= least && Number(text) <= most;

/** In the protocol's form. Undefined if there is no such time, or a change of the clocks skips or repeats it. */
export function instantOf(
  day: string,
  time: readonly string[] | null,
  timeZone: string | undefined,
): string | undefined {
  const [, hours = '0', minutes = '00', seconds = '00', fraction = '0', half, zone] = time ?? [];
  if (half && !isBetween(hours, 1, 12)) return undefined;
  const afternoon = half?.toLowerCase() === 'pm' ? 12 : 0;
  const hour = half ? (Number(hours) % 12) + afternoon : Number(hours);
  const clock = `${String(hour).padStart(2, '0')}:${minutes}:${seconds}.${fraction}`;
  const date = convertValue('DateTime', `${day} ${clock}${offsetOf(zone)}`, {}) as Date | undefined;
  if (!date) return undefined;
  const region = zone ?? timeZone;
  const isLocal = zone === undefined || zone.includes('/');
  return region && isLocal ? localInstant(date, region) : formatInstant(date);
}

/** As `instantOf`, with microseconds. Without `timeZone` it is a wall-clock time, and the text must name no zone. */
export function timestampOf(
  day: string,
  time: readonly string[] | null,
  timeZone: string | undefined,
): string | undefined {
  if (time?.[6] && !timeZone) return undefined;
  const second = instantOf(day, time && time.with(4, '0'), timeZone);
  return second && (convertValue('Timestamp', `${second}.${time?.[4] ?? 0}`, {}) as string | undefined);
}

export function timeOf(text: string): string | undefined {
  const time = TIME.exec(` ${text}`);
  return (
    parseTime(text) ?? (time?.index === 0 ? timestampOf('2000-01-01', time, undefined)?.slice(11) : undefined)
  );
}

function offsetOf(zone: string | undefined): string {
  const [, hours, minutes = '00'] = /^([+-]\d\d):?(\d\d)?$/.exec(zone ?? '') ?? [];
  return hours ? `${hours}:${minutes}` : 'Z';
}

/** `wall` has the local time in its UTC fields. */
function localInstant(wall: Date, timeZone: string): string | undefined {
  try {
    const local = Temporal.PlainDateTime.from(wall.toISOString().slice(0, -1));
    const { epochMilliseconds } = local.toZonedDateTime(timeZone, { disambiguation: 'reject' });
    return formatInstant(new Date(epochMilliseconds));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const isTimeZone = (name: string): boolean => localInstant(new Date(1e12), name) !== undefined;
