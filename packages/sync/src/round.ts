import { SEARCH_FORMAT } from '@pedlar/orm';
import { PedlarError } from '@pedlar/schema';
import type { Database, Reader, Transaction } from '@pedlar/storage';
import type { Downloader, Receiving } from './downloader.ts';
import type { Owner } from './identity.ts';
import {
  type DeviceInfo,
  type Download,
  type ExchangeAnswer,
  type ExchangeRequest,
  REFUSED_LIMITS,
  type Upload,
  UPLOAD_LIMITS,
} from './protocol/index.ts';
import { adoptFile } from './store/adopt-file.ts';
import { catalogueOf } from './store/catalogue.ts';
import { setUnfinishedDownload, unfinishedDownload } from './store/download-pieces.ts';
import { holdsRows } from './store/held-rows.ts';
import { keyStocksOf } from './store/lent-keys.ts';
import { countIn, entriesIn, idsIn, keptProblemIds, toUpload } from './store/outbox.ts';
import { makeRoom, usedBytes } from './store/room.ts';
import { type Asked, readState, type UnfinishedDownload, writeState } from './store/state.ts';
import { type Answer, mayChangeRows, takeAnswer } from './store/take-answer.ts';
import type { Uploader } from './uploader.ts';

/** A larger transaction goes alone. */
const USUAL_BATCH_BYTES = 512 * 1024;
/** An answer that fails after this much may be more than the link carries in one go. */
const LONG_ANSWER_BYTES = 16 * 1024;

export interface Progress {
  readonly step: 'sending' | 'receiving';
  /** From 0 to 1. */
  readonly share: number;
}

export interface RoundParts {
  readonly db: Database;
  readonly owner: Owner;
  readonly uploader: Uploader;
  readonly downloader: Downloader;
  readonly signal: AbortSignal;
  /** The sync before this one found the server out of reach. */
  readonly wasOffline: boolean;
  onProgress(progress: Progress): void;
}

interface Batch {
  readonly request: ExchangeRequest;
  readonly asked: Asked;
  readonly pending: number;
  readonly isLast: boolean;
  readonly unfinished: UnfinishedDownload | undefined;
}

export function deviceInfo(db: Reader, owner: Owner): DeviceInfo {
  const { versions, shapes } = catalogueOf(db);
  return { user: readState(db, 'user')?.id ?? owner.id ?? null, modules: versions, shapes };
}

const askedIn = (db: Reader, uploads: readonly Upload[] = []): Asked => ({
  cursor: readState(db, 'cursor'),
  witness: readState(db, 'witness'),
  applied: [...idsIn(db, 'applied'), ...uploads.map(({ id }) => id)],
  holdsRows: holdsRows(db),
});

const codeOf = (error: unknown): string => (error as PedlarError).code;

const noRoom = (): PedlarError =>
  new PedlarError(
    'DATABASE_TOO_LARGE',
    "Your work has been sent, but the server's rows do not fit within this device's size limit. Raise the sizeLimit option, or narrow the user's scopes.",
  );

/** One sync: it sends all that is unsent, and then receives. Each download is taken in whole, or not at all. */
export class Round {
  private readonly db: Database;
  private readonly receiving: Receiving;
  private batchBytes = USUAL_BATCH_BYTES;
  private sent = 0;
  private isResumable: boolean;
  /** Uploads whose answers the browser had no space for. The later ones are sent all the same. */
  private unrecorded = 0;

  constructor(private readonly parts: RoundParts) {
    const { db, signal, wasOffline, onProgress } = parts;
    this.db = db;
    this.isResumable = wasOffline;
    this.receiving = { signal, onShare: (share) => onProgress({ step: 'receiving', share }) };
  }

  async run(): Promise<void> {
    await this.parts.owner.claim();
    for (;;) {
      // Only what is durable may leave the device, and another tab's unsent work goes too.
      const batch = await this.db.readStored((db) => this.nextBatch(db));
      const answer = await this.exchange(batch);
      if (!answer) continue;
      await this.record(batch, answer);
      this.sent += answer.outcomes.length;
      if (answer.next === 'resend' || !batch.isLast) continue;
      if (answer.next === 'update')
        throw new PedlarError(
          'APP_OUTDATED',
          "Your work has been sent, but this version of the app cannot take the server's data. Update the app.",
        );
      if (answer.download) return;
      if (answer.stored)
        return this.finishDownload({ ...answer.stored, kind: 'changes', asked: batch.asked });
      if (!batch.unfinished) return this.provision();
      // It may be days old, so another exchange follows.
      await this.finishDownload(batch.unfinished).catch((error: unknown) => {
        if (codeOf(error) !== 'NOT_FOUND') throw error;
      });
    }
  }

  private nextBatch(db: Reader): Batch {
    const pending = countIn(db, 'pending') - this.unrecorded;
    const uploads: Upload[] = [];
    let bytes = 0;
    for (const entry of entriesIn(db, ['pending'], UPLOAD_LIMITS.transactions, this.unrecorded)) {
      const upload = toUpload(entry);
      bytes += JSON.stringify(upload).length;
      if (uploads.length > 0 && bytes > this.batchBytes) break;
      uploads.push(upload);
    }
    if (pending > 0) this.showSending(0, pending);
    else this.receiving.onShare(0);
    const asked = askedIn(db, uploads);
    const isLast = uploads.length >= pending;
    const unfinished = unfinishedDownload(db);
    const request = {
      ...deviceInfo(db, this.parts.owner),
      witness: asked.witness,
      isResending: readState(db, 'isResending') ?? false,
      lostWitness: readState(db, 'lostWitness') ?? undefined,
      resumable: this.isResumable,
      uploads,
      keys: isLast ? keyStocksOf(db) : undefined,
      problems: isLast ? keptProblemIds(db).slice(0, REFUSED_LIMITS.uploads) : [],
      cursorModules: readState(db, 'cursorModules') ?? undefined,
      cursor: isLast && !unfinished && this.unrecorded === 0 ? asked.cursor : null,
    };
    return { request, asked, pending, isLast, unfinished };
  }

  private showSending(arrived: number, pending: number): void {
    this.parts.onProgress({ step: 'sending', share: (this.sent + arrived) / (this.sent + pending) });
  }

  /** Undefined if the batch has to be made anew. */
  private async exchange({ request, asked, pending }: Batch): Promise<ExchangeAnswer | undefined> {
    const { uploads } = request;
    let answered = 0;
    try {
      return await this.parts.uploader.exchange(request, {
        signal: this.parts.signal,
        onShare: (share) => this.showSending(share * uploads.length, pending),
        onAnswer: (received) => (answered = received),
      });
    } catch (error) {
      const { code, message } = error as PedlarError;
      if (code === 'OFFLINE' && answered > LONG_ANSWER_BYTES && !this.isResumable) this.isResumable = true;
      else if (code !== 'TOO_LARGE' || uploads.length === 0) throw error;
      else if (uploads.length > 1) this.batchBytes = JSON.stringify(uploads).length / 2;
      // A proxy refuses even its pieces, and it would block all later work.
      else await this.take([uploads[0]!.id], asked, { outcomes: [{ refusal: { code, message } }] });
      return undefined;
    }
  }

  private async record({ request, asked, isLast }: Batch, answer: ExchangeAnswer): Promise<void> {
    const ids = request.uploads.map(({ id }) => id);
    try {
      await this.take(ids, asked, answer);
    } catch (error) {
      const isFull = ['DATABASE_TOO_LARGE', 'STORAGE_FULL'].includes(codeOf(error));
      if (isFull && answer.download) await this.take(ids, asked, { ...answer, download: undefined });
      // Later uploads may use the keys that have moved.
      const hasMoves = answer.outcomes.some(({ moves }) => moves);
      if (!isFull || isLast || answer.next === 'resend' || hasMoves) throw error;
      this.unrecorded += ids.length;
    }
    if (isLast && this.unrecorded > 0)
      throw new PedlarError(
        'STORAGE_FULL',
        'Your work has been sent, but the device has no space to note that. Free some space on it.',
      );
  }

  private take(ids: readonly string[], asked: Asked, answer: Answer): Promise<void> {
    const { sizeLimit } = this.db;
    const hasRows = mayChangeRows(answer, asked);
    const work = (tx: Transaction): void => {
      const usedBefore = hasRows ? usedBytes(tx) : 0;
      const tidy = (): void => {
        if (hasRows || this.db.size >= sizeLimit / 2) makeRoom(tx, sizeLimit);
      };
      takeAnswer(tx, ids, asked, answer, tidy);
      tidy();
      if (answer.download?.tables.length && usedBytes(tx) > Math.max(sizeLimit, usedBefore)) throw noRoom();
    };
    return this.note(work, hasRows);
  }

  private note<T>(work: (tx: Transaction) => T, ignoresForeignKeys = false): Promise<T> {
    return this.db.write(work, { ignoresForeignKeys, ignoresSizeLimit: true, isPatient: true });
  }

  /** The first try is the quick way: one answer, which the server does not store. */
  private async provision(): Promise<void> {
    const { owner, downloader, signal } = this.parts;
    const { request, asked } = await this.note((tx) => {
      const resumable = readState(tx, 'isProvisioning') ?? false;
      writeState(tx, { isProvisioning: true });
      return {
        request: { ...deviceInfo(tx, owner), searchFormat: SEARCH_FORMAT, resumable },
        asked: askedIn(tx),
      };
    });
    let hasBegun = false;
    const onShare = (share: number): void => {
      hasBegun = true;
      this.receiving.onShare(share);
    };
    const file = await downloader.provision(request, { signal, onShare }).catch((error: unknown) => {
      if (codeOf(error) !== 'OFFLINE' || !hasBegun || request.resumable) throw error;
      return downloader
        .provision({ ...request, resumable: true }, this.receiving)
        .catch(() => Promise.reject(error));
    });
    if (file instanceof Uint8Array) return this.adopt(file, asked);
    if (file.size > this.db.sizeLimit) throw noRoom();
    const unfinished = { ...file, kind: 'file', asked } as const;
    await this.note((tx) => setUnfinishedDownload(tx, unfinished));
    await this.finishDownload(unfinished);
  }

  private async finishDownload(unfinished: UnfinishedDownload): Promise<void> {
    const { kind, asked } = unfinished;
    try {
      const bytes = await this.parts.downloader.fetchStored(unfinished, this.receiving);
      if (kind === 'file') await this.adopt(bytes, asked);
      else await this.take([], asked, { download: JSON.parse(new TextDecoder().decode(bytes)) as Download });
    } catch (error) {
      const mayResume = [
        'OFFLINE',
        'SERVER_UNAVAILABLE',
        'SIGNED_OUT',
        'WRONG_USER',
        'RATE_LIMITED',
        'CLOSED',
      ];
      if (!mayResume.includes(codeOf(error))) await this.note((tx) => setUnfinishedDownload(tx, null));
      throw error;
    }
  }

  private adopt(file: Uint8Array, asked: Asked): Promise<void> {
    return adoptFile(this.db, file, asked).catch((error: unknown) =>
      Promise.reject(codeOf(error) === 'DATABASE_TOO_LARGE' ? noRoom() : error),
    );
  }
}
