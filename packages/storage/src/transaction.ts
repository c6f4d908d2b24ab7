import { PedlarError, settled, type Steps } from '@pedlar/schema';
import { explainBrokenReference } from './sqlite/broken-reference.ts';
import type { Connection } from './sqlite/connection.ts';
import { EVERYTHING, type Footprint } from './sqlite/footprint.ts';
import { LastRowid } from './sqlite/last-rowid.ts';
import type { Row, SqlValue } from './sqlite/statement.ts';

/** Runs single statements, with values for their `?` marks. */
export interface Reader {
  all(sql: string, values?: readonly SqlValue[]): Row[];
  /** The names of the columns that `sql` gave when it last ran. */
  columnNames(sql: string): string[];
  footprint(sql: string): Footprint;
}

export interface TransactionOptions {
  /** No `begin` and `commit`, for what cannot run between them: `vacuum`, or replacing the file. */
  readonly isBare?: boolean;
  /** For rebuilding tables: dropping one would otherwise cascade. The work has to check references itself. */
  readonly ignoresForeignKeys?: boolean;
  /** For what must work in a full database too, such as noting that work has been sent. */
  readonly ignoresSizeLimit?: boolean;
}

/** One write transaction in SQLite. It lives for the length of the work that it was handed to. */
export class Transaction implements Reader {
  /** The tables that it may have changed. */
  readonly tables = new Set<string>();
  /** Grows with every statement, so that a stall can be told from slow work. */
  activity = 0;
  private readonly undo: (() => void)[] = [];
  private readonly lastRowid: LastRowid;
  private endedBy: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly options: TransactionOptions,
  ) {
    this.lastRowid = new LastRowid(connection);
    connection.endCursors();
    connection.enforceForeignKeys(!options.ignoresForeignKeys);
    connection.enforceSizeLimit(!options.ignoresSizeLimit);
    if (!options.isBare) connection.all('begin immediate');
  }

  /** The rows changed by the latest insert, update or delete. */
  get changes(): number {
    return this.connection.changes;
  }

  all(sql: string, values?: readonly SqlValue[]): Row[] {
    this.checkOpen();
    this.activity++;
    const { connection } = this;
    connection.endCursors();
    const footprint = connection.footprint(sql);
    const { writes } = footprint;
    for (const table of writes) this.tables.add(table);
    try {
      this.lastRowid.before(footprint);
      const rows =
        writes.has(EVERYTHING) && !values?.length ? connection.runOnce(sql) : connection.all(sql, values);
      this.lastRowid.after(footprint);
      return rows;
    } catch (error) {
      if (!this.options.isBare && !connection.isWriting)
        this.endedBy = `SQLite rolled it back: ${(error as Error).message}`;
      throw error;
    } finally {
      if (writes.has(EVERYTHING)) connection.forgetFootprints();
    }
  }

  columnNames(sql: string): string[] {
    return this.connection.columnNames(sql);
  }

  footprint(sql: string): Footprint {
    return this.connection.footprint(sql);
  }

  /** Turns a pragma on for the length of `work`, and off again even if that ends the transaction. */
  withSetting(pragma: string, work: () => void): void {
    this.connection.runOnce(`pragma ${pragma} = on`);
    try {
      work();
    } finally {
      this.connection.runOnce(`pragma ${pragma} = off`);
    }
  }

  /** `undo` runs if what was done so far is taken back, which can happen until the commit is durable. */
  onRollback(undo: () => void): void {
    this.undo.push(undo);
  }

  /** If `work` fails, none of it remains, and the transaction goes on. */
  *atomically<T>(work: () => T | PromiseLike<T>): Steps<T> {
    const mark = this.undo.length;
    this.all('savepoint pedlar_step');
    try {
      return yield* settled(work());
    } catch (error) {
      if (!this.endedBy) this.all('rollback to pedlar_step');
      this.runUndo(mark);
      throw error;
    } finally {
      if (!this.endedBy) this.all('release pedlar_step');
    }
  }

  /** Commits in memory only. */
  commit(): void {
    this.checkOpen();
    this.connection.endCursors();
    try {
      if (!this.options.isBare) this.connection.all('commit');
    } catch (error) {
      throw (error as PedlarError).code === 'BROKEN_REFERENCE'
        ? explainBrokenReference(this.connection)
        : error;
    }
    this.endedBy = 'it was committed. Await every tx call inside the callback';
  }

  /** Rolls SQLite back if it still can be, and runs the undo functions. */
  rollback(reason: string): void {
    this.endedBy ??= reason;
    this.connection.endCursors();
    if (this.connection.isWriting) this.connection.all('rollback');
    this.runUndo(0);
  }

  private runUndo(mark: number): void {
    while (this.undo.length > mark) this.undo.pop()!();
  }

  private checkOpen(): void {
    if (this.endedBy)
      throw new PedlarError('TRANSACTION_ENDED', `This transaction has ended: ${this.endedBy}.`);
  }
}
