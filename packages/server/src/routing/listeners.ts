import { isUnseen, nextIn, SEVERAL, type Snapshot } from '../sync/change-log.ts';
import { EVERYONE } from './audiences.ts';

const LONGEST_HOLD_MS = 25_000;
const PUMP_MS = 20;
/** Devices are woken only while there is room, so that uploads do not queue behind a change that concerns all. */
const MOST_DOWNLOADING = 64;

/** New routes for one audience and object. */
export interface News {
  readonly audience: string;
  readonly object: string;
  readonly xids: readonly number[];
  readonly batch: number;
  /** Otherwise the rows may not be the audience's, or may be as they were. */
  readonly isCertain: boolean;
}

/** What a device waits for. */
export interface Interest {
  readonly since: Snapshot;
  /** Undefined for a device with too many to list. */
  readonly audiences: readonly string[] | undefined;
  concerns(object: string): boolean;
  /** Whether a download would bring anything. */
  hasChanges(): Promise<boolean>;
}

export interface Listener extends Interest {
  /** Resolves to whether there is news. */
  readonly ended: Promise<boolean>;
  end(hasNews: boolean): void;
}

/** The audience of the devices whose own are not known. */
const ANY = '';

/** The devices that wait for news in this process, by their audiences. */
export class Listeners {
  private readonly all = new Set<Listener>();
  private readonly byAudience = new Map<string, Set<Listener>>();
  /** Whether each one's news is certain. Those with news of their own go before those with everyone's. */
  private readonly queues = [new Map<Listener, boolean>(), new Map<Listener, boolean>()] as const;
  private pump: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly countDownloading: () => number) {}

  get size(): number {
    return this.all.size;
  }

  /** It ends as soon as there is news, or after a while without. */
  add(interest: Interest): Listener {
    let resolve!: (hasNews: boolean) => void;
    const audiences = interest.audiences ?? [ANY];
    const listener: Listener = {
      ...interest,
      ended: new Promise((given) => (resolve = given)),
      end: (hasNews) => {
        clearTimeout(timeout);
        this.all.delete(listener);
        for (const queue of this.queues) queue.delete(listener);
        for (const audience of audiences) this.leave(audience, listener);
        resolve(hasNews);
      },
    };
    const timeout = setTimeout(
      () => listener.end(this.queues.some((queue) => queue.has(listener))),
      LONGEST_HOLD_MS * (0.8 + Math.random() / 5),
    );
    this.all.add(listener);
    for (const audience of audiences)
      this.byAudience.set(audience, (this.byAudience.get(audience) ?? new Set()).add(listener));
    if (this.isClosed) listener.end(false);
    return listener;
  }

  tell({ audience, object, xids, batch, isCertain }: News): void {
    const isNewTo = ({ since, concerns }: Listener): boolean =>
      concerns(object) &&
      xids.some((xid) => (xid === SEVERAL ? batch >= nextIn(since) : isUnseen(xid, since)));
    for (const listener of this.byAudience.get(audience) ?? [])
      if (isNewTo(listener)) this.wake(listener, isCertain, audience === EVERYONE);
    for (const listener of this.byAudience.get(ANY) ?? [])
      if (isNewTo(listener)) this.wake(listener, isCertain && !object, true);
  }

  wake(listener: Listener, isCertain: boolean, isForEveryone: boolean): void {
    if (!this.all.has(listener)) return;
    const queue = this.queues[isForEveryone ? 1 : 0];
    queue.set(listener, isCertain || queue.get(listener) === true);
    this.pump ??= setTimeout(() => this.wakeSome(), 0);
  }

  wakeAll(): void {
    for (const listener of this.all) this.wake(listener, true, true);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.pump);
    for (const listener of this.all) listener.end(false);
  }

  private wakeSome(): void {
    let room = MOST_DOWNLOADING - this.countDownloading();
    for (const queue of this.queues) {
      for (const [listener, isCertain] of queue) {
        if (room-- <= 0) break;
        queue.delete(listener);
        if (isCertain) listener.end(true);
        else void this.verify(listener);
      }
    }
    const hasMore = this.queues.some(({ size }) => size > 0);
    this.pump = hasMore ? setTimeout(() => this.wakeSome(), PUMP_MS) : undefined;
  }

  /** A failure counts as news: the sync that follows reports it. */
  private async verify(listener: Listener): Promise<void> {
    if (await listener.hasChanges().catch(() => true)) listener.end(true);
  }

  private leave(audience: string, listener: Listener): void {
    const listeners = this.byAudience.get(audience);
    listeners?.delete(listener);
    if (listeners?.size === 0) this.byAudience.delete(audience);
  }
}
