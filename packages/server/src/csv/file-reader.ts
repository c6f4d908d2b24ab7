import type { Value } from '@pedlar/sync/protocol';
import { CellReader } from './cells.ts';
import type { Layout } from './layout.ts';
import { Notices } from './messages.ts';
import type { CsvOptions } from './options.ts';
import { quoteDoubt } from './quotes.ts';
import { type ReportRow, ReportRows } from './report-rows.ts';
import { MOST_FAULTS, type RowCheck } from './row-check.ts';
import { isBlank, type Row } from './row.ts';
import { TotalRows } from './totals.ts';

/** Turns one file's rows into values, and leaves out the rows that are not data. Faults go to `check`. */
export class FileReader {
  readonly notices = new Notices();
  /** The last row has no line break after it. */
  isUnterminated = false;
  private readonly cells: CellReader;
  private readonly report: ReportRows | undefined;
  private readonly totals: TotalRows | undefined;
  private rowsSinceCount = 0;

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    private readonly check: RowCheck,
  ) {
    this.cells = new CellReader(layout, options, this.notices);
    if (options.raw) return;
    this.report = new ReportRows(layout, layout.isPrinted);
    if (options.totalRows !== 'keep') this.totals = new TotalRows(layout.columns);
  }

  /** The first of two passes over the file. */
  async learn(): Promise<void> {
    if (this.options.raw) return;
    for await (const row of this.layout.rows()) {
      if (!this.isInBody(row) || this.report?.classify(row)) continue;
      for (const [index, { member }] of this.layout.columns.entries())
        if (member) this.cells.learn(member, row.cells[index] ?? '', row.details?.[index]);
    }
  }

  /** Each row's number, and its values for the columns that have members. It stops once there are enough faults to list. */
  async *values(): AsyncGenerator<{ number: number; values: Value[] }> {
    const { columns } = this.layout;
    for await (const row of this.layout.rows()) {
      if (this.check.faults.length >= MOST_FAULTS) return;
      if (!this.isInBody(row) || !this.isData(row)) continue;
      const values = this.check.valuesOf(this.cells, row);
      this.totals?.add(row.cells, values);
      this.isUnterminated = row.isUnterminated ?? false;
      yield { number: row.number, values: values.filter((_, index) => columns[index]!.member) };
    }
  }

  private isInBody(row: Row): boolean {
    if (row.number <= this.layout.headerRow) return false;
    return this.options.raw ? row.line !== '' : !isBlank(row);
  }

  private isData(row: Row): boolean {
    const reportRow = this.report?.classify(row);
    if (reportRow) {
      this.skip(row, reportRow);
      return false;
    }
    this.rowsSinceCount++;
    const doubt = this.quoteDoubt(row);
    if (doubt) {
      this.check.note(row.number, undefined, doubt);
      return false;
    }
    if (!this.totals?.isTotal(row.cells)) return true;
    if (this.options.totalRows) this.notices.add('total', `Row ${row.number} was skipped as a row of sums.`);
    else
      this.check.note(row.number, undefined, 'It looks like a row of sums. Give --total-rows skip or keep.');
    return false;
  }

  private skip({ number }: Row, row: ReportRow): void {
    if (row.kind === 'header' || row.kind === 'title')
      this.notices.add(row.kind, `Row ${number} repeats the ${row.kind}, and was skipped.`);
    if (row.kind === 'other header')
      this.check.note(
        number,
        undefined,
        'It is a header with the columns in another order. Split the file here.',
      );
    if (row.kind !== 'count') return;
    if (row.count !== this.rowsSinceCount)
      this.check.note(
        number,
        undefined,
        `It counts ${row.count} row(s), and the file has ${this.rowsSinceCount}. Rows may be missing, or a value may have several lines. Export the table as CSV.`,
      );
    this.rowsSinceCount = 0;
  }

  private quoteDoubt({ cells, line }: Row): string | undefined {
    const { dialect, columns } = this.layout;
    if (this.options.quotes || dialect?.quotes !== 'standard' || !line?.includes('"')) return undefined;
    return quoteDoubt(cells, line, dialect.delimiter, columns.length);
  }
}
