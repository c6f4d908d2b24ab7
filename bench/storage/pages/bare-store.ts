/** One IndexedDB store with nothing in between. */
export interface BareStore {
  put(key: string, value: unknown): Promise<void>;
  get<T>(key: string): Promise<T | undefined>;
}

export async function openBareStore(): Promise<BareStore> {
  const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
    new Promise((resolve, reject) =>
      Object.assign(request, {
        onsuccess: () => resolve(request.result),
        onerror: () => reject(request.error),
      }),
    );
  const opening = indexedDB.open('bench');
  opening.onupgradeneeded = () => opening.result.createObjectStore('items');
  const db = await resultOf(opening);
  return {
    put: (key, value) =>
      new Promise((resolve, reject) => {
        const tx = db.transaction('items', 'readwrite', { durability: 'strict' });
        tx.objectStore('items').put(value, key);
        tx.commit();
        Object.assign(tx, { oncomplete: () => resolve(), onabort: () => reject(tx.error) });
      }),
    get: (key) => resultOf(db.transaction('items').objectStore('items').get(key)),
  };
}
