import { convertValue, type MemberMeta, type ObjectMeta, show } from '@pedlar/schema';

// Devices and the server judge values alike when a member's type changes.

/** Returns a stored value in the form of the member's type. It throws if the value would not survive that. */
export function fitValue(object: ObjectMeta, member: MemberMeta, stored: unknown): unknown {
  const isNumberForEnum = member.type === 'Enum' && typeof stored === 'number';
  const value = convertValue(member.type, isNumberForEnum ? String(stored) : stored, member);
  const isRounded = member.type === 'Decimal' && typeof value === 'number' && !isSameNumber(value, stored);
  if (value !== undefined && !isRounded) return value;
  const type = member.type + (member.scale === undefined ? '' : ` with ${member.scale} places`);
  const isNumeral = member.type === 'Decimal' && /^-?\d+(\.\d+)?$/.test(String(stored));
  throw new Error(
    `${object.name}.${member.name} holds ${isNumeral ? stored : show(stored)}, which is no ${type}. A migration has to change such values`,
  );
}

/** The noise of binary arithmetic is no loss. */
function isSameNumber(rounded: number, stored: unknown): boolean {
  return rounded === Number(Number(stored).toPrecision(15));
}
