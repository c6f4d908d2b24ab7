import { messageOf, PedlarError, uuid } from '@pedlar/schema';
import { type IDBPDatabase, openDB } from 'idb';
import { encodeJson, FORMAT_VERSION, gone, type Manifest, seal, type Stores } from './format.ts';

export async function openStore(name: string, mayCreate: boolean): Promise<IDBPDatabase<Stores>> {
  let isMissing = false;
  try {
    return await openDB<Stores>(`pedlar:${name}`, FORMAT_VERSION, {
      upgrade(db, _from, _to, tx) {
        // The open request reports whatever ends this transaction.
        tx.done.catch(() => {});
        isMissing = !mayCreate;
        if (isMissing) tx.abort();
        else createStores(db);
      },
    });
  } catch (cause) {
    if (isMissing) throw gone();
    const message = `IndexedDB could not be opened: ${messageOf(cause)}. Pedlar needs a browser that lets this site store data.`;
    throw new PedlarError('STORAGE_UNAVAILABLE', message, { cause });
  }
}

function createStores(db: IDBPDatabase<Stores>): void {
  const empty: Manifest = { size: 0, chunks: [] };
  db.createObjectStore('log');
  db.createObjectStore('chunks', { keyPath: 'key' });
  const meta = db.createObjectStore('meta');
  Promise.all([
    meta.put({ database: uuid(), snapshot: '', seq: 0 }, 'base'),
    meta.put(seal(encodeJson(empty), 0), 'manifest'),
    meta.put(0, 'head'),
  ]).catch(() => {});
}

export function storageError(cause: unknown): PedlarError {
  if (cause instanceof PedlarError) return cause;
  if ((cause as Error | undefined)?.name === 'QuotaExceededError') {
    const message =
      'The device has no more room for this app, so the change was not saved. Free some space and save again.';
    return new PedlarError('STORAGE_FULL', message, { cause });
  }
  return new PedlarError('STORAGE_FAILED', `The browser's storage failed (${messageOf(cause)}). Try again.`, {
    cause,
  });
}
