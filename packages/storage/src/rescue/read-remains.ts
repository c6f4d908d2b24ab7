import { applyDelta } from '../file/delta.ts';
import { type Bytes, CHUNK_SIZE, PagedFile } from '../file/paged-file.ts';
import { copyOf } from '../file/whole-file.ts';
import { Cipher, type EncryptionKey, type Label } from '../store/cipher.ts';
import {
  type Base,
  decodeJson,
  decodeRecord,
  type Manifest,
  type StoredChunk,
  unseal,
} from '../store/format.ts';
import type { Link } from '../store/link.ts';

export interface Remains {
  /** Every sound piece in its place, with zeros for lost chunks and stale bytes for lost records. */
  readonly file: PagedFile;
  /** The database as it was just before the first lost record, if all up to there is sound. */
  readonly earlier: PagedFile | undefined;
  readonly damage: string[];
}

/** Reads all that is left of a stored database, and changes nothing. */
export async function readRemains(link: Link, secret: EncryptionKey | undefined): Promise<Remains> {
  const damage: string[] = [];
  // One at a time, because a piece that the browser cannot read fails its whole request.
  const get = (store: 'log' | 'chunks' | 'meta', key: IDBValidKey): Promise<unknown> =>
    link.read([store], (tx) => tx.objectStore(store).get(key as never)).catch(() => undefined);
  const [chunkKeys, seqs] = await link.read(['chunks', 'log'], (tx) =>
    Promise.all([tx.objectStore('chunks').getAllKeys(), tx.objectStore('log').getAllKeys()]),
  );
  const stored: StoredChunk[] = [];
  for (const key of chunkKeys) stored.push(((await get('chunks', key)) ?? { key }) as StoredChunk);

  const base = (await get('meta', 'base')) as Base | undefined;
  const sealedManifest = await get('meta', 'manifest');
  const candidates = [base?.seq, ...new Set(stored.map(({ seq }) => seq)), 0].filter((seq) =>
    Number.isSafeInteger(seq),
  ) as number[];
  const manifestSeq = candidates.find((seq) => unseal(sealedManifest, seq));
  const manifest =
    manifestSeq === undefined ? undefined : (decodeJson(unseal(sealedManifest, manifestSeq)!) as Manifest);
  if (!manifest) damage.push("The snapshot's manifest is lost, so the newest chunks were used.");
  else if (manifestSeq !== base?.seq) damage.push("The log's base is lost.");
  const baseSeq = manifestSeq ?? base?.seq ?? Math.max(...candidates);

  const cipher = await Cipher.unlock(secret, (manifest ?? base)?.encryption);
  const open = async (piece: unknown, place: number, label: Label): Promise<Bytes | undefined> => {
    const bytes = unseal(piece, place);
    return bytes && cipher ? cipher.decrypt(bytes, label) : bytes;
  };

  const inUse = stored.filter(({ key, seq }) =>
    manifest ? manifest.chunks[key[0]]?.[0] === key[1] : seq <= baseSeq,
  );
  const chunks = new Map<number, Bytes>();
  for (const chunk of inUse.sort((a, b) => a.seq - b.seq)) {
    const [index] = chunk.key;
    const bytes = await open(chunk, index, `chunk ${index}`);
    if (bytes) chunks.set(index, bytes);
  }
  const file = new PagedFile();
  file.resize(manifest?.size ?? (Math.max(-1, ...chunks.keys()) + 1) * CHUNK_SIZE, chunks);
  let isSound = true;
  for (let index = 0; index * CHUNK_SIZE < file.size; index++) {
    if (chunks.has(index)) continue;
    damage.push(`Snapshot chunk ${index} is lost, and with it the rows that it held.`);
    isSound = false;
  }

  let earlier: PagedFile | undefined;
  const head = Math.max(seqs.at(-1) ?? 0, Number(await get('meta', 'head')) || 0);
  for (let seq = baseSeq + 1; seq <= head; seq++) {
    const bytes = await open(await get('log', seq), seq, `record ${seq}`);
    if (bytes) {
      applyDelta(file, decodeRecord(bytes).delta, () => {});
    } else {
      damage.push(`Log record ${seq} is lost, and with it the transactions that it held.`);
      if (isSound) earlier = copyOf(file);
      isSound = false;
    }
  }
  return { file, earlier, damage };
}
