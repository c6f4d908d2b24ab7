import type { MemberMeta, TypeName } from '@pedlar/schema';
import type { ColumnKind, StoredColumn } from './describe.ts';

const KINDS: Record<TypeName, readonly ColumnKind[]> = {
  String: ['text', 'char', 'uuid', 'enum', 'address', 'numeric', 'integer'],
  Email: ['text', 'char'],
  Enum: ['text', 'char', 'enum'],
  Integer: ['integer', 'numeric'],
  Decimal: ['numeric', 'float'],
  Boolean: ['boolean'],
  Date: ['date'],
  Time: ['time'],
  DateTime: ['timestamptz', 'timestamp'],
  Timestamp: ['timestamptz', 'timestamp'],
  Binary: ['bytea'],
  Json: ['json', 'array'],
};

type Form = Pick<MemberMeta, 'type' | 'values' | 'scale' | 'precision' | 'utc' | 'key' | 'pattern'>;

/** Why a member cannot stand for a column, if it cannot. A value must never be changed on its way in. */
export function mismatchOf(member: Form, column: StoredColumn): string | undefined {
  const { type, scale } = member;
  const { kind, modifiers } = column;
  const isWhole = type === 'Integer' || (type === 'Enum' && typeof member.values![0] === 'number');
  if (!KINDS[isWhole ? 'Integer' : type].includes(kind)) return `the member is ${type}`;

  const isNumeral = type === 'String' && (kind === 'integer' || kind === 'numeric');
  if (isNumeral && !member.pattern) return 'the member is a String with no pattern for its digits';
  const places = modifiers.length > 0 ? (modifiers[1] ?? 0) : undefined;
  if (kind === 'numeric' && isWhole && places !== 0) return `the member is ${type}`;
  if (kind === 'numeric' && type === 'Decimal' && (scale ?? Infinity) > (places ?? Infinity))
    return `the member needs "scale": ${places}`;
  if (column.bareType === 'real' && !member.precision) return 'the member needs "precision": "single"';
  if (type === 'Timestamp' && Boolean(member.utc) !== (kind === 'timestamptz'))
    return `the member needs "utc": ${!member.utc}`;
  if (member.key && type === 'DateTime' && (modifiers[0] ?? 6) > 3)
    return 'a key with microseconds needs the type Timestamp';
  return undefined;
}
