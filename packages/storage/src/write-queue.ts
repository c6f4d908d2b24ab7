import { isThenable } from '@pedlar/schema';
import { Attempt, type Write } from './attempt.ts';
import type { Replica } from './replica.ts';

/** Work that needs the file to itself, with nothing unstored in it. It must not reject. */
interface Chore {
  readonly chore: () => Promise<void>;
  /** Whether someone waits for it, so that a stalled transaction has to give way. */
  readonly isAwaited: boolean;
}

/**
 * Orders the writes of one tab. A write runs in memory at once, so the next read sees it, and is settled when it
 * is durable. Writes that run while a commit is on its way are stored together by the next one.
 */
export class WriteQueue {
  private waiting: (Write | Chore)[] = [];
  /** Writes that have run and are not durable yet, oldest first. */
  private unstored: Attempt[] = [];
  /** Set while a write or a chore occupies SQLite. */
  private running: Promise<void> | true | undefined;
  private isStoring = false;
  private isRecovering = false;

  constructor(private readonly replica: Replica) {}

  add(item: Write | Chore): void {
    this.waiting.push(item);
    this.advance();
  }

  private advance(): void {
    while (!this.running && !this.isRecovering && this.waiting.length > 0) {
      const next = this.waiting[0]!;
      const isSettled = !this.isStoring && this.unstored.length === 0;
      if (!isSettled && ('chore' in next || next.isInteractive)) break;
      this.running = true;
      const work = this.start(isSettled);
      this.running = isThenable(work) ? work.then(() => this.finishRunning()) : undefined;
    }
    if (this.isStoring) return;
    if (this.unstored.length > 0) {
      this.isStoring = true;
      queueMicrotask(() => void this.store());
    } else if (!this.running) {
      this.replica.rest();
    }
  }

  private finishRunning(): void {
    this.running = undefined;
    this.replica.announce();
    this.advance();
  }

  private start(isSettled: boolean): Promise<void> | void {
    if (isSettled) this.replica.tendLog();
    const next = this.waiting.shift()!;
    if ('chore' in next) return next.chore();
    if (!next.isInteractive) return this.attempt(next);
    return this.replica.prepareToWrite().then(() => this.attempt(next), next.reject);
  }

  private attempt(write: Write): Promise<void> | void {
    const { replica } = this;
    const attempt = new Attempt(write, replica.connection, replica.file);
    const isBlocking = (): boolean =>
      this.waiting.some((item) => ('chore' in item ? item.isAwaited : !item.isPatient));
    const finish = (): void => {
      const hasFailed = 'error' in attempt.outcome!;
      if (hasFailed) replica.noteChanged(attempt.tables);
      // Any other failure may come from stale or unstored rows, so it stands only if what came before it does.
      if (hasFailed && write.isInteractive) attempt.settle();
      else this.unstored.push(attempt);
    };
    const work = attempt.run({
      check: () => replica.checkWritable(),
      isBlocking,
      wantsImage: () => replica.needsImage && !this.unstored.some(({ image }) => image),
    });
    return isThenable(work) ? work.then(finish) : finish();
  }

  private async store(): Promise<void> {
    const end = this.unstored.findIndex((attempt) => attempt.image);
    const batch = this.unstored.slice(0, end < 0 ? undefined : end + 1);
    try {
      if (await this.replica.store(batch)) {
        this.unstored.splice(0, batch.length);
        this.replica.announce();
        for (const attempt of batch) attempt.settle();
      } else {
        await this.takeBackAll();
        await this.replica.recoverFromRace();
      }
    } catch (error) {
      await this.takeBackAll();
      this.waiting.splice(0, batch.length);
      for (const { write } of batch) write.reject(error);
    }
    this.isStoring = this.isRecovering = false;
    this.replica.announce();
    this.advance();
  }

  /** Returns memory to what is stored, and the unstored writes to the head of the queue. */
  private async takeBackAll(): Promise<void> {
    this.isRecovering = true;
    await this.running;
    const attempts = this.unstored;
    this.unstored = [];
    for (const attempt of [...attempts].reverse()) {
      attempt.takeBack();
      this.replica.noteChanged(attempt.tables);
    }
    this.waiting = [...attempts.map(({ write }) => write), ...this.waiting];
  }
}
