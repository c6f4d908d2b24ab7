import type { Host, PendingCall } from '../definitions.ts';

/**
 * Runs `work`, then waits for the database calls that it started, awaited or not, and for those that their
 * callbacks start in turn. Gives the failures of the writes among them.
 */
export async function withCalls(host: Host, work: () => Promise<unknown>): Promise<unknown[]> {
  const unfinished: Promise<unknown>[] = [];
  const failures: unknown[] = [];
  const stop = host.watchCalls((call: PendingCall) => {
    const noteFailure = (error: unknown): void => {
      if (!call.isWrite) return;
      call.claim();
      failures.push(error);
    };
    unfinished.push(call.finished.catch(noteFailure));
  });
  try {
    await work();
    while (unfinished.length > 0) {
      await Promise.all(unfinished.splice(0));
      // Code that awaited one of them goes on a few microtasks later.
      await new Promise((resolve) => setTimeout(resolve));
    }
    return failures;
  } finally {
    stop();
  }
}
