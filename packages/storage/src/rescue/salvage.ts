import type { SqlValue } from '../sqlite/statement.ts';
import type { Transaction } from '../transaction.ts';
import { type FoundRow, PageReader } from './page-reader.ts';
import type { Remains } from './read-remains.ts';
import { RescuedTable } from './rescued-table.ts';

/**
 * Fills an empty database with every row that can still be read, and says what it could not do.
 * `knownTables` are statements for tables whose definitions may be lost.
 */
export function salvage(
  tx: Transaction,
  { file, earlier }: Remains,
  knownTables: readonly string[],
): string[] {
  const notes: string[] = [];
  const reader = new PageReader(file);
  const schema = reader
    .tree(1)
    .rows.map(({ values: [type, name, , root, sql] }) => ({ type, name, root: Number(root), sql }));
  const attempt = (sql: SqlValue | undefined): boolean => {
    try {
      return typeof sql === 'string' && Boolean(tx.all(sql));
    } catch {
      return false;
    }
  };

  // Some fail because they exist: a virtual table has made its own, or the stored definition was not lost.
  for (const sql of [
    ...schema.filter(({ type }) => type === 'table').map((entry) => entry.sql),
    ...knownTables,
  ])
    attempt(sql);
  const names = tx.all(
    "select name from sqlite_schema where type = 'table' and rootpage > 0 and name not glob 'sqlite_*'",
  );
  const tables = names.map(([name]) => new RescuedTable(tx, name as string));

  const unplaced: FoundRow[] = [];
  const hurt = tables.filter((table) => {
    const root = schema.find(({ name }) => name === table.name)?.root;
    const found = reader.tree(root ?? 0);
    const refused = found.rows.filter((row) => !table.insert(row));
    for (const row of refused) unplaced.push(row);
    return !found.isWhole || refused.length > 0;
  });
  for (const { name, root } of schema)
    if (root > 0 && !tables.some((table) => table.name === name)) reader.tree(root);

  for (const rows of reader.strays()) {
    const fitting = (among: RescuedTable[]): RescuedTable[] =>
      among.filter((table) => rows.every((row) => table.fits(row)));
    const [home, other] = fitting(hurt).length > 0 ? fitting(hurt) : fitting(tables);
    for (const row of rows) if (!home || other || !home.insert(row)) unplaced.push(row);
  }

  if (earlier) {
    const before = new PageReader(earlier);
    for (const { values } of before.tree(1).rows) {
      const table = hurt.find(({ name }) => name === values[1]);
      for (const row of table ? before.tree(Number(values[3])).rows : []) table!.insert(row);
    }
  }

  for (const { type, name, sql } of schema) {
    if (type !== 'table' && sql != null && !attempt(sql))
      notes.push(`The ${type} ${name} could not be made again.`);
  }
  for (const { name } of hurt)
    if (!name.startsWith('pedlar_')) notes.push(`Table ${name} was hit: check its rows.`);
  if (unplaced.length > 0) {
    keepUnplaced(tx, unplaced);
    notes.push(`${unplaced.length} row(s) could not be matched to a table, and are in lost_and_found.`);
  }
  return notes;
}

function keepUnplaced(tx: Transaction, rows: readonly FoundRow[]): void {
  tx.all('create table if not exists lost_and_found (row integer, position integer, value)');
  const first = tx.all('select coalesce(max(row), 0) + 1 from lost_and_found')[0]![0] as number;
  rows.forEach(({ values }, index) => {
    values.forEach((value, position) =>
      tx.all('insert into lost_and_found values (?, ?, ?)', [first + index, position, value]),
    );
  });
}
