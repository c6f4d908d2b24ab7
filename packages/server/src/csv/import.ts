import { messageOf, PedlarError } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { type Session, SqlFault } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { checkHasKeys, Deletion } from './deletion.ts';
import { FileImport, type OnProgress } from './file-import.ts';
import { type Input, withInputs } from './inputs.ts';
import { type Layout, layoutsOf } from './layout.ts';
import { checkOptions, type CsvOptions } from './options.ts';
import type { ImportResult } from './results.ts';

/** Inserts or updates the files' rows by key, all of them or none. Columns that a file does not have stay as they are. */
export function importCsv(
  { db, catalogue }: Engine,
  paths: readonly string[],
  options: CsvOptions,
  onProgress: OnProgress,
): Promise<ImportResult[]> {
  return withInputs(paths, (inputs) =>
    db
      .transaction((session) => importInto(session, catalogue, inputs, options, onProgress))
      .catch(explainRefusal),
  );
}

/**
 * The work of `importCsv`, within the caller's transaction, which has to be rolled back if this throws.
 * It checks all the transaction's deferred constraints before it returns. A dry run undoes only its own changes.
 */
export async function importInto(
  session: Session,
  catalogue: Catalogue,
  inputs: readonly Input[],
  options: CsvOptions,
  onProgress: OnProgress,
): Promise<ImportResult[]> {
  checkOptions(options);
  const layouts: Layout[] = [];
  for (const input of inputs) layouts.push(...(await layoutsOf(catalogue, input, options)));
  layouts.sort((a, b) => catalogue.tables.indexOf(a.table) - catalogue.tables.indexOf(b.table));
  if (options.deleteMissing) layouts.forEach(checkHasKeys);
  const files = layouts.map(
    (layout, index) => new FileImport(session, layout, options, `pedlar_import_${index}`),
  );

  try {
    if (options.dryRun) await session.run('savepoint pedlar_dry_run');
    let results: ImportResult[] = [];
    for (const file of files) results.push(await file.load(onProgress));
    // Files may refer to each other, so this waits for all.
    for (const file of files) await file.checkReferences();
    if (options.deleteMissing) results = await new Deletion(session, catalogue, files, options).run(results);
    await session.run('set constraints all immediate; set constraints all deferred');
    if (options.dryRun) await session.run('rollback to savepoint pedlar_dry_run');
    else
      for (const { staging, table } of files)
        await session.run(`drop table ${staging}; analyze ${table.name}`);
    return results;
  } catch (error) {
    return explainRefusal(error);
  }
}

function explainRefusal(cause: unknown): never {
  if (!(cause instanceof SqlFault)) throw cause;
  const message = `The database refuses the rows: ${messageOf(cause)}. Nothing was imported.`;
  throw new PedlarError('INVALID_FILE', message, { cause });
}
