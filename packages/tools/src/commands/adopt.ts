import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { asPedlarError, checkModule, listFaults, PedlarError } from '@pedlar/schema';
import type { AdoptionRecord } from '@pedlar/server';
import { type Command, InvalidArgumentError } from 'commander';
import { formatJson } from '../format-json.ts';
import { parseJson, readModule } from '../read-module.ts';
import { collect, example, loadServer } from './shared.ts';

interface Flags {
  readonly database?: string;
  readonly code: string;
  readonly out: string;
  readonly schema?: string[];
  readonly table?: string[];
}

export function addAdopt(program: Command): void {
  program
    .command('adopt')
    .description("write or update a module file for a database's own tables")
    .option('--database <url>', 'a PostgreSQL URL, which is only read; without it, PEDLAR_DATABASE is used')
    .requiredOption('--code <code>', "the module's code", toCode)
    .requiredOption('--out <file>', 'the module file; your edits to one that exists are kept')
    .option('--schema <name>', 'repeat it for several (default: the first on the search path)', collect)
    .option('--table <name>', 'only this table; repeat it for several', collect)
    .addHelpText(
      'after',
      example('pedlar adopt --database postgres://localhost/erp --code Erp --out src/erp.module.json'),
    )
    .action(adopt);
}

function toCode(code: string): string {
  if (/^[A-Za-z]\w*$/.test(code)) return code;
  throw new InvalidArgumentError('It must start with a letter, and go on with letters, digits and _.');
}

async function adopt({
  database = process.env.PEDLAR_DATABASE,
  code,
  out,
  schema = [],
  table = [],
}: Flags): Promise<void> {
  if (!database) throw new InvalidArgumentError('Give a PostgreSQL URL with --database.');
  const recordPath = `${out.replace(/(\.module)?\.json$/, '')}.adopted.json`;
  const isNew = !existsSync(out) || (await readFile(out, 'utf8').catch(() => '?')).trim() === '';
  const earlier = isNew ? undefined : await readModule(out);
  if (earlier && earlier.code !== code)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `${out} is the module ${earlier.code}, and not ${code}. Check --code and --out.`,
    );
  const { adoptDatabase, checkServable } = await loadServer();
  const { module, record, notes } = await adoptDatabase({
    database,
    code,
    schemas: schema,
    tables: table,
    module: earlier,
    record: earlier && (await readRecord(recordPath)),
  });

  for (const note of notes) console.log(note);
  const hasChanged = module.version !== earlier?.version;
  if (hasChanged) await save(out, formatJson(module));
  await save(recordPath, formatJson(record));
  console.log(
    hasChanged
      ? `Wrote ${out}: version ${module.version}, with ${module.objects.length} object(s).`
      : `${out} is up to date.`,
  );
  if (!module.objects.some(({ sync }) => sync))
    console.log('Nothing reaches a device yet. Give "sync" to the objects that should.');
  const faults = checkModule(module);
  if (faults.length > 0)
    throw new PedlarError(
      'INVALID_MODULE',
      `Some of your edits in ${out} no longer fit:${listFaults(faults)}`,
      { faults },
    );
  for (const warning of checkServable(module)) console.error(warning);
}

async function readRecord(path: string): Promise<AdoptionRecord | undefined> {
  if (!existsSync(path)) {
    console.log(
      `${path} is missing, so objects and members that you have removed come back, and other changes may be missed.`,
    );
    return undefined;
  }
  const record = parseJson(
    (await readFile(path, 'utf8')).replace(/^\ufeff/, ''),
    path,
  ) as Partial<AdoptionRecord> | null;
  if ([record?.drafts, record?.schemas, record?.tables].every(Array.isArray)) return record as AdoptionRecord;
  throw new PedlarError('INVALID_FILE', `${path} was not written by pedlar adopt. Restore it, or delete it.`);
}

/** By way of another file, so that a failure cannot cut the developer's short. */
async function save(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.new`, `${text}\n`);
    await rename(`${path}.new`, path);
  } catch (error) {
    throw asPedlarError(error, 'INVALID_ARGUMENT', `${path} cannot be written`);
  }
}
