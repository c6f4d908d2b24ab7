import type { Transport } from '@pedlar/model';
import { SEARCH_FORMAT } from '@pedlar/orm';
import { PedlarError } from '@pedlar/schema';
import type { Database, Reader, Transaction } from '@pedlar/storage';
import type { Owner } from './identity.ts';
import {
  type DeviceInfo,
  type ExchangeAnswer,
  type ExchangeRequest,
  type ProvisionRequest,
  SYNC_PATH,
  type Upload,
  UPLOAD_LIMITS,
} from './protocol/index.ts';
import { downloadFile } from './requests.ts';
import { adoptFile } from './store/adopt-file.ts';
import { catalogueOf } from './store/catalogue.ts';
import { countIn, entriesIn, idsIn, toUpload } from './store/outbox.ts';
import { confirm, sendAllAgain, takeDownload, takeOutcome } from './store/settle.ts';
import { rebase } from './store/shadows.ts';
import { readState, writeState } from './store/state.ts';
import { forgetTouched } from './store/triggers.ts';

/** Small enough to get through a weak signal. A larger transaction goes alone. */
const USUAL_BATCH_BYTES = 512 * 1024;

export interface Progress {
  readonly step: 'sending' | 'receiving';
  /** From 0 to 1. */
  readonly share: number;
}

interface Batch {
  readonly request: ExchangeRequest;
  /** Uploads that the server had applied before this request. */
  readonly applied: readonly string[];
  readonly cursor: string | null;
  readonly isLast: boolean;
}

export function deviceInfo(db: Reader, owner: Owner): DeviceInfo {
  const { versions, shapes } = catalogueOf(db);
  return { user: readState(db, 'user')?.id ?? owner.id ?? null, modules: versions, shapes };
}

/** One sync: it sends all that is unsent, and then receives. Each answer is taken in whole, or not at all. */
export class Round {
  private batchBytes = USUAL_BATCH_BYTES;
  private sent = 0;

  constructor(
    private readonly db: Database,
    private readonly owner: Owner,
    private readonly transport: Transport,
    private readonly signal: AbortSignal,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  async run(): Promise<void> {
    await this.owner.claim();
    for (;;) {
      // Only what is durable may leave the device, and another tab's unsent work goes too.
      const batch = await this.db.readStored((db) => this.nextBatch(db));
      const answer = await this.exchange(batch);
      if (!answer) continue;
      const hasRows =
        answer.outcomes.length > 0 || batch.applied.length > 0 || Boolean(answer.download?.tables.length);
      await this.db.write((tx) => takeAnswer(tx, batch, answer, hasRows), {
        ignoresForeignKeys: hasRows,
        isPatient: true,
      });
      this.sent += answer.outcomes.length;
      if (answer.next === 'resend' || !batch.isLast) continue;
      if (answer.next === 'update')
        throw new PedlarError(
          'APP_OUTDATED',
          "Your work has been sent, but this version of the app cannot take the server's data. Update the app.",
        );
      return answer.download ? undefined : this.provision();
    }
  }

  private nextBatch(db: Reader): Batch {
    const pending = countIn(db, 'pending');
    const uploads: Upload[] = [];
    let bytes = 0;
    for (const upload of entriesIn(db, ['pending'], UPLOAD_LIMITS.transactions).map(toUpload)) {
      bytes += JSON.stringify(upload).length;
      if (uploads.length > 0 && bytes > this.batchBytes) break;
      uploads.push(upload);
    }
    this.onProgress(
      pending > 0
        ? { step: 'sending', share: this.sent / (this.sent + pending) }
        : { step: 'receiving', share: 0 },
    );
    const [cursor, isLast] = [readState(db, 'cursor'), uploads.length === pending];
    const request = {
      ...deviceInfo(db, this.owner),
      witness: readState(db, 'witness'),
      isResending: readState(db, 'isResending') ?? false,
      uploads,
      cursor: isLast ? cursor : null,
    };
    return { request, applied: idsIn(db, 'applied'), cursor, isLast };
  }

  /** Undefined if the batch has to be made anew. */
  private async exchange({ request }: Batch): Promise<ExchangeAnswer | undefined> {
    const body = JSON.stringify(request);
    try {
      return await this.transport.json<ExchangeAnswer>(`${SYNC_PATH}/exchange`, body, {
        signal: this.signal,
      });
    } catch (error) {
      const { code, message } = error as PedlarError;
      const [first, second] = request.uploads;
      if (code !== 'TOO_LARGE' || !first) throw error;
      if (second) this.batchBytes = body.length / 2;
      // It would block all later work.
      else
        await this.db.write((tx) => refuse(tx, first.id, message), {
          ignoresForeignKeys: true,
          isPatient: true,
        });
      return undefined;
    }
  }

  private async provision(): Promise<void> {
    const { db, transport, signal } = this;
    const { info, ...asked } = await db.readStored((stored) => ({
      info: deviceInfo(stored, this.owner),
      cursor: readState(stored, 'cursor'),
      applied: idsIn(stored, 'applied'),
    }));
    const request: ProvisionRequest = { ...info, searchFormat: SEARCH_FORMAT };
    const bytes = await downloadFile(transport, JSON.stringify(request), signal, (share) =>
      this.onProgress({ step: 'receiving', share }),
    );
    await adoptFile(db, bytes, asked);
  }
}

function takeAnswer(
  tx: Transaction,
  { request, applied, cursor }: Batch,
  answer: ExchangeAnswer,
  hasRows: boolean,
): void {
  const { user, witness, outcomes, download } = answer;
  const catalogue = catalogueOf(tx);
  if (answer.next === 'resend') {
    sendAllAgain(tx);
    return writeState(tx, { cursor: null, witness: null, isResending: true });
  }
  writeState(tx, { user, ...(witness && { witness }) });
  const ids = request.uploads.map(({ id }) => id);
  outcomes.forEach((outcome, index) => takeOutcome(tx, catalogue, ids[index]!, outcome));
  // Another tab may have downloaded meanwhile, and its rows may be the newer.
  if (download && readState(tx, 'cursor') === cursor) {
    takeDownload(tx, catalogue, download);
    confirm(tx, catalogue, [...applied, ...ids], download.objects);
    writeState(tx, { cursor: download.cursor, lastSuccess: Date.now() });
  }
  if (hasRows && (download || outcomes.some(({ refusal, clashes }) => refusal || clashes)))
    rebase(tx, catalogue);
  if (hasRows) forgetTouched(tx);
}

function refuse(tx: Transaction, id: string, message: string): void {
  const catalogue = catalogueOf(tx);
  takeOutcome(tx, catalogue, id, { refusal: { code: 'TOO_LARGE', message } });
  rebase(tx, catalogue);
  forgetTouched(tx);
}
