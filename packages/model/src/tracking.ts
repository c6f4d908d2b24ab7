/** One thing that a screen can depend on. */
export interface Signal {
  read(): void;
  changed(): void;
}

/** How a binding engine learns what a screen reads. Signals are made only for what is read while it tracks. */
export interface Tracker {
  isTracking(): boolean;
  /** Runs `read` with no tracking by whoever is tracking now. */
  ignore<T>(read: () => T): T;
  createSignal(): Signal;
}

let tracker: Tracker | undefined;
let held: Set<Signal> | undefined;

export function setTracker(next: Tracker): void {
  tracker = next;
}

export function isTracking(): boolean {
  return tracker !== undefined && tracker.isTracking();
}

/** What `read` reads is no concern of whoever is tracking. */
export function untracked<T>(read: () => T): T {
  return tracker?.isTracking() ? tracker.ignore(read) : read();
}

/** The signals of one owner, by key. */
export class Signals<Key> {
  private readonly byKey = new Map<Key, Signal>();
  private madeBy: Tracker | undefined;

  read(key: Key): void {
    if (!tracker?.isTracking()) return;
    if (this.madeBy !== tracker) this.byKey.clear();
    this.madeBy = tracker;
    if (!this.byKey.has(key)) this.byKey.set(key, tracker.createSignal());
    this.byKey.get(key)!.read();
  }

  changed(key: Key): void {
    const signal = this.byKey.get(key);
    if (signal) batch(() => held!.add(signal));
  }
}

/** Holds back notices until `change` is over, so that observers never see half of it. */
export function batch<T>(change: () => T): T {
  if (held) return change();
  const signals = (held = new Set<Signal>());
  try {
    return change();
  } finally {
    held = undefined;
    for (const signal of signals) notify(signal);
  }
}

/** A faulty observer must not break the save or rollback that woke it, so its error is raised apart. */
function notify(signal: Signal): void {
  try {
    signal.changed();
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}
