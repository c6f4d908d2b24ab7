import { type Fault, listFaults, PedlarError } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table, TableLink } from '../catalogue/table.ts';
import { arrayText, type Session } from '../db/database.ts';
import { columnList, columnSql, matchSql, valuesForSql } from '../schema/columns.ts';
import type { FileImport } from './file-import.ts';
import type { Layout } from './layout.ts';
import { invalidFile } from './messages.ts';
import type { CsvOptions } from './options.ts';
import { emptySample, firstRows, type ImportResult } from './results.ts';
import { MOST_FAULTS } from './row-check.ts';
import { checkedLinks, countChanged, sameKeySql } from './sql.ts';

/** Without its keys, no row of a file would match, and all the table's rows would count as missing. */
export function checkHasKeys({ name, table, columns }: Layout): void {
  const missing = table.keys.find((key) => !columns.some(({ member }) => member === key));
  if (missing) throw invalidFile(name, `--delete-missing needs a column for the key ${missing.column}.`);
}

/** `--delete-missing`. It marks all the rows first, so that it can count and check them before a cascade hides any. */
export class Deletion {
  /** For each table that loses rows: how many, and the temporary table that has their keys. */
  private readonly marked = new Map<Table, { keys: string; count: number }>();

  constructor(
    private readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly files: readonly FileImport[],
    private readonly options: CsvOptions,
  ) {}

  /** Takes the files' results, and returns them with the deletions added. */
  async run(loaded: readonly ImportResult[]): Promise<ImportResult[]> {
    const tables = new Set(this.files.map(({ table }) => table));
    for (const table of tables) {
      const count = await this.markMissing(table);
      const own = loaded.filter(({ object }) => object === table.id);
      if (count > 0) await this.checkLimit(table, count, own);
    }
    for (const table of tables) await this.markChildren(table, tables);
    await this.checkReferences();

    const results = [...loaded];
    for (const [table, { count }] of this.marked) {
      const from = `${table.name} r where ${this.isMarked(table)}`;
      const deleted = this.options.dryRun ? await firstRows(this.session, table.object.members, from) : [];
      let at = results.findLastIndex(({ object }) => object === table.id);
      if (at < 0 && count === 0) continue;
      if (at < 0) at = results.push(resultWithNoFile(table)) - 1;
      const result = results[at]!;
      results[at] = { ...result, deleted: count, sample: { ...result.sample, deleted } };
    }
    // An existing table's references may be checked at once.
    for (const table of this.catalogue.tables.toReversed()) {
      const keys = this.marked.get(table)?.keys;
      if (!keys) continue;
      const rows = `from ${table.name} r where ${this.isMarked(table)}`;
      await this.session.run(`delete ${rows}`);
      const [[kept] = []] = await this.session.query(
        `select concat_ws(', ', ${columnList(table.keys)}) ${rows} limit 1`,
      );
      if (kept)
        throw new PedlarError(
          'INVALID_FILE',
          `--delete-missing would delete the ${table.object.name} ${kept}, and a trigger or a rule of the database keeps it. Nothing was imported. Keep that row in its file.`,
        );
      await this.session.run(`drop table ${keys}`);
    }
    return results;
  }

  /** A row is missing if none of the table's files has it. */
  private markMissing(table: Table): Promise<number> {
    const conditions = this.files
      .filter((file) => file.table === table)
      .map(({ staging }) => `not exists (select 1 from ${staging} s where ${sameKeySql(table, 'r', 's')})`);
    return this.mark(table, conditions.join(' and '));
  }

  /** Children go with their parent. Those that a file lists are not marked, and so they keep it from being deleted. */
  private async markChildren(parent: Table, tablesWithFiles: ReadonlySet<Table>): Promise<void> {
    for (const table of this.catalogue.tables) {
      if (tablesWithFiles.has(table)) continue;
      for (const link of checkedLinks(table)) {
        if (!link.isParent || link.target !== parent) continue;
        const count = await this.mark(table, this.refersToMarked(link));
        if (count > 0) await this.markChildren(table, tablesWithFiles);
      }
    }
  }

  /** Returns the number of rows that were not marked before. */
  private async mark(table: Table, condition: string): Promise<number> {
    const select = `select ${columnList(table.keys)} from ${table.name} r`;
    let marks = this.marked.get(table);
    if (!marks) {
      marks = { keys: `pedlar_delete_${this.marked.size}`, count: 0 };
      this.marked.set(table, marks);
      await this.session.run(`create temporary table ${marks.keys} on commit drop as ${select} with no data`);
    }
    const insert = `insert into ${marks.keys} ${select} where ${condition} and not ${this.isMarked(table)}`;
    const count = await countChanged(this.session, insert);
    marks.count += count;
    await this.session.run(`analyze ${marks.keys}`);
    return count;
  }

  /** An empty file, or one that was cut short, must not wipe its table. */
  private async checkLimit(table: Table, count: number, results: readonly ImportResult[]): Promise<void> {
    const { maxDelete } = this.options;
    const counted = await this.session.query(`select count(*) from ${table.name}`);
    const inserted = results.reduce((sum, result) => sum + result.inserted, 0);
    const before = Number(counted[0]![0]) - inserted;
    const empty = results.find(({ rows }) => rows === 0);
    const limit = empty && maxDelete === undefined ? 0 : limitOf(maxDelete, before);
    if (count <= limit) return;
    const cause = empty ? `${empty.path} has no rows.` : 'A file may be cut short, or filtered.';
    throw invalidFile(
      results.map(({ path }) => path).join(', '),
      `--delete-missing would delete ${count} of the ${before} row(s) of ${table.id}, and the limit is ${limit}. ${cause} If this is meant, give --max-delete ${count}.`,
    );
  }

  private async checkReferences(): Promise<void> {
    const faults: Fault[] = [];
    for (const table of this.catalogue.tables) {
      for (const link of checkedLinks(table)) {
        if (!this.marked.get(link.target)?.count) continue;
        const [target, own] = [link.members, table.keys].map(
          (members) => `concat_ws(', ', ${members.map((member) => columnSql('r', member)).join(', ')})`,
        );
        const found = await this.session.query(
          `select ${target}, min(${own}), count(*) from ${table.name} r where ${this.refersToMarked(link)} and not ${this.isMarked(table)} group by 1 order by 1 limit ${MOST_FAULTS}`,
        );
        for (const [key, first, count] of found)
          faults.push({
            path: `${link.target.object.name} ${key}`,
            message: `${count} row(s) of ${table.object.name} refer to it, such as ${first}.`,
          });
      }
    }
    for (const [table, { count }] of this.marked)
      if (count > 0) faults.push(...(await this.cascadesFrom(table)));
    if (faults.length === 0) return;
    throw new PedlarError(
      'INVALID_FILE',
      `--delete-missing would delete rows that are still referred to, so nothing was imported:${listFaults(faults.slice(0, MOST_FAULTS))}\nKeep them in their file, or remove the rows that refer to them in the same import.`,
      { faults },
    );
  }

  /** The rows of tables outside the modules that the database would delete or change too. */
  private async cascadesFrom(table: Table): Promise<Fault[]> {
    const references = await this.session.query(
      `select conrelid::regclass, (select string_agg(format('o.%I = r.%I', own.attname, theirs.attname), ' and ')
         from unnest(conkey, confkey) pair (own, theirs) join pg_attribute own on (own.attrelid, own.attnum) = (conrelid, pair.own)
         join pg_attribute theirs on (theirs.attrelid, theirs.attnum) = (confrelid, pair.theirs))
       from pg_constraint where confrelid = to_regclass($1) and confdeltype in ('c', 'n', 'd') and conparentid = 0
         and has_table_privilege(conrelid, 'select') and conrelid::regclass != all (select to_regclass(name) from unnest($2::text::text[]) name)`,
      [
        table.name,
        arrayText(
          this.catalogue.tables
            .filter(({ links }) => links.some(({ target }) => target === table))
            .map(({ name }) => name),
        ),
      ],
    );
    const faults: Fault[] = [];
    for (const [other, match] of references) {
      const [[count] = []] = await this.session.query(
        `select count(*) from ${other} o join ${table.name} r on ${match} where ${this.isMarked(table)}`,
      );
      if (count !== '0')
        faults.push({
          path: table.object.name,
          message: `${count} row(s) of the table ${other} refer to those that would be deleted.`,
        });
    }
    return faults;
  }

  private isMarked(table: Table): string {
    const marks = this.marked.get(table);
    return marks ? `exists (select 1 from ${marks.keys} d where ${sameKeySql(table, 'r', 'd')})` : 'false';
  }

  private refersToMarked({ members, target }: TableLink): string {
    const values = valuesForSql('r', members, target.keys);
    return `exists (select 1 from ${this.marked.get(target)!.keys} d where ${matchSql('d', target.keys, values)})`;
  }
}

/** By default a tenth of the rows, or ten if that is more, but never more than half. */
function limitOf(maxDelete: string | undefined, rows: number): number {
  if (maxDelete === undefined) return Math.floor(Math.min(rows / 2, Math.max(10, rows / 10)));
  const amount = Number.parseFloat(maxDelete);
  return maxDelete.endsWith('%') ? Math.floor((rows * amount) / 100) : amount;
}

function resultWithNoFile({ id }: Table): ImportResult {
  return {
    path: undefined,
    object: id,
    rows: 0,
    inserted: 0,
    updated: 0,
    deleted: 0,
    notices: [],
    sample: emptySample(),
  };
}
