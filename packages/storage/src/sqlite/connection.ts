import { PedlarError } from '@pedlar/schema';
import type { PagedFile } from '../file/paged-file.ts';
import type { Pointer } from './c-api.ts';
import { Cursor } from './cursor.ts';
import type { Engine } from './engine.ts';
import { changesOnlyRows, type Footprint, footprintOf, SCHEMA_FOOTPRINT } from './footprint.ts';
import { registerFunctions, running, type SqlFunction } from './functions.ts';
import { type Row, type SqlValue, Statement } from './statement.ts';
import { type OpenFile, RESERVED_LOCK } from './vfs.ts';

const CACHED_STATEMENTS = 200;
const SETTINGS = ['journal_mode = memory', 'synchronous = off', 'cache_size = -8000'];

interface Prepared {
  readonly statement: Statement;
  footprint?: Footprint | undefined;
}

export type Connect = (file: PagedFile) => Connection;

/** A SQLite connection to one `PagedFile`. Each call takes a single statement. */
export class Connection {
  private db: Pointer;
  private readonly open: OpenFile;
  private readonly cursors = new Set<Cursor>();
  private unfinished: Statement | undefined;
  private mostPages: number | undefined;
  private enforcesSizeLimit = false;
  private enforcesForeignKeys = false;
  private readonly prepared = new Map<string, Prepared>();
  /** Past the cache, which might otherwise drop the statement that is running. */
  private readonly select = (sql: string, values?: readonly SqlValue[]): Row[] => this.runOnce(sql, values);

  constructor(
    private readonly engine: Engine,
    file: PagedFile,
    functions: Record<string, SqlFunction> = {},
  ) {
    this.open = { file, lock: 0, isReadOnly: false };
    this.db = engine.vfs.connect(this.open);
    try {
      registerFunctions(engine, this.db, functions);
      for (const setting of SETTINGS) this.runOnce(`pragma ${setting}`);
      this.enforceForeignKeys(true);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** False once SQLite has ended a write transaction, as it does by itself after some errors. */
  get isWriting(): boolean {
    return this.open.lock >= RESERVED_LOCK;
  }

  /** The rows changed by the latest insert, update or delete, without those of its triggers. */
  get changes(): number {
    return this.engine.api._sqlite3_changes(this.db);
  }

  all(sql: string, values: readonly SqlValue[] = []): Row[] {
    return this.run(this.prepare(sql).statement, values);
  }

  cursor(sql: string, values: readonly SqlValue[]): Cursor {
    const cursor: Cursor = new Cursor(this.compile(sql), values, () => this.cursors.delete(cursor));
    this.cursors.add(cursor);
    return cursor;
  }

  /**
   * Keeps SQLite's read transaction open until the next write. Otherwise each statement would lock the file and
   * check its header, which is a good part of a fetch by key. Until `endCursors`, writes are refused: a few
   * selects make them as a side effect, and no commit would store those.
   */
  keepReading(): void {
    if (this.open.isReadOnly || this.isWriting || this.db === 0) return;
    this.open.isReadOnly = true;
    (this.unfinished ??= this.compile('select count(*) from sqlite_schema where rowid = 0')).readOn(1, []);
  }

  /** An open cursor would hold on to pages, and block changes of the schema. */
  endCursors(): void {
    for (const cursor of this.cursors) cursor.end();
    if (this.open.isReadOnly) this.unfinished?.reset();
    this.open.isReadOnly = false;
  }

  /** The names of the columns that `sql` gave when it last ran. */
  columnNames(sql: string): string[] {
    return this.prepare(sql).statement.columnNames();
  }

  footprint(sql: string): Footprint {
    if (!changesOnlyRows(sql)) return SCHEMA_FOOTPRINT;
    const prepared = this.prepare(sql);
    if (!prepared.footprint) {
      const tables = this.all('select rootpage, tbl_name from sqlite_schema') as [number, string][];
      prepared.footprint = footprintOf(this.runOnce(`explain ${sql}`), new Map(tables));
    }
    return prepared.footprint;
  }

  /** It has no effect inside a transaction. */
  enforceForeignKeys(isOn: boolean): void {
    if (isOn === this.enforcesForeignKeys) return;
    this.runOnce(`pragma foreign_keys = ${isOn}`);
    this.enforcesForeignKeys = isOn;
    this.forgetFootprints();
  }

  limitPages(count: number): void {
    this.mostPages = count;
    this.enforceSizeLimit(true);
  }

  /** A file that is beyond the limit keeps its size, and cannot grow. */
  enforceSizeLimit(isOn: boolean): void {
    if (this.mostPages === undefined || isOn === this.enforcesSizeLimit) return;
    this.runOnce(`pragma max_page_count = ${isOn ? this.mostPages : 2 ** 30}`);
    this.enforcesSizeLimit = isOn;
  }

  forgetFootprints(): void {
    for (const prepared of this.prepared.values()) prepared.footprint = undefined;
  }

  /**
   * Call after every change to the file behind SQLite's back. SQLite goes by the counters in the file's header,
   * and one change undone and another applied bring them to the same values.
   */
  noticeFile(): void {
    this.endCursors();
    this.runOnce('pragma shrink_memory');
    // Prepared anew: one from before the change that was undone would agree with the file, and notice nothing.
    this.runOnce('select 1 from sqlite_schema limit 1');
  }

  /** Runs a statement that is not worth keeping, or that takes effect when it is prepared. */
  runOnce(sql: string, values: readonly SqlValue[] = []): Row[] {
    const statement = this.compile(sql);
    try {
      return this.run(statement, values);
    } finally {
      statement.finalize();
    }
  }

  close(): void {
    this.endCursors();
    if (running.select === this.select) delete running.select;
    for (const { statement } of this.prepared.values()) statement.finalize();
    this.prepared.clear();
    this.unfinished = void this.unfinished?.finalize();
    this.engine.api._sqlite3_close_v2(this.db);
    this.db = 0;
  }

  private run(statement: Statement, values: readonly SqlValue[]): Row[] {
    running.select = this.select;
    try {
      return statement.all(values);
    } catch (error) {
      const { failure } = running;
      running.failure = undefined;
      throw failure ? failure.error : error;
    }
  }

  private compile(sql: string): Statement {
    if (this.db === 0) throw closedError();
    return new Statement(this.engine, this.db, sql);
  }

  private prepare(sql: string): Prepared {
    let prepared = this.prepared.get(sql);
    if (!prepared) {
      if (this.prepared.size === CACHED_STATEMENTS) {
        const [oldestSql, oldest] = this.prepared.entries().next().value!;
        oldest.statement.finalize();
        this.prepared.delete(oldestSql);
      }
      prepared = { statement: this.compile(sql) };
      this.prepared.set(sql, prepared);
    }
    return prepared;
  }
}

export function closedError(): PedlarError {
  return new PedlarError('CLOSED', 'The database is closed. Call start() to open it again.');
}
