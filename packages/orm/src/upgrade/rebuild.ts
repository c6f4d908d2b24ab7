import {
  keysOf,
  lentKeyOf,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  quoteName,
} from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { columnList, columnType } from '../tables/columns.ts';
import { createTableSql, defaultSql } from '../tables/definition.ts';
import { columnsOf, defaultClause, isSameName, type StoredColumn } from './stored-columns.ts';

const NEW_TABLE = 'pedlar_new';
const STRICT_TYPE = /^(int|integer|real|text|blob)$/i;

/** The table's columns that no member has: the app's own, and those of removed members. */
function otherColumns(db: Reader, object: ObjectMeta): StoredColumn[] {
  return columnsOf(db, object.table).filter(
    ({ name }) => !object.members.some(({ column }) => isSameName(column, name)),
  );
}

function definition(name: string, type: string, filling: string): string {
  return `${quoteName(name)} ${type} ${filling}`.trimEnd();
}

/** Gives a table its new columns beside the old, and no constraints, so that a migration can move values about. */
export function loosen(tx: Transaction, object: ObjectMeta, retyped: readonly MemberMeta[]): void {
  const columns = [
    ...object.members.map((member) =>
      definition(
        member.column,
        retyped.includes(member) ? '' : columnType(member),
        defaultClause(defaultSql(member)),
      ),
    ),
    ...otherColumns(tx, object).map(({ name, type, filling }) =>
      definition(name, STRICT_TYPE.test(type) ? type : '', filling),
    ),
  ];
  rebuild(tx, object.table, `create table ${NEW_TABLE} (${columns.join(', ')})`, true);
  tx.all(
    `create index ${quoteName(`pedlar_key(${object.table})`)} on ${quoteName(object.table)} (${columnList(keysOf(object))})`,
  );
}

/** Gives a table its final form. It keeps columns that the app added itself, and drops only `discarded`. */
export function tighten(
  tx: Transaction,
  module: ModuleMeta,
  object: ObjectMeta,
  discarded: readonly string[],
): void {
  const others = otherColumns(tx, object)
    .filter(({ name }) => !discarded.includes(name))
    .map(({ name, type, filling }) => definition(name, STRICT_TYPE.test(type) ? type : 'any', filling));
  const keys = keysOf(object);
  const isKeyTheRowid = keys.length === 1 && columnType(keys[0]!) === 'integer' && !lentKeyOf(object);
  rebuild(tx, object.table, createTableSql(module, object, NEW_TABLE, others), !isKeyTheRowid);
}

/** SQLite's own way to alter a table: copy it, drop it and rename the copy. The app's indexes and triggers are kept. */
function rebuild(tx: Transaction, table: string, createSql: string, keepsRowids: boolean): void {
  const attached = tx.all(
    "select sql from sqlite_schema where tbl_name = ? collate nocase and type != 'table' and sql is not null and name not glob 'pedlar_*'",
    [table],
  );
  const hasRowids = tx.all('select wr from pragma_table_list(?)', [table])[0]![0] === 0;
  tx.all(createSql);
  const wanted = columnsOf(tx, NEW_TABLE).filter(({ isGenerated }) => !isGenerated);
  const shared = columnsOf(tx, table).filter(({ name }) =>
    wanted.some((column) => isSameName(column.name, name)),
  );
  // Rowids are the order of children.
  const list = [
    ...(keepsRowids && hasRowids ? ['_rowid_'] : []),
    ...shared.map(({ name }) => quoteName(name)),
  ].join(', ');
  tx.all(`insert into ${NEW_TABLE} (${list}) select ${list} from ${quoteName(table)}`);
  tx.all(`drop table ${quoteName(table)}`);

  // The modern rename would stumble over views and triggers that name the table just dropped.
  tx.withSetting('legacy_alter_table', () =>
    tx.all(`alter table ${NEW_TABLE} rename to ${quoteName(table)}`),
  );
  for (const [sql] of attached) tx.all(sql as string);
}
