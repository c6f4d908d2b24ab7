import { invalidArgument, run, type Steps } from '@pedlar/schema';
import type { ModelType } from '../model-type.ts';
import { untracked } from '../tracking.ts';

/**
 * Runs an operation in a model's style. A synchronous model gives the result at once. Any other gives a promise, and
 * also calls an `(error, result)` callback if the last of `args` is one. `start` gets the other arguments.
 */
export function deliver<T>(
  type: ModelType,
  args: readonly unknown[],
  start: (...args: unknown[]) => Steps<T>,
): unknown {
  const callback =
    typeof args.at(-1) === 'function' ? (args.at(-1) as (error: unknown, result?: T) => void) : undefined;
  const work = (): unknown => untracked(() => run(start(...(callback ? args.slice(0, -1) : args))));
  if (type.spec.isSynchronous) {
    if (callback)
      throw invalidArgument(`${type.name} is synchronous, so the last argument`, 'left out', callback);
    return work();
  }
  const promise = new Promise<T>((resolve) => resolve(work() as T));
  if (callback) void promise.then((result) => callback(null, result), callback);
  return promise;
}
