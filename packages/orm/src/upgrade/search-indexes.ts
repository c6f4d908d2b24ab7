import { type ObjectMeta, type PedlarError } from '@pedlar/schema';
import type { Database, Reader, Transaction } from '@pedlar/storage';
import { dropSearch } from '../tables/derived.ts';
import { createSearchSql, hasOldIndexSql } from '../tables/search.ts';
import { SEARCH_FORMAT, type SearchFormat } from '../tables/sql-functions.ts';

const hasOldIndex = (db: Reader, object: ObjectMeta): boolean =>
  db.all(`select ${hasOldIndexSql(object)}`)[0]![0] === 1;

function rebuild(tx: Transaction, object: ObjectMeta, format: SearchFormat): void {
  dropSearch(tx, object.table);
  for (const sql of createSearchSql(object, format)) tx.all(sql);
}

/** Builds again the search indexes of format 1 among those of `objects`. It changes no row of theirs. */
export function rebuildOldSearchIndexes(tx: Transaction, objects: readonly ObjectMeta[]): void {
  for (const object of objects) if (hasOldIndex(tx, object)) rebuild(tx, object, SEARCH_FORMAT);
}

/** Indexes of format 1 are smaller. The export of a database that was full with them can only be restored with them. */
export function fitSearchIndexes(tx: Transaction, objects: readonly ObjectMeta[], sizeLimit: number): void {
  const [size] = tx.all(
    'select (page_count - freelist_count) * page_size from pragma_page_count, pragma_freelist_count, pragma_page_size',
  )[0]!;
  if ((size as number) > sizeLimit) for (const object of objects) rebuild(tx, object, 1);
}

/**
 * Rebuilds all old search indexes in one transaction. It never fails, because the old ones still work: the app must
 * open even if the new ones do not fit. The next start tries again.
 */
export async function upgradeSearchIndexes(
  db: Database,
  objects: readonly ObjectMeta[],
  report: (error: unknown) => void,
): Promise<void> {
  if (!objects.some((object) => hasOldIndex(db, object))) return;
  try {
    await db.write((tx) => rebuildOldSearchIndexes(tx, objects), { isInteractive: true });
  } catch (error) {
    const { code } = error as PedlarError;
    if (code !== 'DATABASE_TOO_LARGE' && code !== 'STORAGE_FULL') report(error);
  }
}
