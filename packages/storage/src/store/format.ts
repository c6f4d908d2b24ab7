import { PedlarError } from '@pedlar/schema';
import type { DBSchema } from 'idb';
import type { Bytes } from '../file/paged-file.ts';
import { checksum } from './checksum.ts';

/** The version of what is stored, and of the IndexedDB database. docs/stored-format.md describes it. */
export const FORMAT_VERSION = 1;

/** Bytes with the sum that vouches for them. */
export interface Sealed {
  readonly bytes: Bytes;
  readonly checksum: number;
}

/** One commit or, packed, the commits `first` to `seq`. */
export interface StoredRecord extends Sealed {
  readonly first: number;
  readonly seq: number;
  /** The tab that appended it, so that it can recognise a write whose answer was lost. */
  readonly writer: string;
}

/** The chunk's place in the file, and the id of the snapshot that wrote it. */
export type ChunkKey = [index: number, snapshot: string];

export interface StoredChunk {
  readonly bytes: Bytes | Blob;
  readonly checksum: number;
  readonly key: ChunkKey;
  /** The commit at which it was taken. */
  readonly seq: number;
}

/** How to get from the app's key to the cipher, and to tell that it is the right one. */
export interface Encryption {
  readonly salt: readonly number[];
  readonly iterations: number;
  /** Nothing, encrypted. */
  readonly check: readonly number[];
}

/** Where the log starts. Every append reads it, so it is small. */
export interface Base {
  /** Tells this database from one made under the same name after it was deleted. */
  readonly database: string;
  readonly snapshot: string;
  /** The commit that the snapshot shows. */
  readonly seq: number;
  /** The last commit that a snapshot or a pack has taken in. Numbers up to it may be vacant, but are not free. */
  readonly freed: number;
  /** A spare of the manifest's, without which no byte could be rescued. */
  readonly encryption?: Encryption | undefined;
}

/** What a snapshot consists of. Chunks that did not change are shared with earlier snapshots. */
export interface Manifest {
  readonly size: number;
  /** For each chunk: the snapshot that wrote it, and that snapshot's commit. */
  readonly chunks: readonly (readonly [snapshot: string, seq: number])[];
  readonly encryption?: Encryption | undefined;
}

export interface Stores extends DBSchema {
  log: { key: number; value: StoredRecord };
  chunks: { key: ChunkKey; value: StoredChunk };
  meta: { key: 'base' | 'manifest' | 'head'; value: Base | Sealed | number };
}

/** `place` is a record's number, a chunk's index or a manifest's commit: sound bytes in a wrong place fail too. */
export function seal(bytes: Bytes, place: number): Sealed {
  return { bytes, checksum: checksum(bytes, place) };
}

export function unseal(stored: unknown, place: number): Bytes | undefined {
  const { bytes, checksum: expected } = (stored ?? {}) as Partial<Sealed>;
  return bytes instanceof Uint8Array && checksum(bytes, place) === expected ? bytes : undefined;
}

const decoder = new TextDecoder();

export const encodeJson = (value: unknown): Bytes => new TextEncoder().encode(JSON.stringify(value));
export const decodeJson = (bytes: Bytes): unknown => JSON.parse(decoder.decode(bytes));

export function damaged(what: string): PedlarError {
  return new PedlarError(
    'STORAGE_DAMAGED',
    `The stored database is damaged: ${what} is missing or fails its checksum. Nothing has been overwritten, and rescue() can get the rest out.`,
  );
}

export function gone(): PedlarError {
  return new PedlarError(
    'STORAGE_GONE',
    'The stored database was deleted while it was open, by the browser, the user or another tab. Reload the app.',
  );
}
