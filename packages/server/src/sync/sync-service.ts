import { SEARCH_FORMAT, type SearchFormat } from '@pedlar/orm/portable';
import { PedlarError } from '@pedlar/schema';
import type {
  DeviceInfo,
  Download,
  ExchangeAnswer,
  ExchangeRequest,
  Provision,
  ProvisionRequest,
} from '@pedlar/sync/protocol';
import type { Caller } from '../data/caller.ts';
import { atOneMoment } from '../data/snapshot.ts';
import type { Engine } from '../engine.ts';
import { lendKeys } from '../keys/lend.ts';
import { settlementsOf } from '../refused/store.ts';
import { readChanges } from './download.ts';
import { fileBuilders } from './file-builder.ts';
import { Intake } from './intake.ts';
import { Nudges } from './nudges.ts';
import { sendRows } from './provision.ts';
import { type Device, type Standing, standingIn, standingNow } from './standing.ts';
import { Transfers } from './transfers.ts';
import { type Dialect, downloadsOf } from './versions.ts';
import { Witnesses } from './witness.ts';

/** A resumable download of this length or more is stored. */
const SHORTEST_STORED = 32 * 1024;

/** The server's side of sync. It holds nothing about a device between requests. */
export class SyncService {
  readonly nudges: Nudges;
  readonly transfers: Transfers;
  private readonly witnesses: Witnesses;
  private downloading = 0;

  constructor(private readonly engine: Engine) {
    this.nudges = new Nudges(engine.db, () => this.downloading);
    this.transfers = new Transfers(engine.db);
    this.witnesses = new Witnesses(engine.db);
  }

  async exchange(caller: Caller, request: ExchangeRequest): Promise<ExchangeAnswer> {
    const dialects = this.dialectsOf(caller, request);
    const { identity: user } = caller;
    // Read first, so that the download has the rows of what the office has accepted.
    const settlements = await settlementsOf(this.engine.db, user.id, request.problems ?? []);
    const standing = await this.standing({
      caller,
      dialects,
      cursor: request.cursor,
      witness: request.witness,
    });
    if (standing.hasLostData) return { user, witness: null, outcomes: [], next: 'resend' };

    const outcomes = await new Intake(this.engine, caller, dialects, request).take(request.uploads);
    for (const { table } of dialects.every(({ module }) => module) ? downloadsOf(dialects) : [])
      table.checkUsable();
    const keys = request.keys && (await lendKeys(this.engine, caller, dialects, request.keys));
    const answer = async (isTold: boolean, rest: Partial<ExchangeAnswer>): Promise<ExchangeAnswer> => ({
      user,
      outcomes,
      ...(keys && { keys }),
      witness: isTold || keys ? await this.witnesses.issue() : null,
      ...(settlements && { settlements }),
      ...rest,
    });
    const hasUploads = outcomes.length > 0;
    if (dialects.some(({ module }) => !module)) return answer(hasUploads, { next: 'update' });
    if (!standing.since) return answer(hasUploads, { next: 'provision' });
    // The cursor stays, so an idle sync writes nothing.
    if (!standing.hasNews && !hasUploads)
      return answer(false, { download: { cursor: request.cursor!, objects: idsOf(dialects), tables: [] } });
    this.downloading++;
    const download = await this.download(caller, dialects, request.cursor).finally(() => this.downloading--);
    if (!download) return answer(true, { next: 'provision' });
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
    await this.standing({ caller, dialects });
    return fileBuilders.build(async (send) => {
      const cursor = await sendRows(this.engine, { caller, dialects }, send);
      const provision: Provision = {
        user: caller.identity,
        witness: await this.witnesses.issue(),
        cursor,
        objects: idsOf(dialects),
      };
      const searchFormat = Math.min(device.searchFormat ?? 1, SEARCH_FORMAT) as SearchFormat;
      send({ step: 'end', provision: JSON.stringify(provision), searchFormat });
    });
  }

  async listen(
    caller: Caller,
    request: DeviceInfo & { cursor: string | null },
    signal: AbortSignal,
  ): Promise<boolean> {
    const { since } = await this.standing({
      caller,
      dialects: this.dialectsOf(caller, request),
      cursor: request.cursor,
    });
    return since?.claims !== caller.claims || this.nudges.wait(since.snapshot, signal);
  }

  private dialectsOf({ identity }: Caller, { user, modules, shapes = {} }: DeviceInfo): Dialect[] {
    if (user !== null && user !== identity.id)
      throw new PedlarError(
        'WRONG_USER',
        `This database is ${user}'s, and the token is ${identity.id}'s. Close the app and start it again, which opens that user's own.`,
      );
    return this.engine.versions.of(modules, shapes);
  }

  private standing(device: Device): Promise<Standing> {
    return standingNow(this.engine.db, this.engine.catalogue.environment, device);
  }

  private download(
    caller: Caller,
    dialects: readonly Dialect[],
    cursor: string | null,
  ): Promise<Download | undefined> {
    const { catalogue, metrics } = this.engine;
    // The log's statistics are never current, and a scan of it is never the best plan.
    return atOneMoment(this.engine, 'set local enable_seqscan = off', async (session) => {
      const { since, now, cursorAt } = await standingIn(session, catalogue.environment, {
        caller,
        dialects,
        cursor,
      });
      const tables =
        since && (await readChanges(session, catalogue.environment, caller, downloadsOf(dialects), since));
      if (!tables) return undefined;
      metrics.downloadedRows.inc(tables.reduce((sum, { rows, gone }) => sum + rows.length + gone.length, 0));
      return { cursor: cursorAt(now), objects: idsOf(dialects), tables };
    });
  }
}

const idsOf = (dialects: readonly Dialect[]): string[] => downloadsOf(dialects).map(({ id }) => id);
