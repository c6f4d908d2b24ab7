import { convertValue, formatInstant, type MemberMeta } from '@pedlar/schema';
import type { Value } from './messages.ts';

const HEX_OF = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** From a value in its type's form. */
export function toWireValue(value: unknown): Value {
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (value instanceof Date) return formatInstant(value);
  return value instanceof Uint8Array ? Array.from(value, (byte) => HEX_OF[byte]).join('') : (value as Value);
}

/** To the member's form, or undefined if it does not fit. */
export function fromWireValue(member: MemberMeta, value: Value): unknown {
  if (member.type !== 'Binary' || value === null) return convertValue(member.type, value, member);
  if (typeof value !== 'string' || value.length % 2 === 1 || /[^\da-f]/i.test(value)) return undefined;
  return Uint8Array.from({ length: value.length / 2 }, (_, at) =>
    parseInt(value.slice(at * 2, at * 2 + 2), 16),
  );
}
