import { uuid } from '@pedlar/schema';
import type { FileImage } from '../file/paged-file.ts';
import { toStoredChunk } from './chunk.ts';
import type { Cipher } from './cipher.ts';
import { type Base, type ChunkKey, encodeJson, type Manifest, seal, type StoredChunk } from './format.ts';
import { type Link, together, type Tx } from './link.ts';
import { readBase, readManifest } from './read-news.ts';

/** 1 MB: each batch is a task on the main thread, and saves go on between batches. */
const CHUNKS_PER_BATCH = 4;

export interface SnapshotPlan {
  readonly image: FileImage;
  /** The commit that the image shows. */
  readonly seq: number;
  /** The image is itself that commit, in place of a log record, so the number must still be free. */
  readonly isCommit: boolean;
  readonly cipher: Cipher | undefined;
  /** The commit that last changed a chunk. */
  changedAt(index: number): number;
}

/**
 * Stores the chunks that differ from the current snapshot, then switches to them and trims the log in one
 * transaction. Gives the new base, or undefined if another tab made the plan obsolete.
 */
export async function writeSnapshot(link: Link, plan: SnapshotPlan): Promise<Base | undefined> {
  const { image, seq, cipher } = plan;
  const { earlier, shared } = await link.read(['meta'], async (tx) => {
    const base = await readBase(tx);
    return { earlier: base, shared: (await readManifest(tx, base)).chunks };
  });
  if (earlier.seq >= seq) return undefined;

  const base: Base = {
    database: earlier.database,
    snapshot: uuid(),
    seq,
    freed: seq,
    encryption: cipher?.encryption,
  };
  const manifest: Manifest = {
    size: image.size,
    encryption: cipher?.encryption,
    chunks: image.chunks.map(
      (_, index) => (plan.changedAt(index) <= earlier.seq && shared[index]) || [base.snapshot, seq],
    ),
  };
  const keys = manifest.chunks.flatMap(([id], index): ChunkKey[] =>
    id === base.snapshot ? [[index, id]] : [],
  );

  let isSwitched = false;
  try {
    await stage(link, keys, (key) => toStoredChunk(image, key, seq, cipher));
    isSwitched = await link.write(['log', 'chunks', 'meta'], async (tx) => {
      const current = await readBase(tx);
      if (current.snapshot !== earlier.snapshot) return current.snapshot === base.snapshot;
      if (plan.isCommit && (await tx.objectStore('log').count(IDBKeyRange.lowerBound(seq))) > 0) return false;
      await switchTo(tx, { ...base, freed: Math.max(seq, current.freed) }, manifest);
      return true;
    });
  } finally {
    // If this fails too, the next snapshot collects the chunks.
    if (!isSwitched) await discard(link, keys).catch(() => {});
  }
  return isSwitched ? base : undefined;
}

/** One batch is prepared while the one before is written. Transactions never overlap: WebKit can hang if a queued one aborts. */
async function stage(
  link: Link,
  keys: readonly ChunkKey[],
  prepare: (key: ChunkKey) => Promise<StoredChunk>,
): Promise<void> {
  const batchFrom = (first: number): Promise<StoredChunk[]> =>
    Promise.all(keys.slice(first, first + CHUNKS_PER_BATCH).map(prepare));
  let batch = await batchFrom(0);
  for (let next = CHUNKS_PER_BATCH; batch.length > 0; next += CHUNKS_PER_BATCH) {
    const chunks = batch;
    let following: Promise<StoredChunk[]> | undefined;
    await link.write(['chunks'], (tx) =>
      together((add) => {
        for (const chunk of chunks) add(tx.objectStore('chunks').put(chunk));
        tx.commit?.();
        (following ??= batchFrom(next)).catch(() => {});
      }),
    );
    batch = await following!;
  }
}

/** It also deletes what other tabs have staged: their switch will fail, as the base is not the one they saw. */
async function switchTo(tx: Tx<'readwrite'>, base: Base, manifest: Manifest): Promise<void> {
  const [meta, chunks] = [tx.objectStore('meta'), tx.objectStore('chunks')];
  const stored = await chunks.getAllKeys();
  await together((add) => {
    add(meta.put(base, 'base'));
    add(meta.put(seal(encodeJson(manifest), base.seq), 'manifest'));
    add(tx.objectStore('log').delete(IDBKeyRange.upperBound(base.seq)));
    for (const key of stored) if (manifest.chunks[key[0]]?.[0] !== key[1]) add(chunks.delete(key));
    tx.commit?.();
  });
}

/** A switch that seemed to fail may have been stored, so only chunks that are not in use are deleted. */
function discard(link: Link, keys: readonly ChunkKey[]): Promise<unknown> {
  return link.write(['chunks', 'meta'], async (tx) => {
    const { chunks } = await readManifest(tx, await readBase(tx));
    return together((add) => {
      for (const key of keys) if (chunks[key[0]]?.[0] !== key[1]) add(tx.objectStore('chunks').delete(key));
    });
  });
}
