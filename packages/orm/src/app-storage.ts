import type { Database, EncryptionKey, Transaction } from '@pedlar/storage';
import type { Calls } from './calls/calls.ts';
import type { Companion } from './companion.ts';
import { dropDrafts } from './drafts.ts';
import { dropFunctionUsers } from './tables/derived.ts';
import { installInFile, type Module } from './upgrade/install.ts';
import { fitSearchIndexes } from './upgrade/search-indexes.ts';

/** Sizes are in bytes. What the browser does not tell is undefined. */
export interface StorageStatus {
  readonly size: number;
  readonly sizeLimit: number;
  readonly isEncrypted: boolean;
  /** Whether the browser has promised not to evict the app's data. */
  readonly isPersistent: boolean;
  /** What the whole origin uses, and may use. */
  readonly usage: number | undefined;
  readonly quota: number | undefined;
}

/** `$ma.storage`: the stored database as a whole. */
export interface AppStorage {
  status(): Promise<StorageStatus>;
  /** Asks the browser not to evict the app's data, and tells whether it agreed. */
  persist(): Promise<boolean>;
  /** An ordinary SQLite file. It is never encrypted. */
  export(): Promise<Uint8Array<ArrayBuffer>>;
  /** Replaces all data with a SQLite file's, in one step, after checking and upgrading it. */
  restore(file: Blob | ArrayBuffer | Uint8Array): Promise<void>;
  /** Encrypts everything anew, in one step. Null turns encryption off. */
  changeKey(key: EncryptionKey | null): Promise<void>;
}

export function appStorage(
  db: Database,
  calls: Calls,
  modules: readonly Module[],
  companion: Companion,
): AppStorage {
  // It is missing on insecure origins, and some browsers have only part of it.
  const manager = (): Partial<StorageManager> | undefined => globalThis.navigator?.storage;
  const install = async (tx: Transaction): Promise<void> => {
    await installInFile(tx, modules);
    companion.prepare(tx);
    const objects = modules.flatMap(({ meta }) => meta.objects);
    fitSearchIndexes(tx, objects, db.sizeLimit);
  };
  return {
    async status() {
      const [estimate, isPersistent = false] = await Promise.all([
        manager()
          ?.estimate?.()
          .catch(() => undefined),
        manager()
          ?.persisted?.()
          .catch(() => false),
      ]);
      const { size, sizeLimit, isEncrypted } = db;
      return { size, sizeLimit, isEncrypted, isPersistent, usage: estimate?.usage, quota: estimate?.quota };
    },
    persist: async () =>
      (await manager()
        ?.persist?.()
        .catch(() => false)) ?? false,
    export: () => db.exportFile((tx) => (dropDrafts(tx), dropFunctionUsers(tx))),
    restore: (file) => calls.write(() => db.restoreFile(() => bytesOf(file), install)),
    changeKey: (key) => calls.write(() => db.changeKey(key)),
  };
}

async function bytesOf(file: unknown): Promise<unknown> {
  const content = file instanceof Blob ? await file.arrayBuffer() : file;
  return content instanceof ArrayBuffer ? new Uint8Array(content) : content;
}
