export function figure(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '–';
  return value.toLocaleString(
    'en',
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: value < 1 ? 2 : 3 },
  );
}

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export interface Target {
  readonly what: string;
  readonly value: number;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export function printTargets(title: string, targets: readonly Target[]): void {
  const rows = targets.map(({ what, value, atLeast, atMost }) => [
    what,
    atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`,
    figure(value),
    Number.isNaN(value)
      ? 'not measured'
      : value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity)
        ? 'met'
        : 'missed',
  ]);
  printTable(title, ['Ratio', 'Target', 'Measured', ''], rows);
}
