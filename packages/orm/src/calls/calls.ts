import { invalidArgument, isThenable, type PedlarError } from '@pedlar/schema';
import { Outcome, promised } from './outcome.ts';

export type Done<T> = ((result: T) => void) | null | undefined;
export type Failed = ((error: PedlarError) => void) | null | undefined;

/** A call of the app's that has not finished. It settles after the call's callbacks have run. */
export interface Call {
  readonly isWrite: boolean;
  readonly finished: Promise<unknown>;
  /** Takes over the duty to tell of a failure. False if the app is hearing of it anyway. */
  claim(): boolean;
}

/** Delivers the results of the app's calls, by promise and by callback, and lets no failure go unheard. */
export class Calls {
  private readonly watchers = new Set<(call: Call) => void>();

  constructor(readonly report: (error: unknown) => void) {}

  /** Hears of each call that starts, until the function that it gives is called. */
  watch(watcher: (call: Call) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  write<T>(work: () => T | PromiseLike<T>, done?: unknown, failed?: unknown): Promise<T> {
    return this.deliver(work, true, done, failed);
  }

  /** With no callback, the result or the failure comes at once if the source gives it so. Callbacks never run before the call returns. */
  read(work: () => unknown, done?: unknown, failed?: unknown): unknown {
    if (done != null || failed != null) return this.deliver(work, false, done, failed);
    const result = work();
    return isThenable(result) ? this.deliver(() => result, false, undefined, undefined) : result;
  }

  private deliver<T>(
    work: () => T | PromiseLike<T>,
    isWrite: boolean,
    done: unknown,
    failed: unknown,
  ): Promise<T> {
    const finished = promised(() => {
      for (const callback of [done, failed]) {
        if (callback != null && typeof callback !== 'function')
          throw invalidArgument('A callback', 'a function', callback);
      }
      return work();
    }).then(
      (result) => (this.callBack(done, result), result),
      (error: unknown) => (this.callBack(failed, error), Promise.reject(error)),
    );
    const outcome = Outcome.of(finished, this.report);
    outcome.isHeard = typeof failed === 'function';
    const claim = (): boolean => !outcome.isHeard && (outcome.isHeard = true);
    for (const watcher of this.watchers) watcher({ isWrite, finished, claim });
    return outcome;
  }

  /** A fault in `done` is not a failure of the call, which has been carried out. */
  private callBack(callback: unknown, argument: unknown): void {
    try {
      if (typeof callback === 'function') callback(argument);
    } catch (error) {
      this.report(error);
    }
  }
}
