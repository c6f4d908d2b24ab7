import { asPedlarError, type MaybePromise, type PedlarError } from '@pedlar/schema';
import type { WriteOptions } from './attempt.ts';
import { PagedFile } from './file/paged-file.ts';
import { Journal } from './journal.ts';
import { type ChangeListener, Replica } from './replica.ts';
import { closedError, Connection } from './sqlite/connection.ts';
import { loadEngine } from './sqlite/engine.ts';
import type { Footprint } from './sqlite/footprint.ts';
import type { TextFunction } from './sqlite/functions.ts';
import type { Row, SqlValue } from './sqlite/statement.ts';
import { Link } from './store/link.ts';
import { Tabs } from './tabs.ts';
import type { Reader, Transaction } from './transaction.ts';
import { WriteQueue } from './write-queue.ts';

export interface DatabaseOptions {
  readonly name: string;
  readonly wasmUrl: string;
  readonly functions?: Record<string, TextFunction>;
  /** Hears of failures that no call of the app caused, such as one in following another tab. */
  onError(error: PedlarError): void;
}

/**
 * A SQLite database in memory, made durable in IndexedDB and shared between tabs.
 * Reads are synchronous, and see every write of this tab that has run, durable yet or not.
 */
export class Database implements Reader {
  private readonly replica: Replica;
  private readonly queue: WriteQueue;
  private readonly tabs: Tabs;
  private isCatchUpQueued = false;
  private closing: Promise<void> | undefined;

  static async open(options: DatabaseOptions): Promise<Database> {
    const link = new Link(options.name, true);
    const file = new PagedFile();
    const journal = new Journal(link, file);
    try {
      const [engine] = await Promise.all([loadEngine(options.wasmUrl), journal.catchUp()]);
      return new Database(options, link, file, journal, new Connection(engine, file, options.functions));
    } catch (error) {
      link.close();
      throw error;
    }
  }

  private constructor(
    private readonly options: DatabaseOptions,
    private readonly link: Link,
    file: PagedFile,
    journal: Journal,
    private readonly connection: Connection,
  ) {
    this.tabs = new Tabs(options.name, () => this.followOtherTabs());
    this.replica = new Replica(connection, file, journal, this.tabs);
    this.queue = new WriteQueue(this.replica);
  }

  /** The statement must not write; `footprint` tells. */
  all(sql: string, values?: readonly SqlValue[]): Row[] {
    return this.connection.all(sql, values);
  }

  columnNames(sql: string): string[] {
    return this.connection.columnNames(sql);
  }

  footprint(sql: string): Footprint {
    return this.connection.footprint(sql);
  }

  /**
   * Runs `work` in a transaction that is atomic, and isolated from the writes of every tab. The promise resolves
   * once it is durable; if it rejects, memory is as before. `work` runs again if another tab commits first.
   */
  write<T>(work: (tx: Transaction) => MaybePromise<T>, options?: WriteOptions): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.closing) throw closedError();
      this.queue.add({ ...options, work, resolve: resolve as (value: unknown) => void, reject });
    });
  }

  /** `check` runs before each write, and refuses it by throwing. */
  guardWrites(check: () => void): void {
    this.replica.checkWritable = check;
  }

  /** Hears which tables may read differently, after any tab's commit or a rollback. It must not throw. */
  onChange(listener: ChangeListener): () => void {
    this.replica.listeners.add(listener);
    return () => this.replica.listeners.delete(listener);
  }

  /** Lets the writes under way finish first. */
  close(): Promise<void> {
    this.closing ??= this.exclusively(async () => {
      await this.replica.snapshot;
      this.replica.retire();
      this.link.close();
    });
    return this.closing;
  }

  private exclusively<T>(work: () => Promise<T>, isAwaited = true): Promise<T> {
    return new Promise((resolve, reject) =>
      this.queue.add({ chore: () => work().then(resolve, reject), isAwaited }),
    );
  }

  private followOtherTabs(): void {
    if (this.isCatchUpQueued || this.closing) return;
    this.isCatchUpQueued = true;
    const catchUp = (): Promise<void> => {
      this.isCatchUpQueued = false;
      return this.replica.catchUp();
    };
    this.exclusively(catchUp, false).catch((error: unknown) =>
      this.options.onError(asPedlarError(error, 'STORAGE_FAILED', "Another tab's changes could not be read")),
    );
  }
}
