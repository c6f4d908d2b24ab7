import type { Bytes } from '../file/paged-file.ts';
import {
  type Base,
  damaged,
  decodeJson,
  gone,
  type Manifest,
  type StoredChunk,
  type StoredRecord,
  unseal,
} from './format.ts';
import { causeName, type Link, together, type Tx } from './link.ts';

/** Small enough to be checked while the browser reads the next batch. */
const CHUNKS_PER_REQUEST = 16;

/** What was stored after some commit, checked but not yet decrypted. */
export interface News {
  readonly base: Base;
  /** Present if the log does not reach back to that commit: the file's size, and the chunks changed since. */
  readonly snapshot?: { readonly manifest: Manifest; readonly chunks: Map<number, Bytes> };
  /** Consecutive records, from that commit or from the snapshot. */
  readonly records: readonly Bytes[];
}

/** Reads what follows commit `since` in one consistent view. With no `database` yet, it reads everything. */
export function readNews(link: Link, database: string | undefined, since: number): Promise<News> {
  const news = link.read(['log', 'chunks', 'meta'], async (tx) => {
    const base = await readBase(tx, database);
    const from = Math.max(since, base.seq);
    const [head, stored, snapshot] = (await together((add) => {
      add(tx.objectStore('meta').get('head'));
      add(tx.objectStore('log').getAll(IDBKeyRange.lowerBound(from, true)));
      if (base.seq > since) add(readSnapshot(tx, base, since));
    })) as [number, StoredRecord[], News['snapshot']];

    // The sum covers the record's number, so a gap shows in the record after it.
    const records = stored.map((record, index) => {
      const bytes = unseal(record, from + index + 1);
      if (!bytes) throw damaged(`log record ${from + index + 1}`);
      return bytes;
    });
    if (head > from + records.length) throw damaged(`log record ${from + records.length + 1}`);
    return snapshot ? { base, snapshot, records } : { base, records };
  });
  return news.catch((error: unknown) => {
    // This is how a browser says that the file behind a value is gone.
    throw causeName(error) === 'NotReadableError' ? damaged('a piece that the browser cannot read') : error;
  });
}

export async function readBase(tx: Tx, database: string | undefined): Promise<Base> {
  const base = (await tx.objectStore('meta').get('base')) as Base | undefined;
  if (!Number.isSafeInteger(base?.seq) || typeof base?.database !== 'string') throw damaged("the log's base");
  if (database !== undefined && base.database !== database) throw gone();
  return base;
}

export async function readManifest(tx: Tx, base: Base): Promise<Manifest> {
  const bytes = unseal(await tx.objectStore('meta').get('manifest'), base.seq);
  if (!bytes) throw damaged("the snapshot's manifest");
  return decodeJson(bytes) as Manifest;
}

async function readSnapshot(tx: Tx, base: Base, since: number): Promise<News['snapshot']> {
  const manifest = await readManifest(tx, base);
  const wanted = manifest.chunks.flatMap(([, seq], index) => (seq > since ? index : []));
  const chunks = new Map<number, Bytes>();
  const accept = (stored: StoredChunk | undefined): void => {
    // A range also holds the chunks of a snapshot that is unfinished.
    if (!stored || stored.key[1] !== manifest.chunks[stored.key[0]]?.[0]) return;
    const bytes = unseal(stored, stored.key[0]);
    if (bytes) chunks.set(stored.key[0], bytes);
  };

  const store = tx.objectStore('chunks');
  await together((add) => {
    if (wanted.length < manifest.chunks.length) {
      for (const index of wanted) add(store.get([index, manifest.chunks[index]![0]]).then(accept));
      return;
    }
    for (let first = 0; first < wanted.length; first += CHUNKS_PER_REQUEST) {
      const range = IDBKeyRange.bound([first], [first + CHUNKS_PER_REQUEST]);
      add(store.getAll(range).then((batch) => batch.forEach(accept)));
    }
  });

  const missing = wanted.find((index) => !chunks.has(index));
  if (missing !== undefined) throw damaged(`snapshot chunk ${missing}`);
  return { manifest, chunks };
}
