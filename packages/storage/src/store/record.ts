import type { Bytes } from '../file/paged-file.ts';
import type { Cipher } from './cipher.ts';
import { decodeJson, seal, type StoredRecord, unseal } from './format.ts';

/** The commits `first` to `seq`: the tables that they may have changed, and their deltas in a row. */
export interface LogRecord {
  readonly first: number;
  readonly seq: number;
  readonly tables: readonly string[];
  readonly deltas: readonly Bytes[];
}

const placeOf = ({ first, seq }: Pick<LogRecord, 'first' | 'seq'>): number =>
  seq ^ Math.imul(seq - first, 0x9e3779b1);
const deltaStart = (tablesLength: number): number => 4 + Math.ceil(tablesLength / 4) * 4;

export const sizeOf = ({ deltas }: LogRecord): number => deltas.reduce((sum, delta) => sum + delta.length, 0);

let latest = { json: '', bytes: new Uint8Array(0) };

/** Saves mostly touch the same tables as the one before. */
function encodeTables(tables: readonly string[]): Bytes {
  const json = JSON.stringify(tables);
  if (json !== latest.json) latest = { json, bytes: new TextEncoder().encode(json) };
  return latest.bytes;
}

export async function toStored(
  record: LogRecord,
  writer: string,
  cipher: Cipher | undefined,
): Promise<StoredRecord> {
  const { first, seq, tables, deltas } = record;
  const names = encodeTables(tables);
  let at = deltaStart(names.length);
  const bytes = new Uint8Array(at + sizeOf(record));
  new DataView(bytes.buffer).setUint32(0, names.length, true);
  bytes.set(names, 4);
  for (const delta of deltas) {
    bytes.set(delta, at);
    at += delta.length;
  }
  return {
    first,
    seq,
    writer,
    ...seal(cipher ? await cipher.encrypt(bytes, `record ${seq}`) : bytes, placeOf(record)),
  };
}

/** Undefined if it is damaged. */
export async function fromStored(
  stored: StoredRecord,
  cipher: Cipher | undefined,
): Promise<LogRecord | undefined> {
  const { first, seq } = stored;
  const sound = unseal(stored, placeOf(stored));
  const bytes = sound && cipher ? await cipher.decrypt(sound, `record ${seq}`) : sound;
  if (!bytes) return undefined;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return {
    first,
    seq,
    tables: decodeJson(bytes.subarray(4, 4 + length)) as string[],
    deltas: [bytes.subarray(deltaStart(length))],
  };
}

/** A single record on a number that was freed came from a tab that was behind, and was never acknowledged. */
export function isVoid({ first, seq }: StoredRecord, freed: number): boolean {
  return first === seq && seq <= freed;
}
