import { isSameDefinition } from '@pedlar/schema';
import type { Download, TableChanges } from '@pedlar/sync/protocol';
import { Batcher } from '../db/batcher.ts';
import type { Engine } from '../engine.ts';
import { readAdditions } from './additions.ts';
import type { Asking } from './download.ts';
import type { Readers, Reading } from './replicas.ts';
import { type Device, type Standing, withAudiences } from './standing.ts';
import { downloadsOf, idsOf } from './versions.ts';

/** The log's statistics are never current, and a scan of it is never the best plan. */
const SETTINGS = 'set local enable_seqscan = off; set local plan_cache_mode = force_generic_plan';

/** For tests: each routed download is also worked out from the log alone, and a difference is logged as an error. */
const CHECKS_ROUTING = Boolean(process.env.PEDLAR_CHECK_ROUTING);

export interface Downloaded {
  /** Undefined if the device has to be provisioned. */
  readonly download: Download | undefined;
  readonly standing: Standing;
}

/** Devices that ask at the same time share a transaction. */
export class Downloads {
  /** How many devices are waiting for theirs. */
  size = 0;
  private readonly batcher = new Batcher<Device, Downloaded>(
    (devices) =>
      this.readers.read(devices, SETTINGS, async (reading) => {
        const results: Downloaded[] = [];
        for (const [index, standing] of reading.standings.entries())
          results.push({ standing, download: await this.readOne(reading, devices[index]!, standing) });
        return results;
      }),
    { batches: 4, items: 32 },
  );

  constructor(
    private readonly engine: Engine,
    private readonly readers: Readers,
  ) {}

  read(device: Device): Promise<Downloaded> {
    this.size++;
    return this.batcher.add(withAudiences(device)).finally(() => this.size--);
  }

  private async readOne(reading: Reading, device: Device, standing: Standing): Promise<Download | undefined> {
    const { caller, dialects, earlierDialects } = device;
    const { since, routes, now, cursorAt } = standing;
    if (!since) return undefined;
    const known = idsOf(earlierDialects ?? dialects);
    const projections = downloadsOf(dialects).filter(({ id }) => known.includes(id));
    const asking = { caller, projections, since, routes };
    const changed = await reading.reader.read(asking);
    if (CHECKS_ROUTING && routes) await this.compare(reading, asking, changed);
    const { environment } = this.engine.catalogue;
    const added =
      changed && earlierDialects
        ? await readAdditions(reading.session, environment, caller, dialects, earlierDialects)
        : [];
    if (!changed || !added) return undefined;
    return { cursor: cursorAt(now), objects: idsOf(dialects), tables: [...changed, ...added] };
  }

  private async compare(
    { reader }: Reading,
    asking: Asking,
    routed: TableChanges[] | undefined,
  ): Promise<void> {
    const unrouted = await reader.read({ ...asking, routes: undefined });
    if (!isSameDefinition(routed, unrouted))
      this.engine.log.error({ routed, unrouted }, 'A routed download differs from the unrouted one');
  }
}
