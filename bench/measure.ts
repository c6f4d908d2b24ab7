export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * share)] ?? NaN;
}

/** How long `work` took in milliseconds, and something of its result by which contenders can be compared. */
export interface Sample {
  readonly ms: number;
  readonly check: unknown;
}

export async function timed(work: () => unknown): Promise<Sample> {
  const start = performance.now();
  const check = await work();
  return { ms: performance.now() - start, check };
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
