/** A promise that knows whether anyone has asked for its result. */
export class Outcome<T> extends Promise<T> {
  isHeard = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  /** `onUnheard` gets a failure that no one has asked for by the next task. */
  static of<T>(work: Promise<T>, onUnheard: (error: unknown) => void): Outcome<T> {
    const outcome = new Outcome<T>((resolve, reject) => void work.then(resolve, reject));
    // The browser's own notice of unhandled rejections is withheld from scripts on file:// and other origins.
    void Promise.prototype.then.call(outcome, undefined, (error: unknown) => {
      setTimeout(() => outcome.isHeard || onUnheard(error));
    });
    return outcome;
  }

  // oxlint-disable-next-line unicorn/no-thenable -- it is a promise
  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isHeard = true;
    return super.then(onValue, onError);
  }
}

/** Runs `work` now, and gives its result or its failure as a promise. */
export function promised<T>(work: () => T | PromiseLike<T>): Promise<T> {
  return new Promise((resolve) => resolve(work()));
}
