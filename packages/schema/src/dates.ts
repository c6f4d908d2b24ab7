const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;
const FIRST_INSTANT = Date.parse('0001-01-01T00:00:00Z');
const LAST_INSTANT = Date.parse('9999-12-31T23:59:59.999Z');
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Whether `text` is a calendar day that exists, written `2010-12-31`. */
export function isDay(text: string): boolean {
  const match = DAY.exec(text);
  if (!match) return false;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
  return year >= 1 && day >= 1 && day <= length;
}

/** Instants outside the years 1 to 9999 would not sort as text. */
export function isStorableInstant(date: Date): boolean {
  const time = date.getTime();
  return time >= FIRST_INSTANT && time <= LAST_INSTANT;
}

/** Reads ISO 8601. Without a zone, SQL's form (a space) is UTC and HTML's form (a `T`) is local time. */
export function parseInstant(text: string): Date | undefined {
  const [, day, separator, time = '00:00', zone] = INSTANT.exec(text) ?? [];
  if (day === undefined || !isDay(day)) return undefined;
  const date = new Date(`${day}T${time}${zone ?? (separator === 'T' ? '' : 'Z')}`);
  return isStorableInstant(date) ? date : undefined;
}

/** UTC text that compares rightly with a literal such as `'2010-12-31 12:00:00'`, at the boundary too. */
export function formatInstant(date: Date): string {
  const day = `${String(date.getUTCFullYear()).padStart(4, '0')}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
  const text = `${day} ${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}`;
  const ms = date.getUTCMilliseconds();
  return ms === 0 ? text : `${text}.${String(ms).padStart(3, '0')}`;
}

const two = (number: number): string => (number < 10 ? `0${number}` : `${number}`);

/** The reverse of `formatInstant`, with no checks: it runs for every row that is read. */
export function readInstant(text: string): Date {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  // Date.UTC would take the years below 100 for 1900 and on.
  if (pair(0) === 0) return new Date(`${text.replace(' ', 'T')}Z`);
  const ms = text.length > 19 ? Number(text.slice(20)) : 0;
  return new Date(Date.UTC(pair(0) * 100 + pair(2), pair(5) - 1, pair(8), pair(11), pair(14), pair(17), ms));
}
