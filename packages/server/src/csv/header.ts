import { lentKeyOf, invalidArgument, type MemberMeta, suggest } from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import { unguardText } from './formulas.ts';
import { invalidFile, shellWord } from './messages.ts';
import { memberNamed, plain } from './names.ts';
import type { CsvOptions } from './options.ts';
import { isBlank, type Row } from './row.ts';

/** How ERPs head a record's own number. */
const KEY_HEADING = /^(no|nr|number|nummer|id|code|key)$/;

export interface Column {
  readonly heading: string;
  /** Undefined for a column that is ignored, and null for one with no heading, which has to be empty. */
  readonly member: MemberMeta | null | undefined;
}

export interface Header {
  /** Zero if the file has no header row. */
  readonly headerRow: number;
  readonly titles: readonly Row[];
  readonly columns: readonly Column[];
}

/** Matches a file's headings with the members of its table. */
export class HeaderFinder {
  private readonly aliases = new Map<string, string>();
  private readonly ignored: readonly string[];

  constructor(
    private readonly fileName: string,
    private readonly table: Table,
    private readonly options: CsvOptions,
  ) {
    this.ignored = (options.ignoreColumn ?? []).map(plain);
    for (const pair of options.column ?? []) {
      const [, heading, name] = /^(.+)=([^=]+)$/s.exec(pair) ?? [];
      if (!heading || !name) throw invalidArgument('--column', 'like Kundennr=number', pair);
      this.aliases.set(plain(heading), name);
    }
  }

  /** Takes the first rows of the file in each way that they can be read. Returns the header, and which way has it. */
  find(readings: readonly (readonly Row[])[]): Header & { reading: number } {
    const { header } = this.options;
    return header === undefined ? this.findInFile(readings) : this.fitGiven(header, readings);
  }

  namesAnyMember(rows: readonly Row[]): boolean {
    return rows.some((row) => this.headingsOf(row).some((heading) => this.memberOf(heading)));
  }

  /** The header is the row that names the most members. Rows above it are titles. */
  private findInFile(readings: readonly (readonly Row[])[]): Header & { reading: number } {
    let best: { reading: number; row: Row; score: number } | undefined;
    for (const [reading, rows] of readings.entries()) {
      for (const row of rows) {
        const score = new Set(this.headingsOf(row).flatMap((heading) => this.memberOf(heading) ?? [])).size;
        if (score > (best?.score ?? 0)) best = { reading, row, score };
      }
    }
    if (!best) throw invalidFile(this.fileName, this.explainNoHeader(readings.flat()));
    const { reading, row } = best;
    return {
      reading,
      headerRow: row.number,
      titles: readings[reading]!.filter(({ number }) => number < row.number),
      columns: this.columnsOf(this.headingsOf(row), `row ${row.number}`),
    };
  }

  private fitGiven(
    header: string | false,
    readings: readonly (readonly Row[])[],
  ): Header & { reading: number } {
    const flag = header === false ? '--no-header' : '--header';
    const headings = header === false ? this.expected : header.split(',').map((name) => name.trim());
    const given = this.columnsOf(headings, flag);
    const columns = given.map(({ heading, member }) => ({ heading, member: member ?? undefined }));
    const widths = readings.map((rows) =>
      rows.filter((row) => !isBlank(row)).map(({ cells }) => cells.length),
    );
    const firstWidths = widths.map(([first = columns.length]) => first);
    // A delimiter at the end of each line adds an empty cell.
    const fits = (width: number): boolean => width === columns.length || width === columns.length + 1;
    const scores = widths.map((all, at) => (fits(firstWidths[at]!) ? all.filter(fits).length : -1));
    const reading = scores.indexOf(Math.max(...scores));
    if (scores[reading]! < 0)
      throw invalidFile(
        this.fileName,
        `its first row has ${Math.max(...firstWidths)} cell(s), and ${flag} stands for ${columns.length} (${headings.join(', ')}). List a member for each cell with --header, or give --delimiter.`,
      );
    // `A;12,50` has two cells under either delimiter.
    const isRival = (all: readonly number[], at: number): boolean =>
      at !== reading && all.length > 0 && all.every((width) => width > 1 && width >= columns.length);
    if (widths.some(isRival))
      throw invalidFile(this.fileName, 'with no header row, its delimiter is not certain. Give --delimiter.');
    return { reading, headerRow: 0, titles: [], columns };
  }

  private columnsOf(headings: readonly string[], place: string): Column[] {
    const refuse = (fault: string): Error => invalidFile(this.fileName, `${place}: ${fault}`);
    const unknown: string[] = [];
    const columns = headings.map((heading): Column => {
      if (this.ignored.includes(plain(heading))) return { heading, member: undefined };
      if (heading === '') return { heading, member: null };
      const member = this.memberOf(heading);
      if (!member) unknown.push(heading);
      return { heading, member };
    });
    const members = columns.flatMap(({ member }) => member ?? []);
    if (unknown.length > 0) throw refuse(this.explainUnknown(unknown, members));
    const twice = members.find((member, index) => members.indexOf(member) < index);
    if (twice) throw refuse(`two columns stand for ${twice.name}.`);
    const missing = this.table.keys.find(
      (key) => key.default !== 'uuid' && key !== lentKeyOf(this.table.object) && !members.includes(key),
    );
    if (missing) throw refuse(`there is no column for the key ${missing.column}.`);
    return columns;
  }

  private explainNoHeader(rows: readonly Row[]): string {
    const filled = (row: Row): string[] => this.headingsOf(row).filter(Boolean);
    const [widest] = rows.filter((row) => !isBlank(row)).sort((a, b) => filled(b).length - filled(a).length);
    if (!widest) return 'it is empty.';
    return [
      `no row names the members or columns of ${this.table.object.name}.`,
      `If the file has no header row, list its columns in their order, as in --header ${shellWord(this.expected.join())}. If it has an unusual delimiter, give --delimiter.`,
      `If row ${widest.number} is the header: ${this.explainUnknown(filled(widest), [])}`,
    ].join('\n');
  }

  private explainUnknown(headings: readonly string[], taken: readonly MemberMeta[]): string {
    const { object } = this.table;
    const free = new Set(object.members.filter((member) => !taken.includes(member)));
    const freeNames = Array.from(free, ({ column, key }) => (key ? `${column} (key)` : column));
    const lines = [`${object.name} has no member or column for these headings:`];
    const flags: string[] = [];
    for (const heading of new Set(headings)) {
      const alias = this.aliases.get(plain(heading));
      const advice = alias
        ? `--column names "${alias}", which is no member.${suggest(alias, this.expected)} `
        : '';
      const ignore = `--ignore-column ${shellWord(heading)}`;
      lines.push(`  ${advice}--column ${shellWord(`${heading}=MEMBER`)} or ${ignore}`);
      const guess = [...free].find((member) => isLikely(heading, member));
      if (guess) free.delete(guess);
      flags.push(guess ? `--column ${shellWord(`${heading}=${guess.name}`)}` : ignore);
    }
    if (freeNames.length > 0) lines.push(`Members with no column yet: ${freeNames.join(', ')}.`);
    lines.push('Flags to check and copy:', `  ${flags.join(' ')}`, '');
    return lines.join('\n');
  }

  private get expected(): string[] {
    return this.table.object.members.map(({ column }) => column);
  }

  private headingsOf({ cells }: Row): string[] {
    return this.options.raw ? [...cells] : cells.map(unguardText);
  }

  private memberOf(heading: string): MemberMeta | undefined {
    const { object } = this.table;
    return memberNamed(object, this.aliases.get(plain(heading)) ?? '') ?? memberNamed(object, heading);
  }
}

/** As `Phone No.` is for `phone`. It is only ever a suggestion. */
function isLikely(heading: string, { name, column, key }: MemberMeta): boolean {
  const text = plain(heading);
  if (key && KEY_HEADING.test(text)) return true;
  const isNear = (known: string): boolean =>
    text.startsWith(known) || (text.length > 3 && known.startsWith(text));
  return isNear(plain(name)) || isNear(plain(column));
}
