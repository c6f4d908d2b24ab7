import { PedlarError } from '@pedlar/schema';
import { type Edit, finishExport } from '../export-restore.ts';
import { type Bytes, PagedFile } from '../file/paged-file.ts';
import { Connection } from '../sqlite/connection.ts';
import { loadEngine } from '../sqlite/engine.ts';
import type { SqlFunction } from '../sqlite/functions.ts';
import { checkKey, type EncryptionKey } from '../store/cipher.ts';
import { Link } from '../store/link.ts';
import { readRemains } from './read-remains.ts';
import { salvage } from './salvage.ts';

export interface RescueOptions {
  readonly name: string;
  readonly wasmUrl: string;
  readonly encryptionKey: EncryptionKey | undefined;
  readonly functions: Record<string, SqlFunction>;
  readonly knownTables: readonly string[];
  /** Runs on each file before it is handed out. */
  readonly edit: Edit;
}

export interface Rescue {
  /** An ordinary SQLite file with every row that could be read. It may hold part of a transaction. */
  readonly file: Uint8Array;
  /** The database exactly as it was before the first lost log record, if the snapshot is sound. */
  readonly earlierFile: Uint8Array | undefined;
  /** What is lost, and what to check. */
  readonly damage: readonly string[];
}

/** Gets what it can out of a stored database that does not open. It changes nothing. */
export async function rescue({
  name,
  wasmUrl,
  encryptionKey,
  functions,
  knownTables,
  edit,
}: RescueOptions): Promise<Rescue> {
  if (encryptionKey !== undefined) checkKey(encryptionKey);
  const link = new Link(name, false);
  try {
    const [engine, remains] = await Promise.all([loadEngine(wasmUrl), readRemains(link, encryptionKey)]);
    const finish = (file: PagedFile, fill?: Edit): Promise<Bytes> =>
      finishExport(
        (opened) => new Connection(engine, opened, functions),
        file,
        async (tx) => {
          await fill?.(tx);
          await edit(tx);
        },
      );
    const damage = [...remains.damage];
    const file = await finish(
      new PagedFile(),
      (tx) => void damage.push(...salvage(tx, remains, knownTables)),
    );
    return { file, earlierFile: remains.earlier && (await finish(remains.earlier)), damage };
  } catch (error) {
    if ((error as PedlarError).code !== 'STORAGE_GONE') throw error;
    throw new PedlarError('STORAGE_GONE', `There is no stored database named "${name}".`);
  } finally {
    link.close();
  }
}
