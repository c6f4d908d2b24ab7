import { requestBody, Signals, type Transport } from '@pedlar/model';
import { asPedlarError, invalidArgument, PedlarError } from '@pedlar/schema';
import { type Database, EVERYTHING } from '@pedlar/storage';
import { Downloader } from './downloader.ts';
import type { Owner } from './identity.ts';
import { inOneTab } from './one-tab.ts';
import type { SyncOptions } from './options.ts';
import {
  type Decision,
  discardProblem,
  listDecisions,
  listProblems,
  listUnsent,
  type Problem,
  type Change,
  type Unsent,
} from './problems.ts';
import { QUERY_PATH, SYNC_PATH, type SyncUser } from './protocol/index.ts';
import { transportTo } from './requests.ts';
import { prepareRetry, retryProblem } from './retries.ts';
import { deviceInfo, type Progress, Round } from './round.ts';
import { Scheduler } from './scheduler.ts';
import { countIn } from './store/outbox.ts';
import { readState } from './store/state.ts';
import { Uploader } from './uploader.ts';

/** The server holds a request for news for less than this. */
const LISTEN_MS = 30_000;

export interface SyncStatus {
  /** The last three say how the latest sync failed. */
  readonly state: 'idle' | 'syncing' | 'offline' | 'signedOut' | 'failed';
  /** How many local transactions are unsent. */
  readonly pending: number;
  readonly problems: number;
  /** By the device's clock. Undefined until the first sync has finished. */
  readonly lastSuccess: Date | undefined;
  readonly progress: Progress | undefined;
  readonly error: PedlarError | undefined;
  /** As of the latest answer from the server. */
  readonly user: SyncUser | undefined;
}

/** The device's side of sync, for one open database. What is read from it can be bound. */
export class Sync {
  private readonly transport: Transport;
  private readonly uploader: Uploader;
  private readonly downloader: Downloader;
  private readonly scheduler: Scheduler | undefined;
  private readonly signals = new Signals<'status' | 'outbox'>();
  private readonly closing = new AbortController();
  private running: Promise<void> | undefined;
  private queued: Promise<void> | undefined;
  private progress: Progress | undefined;
  private error: PedlarError | undefined;

  constructor(
    private readonly db: Database,
    private readonly owner: Owner,
    options: SyncOptions,
  ) {
    const { id } = readState(db, 'user') ?? {};
    if (id !== undefined && owner.id !== undefined && id !== owner.id)
      throw new PedlarError(
        'WRONG_USER',
        `This database holds another user's data. Sign in as ${id}, or start the app under another name.`,
      );
    this.transport = transportTo({ ...options, token: owner.ownToken });
    this.uploader = new Uploader(this.transport);
    this.downloader = new Downloader(db, this.transport);
    const work = {
      run: () => void this.run().catch(() => {}),
      listen: (signal: AbortSignal) => this.listen(signal),
    };
    this.scheduler = options.auto === false ? undefined : new Scheduler(work);
    db.onChange((tables) => {
      if (![EVERYTHING, 'pedlar_outbox', 'pedlar_sync'].some((table) => tables.has(table))) return;
      if (tables.has('pedlar_outbox') || tables.has(EVERYTHING)) this.signals.changed('outbox');
      this.signals.changed('status');
      if (!this.running && countIn(db, 'pending') > 0) this.scheduler?.changed();
    });
  }

  get status(): SyncStatus {
    const { db, error, progress } = this;
    this.signals.read('status');
    const lastSuccess = readState(db, 'lastSuccess');
    return {
      state: this.running ? 'syncing' : stateAfter(error),
      pending: countIn(db, 'pending'),
      problems: countIn(db, 'problem'),
      lastSuccess: lastSuccess === null ? undefined : new Date(lastSuccess),
      progress,
      error,
      user: readState(db, 'user') ?? undefined,
    };
  }

  pending(): number {
    this.signals.read('outbox');
    return countIn(this.db, 'pending');
  }

  unsent(): Unsent[] {
    this.signals.read('outbox');
    return listUnsent(this.db);
  }

  /** The network or the app has come back, so a sync need not wait its turn. */
  wake(): void {
    this.scheduler?.wake();
  }

  problems(): Problem[] {
    this.signals.read('outbox');
    return listProblems(this.db);
  }

  decisions(): Decision[] {
    this.signals.read('outbox');
    return listDecisions(this.db);
  }

  /** A sync that is under way may have missed the latest changes, so another follows it. */
  run(): Promise<void> {
    if (!this.running) return this.begin();
    const again = (): Promise<void> => ((this.queued = undefined), this.run());
    return (this.queued ??= this.running.then(again, again));
  }

  async retry(id: string, edit?: (changes: Change[]) => unknown): Promise<void> {
    if (edit !== undefined && typeof edit !== 'function')
      throw invalidArgument('The edit', 'a function', edit);
    const retry = await this.db.readStored((db) => prepareRetry(db, id, edit !== undefined));
    await edit?.(retry.changes);
    // One that cannot be made again stays a problem.
    for (const dependant of await this.db.write((tx) => retryProblem(tx, retry)))
      await this.retry(dependant).catch(() => {});
  }

  discard(id: string): Promise<void> {
    return this.db.write((tx) => discardProblem(tx, id), { ignoresSizeLimit: true });
  }

  async query(name: string, params: unknown = {}): Promise<unknown[]> {
    return this.transport.json(QUERY_PATH, requestBody({ name, params }), { signal: this.closing.signal });
  }

  async close(): Promise<void> {
    this.scheduler?.stop();
    this.closing.abort(new PedlarError('CLOSED', 'The database is closed.'));
    await this.running?.catch(() => {});
  }

  private begin(): Promise<void> {
    const { signal } = this.closing;
    if (signal.aborted) return Promise.reject(signal.reason);
    const show = (progress: Progress | undefined): void => {
      this.progress = progress;
      this.signals.changed('status');
    };
    const end = (error: PedlarError | undefined): void => {
      [this.running, this.error] = [undefined, error];
      show(undefined);
      if (!error) return this.scheduler?.succeeded(countIn(this.db, 'pending') > 0);
      this.scheduler?.failed();
      throw error;
    };
    this.scheduler?.began();
    const { db, owner, uploader, downloader } = this;
    const wasOffline = this.error?.code === 'OFFLINE';
    const running = (this.running = inOneTab(this.owner.databaseName, () =>
      new Round({ db, owner, uploader, downloader, signal, wasOffline, onProgress: show }).run(),
    ).then(
      () => end(undefined),
      (error: unknown) => end(asPedlarError(error, 'SOURCE_FAILED', 'The sync failed')),
    ));
    show(undefined);
    return running;
  }

  private listen(signal: AbortSignal): Promise<boolean> {
    const { db, owner } = this;
    const body = JSON.stringify({
      ...deviceInfo(db, owner),
      cursor: readState(db, 'cursor'),
      witness: readState(db, 'witness'),
    });
    return this.transport.json(`${SYNC_PATH}/listen`, body, { signal, patience: LISTEN_MS });
  }
}

function stateAfter(error: PedlarError | undefined): SyncStatus['state'] {
  if (!error) return 'idle';
  return error.code === 'OFFLINE'
    ? 'offline'
    : error.code === 'SIGNED_OUT' || error.code === 'WRONG_USER'
      ? 'signedOut'
      : 'failed';
}
