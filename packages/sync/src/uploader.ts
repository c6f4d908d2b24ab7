import type { Transport } from '@pedlar/model';
import type { PedlarError } from '@pedlar/schema';
import { checksumOf, type ExchangeAnswer, type ExchangeRequest, SYNC_PATH } from './protocol/index.ts';

const PIECE_BYTES = { least: 8 * 1024, first: 32 * 1024, most: 4 * 1024 * 1024 };
/** A piece's size follows the link's speed, so none needs longer than this on top of the timeout. */
const LONGEST_SENDING_MS = 32_000;
const QUICK_MS = 2000;
const SLOW_MS = 15_000;

export interface Sending {
  readonly signal: AbortSignal;
  /** Hears how much of a slow upload has arrived, from 0 to 1. */
  onShare(share: number): void;
  /** Hears how many bytes of the answer have come. */
  onAnswer(received: number): void;
}

const codeOf = (error: unknown): string => (error as PedlarError).code;

/**
 * Sends exchanges. A browser does not tell how far a request has got, so uploads that the link may not carry in one go
 * are sent in pieces. Each piece has its own deadline, and the server keeps those that have arrived.
 */
export class Uploader {
  private pieceBytes = PIECE_BYTES.first;
  /** It falls when a proxy refuses a request. */
  private mostBytes = PIECE_BYTES.most;

  constructor(private readonly transport: Transport) {}

  async exchange(request: ExchangeRequest, sending: Sending): Promise<ExchangeAnswer> {
    const bytes = new TextEncoder().encode(JSON.stringify(request.uploads).slice(0, -1));
    if (bytes.length <= this.pieceBytes) {
      try {
        return await this.timed(bytes.length, (sendingMs) => this.post(request, sending, sendingMs));
      } catch (error) {
        if (!this.shrink(bytes.length, error)) throw error;
      }
    }

    const staged = { id: request.uploads[0]!.id, size: bytes.length, checksum: checksumOf(bytes) };
    // The server drops pieces that do not add up, as after an upgrade has rewritten the outbox.
    for (let tries = 0; tries < 2; tries++) {
      try {
        await this.stage(staged.id, bytes, sending);
        const answer = await this.post({ ...request, uploads: [], staged }, sending);
        if (answer.next === 'resend' || answer.outcomes.length > 0) return answer;
      } catch (error) {
        if (codeOf(error) !== 'NOT_FOUND') throw error;
      }
    }
    // An older server takes no pieces.
    return this.post(request, sending);
  }

  private post(
    request: ExchangeRequest,
    { signal, onAnswer }: Sending,
    sendingMs?: number,
  ): Promise<ExchangeAnswer> {
    const onProgress = (_: Uint8Array, received: number): void => onAnswer(received);
    return this.transport.json(`${SYNC_PATH}/exchange`, JSON.stringify(request), {
      signal,
      sendingMs,
      onProgress,
    });
  }

  private async stage(id: string, bytes: Uint8Array, { signal, onShare }: Sending): Promise<void> {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const began = performance.now();
    let hasProgressed = false;
    for (let start = 0; start < bytes.length;) {
      let end = Math.min(start + this.pieceBytes, bytes.length);
      // Not in the middle of a character.
      while (end < bytes.length && bytes[end]! >> 6 === 0b10) end++;
      const size = end - start;
      const body = JSON.stringify({ id, start, text: decoder.decode(bytes.subarray(start, end)) });
      try {
        start = await this.timed(size, (sendingMs) =>
          this.transport.json<number>(`${SYNC_PATH}/put`, body, { signal, sendingMs }),
        );
        hasProgressed = true;
      } catch (error) {
        if (!this.shrink(size, error) && !(hasProgressed && codeOf(error) === 'OFFLINE')) throw error;
        hasProgressed = false;
      }
      if (performance.now() - began > QUICK_MS) onShare(Math.min(1, start / bytes.length));
    }
  }

  private async timed<T>(size: number, send: (sendingMs: number) => Promise<T>): Promise<T> {
    const began = performance.now();
    const result = await send(Math.min(size, LONGEST_SENDING_MS));
    const ms = performance.now() - began;
    if (size > this.pieceBytes / 2 && ms < QUICK_MS) this.resize(this.pieceBytes * 4);
    if (size > this.pieceBytes / 2 && ms > SLOW_MS) this.resize(this.pieceBytes / 2);
    return result;
  }

  /** After a request of `size` has failed. Tells whether a smaller one is worth trying. */
  private shrink(size: number, error: unknown): boolean {
    const code = codeOf(error);
    if (Math.min(size, this.pieceBytes) <= PIECE_BYTES.least || !['OFFLINE', 'TOO_LARGE'].includes(code))
      return false;
    if (code === 'TOO_LARGE') this.mostBytes = size / 2;
    this.resize(size / 4);
    return true;
  }

  private resize(bytes: number): void {
    this.pieceBytes = Math.floor(Math.max(PIECE_BYTES.least, Math.min(bytes, this.mostBytes)));
  }
}
