import { PedlarError } from '@pedlar/schema';
import type { CApi, Pointer } from './c-api.ts';
import { decodeUtf8, encodeUtf8 } from './utf8.ts';

const SCRATCH_SIZE = 64 * 1024;

/** The wasm memory, and a scratch area through which values are handed to SQLite. */
export class Heap {
  /** Where the last staged value is. It holds until the next one is staged. */
  staged: Pointer = 0;
  private capacity = 0;
  private byteView = new Uint8Array(0);
  private wordView = new Uint32Array(0);

  constructor(
    private readonly api: CApi,
    private readonly memory: WebAssembly.Memory,
  ) {}

  // Growing the memory empties every view of it, so neither view may be kept across a call to SQLite.
  get bytes(): Uint8Array {
    if (this.byteView.length === 0) this.byteView = new Uint8Array(this.memory.buffer);
    return this.byteView;
  }

  get words(): Uint32Array {
    if (this.wordView.length === 0) this.wordView = new Uint32Array(this.memory.buffer);
    return this.wordView;
  }

  wordAt(address: Pointer): number {
    return this.words[address >>> 2]!;
  }

  setWord(address: Pointer, value: number): void {
    this.words[address >>> 2] = value;
  }

  text(start: Pointer, length: number): string {
    return decodeUtf8(this.bytes, start, length);
  }

  /** Stages `text` as UTF-8, and gives its length in bytes. */
  stageText(text: string): number {
    this.reserve(text.length * 3);
    return encodeUtf8(text, this.bytes, this.staged);
  }

  stageBytes(value: Uint8Array): number {
    this.reserve(value.length);
    this.bytes.set(value, this.staged);
    return value.length;
  }

  private reserve(size: number): void {
    const capacity = Math.max(size, SCRATCH_SIZE);
    if (capacity === this.capacity) return;
    this.api._free(this.staged);
    this.staged = this.api._malloc(capacity);
    this.capacity = this.staged === 0 ? 0 : capacity;
    if (this.staged === 0)
      throw new PedlarError('STORAGE_FULL', `There is no memory for a value of ${size} bytes.`);
  }
}
