import {
  canonicalJson,
  convertValue,
  copyJson,
  type EnumValue,
  invalidArgument,
  show,
  type TypeName,
  type TypeOptions,
} from '@pedlar/schema';
import { builtIn, labelOf, type Words } from './messages/message.ts';

/** What a property may hold. Null is the absent value of every type. */
export interface ValueType<T = unknown> {
  readonly name: string;
  /** @internal */
  readonly options: TypeOptions;
  /** The value in this type's own form, or undefined if it does not fit. */
  convert(value: unknown): T | null | undefined;
  /** @internal Why `value` does not fit. */
  complain(property: string, value: unknown): Words;
  /** @internal For values that can be changed in place, so that such a change is noticed. Neither sees null. */
  readonly mutable?: { copy(value: T): T; equals(a: T, b: T): boolean } | undefined;
  /** @internal For a type with its own idea of an empty value. It never sees null. */
  isPresent?(value: unknown): boolean;
}

/** A type with the two methods that `business-objects` has for it. */
export interface ParsingType<T = unknown> extends ValueType<T> {
  /** Returns the value in this type's form, null for an absent one, or undefined if it does not fit. */
  parse(value: unknown): T | null | undefined;
  /** Whether the value fits and is not empty. */
  hasValue(value: unknown): boolean;
}

export function isPresent(value: unknown): boolean {
  return value != null && (typeof value !== 'string' || value.trim() !== '');
}

export interface CustomType<T> {
  readonly name: string;
  /** Gives the value in the type's form, or undefined if it does not fit. It never sees null, and must take its own results. */
  convert(value: unknown): T | undefined;
  readonly message?: Words;
  /** A type whose values are objects needs this, or every assignment would count as a change. */
  equals?(a: T, b: T): boolean;
  /** With `equals`, for objects that can be changed in place. */
  copy?(value: T): T;
}

const MUTABLE: Partial<Record<TypeName, ValueType['mutable']>> = {
  DateTime: {
    copy: (date: Date) => new Date(date),
    equals: (a: Date, b: Date) => a.getTime() === b.getTime(),
  },
  Binary: {
    copy: (bytes: Uint8Array) => bytes.slice(),
    equals: (a: Uint8Array, b: Uint8Array) =>
      a.length === b.length && a.every((byte, index) => byte === b[index]),
  },
  Json: {
    // A value that was changed in place may be no JSON any more. Saving it says so.
    copy: (value: unknown) => copyJson(value) ?? value,
    equals: (a: unknown, b: unknown) =>
      copyJson(a) !== undefined && copyJson(b) !== undefined && canonicalJson(a) === canonicalJson(b),
  },
};

export function builtInType<T>(name: TypeName, options: TypeOptions = {}): ValueType<T> {
  const convert = (value: unknown): T => convertValue(name, value, options) as T;
  const type: ParsingType<T> = {
    name,
    options,
    convert,
    parse: convert,
    hasValue: (value) => isPresent(convert(value)),
    complain(property, value) {
      const key = name === 'String' && typeof value === 'string' ? 'unstorable' : name;
      return builtIn(key, labelOf(property), show(value), options.values?.join(', '));
    },
    mutable: MUTABLE[name] as ValueType<T>['mutable'],
  };
  return type;
}

function define<T>(custom: CustomType<T>): ValueType<T> {
  if (typeof custom?.convert !== 'function')
    throw invalidArgument('A data type', 'an object with name and convert()', custom);
  const { name, message, equals, copy = (value: T) => value } = custom;
  return {
    name,
    options: {},
    convert: (value) => (value == null ? null : custom.convert(value)),
    complain: (property, value) => message ?? builtIn('custom', labelOf(property), show(value)),
    mutable: equals && { equals, copy },
  };
}

/** A type that can be used as it is, or called to narrow it. */
function narrowable<T, Narrow extends object>(
  { name, ...type }: ValueType<T>,
  narrow: Narrow,
): ValueType<T> & Narrow {
  return Object.defineProperty(Object.assign(narrow, type), 'name', { value: name }) as ValueType<T> & Narrow;
}

const anyEnum = define<EnumValue>({
  name: 'Enum',
  convert: (value) =>
    typeof value === 'string' || Number.isSafeInteger(value) ? (value as EnumValue) : undefined,
});

export const DataType = Object.freeze({
  Text: builtInType<string>('String'),
  String: builtInType<string>('String'),
  Email: builtInType<string>('Email'),
  Integer: builtInType<number>('Integer'),
  /** `Decimal(2)` rounds to two places. */
  Decimal: narrowable(builtInType<number>('Decimal'), (scale: number) => {
    if (!Number.isInteger(scale) || scale < 0 || scale > 15)
      throw invalidArgument('The scale', 'a whole number from 0 to 15', scale);
    return builtInType<number>('Decimal', { scale });
  }),
  Boolean: builtInType<boolean>('Boolean'),
  DateTime: builtInType<Date>('DateTime'),
  /** A calendar day, as text such as `2010-12-31`. */
  Date: builtInType<string>('Date'),
  /** `Enum(['open', 'shut'])` takes those values only. */
  Enum: narrowable(anyEnum, <const Value extends EnumValue>(values: readonly Value[]) => {
    if (!Array.isArray(values)) throw invalidArgument('The values of an Enum', 'an array', values);
    return builtInType<Value>('Enum', { values });
  }),
  Binary: builtInType<Uint8Array>('Binary'),
  /** A time of day, as text such as `09:15:00`. */
  Time: builtInType<string>('Time'),
  /** A day and a time with no zone, as text such as `2010-12-31 09:15:00`. */
  Timestamp: builtInType<string>('Timestamp'),
  Json: builtInType<unknown>('Json'),
  define,
});

/** A value that does not fit its property. It is kept, so that the user sees what they typed, and breaks a rule. */
export class Misfit {
  constructor(
    readonly value: unknown,
    /** In place of the type's own complaint. */ readonly message?: Words,
  ) {}
}

export function fit(type: ValueType, value: unknown): unknown {
  if (value instanceof Misfit) return value;
  const converted = type.convert(value);
  return converted === undefined ? new Misfit(value) : converted;
}

export function unwrapMisfit(value: unknown): unknown {
  return value instanceof Misfit ? value.value : value;
}

export function isSameValue(type: ValueType | undefined, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Misfit || b instanceof Misfit)
    return a instanceof Misfit && b instanceof Misfit && Object.is(a.value, b.value);
  return a !== null && b !== null && type?.mutable !== undefined && type.mutable.equals(a, b);
}

export function copyValue(type: ValueType | undefined, value: unknown): unknown {
  return type?.mutable && value !== null && !(value instanceof Misfit) ? type.mutable.copy(value) : value;
}
