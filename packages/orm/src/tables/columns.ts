import {
  convertValue,
  formatInstant,
  type MemberMeta,
  type ObjectMeta,
  PedlarError,
  quoteName,
  readInstant,
  roundDecimal,
  show,
} from '@pedlar/schema';
import type { SqlValue } from '@pedlar/storage';

export function columnType(member: MemberMeta): 'text' | 'integer' | 'real' | 'blob' {
  switch (member.type) {
    case 'Integer':
    case 'Boolean':
      return 'integer';
    case 'Decimal':
      return 'real';
    case 'Binary':
      return 'blob';
    case 'Enum':
      return typeof member.values![0] === 'number' ? 'integer' : 'text';
    default:
      return 'text';
  }
}

export function columnList(members: readonly MemberMeta[], prefix = ''): string {
  return members.map(({ column }) => prefix + quoteName(column)).join(', ');
}

/** The `where` that picks one row, with a `?` for each key. */
export function whereKey(keys: readonly MemberMeta[]): string {
  return `where ${keys.map(({ column }) => `${quoteName(column)} = ?`).join(' and ')}`;
}

/** From a value in its type's form to what SQLite holds. */
export function toColumn(value: unknown, member?: MemberMeta): SqlValue {
  if (member?.type === 'Json') return value == null ? null : JSON.stringify(value);
  if (typeof value === 'boolean') return value ? 1 : 0;
  return value instanceof Date ? formatInstant(value) : (value as SqlValue);
}

/**
 * From what SQLite holds to the member's form; undefined where the two are the same. It never sees null.
 * Raw SQL may have stored a number that is too large, or not rounded.
 */
export function columnReader(
  object: ObjectMeta,
  member: MemberMeta,
): ((stored: SqlValue) => unknown) | undefined {
  const refuse = (stored: SqlValue): never => {
    throw new PedlarError(
      'INVALID_VALUE',
      `${object.table}.${member.column} holds ${show(stored)}, which ${object.name}.${member.name} (${member.type}) cannot take. Mend the row with SQL.`,
    );
  };
  switch (member.type) {
    case 'Integer':
      return (stored) => (typeof stored === 'number' ? stored : refuse(stored));
    case 'Decimal':
      if (member.precision) return (stored) => convertValue('Decimal', stored, member) ?? refuse(stored);
      return (stored) =>
        (Number.isFinite(stored) ? roundDecimal(stored as number, member.scale) : undefined) ??
        refuse(stored);
    case 'Boolean':
      return (stored) => stored !== 0;
    case 'DateTime':
      return (stored) => readInstant(stored as string);
    case 'Json':
      return (stored) => JSON.parse(stored as string);
    default:
      return undefined;
  }
}

/** A value that the app gives for a key, as SQLite holds it. */
export function keyToColumn(object: ObjectMeta, member: MemberMeta, value: unknown): SqlValue {
  const converted = value === undefined ? undefined : convertValue(member.type, value, member);
  if (converted !== undefined) return toColumn(converted);
  throw new PedlarError(
    'INVALID_PARAMETER',
    `The key ${object.name}.${member.name} is ${member.type}, and cannot be ${show(value)}.`,
  );
}
