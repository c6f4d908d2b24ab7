import {
  addDifference,
  canonicalJson,
  convertValue,
  copyJson,
  formatInstant,
  type MemberMeta,
  type ObjectMeta,
  parseJson,
  PedlarError,
  show,
  suggest,
} from '@pedlar/schema';
import type { Value, Values } from './messages.ts';

const HEX_OF = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** From a value in its type's form. Only a `Json` value needs its member. */
export function toWireValue(value: unknown, member?: MemberMeta): Value {
  if (member?.type === 'Json') return value === null ? null : JSON.stringify(value);
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (value instanceof Date) return formatInstant(value);
  return value instanceof Uint8Array ? Array.from(value, (byte) => HEX_OF[byte]).join('') : (value as Value);
}

/** From members as a program gives them. It throws for one that the object lacks, or that does not fit. */
export function toWireValues(object: ObjectMeta, given: Readonly<Record<string, unknown>>): Values {
  const entries = Object.entries(given).map(([name, value]) => {
    const member = object.members.find((candidate) => candidate.name === name);
    if (!member) {
      const names = object.members.map((other) => other.name);
      throw new PedlarError(
        'UNKNOWN_MEMBER',
        `${object.name} has no member "${name}".${suggest(name, names)}`,
      );
    }
    const converted = convertValue(member.type, value, member);
    if (converted !== undefined) return [member.name, toWireValue(converted, member)];
    throw new PedlarError(
      'INVALID_VALUE',
      `${object.name}.${member.name} is ${member.type}, and cannot be ${show(value)}.`,
    );
  });
  return Object.fromEntries(entries) as Values;
}

/** To the member's form, or undefined if it does not fit. */
export function fromWireValue(member: MemberMeta, value: Value): unknown {
  if (member.type === 'Json' && value !== null) return copyJson(parseJson(String(value)));
  if (member.type !== 'Binary' || value === null) return convertValue(member.type, value, member);
  if (typeof value !== 'string' || value.length % 2 === 1 || /[^\da-f]/i.test(value)) return undefined;
  return Uint8Array.from({ length: value.length / 2 }, (_, at) =>
    parseInt(value.slice(at * 2, at * 2 + 2), 16),
  );
}

/** A value in the one spelling that the protocol has for it, so that two can be compared. */
export function canonical(member: MemberMeta, value: Value): Value {
  const converted = fromWireValue(member, value);
  if (converted === undefined) return value;
  return member.type === 'Json' && converted !== null ? canonicalJson(converted) : toWireValue(converted);
}

/** Two users who give it the same new value may each have meant to add or to subtract. */
export function isQuantity({ type, key, references }: MemberMeta): boolean {
  return (type === 'Integer' || type === 'Decimal') && !key && references === undefined;
}

/** What a member that holds `current` becomes by an edit from `before` to `after`. A counter takes the difference. */
export function mergedValue(member: MemberMeta, current: Value, before: Value, after: Value): Value {
  if (!member.merge) return after;
  const [value, from, to] = [current, before, after].map((one) => canonical(member, one));
  if (typeof to !== 'number' || typeof from === 'string' || typeof value === 'string') return after;
  return addDifference(value!, from!, to);
}
