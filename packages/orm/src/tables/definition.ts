import {
  computedDefault,
  convertValue,
  keysOf,
  lentKeyOf,
  type Link,
  linksOf,
  type MemberMeta,
  membersNamed,
  type ModuleMeta,
  type ObjectMeta,
  quoteName,
  rootOf,
  uniqueListsOf,
} from '@pedlar/schema';
import { columnList, columnType, toColumn } from './columns.ts';
import { foldedSql, sortsFolded } from './folding.ts';
import { nextKeySql } from './next-key.ts';

const UUID_SQL =
  "lower(hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' || " +
  "substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6)))";

/** A member's default as an SQL expression, so that raw inserts get it too. */
export function defaultSql(member: MemberMeta): string | undefined {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return UUID_SQL;
  if (computed && member.type === 'Timestamp') {
    const now = `datetime('now', 'subsec'${member.utc ? '' : ", 'localtime'"})`;
    return `${now} || printf('%02d%d', abs(random() % 100), 1 + abs(random() % 9))`;
  }
  if (computed)
    return member.type === 'Date'
      ? "date('now', 'localtime')"
      : "replace(datetime('now', 'subsec'), '.000', '')";
  const value = toColumn(convertValue(member.type, member.default, member), member);
  return value === null ? undefined : literal(value);
}

const literal = (value: unknown): string =>
  typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);

/** Whole seconds in `length` characters, and then up to six places that do not end in 0. */
function clockSql(column: string, normalize: string, length: number): string {
  const seconds = `substr(${column}, 1, ${length})`;
  const fraction = `substr(${column}, ${length + 1})`;
  const isFraction = `${fraction} glob '.*[1-9]' and ${fraction} not glob '.*[^0-9]*' and length(${fraction}) <= 7`;
  return `${seconds} is ${normalize}(${seconds}) and (${fraction} = '' or ${isFraction})`;
}

/** Holds raw SQL to the stored form of a type, on which comparisons depend. SQLite's error shows the name. */
function checkSql({ existing }: ObjectMeta, member: MemberMeta): string {
  const column = quoteName(member.column);
  const check = (form: string, condition: string): string =>
    ` constraint ${quoteName(`${member.column} must be ${form}`)} check (${condition})`;
  switch (member.type) {
    case 'Boolean':
      return check('0 or 1', `${column} in (0, 1)`);
    case 'Enum':
      // The table's owner may add a value before the module has it.
      if (existing) return '';
      return check('one of its values', `${column} in (${member.values!.map(literal).join(', ')})`);
    case 'Date':
      return check('a day like 2010-12-31', `${column} is date(${column})`);
    case 'DateTime':
      return check(
        'UTC text like 2010-12-31 12:00:00',
        `${column} is datetime(${column}) or ${column} is strftime('%Y-%m-%d %H:%M:%f', ${column})`,
      );
    case 'Time':
      return check('a time like 09:15:00', `${column} is '24:00:00' or ${clockSql(column, 'time', 8)}`);
    case 'Timestamp':
      return check('text like 2010-12-31 09:15:00', clockSql(column, 'datetime', 19));
    case 'Json':
      return check('JSON', `${column} is null or json_valid(${column})`);
    default:
      return '';
  }
}

function columnSql(object: ObjectMeta, member: MemberMeta): string {
  const isLent = member === lentKeyOf(object);
  const fallback = isLent ? nextKeySql(object, member) : defaultSql(member);
  // An `integer` key would be the rowid, which ignores its default.
  const type = isLent && member.type === 'Integer' ? 'int' : columnType(member);
  const constraints = `${isNotNull(object, member) ? ' not null' : ''}${fallback ? ` default (${fallback})` : ''}`;
  return `${quoteName(member.column)} ${type}${constraints}${checkSql(object, member)}`;
}

/** The rows of an existing table must arrive whatever they hold, and a value of the server's is null until it has. */
export function isNotNull({ existing }: ObjectMeta, { key, required, setBy }: MemberMeta): boolean {
  return key || (required && !existing && !setBy);
}

/** Undefined for a reference that is left to the server. */
function foreignKeySql(module: ModuleMeta, object: ObjectMeta, link: Link): string | undefined {
  const { members, target, isParent, onDelete } = link;
  const { sync } = rootOf(module, object);
  const targetSync = rootOf(module, target).sync;
  // Their rows are never here.
  const isAbsent =
    target.sync?.remote ||
    (target.existing && sync && (!targetSync || targetSync.remote || targetSync.direction === 'up'));
  // The device's change to the row could not be sent.
  const isReadOnly = onDelete && sync?.direction === 'down';
  if (!isParent && (isAbsent || isReadOnly)) return undefined;
  const action = isParent ? 'cascade' : onDelete?.replace('setNull', 'set null');
  return (
    `foreign key (${columnList(members)}) references ${quoteName(target.table)} (${columnList(keysOf(target))})` +
    `${action ? ` on delete ${action}` : ''} deferrable initially deferred`
  );
}

/** References are checked when a transaction ends, so its rows may come in any order. */
export function createTableSql(
  module: ModuleMeta,
  object: ObjectMeta,
  name = object.table,
  otherColumns: readonly string[] = [],
): string {
  const columns = object.members.map((member) => columnSql(object, member));
  const foreignKeys = linksOf(module, object).flatMap((link) => foreignKeySql(module, object, link) ?? []);
  const parts = [...columns, ...otherColumns, `primary key (${columnList(keysOf(object))})`, ...foreignKeys];
  return `create table ${quoteName(name)} (\n  ${parts.join(',\n  ')}\n) strict`;
}

function createIndexSql(
  kind: string,
  object: ObjectMeta,
  members: readonly MemberMeta[],
  terms: string,
): string {
  const name = `pedlar_${kind}(${object.table}: ${members.map(({ column }) => column).join(', ')})`;
  return `create index if not exists ${quoteName(name)} on ${quoteName(object.table)} (${terms})`;
}

/** The declared indexes, and one for each reference that no other index starts with. */
export function createIndexesSql(module: ModuleMeta, object: ObjectMeta): string[] {
  const indexed = [keysOf(object)];
  const declared = [...object.indexes.map((names) => membersNamed(object, names)), ...uniqueListsOf(object)];
  for (const members of [...declared, ...linksOf(module, object).map((link) => link.members)]) {
    if (!indexed.some((index) => members.every((member, at) => index[at] === member)))
      indexed.push([...members]);
  }
  return indexed.slice(1).map((members) => createIndexSql('index', object, members, columnList(members)));
}

/** Indexes in a person's order: for the first search member, and a twin of each declared index that has one. */
export function createSortIndexesSql(object: ObjectMeta): string[] {
  return [object.search.slice(0, 1), ...object.indexes]
    .map((names) => membersNamed(object, names))
    .filter((members) => members.some((member) => sortsFolded(object, member)))
    .map((members) => {
      const terms = members.map((member) =>
        sortsFolded(object, member) ? foldedSql(quoteName(member.column)) : quoteName(member.column),
      );
      // With the texts themselves in it, a sorted `like` need not visit the table for rows that do not match.
      const texts = columnList(members.filter((member) => sortsFolded(object, member)));
      return createIndexSql('sort', object, members, [...terms, texts].join(', '));
    });
}
