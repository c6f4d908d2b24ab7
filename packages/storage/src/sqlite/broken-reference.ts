import { PedlarError, quoteName, show } from '@pedlar/schema';
import type { Connection } from './connection.ts';

/** SQLite only says that some foreign key failed. While the transaction is still open, this finds which. */
export function explainBrokenReference(connection: Pick<Connection, 'all'>): PedlarError {
  const [table, rowid, parent, key] =
    connection.all('select * from pragma_foreign_key_check limit 1')[0] ?? [];
  const columns = connection.all('select "from" from pragma_foreign_key_list(?) where id = ?', [
    table ?? '',
    key ?? 0,
  ]);
  const values = columns.map(([column]) => {
    if (rowid == null) return column;
    const sql = `select ${quoteName(String(column))} from ${quoteName(String(table))} where _rowid_ = ?`;
    return `${column} = ${show(connection.all(sql, [rowid])[0]?.[0])}`;
  });
  return new PedlarError(
    'BROKEN_REFERENCE',
    `A row of ${table} (${values.join(', ')}) would refer to a row of ${parent} that does not exist, so nothing was saved. ` +
      `Add the row of ${parent} first or, to delete it, first delete or change the rows that refer to it.`,
  );
}
