import { DONE, OK, type Pointer, ROW, TRANSIENT } from './c-api.ts';
import type { Engine } from './engine.ts';
import { sqliteError } from './sqlite-error.ts';

/** An integer comes back as a bigint only when a number cannot hold it. */
export type SqlValue = null | number | bigint | string | Uint8Array;
export type Row = SqlValue[];

const [INTEGER, FLOAT, TEXT, BLOB] = [1, 2, 3, 4];

/** One prepared statement. It calls SQLite directly, which is exact for large integers, and quick. */
export class Statement {
  private readonly pointer: Pointer;

  constructor(
    private readonly engine: Engine,
    private readonly db: Pointer,
    private readonly sql: string,
  ) {
    const { api, heap } = engine;
    const result = api._malloc(4);
    const length = heap.stageText(sql);
    const status = api._sqlite3_prepare_v2(db, heap.staged, length, result, 0);
    this.pointer = heap.wordAt(result);
    api._free(result);
    if (status !== OK) throw sqliteError(engine, db, sql);
  }

  /** Runs to the end, and gives every row. */
  all(values: readonly SqlValue[]): Row[] {
    const { pointer } = this;
    const { api } = this.engine;
    try {
      this.bindAll(values);
      const rows: Row[] = [];
      let status = api._sqlite3_step(pointer);
      const width = api._sqlite3_column_count(pointer);
      for (; status === ROW; status = api._sqlite3_step(pointer)) {
        const row: Row = [];
        for (let index = 0; index < width; index++) row.push(this.column(index));
        rows.push(row);
      }
      if (status !== DONE) throw sqliteError(this.engine, this.db, this.sql);
      return rows;
    } finally {
      api._sqlite3_reset(pointer);
      api._sqlite3_clear_bindings(pointer);
    }
  }

  bindAll(values: readonly SqlValue[]): void {
    for (let index = 0; index < values.length; index++) {
      if (this.bind(index + 1, values[index]!) !== OK) throw sqliteError(this.engine, this.db, this.sql);
    }
  }

  /** Adds the first column of up to `count` more rows, and tells whether there may be others. */
  readOn(count: number, into: SqlValue[]): boolean {
    for (let index = 0; index < count; index++) {
      const status = this.engine.api._sqlite3_step(this.pointer);
      if (status === DONE) return false;
      if (status !== ROW) throw sqliteError(this.engine, this.db, this.sql);
      into.push(this.column(0));
    }
    return true;
  }

  /** The result's names. Ask after running: a changed schema can change them. */
  columnNames(): string[] {
    const { api } = this.engine;
    return Array.from({ length: api._sqlite3_column_count(this.pointer) }, (_, index) =>
      api.UTF8ToString(api._sqlite3_column_name(this.pointer, index)),
    );
  }

  reset(): void {
    this.engine.api._sqlite3_reset(this.pointer);
  }

  finalize(): void {
    this.engine.api._sqlite3_finalize(this.pointer);
  }

  private bind(index: number, value: SqlValue): number {
    const { pointer } = this;
    const { api, heap } = this.engine;
    if (value === null) return OK;
    if (typeof value === 'string') {
      const length = heap.stageText(value);
      return api._sqlite3_bind_text(pointer, index, heap.staged, length, TRANSIENT);
    }
    if (typeof value === 'number') {
      if ((value | 0) === value) return api._sqlite3_bind_int(pointer, index, value);
      return Number.isSafeInteger(value)
        ? api._sqlite3_bind_int64(pointer, index, BigInt(value))
        : api._sqlite3_bind_double(pointer, index, value);
    }
    if (typeof value === 'bigint') return api._sqlite3_bind_int64(pointer, index, value);
    const length = heap.stageBytes(value);
    return api._sqlite3_bind_blob(pointer, index, heap.staged, length, TRANSIENT);
  }

  private column(index: number): SqlValue {
    const { pointer } = this;
    const { api, heap } = this.engine;
    const type = api._sqlite3_column_type(pointer, index);
    if (type === INTEGER || type === FLOAT) {
      const number = api._sqlite3_column_double(pointer, index);
      if (type === FLOAT || Number.isSafeInteger(number)) return number;
    } else if (type !== TEXT && type !== BLOB) {
      return null;
    }
    const start = api._sqlite3_column_blob(pointer, index);
    const length = api._sqlite3_column_bytes(pointer, index);
    if (type === BLOB) return heap.bytes.slice(start, start + length);
    const text = heap.text(start, length);
    return type === TEXT ? text : BigInt(text);
  }
}
