import { isPassing, SqlFault } from './database.ts';

interface Waiting<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface Limits {
  /** How many batches run at a time, and how many items each has. */
  readonly batches: number;
  readonly items: number;
  /** A batch that has run for this long no longer counts. */
  readonly longestTurnMs?: number;
}

/**
 * Lets requests that arrive together share one piece of work. The work for an item always starts after the item was
 * added, so its result is as fresh as if it had been alone.
 */
export class Batcher<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private running = 0;
  private isDue = false;

  constructor(
    /** Returns one result for each item. */
    private readonly work: (items: readonly Item[]) => Promise<readonly Result[]>,
    private readonly limits: Limits = { batches: 1, items: 500, longestTurnMs: 500 },
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      this.schedule();
    });
  }

  private schedule(): void {
    if (this.isDue || this.running >= this.limits.batches || this.waiting.length === 0) return;
    this.isDue = true;
    setImmediate(() => {
      this.isDue = false;
      this.running++;
      void this.takeTurn(this.waiting.splice(0, this.limits.items)).then(() => {
        this.running--;
        this.schedule();
      });
      this.schedule();
    });
  }

  private takeTurn(batch: readonly Waiting<Item, Result>[]): Promise<void> {
    const { longestTurnMs } = this.limits;
    return new Promise((resolve) => {
      const timer = longestTurnMs === undefined ? undefined : setTimeout(resolve, longestTurnMs);
      void this.run(batch).then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  private async run(batch: readonly Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.work(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index]!));
    } catch (error) {
      const isAway = isPassing(error) && (error instanceof SqlFault || (error as Error).cause !== undefined);
      if (batch.length === 1 || isAway) for (const { reject } of batch) reject(error);
      // One item's fault must not fail the others.
      else await Promise.all(batch.map((one) => this.run([one])));
    }
  }
}
