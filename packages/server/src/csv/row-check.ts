import { brokenRulesOf } from '@pedlar/model';
import { type Fault, listFaults, type MemberMeta, PedlarError, show } from '@pedlar/schema';
import { fromWireValue, toWireValue, type Value } from '@pedlar/sync/protocol';
import { CellFault, type CellReader } from './cells.ts';
import type { Layout } from './layout.ts';
import type { Row } from './row.ts';

export const MOST_FAULTS = 20;

/** Checks one file's rows, and gathers their faults by row and column. */
export class RowCheck {
  readonly faults: Fault[] = [];

  constructor(private readonly layout: Layout) {}

  /** By column, in the protocol's form. They are of no use once there is a fault. */
  valuesOf(reader: CellReader, { number: row, cells, details }: Row): Value[] {
    const { columns, table } = this.layout;
    const shapeFault = this.shapeFault(cells);
    if (shapeFault) {
      this.note(row, undefined, shapeFault);
      return [];
    }

    const typed: Record<string, unknown> = {};
    const values = columns.map(({ member }, index) => {
      if (!member) return null;
      if (reader.isVerbatim(member, cells[index]!, details?.[index])) return cells[index]!;
      try {
        const value = reader.read(member, cells[index]!, details?.[index]);
        const converted = fromWireValue(member, value);
        if (converted === undefined && member.type === 'Json')
          throw new CellFault(`${show(value)} is not JSON.`);
        typed[member.name] = converted === undefined ? value : converted;
        if (converted === undefined) return null;
        return member.type === 'Json' ? value : toWireValue(converted);
      } catch (error) {
        if (!(error instanceof CellFault)) throw error;
        this.note(row, member, error.message);
        return null;
      }
    });
    for (const { name, message } of brokenRulesOf(table.type, typed))
      this.note(
        row,
        table.object.members.find((member) => member.name === name),
        message,
      );
    return values;
  }

  note(row: number, member: MemberMeta | undefined, message: string): void {
    const heading =
      member && (this.layout.columns.find((column) => column.member === member)?.heading ?? member.column);
    this.faults.push({ path: `row ${row}${heading ? `, column ${heading}` : ''}`, message });
  }

  stopAtFaults(): void {
    const { faults } = this;
    if (faults.length === 0) return;
    const more = faults.length >= MOST_FAULTS ? '\nThere may be more.' : '';
    throw new PedlarError(
      'INVALID_FILE',
      `${this.layout.name} has faults, so nothing was imported:${listFaults(faults.slice(0, MOST_FAULTS))}${more}`,
      { faults },
    );
  }

  private shapeFault(cells: readonly string[]): string | undefined {
    const { columns, dialect, isPrinted } = this.layout;
    const stray = cells.findIndex(
      (cell, index) => cell !== '' && (index >= columns.length || columns[index]!.member === null),
    );
    const quoteIt = dialect ? ` A value with "${dialect.delimiter}" in it has to be quoted.` : '';
    if (stray >= columns.length) return `Cell ${stray + 1} has no heading.${quoteIt}`;
    if (stray >= 0)
      return `Cell ${stray + 1} has no heading.${quoteIt} To leave out the columns with no heading, give --ignore-column "".`;
    const counts = `It has ${cells.length} cell(s), and the header ${columns.length}.`;
    if (isPrinted && cells.length !== columns.length) return `${counts} Export the table as CSV.`;
    const needed = columns.findLastIndex(({ member }) => member) + 1;
    if (cells.length >= needed) return undefined;
    const hasJoined = dialect && cells.some((cell) => cell.includes(dialect.delimiter));
    return `${counts} The file may be cut short.${hasJoined ? ' If quotes are ordinary text in it, give --quotes none.' : ''}`;
  }
}
