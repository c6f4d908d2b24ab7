import type { Base, StoredRecord } from './format.ts';
import { type Link, together } from './link.ts';
import { readBase } from './read-news.ts';

/**
 * Replaces a run of small records with one that holds them all. That keeps opening quick at a fraction of a
 * snapshot's writing. Gives the base as it now is; if another tab has moved it meanwhile, nothing is replaced.
 */
export function pack(link: Link, record: StoredRecord): Promise<Base> {
  return link.write(['log', 'meta'], async (tx) => {
    const current = await readBase(tx);
    if (current.freed !== record.first - 1) return current;
    const base = { ...current, freed: record.seq };
    await together((add) => {
      add(tx.objectStore('log').delete(IDBKeyRange.bound(record.first, record.seq)));
      add(tx.objectStore('log').put(record, record.seq));
      add(tx.objectStore('meta').put(base, 'base'));
      tx.commit?.();
    });
    return base;
  });
}
