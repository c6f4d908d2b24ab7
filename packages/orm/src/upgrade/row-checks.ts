import {
  convertValue,
  keysOf,
  type MemberMeta,
  narrowingOf,
  type ObjectDifference,
  type ObjectMeta,
  quoteName,
  show,
  uniqueListsOf,
} from '@pedlar/schema';
import { columnList } from '../tables/columns.ts';

/** A query that SQLite and PostgreSQL both run. If it returns a row, the upgrade is refused. */
export interface RowCheck {
  /** `table` is the table's quoted name. */
  sql(table: string): string;
  reason(row: readonly unknown[]): string;
}

/** What `String.prototype.trim` removes. */
const WHITE_SPACE =
  ' \t\n\v\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';
/** A decimal has this many digits, counting its places. */
const DIGITS = 15;

/** `difference` is undefined if the object has no earlier version. In a member that becomes required, blank text is no value. */
export function requiredCheck(
  object: ObjectMeta,
  member: MemberMeta,
  difference?: ObjectDifference,
): RowCheck {
  const column = quoteName(member.column);
  const earlier = difference?.members.kept.find(({ to }) => to === member)?.from;
  const refusesBlank = member.type === 'String' && !member.allowBlank && earlier?.required === false;
  const isAbsent = `${column} is null${refusesBlank ? ` or trim(${column}, '${WHITE_SPACE}') = ''` : ''}`;
  const remedy = difference?.members.added.includes(member) ? 'A migration or a default' : 'A migration';
  return {
    sql: (table) => `select count(*) from ${table} where ${isAbsent} having count(*) > 0`,
    reason: ([count]) =>
      `${object.name}.${member.name} is required, and ${count} row(s) have no value. ${remedy} has to give them one`,
  };
}

export function keyCheck(object: ObjectMeta): RowCheck {
  return duplicateCheck(
    keysOf(object),
    (values) => `several rows of ${object.name} would have the key ${values}`,
  );
}

/** Checks the `unique` lists that are new, and those whose values a new type may have made equal. */
export function uniqueChecks(object: ObjectMeta, difference?: ObjectDifference): RowCheck[] {
  const lists = uniqueListsOf(object).filter((list) => !difference || !wasUnique(list, difference));
  return lists.map((list) => {
    const names = list.map(({ name }) => name).join(', ');
    return duplicateCheck(
      list,
      (values) => `${object.name} has to be unique by ${names}, and several rows have ${values}`,
    );
  });
}

/** A decimal that gets more places has fewer digits left before its point. */
export function digitChecks({ to: object, members }: ObjectDifference): RowCheck[] {
  const widened = members.kept.filter(({ from, to }) => (to.scale ?? 0) > (from.scale ?? Infinity));
  return widened.map(({ to: { name, column, scale } }) => ({
    sql: (table) =>
      `select ${quoteName(column)} from ${table} where abs(${quoteName(column)}) >= 1e${DIGITS - scale!} limit 1`,
    reason: ([value]) =>
      `${object.name}.${name} holds ${Number(value)}, which is too large for ${scale} places. A migration has to change such values`,
  }));
}

function wasUnique(list: readonly MemberMeta[], { from, members }: ObjectDifference): boolean {
  const unchanged = members.kept.filter((pair) => list.includes(pair.to) && !narrowingOf(pair.from, pair.to));
  const earlier = unchanged.map((pair) => pair.from);
  return uniqueListsOf(from).some(
    (old) => old.length === list.length && old.every((member) => earlier.includes(member)),
  );
}

/** A row with a null among the members collides with no other. */
function duplicateCheck(members: readonly MemberMeta[], describe: (values: string) => string): RowCheck {
  const columns = members.map(({ column }) => quoteName(column));
  const texts = columns.map((column) => `cast(${column} as text)`).join(', ');
  const isComplete = columns.map((column) => `${column} is not null`).join(' and ');
  return {
    sql: (table) =>
      `select ${texts} from ${table} where ${isComplete} group by ${columnList(members)} having count(*) > 1 limit 1`,
    reason(row) {
      const values = members.map((member, index) => showText(member, row[index] as string));
      return `${describe(values.join(', '))}. A migration has to tell them apart`;
    },
  };
}

/** Shows a value alike, whichever database has spelt it. */
function showText(member: MemberMeta, text: string): string {
  const spelling = member.type === 'DateTime' ? text.replace(/\+00$/, '') : text;
  return show(convertValue(member.type, spelling, member) ?? text);
}
