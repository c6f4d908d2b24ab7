import { SEARCH_FORMAT, type SearchFormat } from '@pedlar/orm/portable';
import { PedlarError } from '@pedlar/schema';
import type {
  DeviceInfo,
  ExchangeAnswer,
  ExchangeRequest,
  ListenRequest,
  Provision,
  ProvisionRequest,
} from '@pedlar/sync/protocol';
import type { Caller } from '../data/caller.ts';
import { prolongDoubt } from '../data/forgotten.ts';
import { Batcher } from '../db/batcher.ts';
import type { Engine } from '../engine.ts';
import { lendKeys } from '../keys/lend.ts';
import { settlementsOf } from '../refused/store.ts';
import type { Listeners } from '../routing/listeners.ts';
import { earlierDialectsOf } from './additions.ts';
import { Downloads } from './downloads.ts';
import { fileBuilders } from './file-builder.ts';
import { Intake } from './intake.ts';
import { NewsDesk, type WhenGone } from './news.ts';
import { sendRows } from './provision.ts';
import { Readers } from './replicas.ts';
import { type Device, type Standing, standingsNow } from './standing.ts';
import { Transfers } from './transfers.ts';
import { type Dialect, downloadsOf, idsOf } from './versions.ts';
import { timeOf, Witnesses } from './witness.ts';

/** A resumable download of this length or more is stored. */
const SHORTEST_STORED = 32 * 1024;

/** The server's side of sync. It holds nothing that a device depends on between requests. */
export class SyncService {
  readonly transfers: Transfers;
  private readonly witnesses: Witnesses;
  private readonly readers: Readers;
  private readonly downloads: Downloads;
  private readonly news: NewsDesk;
  private readonly standings: Batcher<Device, Standing>;

  constructor(
    private readonly engine: Engine,
    /** Outcomes that are younger than this are certainly still there. */
    private readonly outcomesKeptMs: number,
  ) {
    const { db, catalogue } = engine;
    this.transfers = new Transfers(db);
    this.witnesses = new Witnesses(db);
    this.readers = new Readers(engine, this.witnesses);
    this.downloads = new Downloads(engine, this.readers);
    this.standings = new Batcher((devices) => standingsNow(db, catalogue, devices));
    this.news = new NewsDesk(this.downloads, (device) => this.standings.add(device));
  }

  get listeners(): Listeners {
    return this.news.listeners;
  }

  async exchange(caller: Caller, request: ExchangeRequest): Promise<ExchangeAnswer> {
    const { db, versions, metrics } = this.engine;
    const { cursor, witness, uploads } = request;
    const dialects = this.dialectsOf(caller, request);
    const earlierDialects = earlierDialectsOf(versions, dialects, request.cursorModules);
    const { identity: user } = caller;
    // Read first, so that the download has the rows of what the office has accepted.
    const settlements = await settlementsOf(db, user.id, request.problems ?? []);
    const standing = await this.standings.add({ caller, dialects, earlierDialects, cursor, witness });
    if (standing.hasLostData) return { user, witness: null, outcomes: [], next: 'resend' };

    const isInDoubt = uploads.length > 0 && this.isInDoubt(request, standing);
    if (isInDoubt && !cursor && standing.forgottenUntil !== undefined) await prolongDoubt(db, user.id);
    const outcomes = await new Intake(this.engine, caller, dialects, request, isInDoubt).take(uploads);
    for (const { table } of dialects.every(({ module }) => module) ? downloadsOf(dialects) : [])
      table.checkUsable();
    const keys = request.keys && (await lendKeys(this.engine, caller, dialects, request.keys));
    const answer = async (isTold: boolean, rest: Partial<ExchangeAnswer>): Promise<ExchangeAnswer> => ({
      user,
      outcomes,
      ...(keys && { keys }),
      witness: isTold || keys ? await this.witnesses.issue(standing.generation) : null,
      ...(settlements && { settlements }),
      ...rest,
    });
    const hasUploads = outcomes.length > 0;
    if (dialects.some(({ module }) => !module)) return answer(hasUploads, { next: 'update' });
    if (!standing.since) return answer(hasUploads, { next: 'provision' });
    // The cursor stays, so an idle sync writes nothing.
    if (!standing.hasNews && !hasUploads)
      return answer(false, { download: { cursor: cursor!, objects: idsOf(dialects), tables: [] } });
    const { download } = await this.downloads.read({ caller, dialects, earlierDialects, cursor });
    if (!download) return answer(true, { next: 'provision' });
    metrics.downloadedRows.inc(
      download.tables.reduce((sum, { rows, gone }) => sum + rows.length + gone.length, 0),
    );
    const json = request.resumable ? JSON.stringify(download) : '';
    if (json.length < SHORTEST_STORED) return answer(true, { download });
    return answer(true, { stored: await this.transfers.store(user.id, Buffer.from(json)) });
  }

  /** A gzipped SQLite file with the caller's rows, and the cursor of the same snapshot. */
  async provision(caller: Caller, device: ProvisionRequest): Promise<Uint8Array> {
    const dialects = this.dialectsOf(caller, device);
    if (dialects.some(({ module }) => !module))
      throw new PedlarError(
        'APP_OUTDATED',
        "This version of the app cannot take the server's data. Update the app.",
      );
    const { generation } = await this.standings.add({ caller, dialects });
    const searchFormat = Math.min(device.searchFormat ?? 1, SEARCH_FORMAT) as SearchFormat;
    return fileBuilders.build(async (builder) => {
      const cursor = await sendRows(this.engine, this.readers, { caller, dialects }, searchFormat, builder);
      const provision: Provision = {
        user: caller.identity,
        witness: await this.witnesses.issue(generation),
        cursor,
        objects: idsOf(dialects),
      };
      builder.send({ step: 'end', provision: JSON.stringify(provision) });
    });
  }

  listen(caller: Caller, request: ListenRequest, whenGone: WhenGone): Promise<boolean> {
    const { cursor, witness } = request;
    return this.news.wait({ caller, dialects: this.dialectsOf(caller, request), cursor, witness }, whenGone);
  }

  /** Whether the device may be sending an upload whose outcome has been dropped. It has heard of all before its witness. */
  private isInDoubt({ witness, isResending }: ExchangeRequest, { forgottenUntil = 0 }: Standing): boolean {
    const heardAt = isResending ? undefined : timeOf(witness);
    return heardAt === undefined || heardAt <= Math.max(forgottenUntil, Date.now() - this.outcomesKeptMs);
  }

  private dialectsOf({ identity }: Caller, { user, modules, shapes = {} }: DeviceInfo): Dialect[] {
    if (user !== null && user !== identity.id)
      throw new PedlarError(
        'WRONG_USER',
        `This database is ${user}'s, and the token is ${identity.id}'s. Close the app and start it again, which opens that user's own.`,
      );
    return this.engine.versions.of(modules, shapes);
  }
}
