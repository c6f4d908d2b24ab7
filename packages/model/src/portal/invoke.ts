import { asPedlarError, isThenable, type MaybePromise, PedlarError } from '@pedlar/schema';
import { settings } from '../settings.ts';

const CALLBACK_TIMEOUT_MS = 10_000;

type AnyFunction = (...args: unknown[]) => unknown;

/**
 * Calls one of the app's functions, which may return a value, return a promise, or declare a callback after `args`.
 * The result is a promise only if the function has not finished when it returns.
 */
export function invoke(
  what: string,
  isSynchronous: boolean,
  self: unknown,
  fn: unknown,
  args: readonly unknown[],
): MaybePromise<unknown> {
  const failure = (error: unknown): PedlarError => asPedlarError(error, 'SOURCE_FAILED', `${what} failed`);
  let outcome: { error: unknown; result: unknown } | undefined;
  let onOutcome: (() => void) | undefined;
  const callback = (error: unknown, result: unknown): void => {
    outcome ??= { error, result };
    onOutcome?.();
  };

  const takesCallback = (fn as AnyFunction).length > args.length;
  let returned: unknown;
  try {
    returned = (fn as AnyFunction).apply(self, takesCallback ? [...args, callback] : [...args]);
  } catch (error) {
    throw failure(error);
  }

  if (isThenable(returned) && !outcome) {
    if (isSynchronous) {
      returned.then(undefined, () => {});
      throw new PedlarError(
        'INVALID_MODEL',
        `${what} gave a promise, which a synchronous model cannot wait for. Leave out "synchronous".`,
      );
    }
    if (!takesCallback)
      return Promise.resolve(returned).catch((error: unknown) => Promise.reject(failure(error)));
    returned.then(
      (result) => result !== undefined && callback(null, result),
      (error) => callback(error ?? 'rejected', undefined),
    );
  }
  if (outcome?.error) throw failure(outcome.error);
  if (outcome) return outcome.result;
  if (!takesCallback || isSynchronous) return returned;

  const timeout = settings.callbackTimeout ?? CALLBACK_TIMEOUT_MS;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () =>
        reject(
          new PedlarError(
            'STALLED',
            `${what} declares a callback, and has not called it after ${timeout} ms.`,
          ),
        ),
      timeout,
    );
    onOutcome = () => {
      clearTimeout(timer);
      if (outcome!.error) reject(failure(outcome!.error));
      else resolve(outcome!.result);
    };
  });
}

/** Lets a portal function call a source's DAO with a last `(error, result)` callback, as it would its own. */
export function withCallbacks(dao: object): object {
  return new Proxy(dao, {
    get(target, name) {
      const method: unknown = Reflect.get(target, name);
      if (typeof method !== 'function') return method;
      return (...args: unknown[]) => {
        const callback = args.at(-1);
        if (typeof callback !== 'function') return method.apply(target, args);
        const call = async (): Promise<unknown> =>
          invoke(String(name), false, target, method, args.slice(0, -1));
        return void call().then((result) => callback(null, result), callback as AnyFunction);
      };
    },
  });
}
