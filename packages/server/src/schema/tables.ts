import { createHash } from 'node:crypto';
import { isNotNull } from '@pedlar/orm/portable';
import { type MemberMeta, membersNamed, quoteName, uniqueListsOf } from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import { literal } from '../db/database.ts';
import { checkSql, columnList, columnSql, columnsSql, columnType, defaultSql, toWireSql } from './columns.ts';

/** A name within PostgreSQL's 63 bytes, which no other table's can equal. All that Pedlar adds to a table starts so. */
function ownName(table: Table, purpose: string): string {
  const hash = createHash('sha256').update(`${table.id} ${purpose}`).digest('hex').slice(0, 8);
  return `pedlar_${`${table.object.name}_${purpose}`.replace(/\W/g, '_').slice(0, 46)}_${hash}`.toLowerCase();
}

export const uniqueName = (table: Table, members: readonly MemberMeta[]): string =>
  ownName(table, `unique_${members.map(({ name }) => name).join()}`);

export function columnDefinition(member: MemberMeta): string {
  const fallback = defaultSql(member);
  return `${quoteName(member.column)} ${columnType(member)}${fallback ? ` default ${fallback}` : ''}`;
}

export function createTableSql(table: Table): string {
  return `create table ${table.name} (${table.object.members.map(columnDefinition).join(', ')}, primary key (${columnList(table.keys)}))`;
}

/** Defaults, required members, checks, references and indexes. Every table of the module has to exist. */
export function constrainSql(table: Table): string[] {
  const { name, object, keys, links } = table;
  if (object.existing) return [];
  const alterations = object.members.flatMap((member) => {
    const [column, fallback, check] = [
      `alter ${quoteName(member.column)}`,
      defaultSql(member),
      checkSql(member),
    ];
    return [
      `${column} ${fallback ? `set default ${fallback}` : 'drop default'}`,
      `${column} ${isNotNull(object, member) ? 'set' : 'drop'} not null`,
      ...(check ? [`add constraint ${ownName(table, member.name)} check (${check})`] : []),
    ];
  });
  for (const { members, target, isParent, onDelete } of links) {
    // The rows of an object that stays on devices never get here.
    if (!target.isServed && table.isServed) continue;
    // It would keep the owner of an existing table from deleting, truncating and dropping.
    if (target.object.existing) continue;
    const action = isParent ? 'cascade' : onDelete?.replace('setNull', 'set null');
    alterations.push(
      `add constraint ${ownName(table, `${members[0]!.name}_to_${target.object.name}`)} foreign key (${columnList(members)}) ` +
        `references ${target.name} (${columnList(target.keys)})${action ? ` on delete ${action}` : ''} deferrable initially deferred`,
    );
  }

  // Checked at the commit, so that rows can swap their values.
  const uniqueLists = uniqueListsOf(object);
  for (const members of uniqueLists)
    alterations.push(
      `add constraint ${uniqueName(table, members)} unique (${columnList(members)}) deferrable initially deferred`,
    );

  const indexed = [keys, ...uniqueLists];
  const scoped = Array.from(table.filtered, (member) => [member]);
  for (const members of [
    ...object.indexes.map((names) => membersNamed(object, names)),
    ...links.map((link) => link.members),
    ...scoped,
  ])
    if (!indexed.some((index) => members.every((member, at) => index[at] === member))) indexed.push(members);
  return [
    `alter table ${name} ${alterations.join(', ')}`,
    ...indexed
      .slice(1 + uniqueLists.length)
      .map(
        (members) =>
          `create index ${ownName(table, `by_${members.map((member) => member.name).join()}`)} on ${name} (${columnList(members)})`,
      ),
  ];
}

/** A key as the change log has it. */
export function logKeySql(keys: readonly MemberMeta[], values: readonly string[]): string {
  return `jsonb_build_array(${keys.map((key, index) => toWireSql(key, values[index]!)).join(', ')})`;
}

export const rowKeySql = ({ keys }: Table, row: string): string => logKeySql(keys, columnsSql(row, keys));

/** The members of a row that scopes depend on, as a JSON object. */
export const watchedSql = ({ watched }: Table, row: string): string =>
  `jsonb_build_object(${[...watched].map((member) => `${literal(member.column)}, ${columnSql(row, member)}`).join(', ')})`;

export const logFunctionName = (table: Table): string => `pedlar.${ownName(table, 'log')}()`;

/**
 * Triggers that log every change, whoever makes it. An entry has the row's key, what the members that scopes depend on
 * held before (null for a new row), and whether they have changed. It takes no lock, and sends no notification, which would.
 */
export function logTriggersSql(table: Table): string[] {
  if (!table.isLogged) return [];
  const key = (row: string): string => rowKeySql(table, row);
  const watched = (row: string): string => watchedSql(table, row);
  const log = (rest: string): string =>
    `insert into pedlar.changes (object, key, earlier, has_moved) select ${literal(table.id)}, ${rest};`;
  const [arrived, left] = [log(`${key('new')}, null, true`), log(`${key('old')}, ${watched('old')}, true`)];
  const body = `begin
    if tg_op = 'INSERT' then ${arrived}
    elsif tg_op = 'DELETE' then ${left}
    elsif tg_op = 'TRUNCATE' then ${log(`${key('r')}, ${watched('r')}, true from ${table.name} r`)}
    elsif ${key('old')} != ${key('new')} then ${left} ${arrived}
    elsif not old *= new then ${log(`${key('old')}, ${watched('old')}, ${watched('old')} != ${watched('new')}`)}
    end if;
    return null;
  end`;
  const routine = logFunctionName(table);
  return [
    // As its definer, so that an ERP needs no rights on the log.
    `create or replace function ${routine} returns trigger language plpgsql security definer set search_path = pg_catalog, pg_temp as ${literal(body)}`,
    `create or replace trigger pedlar_log after insert or update or delete on ${table.name} for each row execute function ${routine}`,
    `create or replace trigger pedlar_log_truncate before truncate on ${table.name} execute function ${routine}`,
    // Logical replication fires only these.
    `alter table ${table.name} enable always trigger pedlar_log, enable always trigger pedlar_log_truncate`,
  ];
}
