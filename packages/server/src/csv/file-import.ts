import { lentKeyOf, type MemberMeta, quoteName, show } from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import { literal, type Session, type Text } from '../db/database.ts';
import { freshKeys, passKeysInUse } from '../keys/fresh-keys.ts';
import {
  cellsSql,
  columnList,
  columnSql,
  columnType,
  defaultSql,
  matchSql,
  rowSql,
  storedColumnOf,
  toWireSql,
  valuesForSql,
} from '../schema/columns.ts';
import { FileReader } from './file-reader.ts';
import type { Layout } from './layout.ts';
import type { CsvOptions } from './options.ts';
import {
  emptySample,
  type ImportResult,
  rowValues,
  type RowValues,
  type Sample,
  SAMPLE_ROWS,
} from './results.ts';
import { MOST_FAULTS, RowCheck } from './row-check.ts';
import { checkedLinks, countChanged, sameKeySql } from './sql.ts';

const BATCH = { rows: 2000, characters: 4_000_000 };
const PADDING = literal(' \t\u00a0');

export type OnProgress = (path: string, rows: number) => void;

/** One file goes by way of a temporary table, in which every fault can still be traced to its row. */
export class FileImport {
  readonly table: Table;
  /** The members that the file has columns for. */
  private readonly members: MemberMeta[];
  /** The keys that the file has no column for. */
  private readonly madeKeys: MemberMeta[];
  private readonly check: RowCheck;
  private readonly reader: FileReader;

  constructor(
    private readonly session: Session,
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    readonly staging: string,
  ) {
    this.table = layout.table;
    this.members = layout.columns.flatMap(({ member }) => member ?? []);
    this.madeKeys = this.table.keys.filter((key) => !this.members.includes(key));
    this.check = new RowCheck(layout);
    this.reader = new FileReader(layout, options, this.check);
  }

  async load(onProgress: OnProgress): Promise<ImportResult> {
    this.table.checkUsable();
    await this.reader.learn();
    const rows = await this.stage(onProgress);
    this.check.stopAtFaults();
    await this.giveKeys(rows);
    await this.checkKeys();
    await this.checkAbsentColumns();
    this.check.stopAtFaults();
    const sample = this.options.dryRun ? await this.sample() : emptySample();
    const updated = await this.update();
    const inserted = await this.insert();
    const { name: path, table } = this.layout;
    if (table.stored && this.madeKeys.length === 0) await this.checkArrived();
    if (inserted > 0 && !this.options.dryRun) await passKeysInUse(this.session, table);
    return { path, object: table.id, rows, inserted, updated, deleted: 0, notices: this.notices(), sample };
  }

  async checkReferences(): Promise<void> {
    for (const { members, target } of checkedLinks(this.table)) {
      if (!members.some((member) => this.members.includes(member))) continue;
      const values = valuesForSql('r', members, target.keys);
      const missing = `row(${values.join(', ')}) is not null and not exists (select 1 from ${target.name} t where ${matchSql('t', target.keys, values)})`;
      const found = await this.find(
        `concat_ws(', ', ${values.join(', ')}) from ${this.joined} where ${missing}`,
      );
      for (const [row, key] of found) {
        const advice =
          key === key!.trim() ? 'Import its file too.' : 'To drop the spaces around it, give --padding trim.';
        this.check.note(
          Number(row),
          members[0],
          `There is no ${target.object.name} with the key ${key}. ${advice}`,
        );
      }
    }
    this.check.stopAtFaults();
  }

  /** Returns the number of rows. */
  private async stage(onProgress: OnProgress): Promise<number> {
    const { session, staging, members, madeKeys } = this;
    const define = (member: MemberMeta): string => `${quoteName(member.column)} ${columnType(member)}`;
    const definitions = [
      ...members.map(define),
      ...madeKeys.map((key) => `${define(key)} default ${defaultSql(key) ?? 'null'}`),
    ];
    await session.run(
      `create temporary table ${staging} (${definitions.join(', ')}, pedlar_row int) on commit drop`,
    );
    const insert = `insert into ${staging} (${columnList(members)}, pedlar_row) select ${cellsSql(members, 'v').join(', ')}, (v ->> -1)::int from jsonb_array_elements($1::text::jsonb) v`;
    let batch: string[] = [];
    let size = 0;
    let rows = 0;
    const flush = async (): Promise<void> => {
      if (this.check.faults.length === 0) await session.query(insert, [`[${batch.join()}]`]);
      batch = [];
      size = 0;
      onProgress(this.layout.name, rows);
    };
    for await (const { number, values } of this.reader.values()) {
      const json = JSON.stringify([...values, number]);
      batch.push(json);
      size += json.length;
      rows++;
      if (batch.length === BATCH.rows || size > BATCH.characters) await flush();
    }
    await flush();
    await session.run(`analyze ${staging}`);
    return rows;
  }

  /** For a key that the server sets, and that the file has no column for. */
  private async giveKeys(rows: number): Promise<void> {
    const key = lentKeyOf(this.table.object);
    if (!key || !this.madeKeys.includes(key) || rows === 0) return;
    const numbered = `select pedlar_row, (row_number() over (order by pedlar_row))::int - 1 place from ${this.staging}`;
    await this.session.query(
      `update ${this.staging} s set ${quoteName(key.column)} = ($1::text::jsonb ->> place)::${columnType(key)} from (${numbered}) n where n.pedlar_row = s.pedlar_row`,
      [JSON.stringify(await freshKeys(this.session, this.table, rows))],
    );
  }

  private async checkKeys(): Promise<void> {
    const { keys } = this.table;
    const firsts = `(select pedlar_row, min(pedlar_row) over (partition by ${columnList(keys)}) first from ${this.staging}) s`;
    for (const [row, first] of await this.find(`first from ${firsts} where pedlar_row != first`))
      this.check.note(Number(row), keys[0], `Row ${first} has the same key.`);
    const { raw, padding } = this.options;
    if (!raw && padding !== 'keep' && this.madeKeys.length === 0) await this.checkPadding();
  }

  /** Finds new keys that differ from another, in the file or the table, only by the spaces around them. */
  private async checkPadding(): Promise<void> {
    const { keys, name } = this.table;
    const texts = keys.filter((key) => /^(text|character varying)$/.test(columnType(key)));
    if (texts.length === 0) return;
    const trimmed = (row: string, key: MemberMeta): string =>
      texts.includes(key) ? `btrim(${columnSql(row, key)}, ${PADDING})` : columnSql(row, key);
    const isPadded = (row: string): string =>
      texts.map((key) => `${trimmed(row, key)} != ${columnSql(row, key)}`).join(' or ');
    const all = `(select ${columnList(keys)} from ${this.staging} union all select ${columnList(keys)} from ${name}) o`;
    // Few files have any padding, and looking for it costs far less than the join.
    const padded = await this.session.query(`select 1 from ${all} where ${isPadded('o')} limit 1`);
    if (padded.length === 0) return;

    const isAlike = keys.map((key) => `${trimmed('o', key)} = ${trimmed('s', key)}`).join(' and ');
    const keyOf = (row: string): string =>
      `concat_ws(', ', ${keys.map((key) => columnSql(row, key)).join(', ')})`;
    const found = await this.find(
      `${keyOf('s')}, ${keyOf('o')} from ${this.staging} s join ${all} on ${isAlike} where not (${sameKeySql(this.table, 'o', 's')}) and ${this.isNew}`,
    );
    for (const [row, own, other] of found)
      this.check.note(
        Number(row),
        texts[0],
        `The keys ${show(own)} and ${show(other)} differ only by spaces. Give --padding trim to drop the spaces in the file, or --padding keep if they are two keys.`,
      );
  }

  private async checkAbsentColumns(): Promise<void> {
    const absent = this.table.object.members.find(
      (member) =>
        member.required &&
        !member.setBy &&
        !this.members.includes(member) &&
        !defaultSql(member) &&
        !storedColumnOf(member)?.default,
    );
    if (!absent) return;
    for (const [row] of await this.find(`1 from ${this.staging} s where ${this.isNew}`))
      this.check.note(
        Number(row),
        absent,
        'The row is new, so it needs this column, which the file does not have.',
      );
  }

  /** A row under another key would be added again by the next import, or deleted as missing by this one. */
  private async checkArrived(): Promise<void> {
    for (const [row] of await this.find(`1 from ${this.staging} s where ${this.isNew}`))
      this.check.note(
        Number(row),
        this.table.keys[0],
        'A trigger of the database skips this row, or gives it another key. Write the key as the database would, or leave out its column.',
      );
    this.check.stopAtFaults();
  }

  private async sample(): Promise<Sample> {
    const { members } = this;
    const added = await this.find(
      `${rowSql('s', members)} from ${this.staging} s where ${this.isNew}`,
      SAMPLE_ROWS,
    );
    const changed = await this.find(
      `${rowSql('r', members)}, ${rowSql('s', members)} from ${this.joined} where ${this.differs}`,
      SAMPLE_ROWS,
    );
    const updated = changed.map(([, stored, given]) => {
      const before = rowValues(members, stored!);
      const after = rowValues(members, given!);
      const differing = members.filter(({ name }) => before[name] !== after[name]);
      return {
        key: pick(after, this.table.keys),
        before: pick(before, differing),
        after: pick(after, differing),
      };
    });
    return { inserted: added.map(([, json]) => rowValues(members, json!)), updated, deleted: [] };
  }

  private async update(): Promise<number> {
    const others = this.written.filter(({ key }) => !key);
    if (others.length === 0) return 0;
    // An existing column may hold more than its member shows, such as microseconds. An equal cell leaves that alone.
    const values = others.map((member) => {
      const [stored, given] = ['r', 's'].map((row) => columnSql(row, member));
      const differs = `${comparedSql('r', member)} is distinct from ${comparedSql('s', member)}`;
      return this.table.stored ? `case when ${differs} then ${given} else ${stored} end` : given;
    });
    return countChanged(
      this.session,
      `update ${this.table.name} r set (${columnList(others)}) = row(${values.join(', ')}) from ${this.staging} s where ${sameKeySql(this.table, 'r', 's')} and ${this.differs}`,
    );
  }

  private insert(): Promise<number> {
    const columns = columnList([...this.written, ...this.madeKeys]);
    return countChanged(
      this.session,
      `insert into ${this.table.name} (${columns}) overriding system value select ${columns} from ${this.staging} s where ${this.isNew} order by pedlar_row`,
    );
  }

  private notices(): string[] {
    const { name, guessedEncoding } = this.layout;
    const notices = [...this.layout.notices, ...this.reader.notices.list()].map((text) => `${name}: ${text}`);
    for (const { column } of this.members.filter((member) => !this.written.includes(member)))
      notices.push(`${name}: The column ${column} was ignored, as the database generates it.`);
    if (this.madeKeys.length > 0)
      notices.push(
        `${name} has no column for the key, so its rows got new ones. Importing it again would add them again.`,
      );
    if (guessedEncoding)
      notices.push(
        `${name} is not UTF-8, and was read as ${guessedEncoding}. If it is something else, import it again with --encoding.`,
      );
    if (this.options.deleteMissing && this.reader.isUnterminated)
      notices.push(`${name} has no line break at its end. Check that it was not cut short.`);
    return notices;
  }

  private get written(): MemberMeta[] {
    return this.members.filter((member) => member.key || !storedColumnOf(member)?.isGenerated);
  }

  // In all of this SQL, `s` is a row of the file and `r` a row of the table.
  private get joined(): string {
    return `${this.staging} s join ${this.table.name} r on ${sameKeySql(this.table, 'r', 's')}`;
  }

  private get isNew(): string {
    return `not exists (select 1 from ${this.table.name} r where ${sameKeySql(this.table, 'r', 's')})`;
  }

  private get differs(): string {
    return `${tupleSql('r', this.written)} is distinct from ${tupleSql('s', this.written)}`;
  }

  private find(rest: string, most = MOST_FAULTS): Promise<Text[][]> {
    return this.session.query(`select pedlar_row, ${rest} order by pedlar_row limit ${most}`);
  }
}

function comparedSql(row: string, member: MemberMeta): string {
  const value = columnSql(row, member);
  if (member.type === 'Json') return `to_jsonb(${value})`;
  const stored = storedColumnOf(member);
  return stored && stored.kind !== 'numeric' && stored.kind !== 'float' ? toWireSql(member, value) : value;
}

const tupleSql = (row: string, members: readonly MemberMeta[]): string =>
  `row(${members.map((member) => comparedSql(row, member)).join(', ')})`;

const pick = (values: RowValues, members: readonly MemberMeta[]): RowValues =>
  Object.fromEntries(members.map(({ name }) => [name, values[name] ?? null]));
