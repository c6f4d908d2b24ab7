import { show } from '@pedlar/schema';
import type { CsvOptions, importCsv } from '@pedlar/server';
import { type Command, Option } from 'commander';
import {
  checkHasDatabase,
  collect,
  type DatabaseFlags,
  example,
  loadServer,
  serverOptionsOf,
  toNumber,
  withEngine,
  withModules,
} from './shared.ts';

const PROGRESS_MS = 500;

type ImportResult = Awaited<ReturnType<typeof importCsv>>[number];

export function addCsv(program: Command): void {
  withModules(
    program
      .command('import')
      .description('insert or update rows from CSV or .xlsx files, all of them or none'),
  )
    .argument('<files...>', 'each named after its table or object; - is standard input')
    .option('--object <name>', 'the object or table that the files are for, whatever their names')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--delete-missing', 'delete the rows that the files do not have')
    .option(
      '--max-delete <rows>',
      'the most that it may delete from a table, such as 500 or 30% (default: a tenth or ten rows, at most half)',
    )
    .addOption(
      new Option('--raw', 'take all text as it is, as export --raw writes it').conflicts([
        'quotes',
        'padding',
        'totalRows',
        'sheet',
      ]),
    )
    .option('--sheet <name>', "a workbook's sheet, by name or number; repeat it for several", collect)
    .option('--header <members>', 'for a file with no header row: its columns, such as code,name,,price')
    .option('--no-header', 'the file has no header row, and has all the members in their order')
    .option(
      '--encoding <name>',
      'for a file with no byte-order mark (default: UTF-8 if it is that, or else Windows-1252)',
    )
    .option('--delimiter <character>', 'found from the header unless given')
    .addOption(
      new Option('--quotes <style>', 'where the file does not show it').choices([
        'standard',
        'backslash',
        'none',
      ]),
    )
    .addOption(new Option('--decimal <mark>', 'where the file does not show it').choices(['.', ',']))
    .addOption(
      new Option('--date-order <order>', 'where the file does not show it').choices(['dmy', 'mdy', 'ymd']),
    )
    .option('--century-from <year>', 'the first of the hundred years that two digits stand for', toNumber)
    .option('--time-zone <zone>', 'for times that name none (default: UTC)')
    .option('--null <text>', 'a text that stands for no value; repeat it for several', collect)
    .addOption(new Option('--padding <what>', 'for spaces around quoted text').choices(['trim', 'keep']))
    .addOption(
      new Option('--total-rows <what>', "for rows that look like a report's sums").choices(['skip', 'keep']),
    )
    .option('--column <heading=member>', 'what a heading means; repeat it for several', collect)
    .option('--ignore-column <heading>', 'a column to leave out; repeat it for several', collect)
    .addHelpText(
      'after',
      example('pedlar import --module sales.module.json --data ./data customers.csv orders.csv'),
    )
    .action(importFiles);

  withModules(program.command('export').description("write an object's rows to standard output as CSV"))
    .argument('<object>', 'its name, or its table')
    .option(
      '--raw',
      "for programs: add no apostrophes, and write null and empty text as PostgreSQL's COPY does",
    )
    .addHelpText(
      'after',
      example('pedlar export --module sales.module.json --data ./data Customer > customers.csv'),
    )
    .action(async (name: string, flags: DatabaseFlags & { raw?: boolean }) => {
      const { exportCsv, openForReading } = await loadServer();
      // The reader may be `head`.
      process.stdout.on('error', () => {});
      const source = await openForReading(checkHasDatabase(await serverOptionsOf(flags)));
      await exportCsv(source, name, process.stdout, { raw: flags.raw ?? false })
        .catch((error: NodeJS.ErrnoException) => error.code === 'EPIPE' || Promise.reject(error))
        .finally(() => source.db.close());
    });
}

async function importFiles(paths: string[], flags: DatabaseFlags & CsvOptions): Promise<void> {
  const server = await loadServer();
  const { isTTY } = process.stderr;
  let shownAt = Date.now();
  const showProgress = (path: string, rows: number): void => {
    if (Date.now() - shownAt < PROGRESS_MS) return;
    shownAt = Date.now();
    process.stderr.write(`${isTTY ? '\r\x1b[K' : ''}${path}: ${rows} rows read${isTTY ? '' : '\n'}`);
  };
  const options = await serverOptionsOf(flags);
  const tryOut = (): Promise<ImportResult[]> =>
    server.withInputs(paths, (inputs) =>
      server.rehearse(checkHasDatabase(options), (session, catalogue) =>
        server.importInto(session, catalogue, inputs, flags, showProgress),
      ),
    );
  const load = (): Promise<ImportResult[]> =>
    withEngine(options, (engine) => server.importCsv(engine, paths, flags, showProgress), {
      mayCreate: true,
    });
  const results = await (flags.dryRun ? tryOut() : load()).finally(
    () => isTTY && process.stderr.write('\r\x1b[K'),
  );
  for (const result of results) {
    for (const notice of result.notices) console.error(notice);
    console.log(summaryOf(result, flags));
    if (flags.dryRun) for (const line of sampleLines(result)) console.log(`  ${line}`);
  }
  if (flags.dryRun) console.log('This was a dry run. Nothing was changed.');
}

function summaryOf(
  { path, object, rows, inserted, updated, deleted }: ImportResult,
  flags: CsvOptions,
): string {
  if (path === undefined) return `${object}: ${deleted} deleted with their parents`;
  const summary = `${object}: ${rows} rows, ${inserted} new, ${updated} changed`;
  return flags.deleteMissing ? `${summary}, ${deleted} deleted` : summary;
}

function sampleLines({ sample, inserted, updated, deleted }: ImportResult): string[] {
  const describe = (values: object): string =>
    Object.entries(values)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => `${name} ${show(value)}`)
      .join(', ');
  const changes = sample.updated.map(({ key, before, after }) => {
    const pairs = Object.keys(after).map((name) => `${name} ${show(before[name])} -> ${show(after[name])}`);
    return `${describe(key)}: ${pairs.join(', ')}`;
  });
  return [
    ...labelled('new', sample.inserted.map(describe), inserted),
    ...labelled('changed', changes, updated),
    ...labelled('deleted', sample.deleted.map(describe), deleted),
  ];
}

function labelled(label: string, lines: readonly string[], count: number): string[] {
  const more = count > lines.length ? [`and ${count - lines.length} more`] : [];
  return [...lines, ...more].map((line) => `${label.padEnd(8)} ${line}`);
}
