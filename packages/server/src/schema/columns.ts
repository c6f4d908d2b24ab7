import { computedDefault, convertValue, type MemberMeta, quoteName } from '@pedlar/schema';
import { toWireValue } from '@pedlar/sync/protocol';
import { literal } from '../db/database.ts';
import type { StoredColumn } from '../existing/describe.ts';

const storedColumns = new WeakMap<MemberMeta, StoredColumn>();

/** Makes the SQL for a member of an existing table suit the column as it is. */
export const bindColumn = (member: MemberMeta, column: StoredColumn): void =>
  void storedColumns.set(member, column);

/** Undefined for a column that Pedlar has made. */
export const storedColumnOf = (member: MemberMeta): StoredColumn | undefined => storedColumns.get(member);

const RANGES = {
  Date: ["'0001-01-01'", "'9999-12-31'"],
  local: ["'0001-01-01 00:00:00'", "'9999-12-31 23:59:59.999999'"],
  zoned: ["'0001-01-01 00:00:00Z'", "'9999-12-31 23:59:59.999Z'"],
} as const;

export const holdsNumbers = ({ type, values }: MemberMeta): boolean =>
  type === 'Integer' || type === 'Decimal' || typeof values?.[0] === 'number';

export const holdsDays = ({ type }: MemberMeta): boolean => ['Date', 'DateTime', 'Timestamp'].includes(type);

/** One value has several spellings in the protocol's form. */
export function hasSpellings(member: MemberMeta): boolean {
  const stored = storedColumnOf(member);
  return Boolean(stored?.ignoresCase) || (stored?.type === 'numeric' && !holdsNumbers(member));
}

/** Its column takes texts for equal that another would not. */
export const isLoose = (member: MemberMeta): boolean =>
  hasSpellings(member) || storedColumnOf(member)?.kind === 'char';

export function columnType(member: MemberMeta): string {
  const stored = storedColumnOf(member);
  if (stored) return stored.kind === 'array' ? stored.type : stored.bareType;
  switch (member.type) {
    case 'Integer':
      return 'bigint';
    case 'Decimal':
      return member.scale === undefined ? 'numeric' : `numeric(15, ${member.scale})`;
    case 'Boolean':
      return 'boolean';
    case 'DateTime':
      return 'timestamptz(3)';
    case 'Timestamp':
      return member.utc ? 'timestamptz' : 'timestamp';
    case 'Date':
      return 'date';
    case 'Time':
      return 'time';
    case 'Json':
      return 'jsonb';
    case 'Binary':
      return 'bytea';
    default:
      return holdsNumbers(member) ? 'bigint' : 'text';
  }
}

function isZoned(member: MemberMeta): boolean {
  const kind = storedColumnOf(member)?.kind;
  return kind ? kind === 'timestamptz' : member.type === 'DateTime' || member.utc === true;
}

function rangeOf(member: MemberMeta): readonly [string, string] {
  if (member.type === 'Date') return RANGES.Date;
  return isZoned(member) ? RANGES.zoned : RANGES.local;
}

/** Keeps out what other writers of the table could store, and no device could hold. */
export function checkSql(member: MemberMeta): string | undefined {
  const column = quoteName(member.column);
  if (holdsDays(member)) return `${column} between ${rangeOf(member).join(' and ')}`;
  switch (member.type) {
    case 'Integer':
      return `abs(${column}) <= ${Number.MAX_SAFE_INTEGER}`;
    case 'Decimal':
      return `abs(${column}) < 1e15`;
    case 'Enum':
      return `${column} in (${member.values!.map(literal).join(', ')})`;
    default:
      return undefined;
  }
}

export function defaultSql(member: MemberMeta): string | undefined {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return `gen_random_uuid()::${columnType(member)}`;
  if (computed && member.type === 'Timestamp') return 'clock_timestamp()';
  if (computed) return member.type === 'Date' ? 'current_date' : 'now()';
  const value = toWireValue(convertValue(member.type, member.default, member), member);
  return value === null ? undefined : fromWireSql(member, literal(String(value)));
}

/** A column's value in the protocol's form, whatever the session's time zone and date style. */
export function toWireSql(member: MemberMeta, given: string): string {
  const value = storedColumnOf(member) ? withinRangeSql(member, given) : given;
  const clock = isZoned(member) ? `${value} at time zone 'UTC'` : value;
  switch (member.type) {
    case 'Boolean':
      return `${value}::int`;
    case 'DateTime':
      return `replace(to_char(${clock}, 'YYYY-MM-DD HH24:MI:SS.MS'), '.000', '')`;
    case 'Timestamp':
      return `rtrim(rtrim(to_char(${clock}, 'YYYY-MM-DD HH24:MI:SS.US'), '0'), '.')`;
    case 'Date':
      return `to_char(${value}::timestamp, 'YYYY-MM-DD')`;
    case 'Time':
      return `${value}::text`;
    case 'Json':
      return storedColumnOf(member)?.kind === 'array' ? `to_jsonb(${value})::text` : `${value}::text`;
    case 'Binary':
      return `encode(${value}, 'hex')`;
    default:
      return storedColumnOf(member) && !holdsNumbers(member) ? `${value}::text` : value;
  }
}

/** Whether a device can hold the value of an existing column. Undefined if it can hold all. */
export function isHoldableSql(member: MemberMeta, value: string): string | undefined {
  const stored = storedColumnOf(member);
  if (!stored || ['smallint', 'integer'].includes(stored.bareType)) return undefined;
  if (holdsDays(member)) return `${value} between ${rangeOf(member).join(' and ')}`;
  if (!holdsNumbers(member)) return undefined;
  const most = member.type === 'Decimal' ? `999999999999999e-${member.scale ?? 0}` : Number.MAX_SAFE_INTEGER;
  return `${value} between -${most} and ${most}`;
}

/** A day such as `infinity` becomes the nearest that a device can hold. Any other such value, and any such key, is null. */
function withinRangeSql(member: MemberMeta, value: string): string {
  const isHoldable = isHoldableSql(member, value);
  if (!isHoldable) return value;
  if (!holdsDays(member) || member.key) return `(case when ${isHoldable} then ${value} end)`;
  const [first, last] = rangeOf(member);
  return `(case when ${value} < ${first} then ${first} when ${value} > ${last} then ${last} else ${value}::${columnType(member)} end)`;
}

/** A number as a device has it, for arithmetic and comparisons. An index can serve it unless the column is a float. */
export function numberSql(member: MemberMeta, value: string): string {
  return storedColumnOf(member)?.kind === 'float' ? `${value}::text::numeric` : value;
}

/** From the protocol's form, as text. */
export function fromWireSql(member: MemberMeta, text: string): string {
  const type = columnType(member);
  if (member.type === 'Binary') return `decode(${text}, 'hex')`;
  if (storedColumnOf(member)?.kind === 'array')
    return `(select items from jsonb_to_record(jsonb_build_object('items', (${text})::jsonb)) as pedlar_array (items ${type}))`;
  return `(${text}${isZoned(member) ? " || 'Z'" : ''})::${type}`;
}

export const columnSql = (row: string, { column }: MemberMeta): string => `${row}.${quoteName(column)}`;

export const columnsSql = (row: string, members: readonly MemberMeta[]): string[] =>
  members.map((member) => columnSql(row, member));

/** The value of `member`, in a form that can be compared with `other`, whose column may have another type. */
export function comparableSql(member: MemberMeta, value: string, other: MemberMeta): string {
  const type = columnType(other);
  if (type === columnType(member) || holdsNumbers(other) || holdsDays(other)) return value;
  const kind = storedColumnOf(other)?.kind;
  const form = kind === 'uuid' ? '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' : '^-?[0-9]+([.][0-9]+)?$';
  if (kind === 'uuid' || kind === 'integer' || kind === 'numeric')
    return `(case when ${value}::text ~ '${form}' then ${value}::text::${type} end)`;
  return kind ? `${value}::text::${type}` : toWireSql(member, value);
}

export const valuesForSql = (
  row: string,
  members: readonly MemberMeta[],
  others: readonly MemberMeta[],
): string[] => members.map((member, index) => comparableSql(member, columnSql(row, member), others[index]!));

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

/** The condition that the `members` of `row` equal the `others` of `otherRow`. An index on `members` can usually serve it. */
export function joinSql(
  row: string,
  members: readonly MemberMeta[],
  otherRow: string,
  others: readonly MemberMeta[],
): string {
  const tests = members.map((member, index) => {
    const other = others[index]!;
    const [own, theirs] = [columnSql(row, member), columnSql(otherRow, other)];
    return isLoose(other) && !isLoose(member)
      ? `${comparableSql(member, own, other)} = ${theirs}`
      : `${own} = ${comparableSql(other, theirs, member)}`;
  });
  return tests.join(' and ') || 'true';
}
