/** After this long, the tab that is syncing is taken to be frozen. */
const LONGEST_WAIT_MS = 30_000;

/** Runs `work` while no other tab syncs. That only spares effort: syncs that overlap come out right too. */
export async function inOneTab(name: string, work: () => Promise<void>): Promise<void> {
  let started: Promise<void> | undefined;
  const ask = (options: LockOptions): Promise<unknown> | undefined =>
    globalThis.navigator?.locks
      ?.request(`pedlar-sync:${name}`, options, () => (started = work()))
      .catch(() => {});
  // Safari 15 has no AbortSignal.timeout.
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), LONGEST_WAIT_MS);
  await ask({ signal: waiting.signal });
  clearTimeout(timer);
  if (!started) await ask({ steal: true });
  return started ?? work();
}
