/** How long a tab may keep the others waiting. After that it is taken to be frozen, and loses its turn. */
const LONGEST_TURN_MS = 2000;

type Message = 'hello' | 'here' | 'committed';

/**
 * What the tabs of one database do to help each other: announce commits, and take turns to write.
 * Both only spare work. The numbering of the log is what keeps tabs from overwriting each other.
 */
export class Tabs {
  private readonly channel: BroadcastChannel | undefined;
  private hasCompany: boolean;
  private turn: { end(): void } | undefined;
  private readonly onVisible = (): void => {
    // A frozen or cached page misses announcements.
    if (document.visibilityState === 'visible') this.onNews();
  };

  constructor(
    private readonly name: string,
    private readonly onNews: () => void,
  ) {
    this.channel =
      typeof BroadcastChannel === 'function' ? new BroadcastChannel(`pedlar:${name}`) : undefined;
    this.hasCompany = !this.channel;
    this.channel?.addEventListener('message', ({ data }: MessageEvent<Message>) => {
      this.hasCompany = true;
      if (data === 'hello') this.send('here');
      // A tab that has not heard our hello yet keeps its commits to itself, so its answer is news too.
      else onNews();
    });
    this.send('hello');
    globalThis.document?.addEventListener('visibilitychange', this.onVisible);
  }

  /** Whether another tab has been heard from, or could be there unheard. */
  get mayHaveCompany(): boolean {
    return this.hasCompany;
  }

  announceCommit(): void {
    if (this.hasCompany) this.send('committed');
  }

  async takeTurn(): Promise<void> {
    if (this.turn || !this.hasCompany || !globalThis.navigator?.locks) return;
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), LONGEST_TURN_MS);
    if (!(await this.lock({ signal: patience.signal }))) await this.lock({ steal: true });
    clearTimeout(timer);
  }

  /** After losing a race for the log. Without locks, a random pause keeps two tabs from racing in step. */
  async backOff(): Promise<void> {
    this.hasCompany = true;
    await this.takeTurn();
    if (!this.turn) await new Promise((resolve) => setTimeout(resolve, Math.random() * 8));
  }

  endTurn(): void {
    this.turn?.end();
    this.turn = undefined;
  }

  close(): void {
    this.endTurn();
    this.channel?.close();
    globalThis.document?.removeEventListener('visibilitychange', this.onVisible);
  }

  private lock(options: LockOptions): Promise<boolean> {
    return new Promise((granted) => {
      let mine: Tabs['turn'];
      const hold = (): Promise<void> =>
        new Promise((end) => {
          this.turn = mine = { end };
          granted(true);
        });
      // It rejects when the wait is given up, when locks are forbidden, and when the lock is stolen.
      navigator.locks.request(`pedlar:${this.name}`, options, hold).catch(() => {
        if (this.turn === mine) this.turn = undefined;
        granted(false);
      });
    });
  }

  private send(message: Message): void {
    this.channel?.postMessage(message);
  }
}
