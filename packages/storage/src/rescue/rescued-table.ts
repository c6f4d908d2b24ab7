import { quoteName } from '@pedlar/schema';
import type { SqlValue } from '../sqlite/statement.ts';
import type { Reader } from '../transaction.ts';
import type { FoundRow } from './page-reader.ts';

const HOLDS: Record<string, (value: SqlValue) => boolean> = {
  integer: (value) => typeof value === 'bigint',
  real: (value) => typeof value === 'bigint' || typeof value === 'number',
  text: (value) => typeof value === 'string',
  blob: (value) => value instanceof Uint8Array,
};

interface Column {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
  /** It is the rowid, so rows store a null for it. */
  readonly isRowid: boolean;
  readonly isComputed: boolean;
}

/** A table of the new database, into which found rows are put. */
export class RescuedTable {
  /** In the order in which rows store them. */
  private readonly columns: readonly Column[];
  private readonly hasRowid: boolean;

  constructor(
    private readonly db: Reader,
    readonly name: string,
  ) {
    this.hasRowid = db.all('select wr from pragma_table_list where name = ?', [name])[0]![0] === 0;
    const [keyIndex] = db.all("select name from pragma_index_list(?) where origin = 'pk'", [name])[0] ?? [];
    const stored =
      'select name, lower(type), "notnull", pk, hidden from pragma_table_xinfo(?1) where hidden != 2';
    const rows = this.hasRowid
      ? db.all(stored, [name])
      : db.all(`select c.* from pragma_index_xinfo(?2) i join (${stored}) c using (name) order by i.seqno`, [
          name,
          keyIndex!,
        ]);
    this.columns = rows.map(([column, type, notNull, key, hidden]) => ({
      name: column as string,
      type: type as string,
      isRequired: notNull === 1,
      isRowid: key === 1 && keyIndex === undefined,
      isComputed: hidden !== 0,
    }));
  }

  /** Whether a row whose table is not known could be one of this table's. */
  fits({ values }: FoundRow): boolean {
    if (!this.hasRowid || values.length !== this.columns.length) return false;
    return this.columns.every(({ type, isRequired, isRowid }, index) => {
      const value = values[index]!;
      if (isRowid) return value === null;
      return value === null ? !isRequired : (HOLDS[type]?.(value) ?? true);
    });
  }

  /** A row whose key is there already is left out. False if the table cannot take the row. */
  insert({ rowid, values }: FoundRow): boolean {
    if (values.length > this.columns.length) return false;
    // A row that is older than a column has no value for it.
    const given = this.columns.flatMap((column, index): [string, SqlValue][] =>
      index < values.length && !column.isRowid && !column.isComputed
        ? [[quoteName(column.name), values[index]!]]
        : [],
    );
    if (this.hasRowid) given.push(['_rowid_', rowid ?? null]);
    const sql = `insert into ${quoteName(this.name)} (${given.map(([name]) => name)}) values (${given.map(() => '?')}) on conflict do nothing`;
    try {
      this.db.all(
        sql,
        given.map(([, value]) => value),
      );
      return true;
    } catch {
      return false;
    }
  }
}
