import type { Transport } from '@pedlar/model';
import type { PedlarError } from '@pedlar/schema';
import type { Database } from '@pedlar/storage';
import { type ProvisionRequest, type StoredDownload, SYNC_PATH } from './protocol/index.ts';
import { readPieces, savePiece } from './store/download-pieces.ts';

/** How long the server may take to build a file, on top of the timeout. */
const BUILDING_MS = 240_000;
const SQLITE_SIGNATURE = 'SQLite format 3\0';
const PIECE_BYTES = { least: 16 * 1024, most: 1024 * 1024 };
/** Pieces are stored only if they leave room for the user's work: the database stays within this share of its limit. */
const FULLEST = 0.8;

export interface Receiving {
  readonly signal: AbortSignal;
  /** Hears how much has come, from 0 to 1. */
  onShare(share: number): void;
}

interface Arriving {
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly hasRoom: boolean;
  received: number;
}

/** Fetches a device's file, and the downloads that the server has stored. What has arrived outlasts a cut and a restart. */
export class Downloader {
  private partial: Arriving | undefined;

  constructor(
    private readonly db: Database,
    private readonly transport: Transport,
  ) {}

  /** The device's rows as a whole SQLite file or, for a resumable request, where the server has stored that. */
  async provision(
    request: ProvisionRequest,
    { signal, onShare }: Receiving,
  ): Promise<Uint8Array | StoredDownload> {
    const { transport } = this;
    let expected: number | undefined;
    const onProgress = (piece: Uint8Array, received: number): void => {
      expected ??= sizeOfFile(piece);
      if (expected) onShare(Math.min(1, received / expected));
    };
    const body = JSON.stringify(request);
    const bytes = await transport.post(`${SYNC_PATH}/provision`, body, {
      signal,
      onProgress,
      patience: BUILDING_MS,
    });
    const size = sizeOfFile(bytes);
    if (size === undefined) return transport.resultOf<StoredDownload>(bytes);
    if (size === bytes.length) return bytes;
    throw transport.unreachable(`the download stopped after ${bytes.length} of ${size} bytes`);
  }

  /** It goes on for as long as each request brings something. `NOT_FOUND` means that the server has dropped it. */
  async fetchStored({ id, size }: StoredDownload, receiving: Receiving): Promise<Uint8Array> {
    const { db } = this;
    if (this.partial?.id !== id) {
      const bytes = new Uint8Array(size);
      const received = await db.readStored((stored) => readPieces(stored, id, bytes));
      this.partial = { id, bytes, received, hasRoom: db.size + size - received < db.sizeLimit * FULLEST };
    }
    const { partial } = this;
    let length = PIECE_BYTES.most;
    while (partial.received < size) {
      const start = partial.received;
      const failure = await this.fetchPiece(partial, length, receiving).catch((error: PedlarError) => error);
      if (partial.received > start) await this.store(partial, start);
      else if (failure?.code === 'OFFLINE' && length > PIECE_BYTES.least) length /= 4;
      else throw failure ?? this.transport.foreign(200);
    }
    this.partial = undefined;
    return partial.bytes;
  }

  /** The answer starts with the download's id, so that a captive portal's page is never taken for a part of it. */
  private async fetchPiece(
    partial: Arriving,
    length: number,
    { signal, onShare }: Receiving,
  ): Promise<undefined> {
    const { id, bytes, received: start } = partial;
    let prefix = '';
    const onProgress = (piece: Uint8Array): void => {
      const head = piece.subarray(0, id.length - prefix.length);
      prefix += String.fromCharCode(...head);
      if (prefix !== id) return;
      const rest = piece.subarray(head.length, head.length + bytes.length - partial.received);
      bytes.set(rest, partial.received);
      partial.received += rest.length;
      onShare(partial.received / bytes.length);
    };
    await this.transport.post(`${SYNC_PATH}/get`, JSON.stringify({ id, start, length }), {
      signal,
      onProgress,
    });
  }

  /** A piece that cannot be stored is fetched again after a restart. */
  private async store({ id, bytes, received, hasRoom }: Arriving, start: number): Promise<void> {
    if (!hasRoom || received === bytes.length) return;
    const piece = bytes.subarray(start, received);
    await this.db.write((tx) => savePiece(tx, id, start, piece), { isPatient: true }).catch(() => {});
  }
}

/** By its header, which has the size of a page and their number. */
function sizeOfFile(start: Uint8Array): number | undefined {
  if (start.length < 32 || String.fromCharCode(...start.subarray(0, 16)) !== SQLITE_SIGNATURE)
    return undefined;
  const header = new DataView(start.buffer, start.byteOffset);
  return header.getUint16(16) * header.getUint32(28);
}
