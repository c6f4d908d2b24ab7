import { PedlarError } from '@pedlar/schema';
import type { CApi, Pointer } from './c-api.ts';

const SCRATCH_SIZE = 64 * 1024;
const encoder = new TextEncoder();
// By default the decoder would drop a U+FEFF that starts a value.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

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
    return decoder.decode(this.bytes.subarray(start, start + length));
  }

  /** Stages `text` as UTF-8, and gives its length in bytes. */
  stageText(text: string): number {
    this.reserve(text.length * 3);
    const { bytes, staged } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit > 0x7f)
        return encoder.encodeInto(text, bytes.subarray(staged, staged + this.capacity)).written;
      bytes[staged + index] = unit;
    }
    return text.length;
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
