import { computedDefault, convertValue, type MemberMeta, quoteName } from '@pedlar/schema';
import { toWireValue } from '@pedlar/sync/protocol';
import { literal } from '../db/database.ts';

export function columnType(member: MemberMeta): string {
  switch (member.type) {
    case 'Integer':
      return 'bigint';
    case 'Decimal':
      return member.scale === undefined ? 'numeric' : `numeric(15, ${member.scale})`;
    case 'Boolean':
      return 'boolean';
    case 'DateTime':
      return 'timestamptz(3)';
    case 'Date':
      return 'date';
    case 'Binary':
      return 'bytea';
    case 'Enum':
      return typeof member.values![0] === 'number' ? 'bigint' : 'text';
    default:
      return 'text';
  }
}

/** Keeps out what other writers of the table could store, and no device could hold. */
export function checkSql(member: MemberMeta): string | undefined {
  const column = quoteName(member.column);
  switch (member.type) {
    case 'Integer':
      return `abs(${column}) <= ${Number.MAX_SAFE_INTEGER}`;
    case 'Decimal':
      return `abs(${column}) < 1e15`;
    case 'DateTime':
      return `${column} between '0001-01-01 00:00:00Z' and '9999-12-31 23:59:59.999Z'`;
    case 'Date':
      return `${column} between '0001-01-01' and '9999-12-31'`;
    case 'Enum':
      return `${column} in (${member.values!.map(literal).join(', ')})`;
    default:
      return undefined;
  }
}

export function defaultSql(member: MemberMeta): string | undefined {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return 'gen_random_uuid()::text';
  if (computed) return member.type === 'Date' ? 'current_date' : 'now()';
  const value = toWireValue(convertValue(member.type, member.default, member));
  return value === null ? undefined : fromWireSql(member, literal(String(value)));
}

/** A column's value in the protocol's form, whatever the session's time zone and date style. */
export function toWireSql({ type }: MemberMeta, value: string): string {
  switch (type) {
    case 'Boolean':
      return `${value}::int`;
    case 'DateTime':
      return `replace(to_char(${value} at time zone 'UTC', 'YYYY-MM-DD HH24:MI:SS.MS'), '.000', '')`;
    case 'Date':
      return `to_char(${value}::timestamp, 'YYYY-MM-DD')`;
    case 'Binary':
      return `encode(${value}, 'hex')`;
    default:
      return value;
  }
}

/** From the protocol's form, as text. */
export function fromWireSql(member: MemberMeta, text: string): string {
  if (member.type === 'Binary') return `decode(${text}, 'hex')`;
  return `(${text}${member.type === 'DateTime' ? " || 'Z'" : ''})::${columnType(member)}`;
}

export const columnSql = (row: string, { column }: MemberMeta): string => `${row}.${quoteName(column)}`;

export const columnList = (members: readonly MemberMeta[]): string =>
  members.map(({ column }) => quoteName(column)).join(', ');

/** Members of a row as a JSON array. An undefined member is null. `json_build_array` would stop at a hundred. */
export function rowSql(row: string, members: readonly (MemberMeta | undefined)[]): string {
  const cells = members.map((member) =>
    member ? `to_json(${toWireSql(member, columnSql(row, member))})` : 'null::json',
  );
  return `array_to_json(array[${cells.join(', ')}])`;
}

/** The members' values, out of a JSON array in the protocol's form. */
export function cellsSql(members: readonly MemberMeta[], array: string): string[] {
  return members.map((member, index) => fromWireSql(member, `(${array} ->> ${index})`));
}

export function matchSql(row: string, members: readonly MemberMeta[], values: readonly string[]): string {
  return members.map((member, index) => `${columnSql(row, member)} = ${values[index]}`).join(' and ');
}
