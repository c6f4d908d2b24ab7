import { type Database, Parameters } from '../db/database.ts';
import { anyUnseenSql, type Snapshot } from './change-log.ts';

const TICK_MS = 200;
/** One change wakes every device that listens, so they are woken only while there is room, and uploads do not queue. */
const MOST_DOWNLOADING = 8;
const LONGEST_HOLD_MS = 25_000;

type Listener = (hasNews: boolean) => void;

/** Holds devices' requests until the log has news. It polls, because `notify` would make every commit take one lock. */
export class Nudges {
  private readonly listeners = new Set<Listener>();
  private readonly due = new Set<Listener>();
  /** Set while it polls. */
  private seen: Snapshot | undefined;
  private isClosed = false;

  constructor(
    private readonly db: Database,
    private readonly countDownloading: () => number,
  ) {}

  get size(): number {
    return this.listeners.size;
  }

  /** Tells whether there is news after `since`, as soon as there is, or after a while that there is none. */
  wait(since: Snapshot, signal: AbortSignal): Promise<boolean> {
    if (this.isClosed || signal.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const listener: Listener = (hasNews) => {
        clearTimeout(timeout);
        this.listeners.delete(listener);
        this.due.delete(listener);
        resolve(hasNews);
      };
      const timeout = setTimeout(
        () => listener(this.due.has(listener)),
        LONGEST_HOLD_MS * (0.8 + Math.random() / 5),
      );
      signal.addEventListener('abort', () => listener(false));
      this.listeners.add(listener);
      if (this.seen === undefined) setTimeout(() => void this.tick(), TICK_MS);
      this.seen ??= since;
      void this.look(since).then(
        ({ hasNews }) => hasNews && this.listeners.has(listener) && this.due.add(listener),
      );
    });
  }

  close(): void {
    this.isClosed = true;
    for (const listener of this.listeners) listener(false);
  }

  private async tick(): Promise<void> {
    if (this.listeners.size > 0) {
      const { hasNews, now } = await this.look(this.seen!);
      this.seen = now;
      if (hasNews) for (const listener of this.listeners) this.due.add(listener);
      for (const listener of [...this.due].slice(0, Math.max(0, MOST_DOWNLOADING - this.countDownloading())))
        listener(true);
    }
    if (this.listeners.size === 0) this.seen = undefined;
    else setTimeout(() => void this.tick(), TICK_MS);
  }

  /** A failure counts as news: the sync that follows reports it. */
  private async look(since: Snapshot): Promise<{ hasNews: boolean; now: Snapshot }> {
    const parameters = new Parameters();
    const sql = `select ${anyUnseenSql(since, parameters)}, pg_current_snapshot()::text`;
    const [[hasNews, now] = ['t', since]] = await this.db.query(sql, parameters.values, true).catch(() => []);
    return { hasNews: hasNews === 't', now: now! };
  }
}
