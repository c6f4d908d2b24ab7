// Reads and writes what Pedlar has stored, behind its back.
import { deleteDB, openDB } from '/node_modules/idb/build/index.js';

export const eraseStored = (name = 'test') => deleteDB(`pedlar:${name}`);

export async function withStored(work, name = 'test') {
  const db = await openDB(`pedlar:${name}`);
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

export const bytesIn = async ({ bytes }) =>
  bytes instanceof Blob ? new Uint8Array(await bytes.arrayBuffer()) : bytes;

export const latin1 = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
export const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** Every store's entries as JSON, with bytes in base64. */
export function dumpStored(name) {
  return withStored(async (db) => {
    const stores = {};
    for (const store of db.objectStoreNames) {
      stores[store] = [];
      for (const key of await db.getAllKeys(store)) {
        const value = await db.get(store, key);
        stores[store].push([
          key,
          value.bytes ? { ...value, bytes: btoa(latin1(await bytesIn(value))) } : value,
        ]);
      }
    }
    return { version: db.version, stores };
  }, name);
}

export async function loadDump({ version, stores }, name = 'test') {
  await eraseStored(name);
  const upgrade = (db) =>
    Object.keys(stores).forEach((store) =>
      db.createObjectStore(store, { keyPath: store === 'chunks' ? 'key' : null }),
    );
  const db = await openDB(`pedlar:${name}`, version, { upgrade });
  const tx = db.transaction(Object.keys(stores), 'readwrite');
  for (const [store, entries] of Object.entries(stores)) {
    for (const [key, value] of entries) {
      tx.objectStore(store).put(
        value.bytes ? { ...value, bytes: fromBase64(value.bytes) } : value,
        store === 'chunks' ? undefined : key,
      );
    }
  }
  await tx.done;
  db.close();
}
