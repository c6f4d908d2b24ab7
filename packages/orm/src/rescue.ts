import { type EncryptionKey, type Rescue, rescue } from '@pedlar/storage';
import { loadModules } from './objects/modules.ts';
import { createTableSql } from './tables/definition.ts';
import { dropFunctionUsers } from './tables/derived.ts';
import { SQL_FUNCTIONS } from './tables/sql-functions.ts';

/** The modules tell which table a row belongs to when the stored definitions are lost. */
export function rescueDatabase(options: {
  name: string;
  wasmUrl: string;
  encryptionKey: EncryptionKey | undefined;
  modules: unknown;
}): Promise<Rescue> {
  const knownTables = loadModules(options.modules, {}).flatMap(({ meta }) =>
    meta.objects.map((object) => createTableSql(meta, object)),
  );
  return rescue({ ...options, knownTables, functions: SQL_FUNCTIONS, edit: dropFunctionUsers });
}
