import type { Column } from './header.ts';
import { readingsOfNumber } from './numbers.ts';

const WORDS = '((grand|sub|sous)[ -]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale|totaal|somme|suma)';
export const TOTAL_LABEL = new RegExp(`^${WORDS}:?$`, 'i');
const MORE_WORDS = `${WORDS}|(zwischen|end)summe|(teil)?ergebnis|insgesamt|eindtotaal|result|summa|razem|celkem|итого|合計|合计`;
/** Such as `Total Hardware`, `Hardware Total`, or SAP's stars. A product may have such a name too. */
const POSSIBLE_LABEL = new RegExp(
  `^[*\\s]*(${MORE_WORDS})($|[\\s:(])|\\s(${MORE_WORDS}):?$|^\\*+($|\\s)`,
  'i',
);

interface Sums {
  rows: number;
  readonly byColumn: number[];
}

/** Finds the rows that hold a report's sums. It is shown each row in turn. */
export class TotalRows {
  private readonly isNumeric: readonly boolean[];
  private readonly all: Sums = { rows: 0, byColumn: [] };
  private group: Sums = { rows: 0, byColumn: [] };
  /** The columns of text that every row so far has filled. */
  private alwaysFilled: number[];

  constructor(private readonly columns: readonly Column[]) {
    this.isNumeric = columns.map(({ member }) => member?.type === 'Integer' || member?.type === 'Decimal');
    this.alwaysFilled = columns.flatMap(({ member }, index) =>
      member && !this.isNumeric[index] ? index : [],
    );
  }

  /** Takes a row of data, and its values by column. */
  add(cells: readonly string[], values: readonly unknown[]): void {
    for (const sums of [this.all, this.group]) {
      sums.rows++;
      for (const [index, value] of values.entries())
        if (typeof value === 'number') sums.byColumn[index] = (sums.byColumn[index] ?? 0) + value;
    }
    this.alwaysFilled = this.alwaysFilled.filter((index) => cells[index]);
  }

  isTotal(cells: readonly string[]): boolean {
    const isTotal = this.looksLikeTotal(cells);
    if (isTotal) this.group = { rows: 0, byColumn: [] };
    return isTotal;
  }

  private looksLikeTotal(cells: readonly string[]): boolean {
    const first = cells.findIndex(Boolean);
    const label = cells[first] ?? '';
    const hasOnlyNumbers = cells.every(
      (cell, index) => index <= first || !cell || this.isNumeric[index] || !this.columns[index]?.member,
    );
    const hasGap = this.all.rows > 0 && this.alwaysFilled.some((index) => !cells[index]);
    if (hasOnlyNumbers && cells.findLastIndex(Boolean) > first) {
      if (TOTAL_LABEL.test(label)) return true;
      if (POSSIBLE_LABEL.test(label) && (hasGap || this.addsUp(cells, 1))) return true;
    }
    const isUnlabelled =
      hasOnlyNumbers && hasGap && this.isNumeric[first] && !this.columns[first]?.member?.key;
    const hasLabel = POSSIBLE_LABEL.test(label) || cells.some((cell) => TOTAL_LABEL.test(cell));
    return (isUnlabelled || hasLabel) && this.addsUp(cells, 2);
  }

  /** Whether a cell is the sum of the rows above it, since the start or the last total. */
  private addsUp(cells: readonly string[], leastRows: number): boolean {
    const isSum = (sum: number, index: number): boolean =>
      sum !== 0 &&
      !this.columns[index]?.member?.key &&
      Object.values(readingsOfNumber(cells[index] ?? '')).some(
        (text) => Math.abs(Number(text) - sum) < 0.015,
      );
    return [this.group, this.all].some(({ rows, byColumn }) => rows >= leastRows && byColumn.some(isSum));
  }
}
