export type MaybePromise<T> = T | Promise<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** Work written once for both styles: it yields each result that may be a promise. */
export type Steps<T> = Generator<unknown, T, unknown>;

/** Inside `Steps`, `yield* settled(x)` is `await x` that costs no turn when `x` is already there. */
export function* settled<T>(value: T | PromiseLike<T>): Steps<T> {
  return isThenable(value) ? ((yield value) as T) : value;
}

/** Runs the steps at once, as far as they go. The result is a promise only if a step gave one. */
export function run<T>(steps: Steps<T>): MaybePromise<T> {
  const first = steps.next();
  return first.done ? first.value : finish(steps, first.value);
}

async function finish<T>(steps: Steps<T>, awaited: unknown): Promise<T> {
  for (;;) {
    const step = await Promise.resolve(awaited).then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
    if (step.done) return step.value;
    awaited = step.value;
  }
}

export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => R): MaybePromise<R> {
  return isThenable(value) ? Promise.resolve(value as Promise<T>).then(next) : next(value);
}

/** Runs pieces of work one after another, and each at once if none is under way. */
export class Turns {
  private open: Promise<unknown> | undefined;

  take<T>(work: () => MaybePromise<T>): MaybePromise<T> {
    const done = this.open ? this.open.then(work) : work();
    if (isThenable(done)) {
      const end = (): unknown => this.open === mine && (this.open = undefined);
      const mine: Promise<unknown> = Promise.resolve(done).then(end, end);
      this.open = mine;
    }
    return done;
  }
}
