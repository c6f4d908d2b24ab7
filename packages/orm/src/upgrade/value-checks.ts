import { convertValue, copyJson, type MemberMeta, type ObjectMeta, parseJson, show } from '@pedlar/schema';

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

/** Returns a stored value as the text of a `Json` member. Text has to be JSON already, and keeps its spelling. */
export function fitJson(object: ObjectMeta, member: MemberMeta, stored: unknown): string | null {
  const text = typeof stored === 'number' ? String(stored) : stored;
  if (typeof text === 'string' && text.trim() === '') return null;
  if (typeof text === 'string' && copyJson(parseJson(text)) !== undefined) return text;
  throw new Error(
    `${object.name}.${member.name} holds ${show(stored)}, which is no Json. A migration has to change such values`,
  );
}

/** The noise of binary arithmetic is no loss. */
function isSameNumber(rounded: number, stored: unknown): boolean {
  return rounded === Number(Number(stored).toPrecision(15));
}
