import type { Link } from './link.ts';

const QUIET_MS = 25;

/**
 * Notes the latest commit's number apart from the log. Without it, the loss of the last record could not be told
 * from its never having been written. It is a lower bound, so it can wait for a pause and need not slow a save.
 */
export class HeadMarker {
  private unmarked: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly link: Link) {}

  mark(seq: number): void {
    this.unmarked = seq;
    this.timer ??= setTimeout(() => this.flushIfQuiet(seq), QUIET_MS);
  }

  /** It never rejects: the log is whole without it. */
  async flush(): Promise<void> {
    const seq = this.unmarked;
    clearTimeout(this.timer);
    this.unmarked = this.timer = undefined;
    if (seq !== undefined)
      await this.link.commit(['meta'], (tx) => tx.objectStore('meta').put(seq, 'head')).catch(() => {});
  }

  private flushIfQuiet(seen: number): void {
    this.timer = undefined;
    if (this.unmarked === seen) void this.flush();
    else this.mark(this.unmarked!);
  }
}
