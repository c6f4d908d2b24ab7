import type { Attempt } from './attempt.ts';
import type { PagedFile } from './file/paged-file.ts';
import type { Journal } from './journal.ts';
import type { Connection } from './sqlite/connection.ts';
import { EVERYTHING } from './sqlite/footprint.ts';
import type { EncryptionKey } from './store/cipher.ts';
import type { Tabs } from './tabs.ts';

export type ChangeListener = (tables: ReadonlySet<string>) => void;

/** One tab's copy of the database: what the write queue calls to store, catch up, trim the log and tell. */
export class Replica {
  readonly listeners = new Set<ChangeListener>();
  /** Refuses writes by throwing. Once it has passed, it is not asked again until the schema changes. */
  guard: () => void = () => {};
  /** Settles when the pack or snapshot under way is over. It never rejects. */
  compaction: Promise<void> | undefined;
  private unannounced = new Set<string>();
  /** After compacting fails, the log's fill at that time: the next try waits for as much again. */
  private excusedFill = 0;
  private tendedAt = -1;
  private hasPassedGuard = false;
  private isRetired = false;

  constructor(
    readonly connection: Connection,
    readonly file: PagedFile,
    private readonly journal: Journal,
    private readonly tabs: Tabs,
  ) {}

  /** Writes have left no pause in which to compact the log, so the next has to be a snapshot itself. */
  get needsImage(): boolean {
    return this.isLogOverfull && !this.compaction;
  }

  private get isLogOverfull(): boolean {
    return this.journal.logFill - this.excusedFill >= 2;
  }

  checkWritable(): void {
    if (!this.hasPassedGuard) this.guard();
    this.hasPassedGuard = true;
  }

  /** False if another tab committed first. */
  async store(batch: readonly Attempt[]): Promise<boolean> {
    const changes = batch.flatMap(({ change }) => change ?? []);
    const { image } = batch.at(-1)!;
    const tables = new Set(batch.flatMap((attempt) => (attempt.change ? [...attempt.tables] : [])));
    if (image || this.isLogOverfull) await this.compaction;
    if (changes.length > 0 && this.tabs.mayHaveCompany) await this.tabs.takeTurn();

    const deltas = batch.flatMap(({ delta }) => delta ?? []);
    try {
      if (!(await this.journal.store({ tables, changes, deltas, image }))) return false;
    } catch (error) {
      // There may be room for a record where there is none for a snapshot.
      if (image) this.excusedFill = this.journal.logFill;
      throw error;
    }
    this.tabs.endTurn();
    if (changes.length > 0) this.tabs.announceCommit();
    this.noteChanged(tables);
    return true;
  }

  async catchUp(): Promise<void> {
    const tables = await this.journal.catchUp();
    if (!tables) return;
    this.connection.noticeFile();
    this.noteChanged(tables);
  }

  async prepareToWrite(): Promise<void> {
    if (!this.tabs.mayHaveCompany) return;
    await this.tabs.takeTurn();
    await this.catchUp();
  }

  async changeKey(secret: EncryptionKey | undefined): Promise<void> {
    await this.compaction;
    await this.prepareToWrite();
    while (!(await this.journal.changeKey(secret))) await this.recoverFromRace();
    this.tabs.announceCommit();
  }

  async recoverFromRace(): Promise<void> {
    await this.tabs.backOff();
    await this.catchUp();
  }

  /** Starts to compact the log if that is due. Call only when nothing is unstored. */
  tendLog(): void {
    const { journal } = this;
    if (journal.logFill < this.excusedFill) this.excusedFill = 0;
    if (!this.compaction && this.tendedAt !== journal.seq && journal.logFill - this.excusedFill >= 1) {
      this.tendedAt = journal.seq;
      this.compaction = journal
        .compact()
        // The log still holds everything, and if the cause lasts, the next save reports it.
        .catch(() => void (this.excusedFill = journal.logFill))
        .finally(() => (this.compaction = undefined));
    }
  }

  /** Nothing is running or unstored. */
  rest(): void {
    this.tabs.endTurn();
    if (!this.isRetired) this.tendLog();
  }

  /** Lets go of the file, which can be large. */
  retire(): void {
    this.isRetired = true;
    this.listeners.clear();
    this.tabs.close();
    this.connection.close();
    this.file.resize(0);
  }

  noteChanged(tables: Iterable<string>): void {
    for (const table of tables) {
      this.unannounced.add(table);
      if (table !== EVERYTHING) continue;
      this.connection.forgetFootprints();
      this.hasPassedGuard = false;
    }
  }

  /** Tells the listeners, unless an open transaction would show them rows that are not committed. */
  announce(): void {
    if (this.unannounced.size === 0 || this.connection.isWriting) return;
    const tables = this.unannounced;
    this.unannounced = new Set();
    for (const listener of this.listeners) listener(tables);
  }
}
