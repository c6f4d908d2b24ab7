import { formatInstant, isDay, isStorableInstant } from './dates.ts';

// `Time` and `Timestamp` are text, as a `Date` has a zone and no microseconds. Each value has one spelling, which sorts.

const TIME = /^([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6})0*)?)?$/;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+))?(Z)?$/;

/** Returns text such as `09:15:00` or `09:15:00.25`. `24:00:00` is the end of the day. */
export function parseTime(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', digits = ''] = TIME.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const fraction = digits.replace(/0+$/, '');
  const time = `${hours.padStart(2, '0')}:${minutes}:${seconds}${fraction && `.${fraction}`}`;
  return time <= '24:00:00' ? time : undefined;
}

/** Returns text such as `2010-12-31 09:15:00`. A `Date` is read on this device's clock, or in UTC. */
export function parseTimestamp(value: unknown, isUtc: boolean): string | undefined {
  if (value instanceof Date) {
    const shifted = new Date(value.getTime() - (isUtc ? 0 : value.getTimezoneOffset() * 60_000));
    return isStorableInstant(shifted) ? parseTimestamp(formatInstant(shifted), isUtc) : undefined;
  }
  const [, day, clock = '00:00', zone] = (typeof value === 'string' && TIMESTAMP.exec(value.trim())) || [];
  if (day === undefined || !isDay(day) || (zone && !isUtc)) return undefined;
  const time = parseTime(clock);
  return time && time < '24' ? `${day} ${time}` : undefined;
}

let latestMicroseconds = 0;

/** The present, with made-up microseconds. It differs at each call, and so can be a key. */
export function timestampNow(isUtc: boolean): string {
  const now = Date.now() * 1000 + Math.floor(Math.random() * 1000);
  const isSameMoment = now <= latestMicroseconds && now > latestMicroseconds - 1_000_000;
  latestMicroseconds = isSameMoment ? latestMicroseconds + 1 : now;
  const second = parseTimestamp(new Date(Math.floor(latestMicroseconds / 1_000_000) * 1000), isUtc);
  return parseTimestamp(`${second}.${String(latestMicroseconds % 1_000_000).padStart(6, '0')}`, isUtc)!;
}
