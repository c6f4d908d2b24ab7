import { isThenable, type MaybePromise, PedlarError, run, settled, type Steps } from '@pedlar/schema';
import { encodeDelta } from './file/delta.ts';
import type { Bytes, FileChange, FileImage, PagedFile } from './file/paged-file.ts';
import type { Connection } from './sqlite/connection.ts';
import { Transaction, type TransactionOptions } from './transaction.ts';

/** A change to more pages than this (1 MB) goes straight into a snapshot, and is not written twice. */
const MOST_LOGGED_PAGES = 256;
const STALL_SECONDS = 5;

export interface WriteOptions extends TransactionOptions {
  /** The work is the app's own code. It starts from the latest stored state, so that it seldom runs twice. */
  readonly isInteractive?: boolean;
  /** It can wait as long as a transaction likes, and so is no reason to call that one stalled. */
  readonly isPatient?: boolean;
  readonly beforeCommit?: ((tx: Transaction) => void) | undefined;
}

export interface Write extends WriteOptions {
  work(tx: Transaction): unknown;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** What an attempt asks of the queue that it is in. */
export interface Surroundings {
  /** Refuses the write by throwing. */
  check(): void;
  /** Whether other work waits for it. */
  isBlocking(): boolean;
  /** Whether it should be stored as a snapshot, however small it is. */
  wantsImage(): boolean;
}

/** One run of a write in memory, with all that it takes to store it or to take it back. */
export class Attempt {
  outcome: { value: unknown } | { error: unknown } | undefined;
  change: FileChange | undefined;
  delta: Bytes | undefined;
  image: FileImage | undefined;
  private tx: Transaction | undefined;

  constructor(
    readonly write: Write,
    private readonly connection: Connection,
    private readonly file: PagedFile,
  ) {}

  get tables(): Iterable<string> {
    return this.tx?.tables ?? [];
  }

  /** Never fails: a failure is the outcome, and leaves the file as it was. */
  run(surroundings: Surroundings): MaybePromise<void> {
    return run(this.steps(surroundings));
  }

  /** Later attempts must have been taken back first. */
  takeBack(): void {
    this.image?.release();
    this.tx?.rollback('it was rolled back');
    const change = this.change ?? this.file.takeChange();
    // Even after SQLite's own rollback, free pages may differ, and every tab needs the same bytes.
    if (change) this.file.revert(change);
    if (change) this.connection.noticeFile();
    this.change = this.delta = this.image = undefined;
  }

  settle(): void {
    this.image?.release();
    if (this.change) this.file.forget(this.change);
    if ('error' in this.outcome!) this.write.reject(this.outcome.error);
    else this.write.resolve(this.outcome!.value);
  }

  private *steps({ check, isBlocking, wantsImage }: Surroundings): Steps<void> {
    try {
      check();
      const tx = (this.tx = new Transaction(this.connection, this.write));
      const result = this.write.work(tx);
      const value = yield* settled(
        isThenable(result) && !this.write.isBare ? unlessStalled(result, tx, isBlocking) : result,
      );
      if (!this.write.isBare) this.write.beforeCommit?.(tx);
      tx.commit();
      this.change = this.file.takeChange();
      if (this.change && (this.change.before.size > MOST_LOGGED_PAGES || wantsImage()))
        this.image = this.file.freeze();
      else if (this.change) this.delta = encodeDelta(this.file, this.change);
      this.outcome = { value };
    } catch (error) {
      this.takeBack();
      this.outcome = { error };
    }
  }
}

/** Counts ticks and not the clock, which jumps when a phone sleeps. */
function unlessStalled(
  work: PromiseLike<unknown>,
  tx: Transaction,
  isBlocking: () => boolean,
): Promise<unknown> {
  let timer: ReturnType<typeof setInterval>;
  const stall = new Promise((_, reject) => {
    let [seen, idleSeconds] = [tx.activity, 0];
    timer = setInterval(() => {
      idleSeconds = tx.activity === seen && isBlocking() ? idleSeconds + 1 : 0;
      seen = tx.activity;
      if (idleSeconds < STALL_SECONDS) return;
      const message =
        `A transaction did nothing for ${STALL_SECONDS} seconds while other writes waited for it, and was rolled back. ` +
        'Inside a transaction, write through tx (tx.add(item), not item.add()), and do not wait for the user or the network.';
      reject(new PedlarError('STALLED', message));
    }, 1000);
  });
  return Promise.race([work, stall]).finally(() => clearInterval(timer));
}
