import { parseTime, parseTimestamp } from './clock-times.ts';
import { isDay, isStorableInstant, parseInstant } from './dates.ts';
import { roundDecimal, roundToSingle } from './decimal.ts';
import { copyJson } from './json.ts';
import { isStorableText } from './text.ts';

export const TYPE_NAMES = [
  'String',
  'Email',
  'Integer',
  'Decimal',
  'Boolean',
  'DateTime',
  'Date',
  'Enum',
  'Binary',
  'Time',
  'Timestamp',
  'Json',
] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

export type EnumValue = string | number;

export interface TypeOptions {
  readonly scale?: number | undefined;
  readonly values?: readonly EnumValue[] | undefined;
  readonly precision?: string | undefined;
  readonly utc?: boolean | undefined;
}

/** Gives the value in the type's own form, or undefined if it does not fit. It never sees null. */
type Converter = (value: unknown, options: TypeOptions) => unknown;

const WHOLE_NUMBER = /^[+-]?\d+(\.0*)?$/;
const DECIMAL_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;
const BOOLEANS = new Map<unknown, boolean>([
  [true, true],
  [false, false],
  [1, true],
  [0, false],
  ['1', true],
  ['0', false],
  ['true', true],
  ['false', false],
]);

function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return isStorableText(value) ? value : undefined;
  const isSpellable = Number.isFinite(value) || typeof value === 'bigint' || typeof value === 'boolean';
  return isSpellable ? String(value) : undefined;
}

function toDecimal(value: unknown, scale: number | undefined): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? roundDecimal(value, scale) : undefined;
  if (typeof value !== 'string' || !DECIMAL_NUMBER.test(value.trim())) return undefined;
  return roundDecimal(value.trim().replace('+', ''), scale);
}

const CONVERTERS: Record<TypeName, Converter> = {
  String: toText,
  Email(value) {
    const text = toText(value)?.trim();
    return text !== undefined && EMAIL.test(text) ? text : undefined;
  },
  Integer(value) {
    const isSpelt =
      typeof value === 'bigint' || (typeof value === 'string' && WHOLE_NUMBER.test(value.trim()));
    const number = isSpelt ? Number(value) : value;
    return Number.isSafeInteger(number) ? (number as number) + 0 : undefined;
  },
  Decimal(value, { scale, precision }) {
    const number = toDecimal(value, scale);
    return precision && number !== undefined ? roundToSingle(number) : number;
  },
  Boolean: (value) => BOOLEANS.get(typeof value === 'string' ? value.trim().toLowerCase() : value),
  DateTime(value) {
    if (typeof value === 'string') return parseInstant(value.trim());
    return value instanceof Date && isStorableInstant(value) ? new Date(value) : undefined;
  },
  Date: (value) => (typeof value === 'string' && isDay(value.trim()) ? value.trim() : undefined),
  // A select element gives back a numeric value as text.
  Enum: (value, { values = [] }) => values.find((option) => option === value || String(option) === value),
  Binary(value) {
    if (value instanceof Uint8Array) return new Uint8Array(value);
    return value instanceof ArrayBuffer ? new Uint8Array(value.slice(0)) : undefined;
  },
  Time: (value) => (typeof value === 'string' ? parseTime(value.trim()) : undefined),
  Timestamp: (value, { utc = false }) => parseTimestamp(value, utc),
  Json: (value) => copyJson(value),
};

/**
 * Brings a value to the form that `type` has in code: null when it is absent, undefined when it does not fit.
 * Blank text is absent for every type but `String` and `Json`. Dates, bytes and JSON are copied.
 */
export function convertValue(type: TypeName, value: unknown, options: TypeOptions): unknown {
  if (value == null) return null;
  if (type !== 'String' && type !== 'Json' && typeof value === 'string' && value.trim() === '') return null;
  return CONVERTERS[type](value, options);
}
