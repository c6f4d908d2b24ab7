import { type Member, Misfit } from '@pedlar/model';
import { fromBase64, parseJson, toBase64 } from '@pedlar/schema';
import { formatClock, formatDate, formatNumber, isDay } from '../locale/formats.ts';
import { readNumber } from '../locale/read-number.ts';
import { uiMessage } from '../locale/texts.ts';
import type { Reading } from './field.ts';

/** Between a value and what a field holds. `read` gives a `Misfit` for text that it cannot read. */
interface Codec {
  show(value: unknown): unknown;
  read(entered: string): unknown;
}

const PNG = 'data:image/png;base64,';

export const AS_IT_IS: Codec = { show: (value) => value, read: (entered) => entered };

function numbers(field: HTMLInputElement, scale: number | undefined, isForMember: boolean): Codec {
  return {
    show: (value) => (typeof value === 'number' ? formatNumber(value, scale) : value),
    read(entered) {
      const plain = readNumber(entered);
      const isWhole =
        field.role === 'spinbutton' && Number.isInteger(Number(field.getAttribute('step') ?? 1));
      if (isWhole && plain !== null && !Number.isInteger(Number(plain)))
        return new Misfit(entered, uiMessage('whole'));
      if (plain === undefined) return new Misfit(entered, uiMessage('number', formatNumber(1234.5, 2)));
      if (plain !== null && field.role === 'spinbutton') {
        const [least, most] = [Number(field.min || 0), Number(field.max || Infinity)];
        if (Number(plain) < least) return new Misfit(entered, uiMessage('least', least));
        if (Number(plain) > most) return new Misfit(entered, uiMessage('most', most));
      }
      // A member takes the digits as text, and so can refuse those that a number would lose.
      return plain === null || isForMember ? plain : Number(plain);
    },
  };
}

const INSTANTS: Codec = {
  show: (value) =>
    value instanceof Date
      ? new Date(value.getTime() - value.getTimezoneOffset() * 60_000).toISOString().slice(0, 16)
      : value,
  read(entered) {
    if (!entered) return null;
    // The browser's field takes longer years than `Date` reads.
    return /^\d{4}-/.test(entered) ? new Date(entered) : new Misfit(entered, uiMessage('incomplete'));
  },
};

const DAYS: Codec = { ...AS_IT_IS, read: (entered) => entered || null };

/** A field shows whole seconds, and those only if there are some. It writes nothing unless the user changes it. */
const CLOCKS: Codec = {
  ...DAYS,
  show: (value) =>
    typeof value === 'string'
      ? value.replace(/(\d\d:\d\d)(?::00|(:\d\d))(\.\d+)?$/, '$1$2').replace(' ', 'T')
      : value,
};

const UTC_CLOCKS: Codec = {
  ...INSTANTS,
  show: (value) => INSTANTS.show(typeof value === 'string' ? new Date(`${value.replace(' ', 'T')}Z`) : value),
};

function jsonCodec(member: Member): Codec {
  return {
    show: (value) => (value === null || member.isRefused ? value : JSON.stringify(value)),
    read(entered) {
      const value = entered.trim() === '' ? null : parseJson(entered);
      return value === undefined ? new Misfit(entered, uiMessage('json')) : value;
    },
  };
}

const SIGNATURES: Codec = {
  show: (value) => (value instanceof Uint8Array ? PNG + toBase64(value) : value),
  read: (entered) => (entered ? fromBase64(entered.slice(PNG.length)) : null),
};

export function codecFor(field: HTMLElement, { value, member }: Reading): Codec {
  const typeName = member?.typeName;
  if (field instanceof HTMLCanvasElement) return typeName === 'String' ? AS_IT_IS : SIGNATURES;
  if (typeName === 'Json' && field.matches('textarea, input')) return jsonCodec(member!);
  if (!(field instanceof HTMLInputElement) || ['number', 'range', 'hidden'].includes(field.type))
    return AS_IT_IS;
  if (typeName === 'Time' || typeName === 'Timestamp') return member!.options.utc ? UTC_CLOCKS : CLOCKS;
  // Text in a data model stays text.
  const isText = !member && typeof value === 'string';
  if (typeName === 'DateTime' || (field.type === 'datetime-local' && !member && !isText)) return INSTANTS;
  if (field.type === 'date') return isText && !field.matches('.pedlar-box > *') ? AS_IT_IS : DAYS;
  if (typeName !== 'Integer' && typeName !== 'Decimal' && !field.dataset.format) return AS_IT_IS;
  const scale =
    typeName === 'Integer'
      ? 0
      : (member?.options.scale ?? (field.dataset.scale ? Number(field.dataset.scale) : undefined));
  return numbers(field, scale, member !== undefined);
}

/** A member's value as running text shows it. */
export function showMember(value: unknown, member: Member | undefined): unknown {
  if (member?.typeName === 'Decimal' && typeof value === 'number')
    return formatNumber(value, member.options.scale);
  if (member?.typeName === 'Json') return value === null ? null : JSON.stringify(value);
  const isClock = member?.typeName === 'Time' || member?.typeName === 'Timestamp';
  if (isClock && typeof value === 'string' && !member.isRefused)
    return formatClock(value, member.options.utc);
  const isDate =
    member?.typeName === 'DateTime' ? value instanceof Date : member?.typeName === 'Date' && isDay(value);
  return isDate ? formatDate(value as Date | string) : value;
}
