import { type Interest, Listeners } from '../routing/listeners.ts';
import { mayFetch } from '../data/caller.ts';
import { MISSED_CHANGES, nextIn } from './change-log.ts';
import { snapshotIn } from './cursors.ts';
import type { Downloads } from './downloads.ts';
import { type Device, type Standing, withAudiences } from './standing.ts';
import { downloadsOf } from './versions.ts';

const MOST_REMEMBERED = 50_000;

/** Has `leave` called if the device stops waiting. */
export type WhenGone = (leave: () => void) => void;

/** Holds a device's request until there is something for it to download. */
export class NewsDesk {
  readonly listeners: Listeners;
  /** By cursor: the last batch whose routes have turned out to bring its device nothing. */
  private readonly quietUntil = new Map<string, number>();

  constructor(
    private readonly downloads: Downloads,
    private readonly standingOf: (device: Device) => Promise<Standing>,
  ) {
    this.listeners = new Listeners(() => downloads.size);
  }

  /** Tells whether there is news, as soon as there is, or after a while that there is none. */
  async wait(asking: Device, whenGone: WhenGone): Promise<boolean> {
    const device = withAudiences(asking);
    const since = snapshotIn(device.cursor ?? null);
    if (!since || device.dialects.some(({ module }) => !module)) return true;
    // It listens first, so that no route falls between the look and the wait.
    const listener = this.listeners.add(this.interestOf(device, since));
    whenGone(() => listener.end(false));
    try {
      const standing = await this.standingOf(device);
      const { routes, hasNews, hasLostData } = standing;
      if (hasLostData || standing.since?.claims !== device.caller.claims) listener.end(true);
      if (!routes && hasNews) this.listeners.wake(listener, device.audiences !== undefined, true);
      const quietUntil = this.quietUntil.get(device.cursor!) ?? 0;
      for (const [object, xid, isCertain, batch] of routes?.found ?? [])
        if (listener.concerns(object) && (batch > quietUntil || !object))
          this.listeners.wake(listener, isCertain, xid !== null);
    } catch (error) {
      listener.end(false);
      throw error;
    }
    return listener.ended;
  }

  private interestOf(device: Device, since: string): Interest {
    const { caller, dialects, audiences } = device;
    return {
      since,
      audiences,
      concerns: (object) =>
        object === '' ||
        object === MISSED_CHANGES ||
        downloadsOf(dialects).some(({ table }) => table.id === object && mayFetch(table, caller)),
      hasChanges: async () => {
        const { download, standing } = await this.downloads.read(device);
        if (download?.tables.length !== 0) return true;
        if (this.quietUntil.size >= MOST_REMEMBERED) this.quietUntil.clear();
        if (standing.routes) this.quietUntil.set(device.cursor!, nextIn(standing.routes.routed));
        return false;
      },
    };
  }
}
