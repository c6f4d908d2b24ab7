/** After this long, the tab that is syncing is taken to be frozen. */
const LONGEST_WAIT_MS = 30_000;

/** Runs `work` while no other tab syncs. That only spares effort: syncs that overlap come out right too. */
export async function inOneTab(name: string, work: () => Promise<void>): Promise<void> {
  let started: Promise<void> | undefined;
  const ask = (options: LockOptions): Promise<unknown> | undefined =>
    globalThis.navigator?.locks
      ?.request(`pedlar-sync:${name}`, options, () => (started = work()))
      .catch(() => {});
  await ask({ signal: AbortSignal.timeout(LONGEST_WAIT_MS) });
  if (!started) await ask({ steal: true });
  return started ?? work();
}
