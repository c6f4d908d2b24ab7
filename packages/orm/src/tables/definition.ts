import {
  computedDefault,
  convertValue,
  keysOf,
  linksOf,
  type MemberMeta,
  membersNamed,
  type ModuleMeta,
  type ObjectMeta,
  quoteName,
  uniqueListsOf,
} from '@pedlar/schema';
import { columnList, columnType, toColumn } from './columns.ts';
import { foldedSql, sortsFolded } from './folding.ts';

const UUID_SQL =
  "lower(hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' || " +
  "substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6)))";

/** A member's default as an SQL expression, so that raw inserts get it too. */
export function defaultSql(member: MemberMeta): string | undefined {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return UUID_SQL;
  if (computed)
    return member.type === 'Date'
      ? "date('now', 'localtime')"
      : "replace(datetime('now', 'subsec'), '.000', '')";
  const value = toColumn(convertValue(member.type, member.default, member));
  return value === null ? undefined : literal(value);
}

const literal = (value: unknown): string =>
  typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);

/** Holds raw SQL to the stored form of a type, on which comparisons depend. SQLite's error shows the name. */
function checkSql(member: MemberMeta): string {
  const column = quoteName(member.column);
  const check = (form: string, condition: string): string =>
    ` constraint ${quoteName(`${member.column} must be ${form}`)} check (${condition})`;
  switch (member.type) {
    case 'Boolean':
      return check('0 or 1', `${column} in (0, 1)`);
    case 'Enum':
      return check('one of its values', `${column} in (${member.values!.map(literal).join(', ')})`);
    case 'Date':
      return check('a day like 2010-12-31', `${column} is date(${column})`);
    case 'DateTime':
      return check(
        'UTC text like 2010-12-31 12:00:00',
        `${column} is datetime(${column}) or ${column} is strftime('%Y-%m-%d %H:%M:%f', ${column})`,
      );
    default:
      return '';
  }
}

/** References are checked when a transaction ends, so its rows may come in any order. */
export function createTableSql(
  module: ModuleMeta,
  object: ObjectMeta,
  name = object.table,
  otherColumns: readonly string[] = [],
): string {
  const columns = object.members.map((member) => {
    const fallback = defaultSql(member);
    return `${quoteName(member.column)} ${columnType(member)}${member.required ? ' not null' : ''}${fallback ? ` default (${fallback})` : ''}${checkSql(member)}`;
  });
  // The rows of a remote object are never here, so the server checks those references.
  const foreignKeys = linksOf(module, object)
    .filter(({ target, isParent }) => isParent || !target.sync?.remote)
    .map(
      ({ members, target, isParent }) =>
        `foreign key (${columnList(members)}) references ${quoteName(target.table)} (${columnList(keysOf(target))})` +
        `${isParent ? ' on delete cascade' : ''} deferrable initially deferred`,
    );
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
