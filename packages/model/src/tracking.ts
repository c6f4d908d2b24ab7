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

const trackers: Tracker[] = [];
let held: Set<Signal> | undefined;

export function addTracker(tracker: Tracker): void {
  if (!trackers.includes(tracker)) trackers.push(tracker);
}

function activeTracker(): Tracker | undefined {
  for (const tracker of trackers) if (tracker.isTracking()) return tracker;
  return undefined;
}

export function isTracking(): boolean {
  return activeTracker() !== undefined;
}

/** What `read` reads is no concern of whoever is tracking. */
export function untracked<T>(read: () => T): T {
  const tracker = activeTracker();
  return tracker ? tracker.ignore(read) : read();
}

/** The signals of one owner, by key. */
export class Signals<Key> {
  private readonly byTracker = new Map<Tracker, Map<Key, Signal>>();

  read(key: Key): void {
    const tracker = activeTracker();
    if (!tracker) return;
    if (!this.byTracker.has(tracker)) this.byTracker.set(tracker, new Map());
    const signals = this.byTracker.get(tracker)!;
    if (!signals.has(key)) signals.set(key, tracker.createSignal());
    signals.get(key)!.read();
  }

  changed(key: Key): void {
    for (const signals of this.byTracker.values())
      if (signals.has(key)) batch(() => held!.add(signals.get(key)!));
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
