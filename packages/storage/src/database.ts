import { asPedlarError, invalidArgument, type MaybePromise, type PedlarError } from '@pedlar/schema';
import type { WriteOptions } from './attempt.ts';
import { type Edit, finishExport, prepareRestore } from './export-restore.ts';
import { type Bytes, PAGE_SIZE, PagedFile } from './file/paged-file.ts';
import { copyOf, fileOf, overwrite } from './file/whole-file.ts';
import { Journal } from './journal.ts';
import { type ChangeListener, Replica } from './replica.ts';
import { Scratch } from './scratch.ts';
import { closedError, type Connect, Connection } from './sqlite/connection.ts';
import type { Cursor } from './sqlite/cursor.ts';
import { loadEngine } from './sqlite/engine.ts';
import { EVERYTHING, type Footprint } from './sqlite/footprint.ts';
import type { SqlFunction } from './sqlite/functions.ts';
import { tooLarge } from './sqlite/sqlite-error.ts';
import type { Row, SqlValue } from './sqlite/statement.ts';
import { checkKey, type EncryptionKey } from './store/cipher.ts';
import { Link } from './store/link.ts';
import { Tabs } from './tabs.ts';
import type { Reader, Transaction } from './transaction.ts';
import { WriteQueue } from './write-queue.ts';

const MEGABYTE = 1024 * 1024;
const SIZE_LIMIT = { least: MEGABYTE, usual: 512 * MEGABYTE, most: 1024 * MEGABYTE };

export interface DatabaseOptions {
  readonly name: string;
  readonly wasmUrl: string;
  readonly encryptionKey?: EncryptionKey | undefined;
  /** In bytes. A write that would take the file beyond it is refused. */
  readonly sizeLimit?: number | undefined;
  readonly functions?: Record<string, SqlFunction>;
  /** Runs at the end of every write, inside its transaction, and may refuse it by throwing. */
  readonly beforeCommit?: WriteOptions['beforeCommit'];
  /** Hears of failures that no call of the app caused, such as one in following another tab. */
  onError(error: PedlarError): void;
}

/**
 * A SQLite database in memory, made durable in IndexedDB and shared between tabs.
 * Reads are synchronous, and see every write of this tab that has run, durable yet or not.
 */
export class Database implements Reader {
  readonly sizeLimit: number;
  private readonly connection: Connection;
  private readonly replica: Replica;
  private readonly queue: WriteQueue;
  private readonly tabs: Tabs;
  private isCatchUpQueued = false;
  private closing: Promise<void> | undefined;

  static async open(options: DatabaseOptions): Promise<Database> {
    const { encryptionKey, sizeLimit = SIZE_LIMIT.usual } = options;
    if (encryptionKey !== undefined) checkKey(encryptionKey);
    if (!Number.isInteger(sizeLimit) || sizeLimit < SIZE_LIMIT.least || sizeLimit > SIZE_LIMIT.most) {
      throw invalidArgument(
        'sizeLimit',
        `a number of bytes from ${SIZE_LIMIT.least} to ${SIZE_LIMIT.most}`,
        sizeLimit,
      );
    }
    const link = new Link(options.name, true);
    const file = new PagedFile();
    const journal = new Journal(link, file, encryptionKey);
    try {
      const connecting = loadEngine(options.wasmUrl).then((engine) => {
        const connect: Connect = (opened) => new Connection(engine, opened, options.functions);
        // Wasm is compiled as it is first run. This gets that done while the file is being read.
        const rehearsal = connect(new PagedFile());
        rehearsal.noticeFile();
        rehearsal.close();
        return connect;
      });
      const [connect] = await Promise.all([connecting, journal.open()]);
      return new Database(options, link, file, journal, connect);
    } catch (error) {
      link.close();
      throw error;
    }
  }

  private constructor(
    private readonly options: DatabaseOptions,
    private readonly link: Link,
    private readonly file: PagedFile,
    private readonly journal: Journal,
    private readonly connect: Connect,
  ) {
    this.sizeLimit = options.sizeLimit ?? SIZE_LIMIT.usual;
    this.connection = connect(file);
    this.connection.limitPages(Math.floor(this.sizeLimit / PAGE_SIZE));
    this.tabs = new Tabs(options.name, () => this.followOtherTabs());
    this.replica = new Replica(this.connection, file, journal, this.tabs);
    this.queue = new WriteQueue(this.replica);
  }

  get size(): number {
    return this.file.size;
  }

  get isEncrypted(): boolean {
    return this.journal.isEncrypted;
  }

  /** The statement must not write; `footprint` tells. */
  all(sql: string, values?: readonly SqlValue[]): Row[] {
    try {
      this.connection.keepReading();
      return this.connection.all(sql, values);
    } catch (error) {
      // If another tab has changed the tables, that is the cause to name.
      if ((error as PedlarError).code === 'SQL_ERROR') this.replica.checkWritable();
      throw error;
    }
  }

  cursor(sql: string, values: readonly SqlValue[]): Cursor {
    return this.connection.cursor(sql, values);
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
      this.queue.add({
        beforeCommit: this.options.beforeCommit,
        ...options,
        work,
        resolve: resolve as (value: unknown) => void,
        reject,
      });
    });
  }

  /** `check` refuses writes by throwing. It is asked again whenever the schema has changed. */
  guardWrites(check: (db: Reader) => void): void {
    this.replica.guard = () => check(this.connection);
    this.replica.noteChanged([EVERYTHING]);
    this.replica.announce();
  }

  /** Hears which tables may read differently, after any tab's commit or a rollback. It must not throw. */
  onChange(listener: ChangeListener): () => void {
    this.replica.listeners.add(listener);
    return () => this.replica.listeners.delete(listener);
  }

  /** Empty, or with a copy of a SQLite file. */
  createScratch(bytes = new Uint8Array(0) as Uint8Array): Scratch {
    return new Scratch(this.connect, fileOf(bytes));
  }

  /** Reads what is durable, and nothing else: after this tab's writes under way, and with other tabs' commits. */
  readStored<T>(read: (db: Reader) => T): Promise<T> {
    return this.exclusively(async () => {
      await this.replica.catchUp();
      this.replica.checkWritable();
      return read(this);
    }, false);
  }

  /**
   * Replaces the database with a scratch one, which it closes, in one commit. `make` reads the database as it then is,
   * runs again if another tab commits first, and may decline. Tells whether it was replaced.
   */
  replaceFile(make: (current: Reader) => Scratch | undefined): Promise<boolean> {
    const replace = (tx: Transaction): boolean => {
      const scratch = make(tx);
      scratch?.close();
      if (scratch) this.overwrite(tx, scratch.file);
      return scratch !== undefined;
    };
    return this.write(replace, { isBare: true, isPatient: true });
  }

  /** A copy of the file after the writes under way, changed by `edit`. */
  async exportFile(edit: Edit): Promise<Bytes> {
    const copy = await this.exclusively(async () => {
      // When storage has failed, memory may be the only copy left, so that must not stop an export.
      await this.replica.catchUp().catch(() => {});
      return copyOf(this.file);
    });
    return finishExport(this.connect, copy, edit);
  }

  /** Replaces the database with a SQLite file, changed by `edit`, in one commit. */
  async restoreFile(read: () => Promise<unknown>, edit: Edit): Promise<void> {
    let source: PagedFile | undefined;
    // The file is prepared in its turn, so that a write that is asked for later lands after it.
    const replace = async (tx: Transaction): Promise<void> => {
      source ??= await prepareRestore(this.connect, await read(), edit);
      this.overwrite(tx, source);
    };
    await this.write(replace, { isBare: true });
  }

  /** Stores everything anew under `key`, or with null in the clear. Other tabs then need that key. */
  async changeKey(key: EncryptionKey | null): Promise<void> {
    if (key !== null) checkKey(key);
    await this.exclusively(() => this.replica.changeKey(key ?? undefined));
  }

  /** Lets the writes under way finish first. */
  close(): Promise<void> {
    this.closing ??= this.exclusively(async () => {
      await this.replica.compaction;
      await this.journal.head.flush();
      this.replica.retire();
      this.link.close();
    });
    return this.closing;
  }

  private overwrite(tx: Transaction, source: PagedFile): void {
    if (source.size > this.sizeLimit) throw tooLarge();
    tx.tables.add(EVERYTHING);
    overwrite(this.file, source);
    this.connection.noticeFile();
    this.connection.forgetFootprints();
  }

  private exclusively<T>(work: () => Promise<T>, isAwaited = true): Promise<T> {
    if (this.closing) return Promise.reject(closedError());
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
