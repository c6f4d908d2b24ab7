import { convertValue, show, type TypeName, type TypeOptions } from '@pedlar/schema';
import { builtIn, type Message } from './messages/message.ts';

/** What a property may hold. Null is the absent value of every type. */
export interface ValueType<T = unknown> {
  readonly name: string;
  /** The value in this type's own form, or undefined if it does not fit. */
  convert(value: unknown): T | null | undefined;
  /** Why `value` does not fit. */
  complain(property: string, value: unknown): string | Message;
  /** For values that can be changed in place, so that such a change is noticed. Neither sees null. */
  readonly mutable?: { copy(value: T): T; equals(a: T, b: T): boolean } | undefined;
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
};

export function builtInType(name: TypeName, options: TypeOptions = {}): ValueType {
  return {
    name,
    convert: (value) => convertValue(name, value, options),
    complain: (property, value) => builtIn(name, property, show(value), options.values?.join(', ')),
    mutable: MUTABLE[name],
  };
}

/** A value that does not fit its property. It is kept, so that the user sees what they typed, and breaks a rule. */
export class Misfit {
  constructor(readonly value: unknown) {}
}

export function fit(type: ValueType, value: unknown): unknown {
  const converted = type.convert(value);
  return converted === undefined ? new Misfit(value) : converted;
}

export function isSameValue(type: ValueType | undefined, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Misfit || b instanceof Misfit) {
    return a instanceof Misfit && b instanceof Misfit && Object.is(a.value, b.value);
  }
  return a !== null && b !== null && type?.mutable !== undefined && type.mutable.equals(a, b);
}

export function copyValue(type: ValueType | undefined, value: unknown): unknown {
  return type?.mutable && value !== null && !(value instanceof Misfit) ? type.mutable.copy(value) : value;
}
