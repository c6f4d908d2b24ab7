import { type ModuleMeta, type ObjectMeta, quoteName } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { createIndexesSql, createSortIndexesSql } from './definition.ts';
import { createSearchSql, searchTableName } from './search.ts';
import { createUniqueSql } from './unique.ts';

// Indexes, search tables and their triggers hold nothing of their own, so they can be dropped and made again.

export function createDerived(tx: Transaction, module: ModuleMeta, object: ObjectMeta): void {
  for (const sql of [
    ...createIndexesSql(module, object),
    ...createSortIndexesSql(object),
    ...createSearchSql(object),
    ...createUniqueSql(object),
  ])
    tx.all(sql);
}

/** Before a table changes its shape, the triggers that fill the outbox go too. `isReshaped: false` keeps them. */
export function dropDerived(tx: Transaction, table: string, { isReshaped = true } = {}): void {
  const kept = isReshaped ? '' : " and name not glob 'pedlar_capture_*'";
  drop(
    tx,
    `name glob 'pedlar_*' and (tbl_name = ?1 collate nocase and type != 'table' or name = ?2)${kept}`,
    [table, searchTableName(table)],
  );
}

export function dropSearch(tx: Transaction, table: string): void {
  drop(tx, "name glob 'pedlar_search_*' and tbl_name = ?1 collate nocase or name = ?2", [
    table,
    searchTableName(table),
  ]);
}

/** Leaves a database that any SQLite can read and write: nothing in it needs Pedlar's functions, or full-text search. */
export function dropFunctionUsers(tx: Transaction): void {
  drop(tx, "name glob 'pedlar_s[eo]*' and (type != 'table' or rootpage = 0)", []);
}

function drop(tx: Transaction, condition: string, values: string[]): void {
  for (const [type, name] of tx.all(`select type, name from sqlite_schema where ${condition}`, values)) {
    tx.all(`drop ${type} if exists ${quoteName(name as string)}`);
  }
}
