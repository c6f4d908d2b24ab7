import { type Sample, timed } from '../../measure.ts';
import { keyOf, RARE_WORD, type Row, rowAt, scatter } from './rows.ts';

type Result<T> = T | Promise<T>;

/** One way to keep rows in a browser. A write must be on disk when it resolves. */
export interface Contender {
  open(): Promise<void>;
  load(rows: Row[]): Promise<unknown>;
  /** Gives the write to time, for a row that the app already holds. */
  prepareUpdate(id: string, price: number): Result<() => Promise<unknown>>;
  fetch(id: string): Result<Row | undefined>;
  /** The first `count` rows from `id` on, in the order of their keys. */
  range(id: string, count: number): Result<Row[]>;
  /** The first 25 by title, of those whose title has `text`. */
  like(text: string): Result<Row[]>;
  search?(text: string): Result<Row[]>;
  fetchMany?(ids: string[]): Result<(Row | undefined)[]>;
}

const ROWS_PER_LOAD = 100_000;
const UPDATE_ROUND = { most: 100, ms: 500 };

/** The timed work, which is the same for every contender. `rows` is the size of the table. */
export function workOf(
  contender: Contender,
): Record<string, (rows: number, round: number) => Promise<unknown>> {
  const keys = (rows: number, round: number): string[] =>
    Array.from({ length: 1000 }, (_, index) => keyOf(scatter(round * 1000 + index) % rows));
  const digest = (found: (Row | undefined)[]): number =>
    found.reduce((sum, row) => sum + row!.title.length + row!.note.length, 0);
  const matches = (found: Row[]): number =>
    found.filter(({ title }) => title.toLowerCase().includes(RARE_WORD)).length;

  return {
    async open(): Promise<Sample & { sincePageLoad: number }> {
      const sample = await timed(() =>
        contender.open().then(async () => (await contender.fetch(keyOf(5)))?.title),
      );
      return { ...sample, sincePageLoad: performance.now() };
    },

    async load(rows): Promise<Sample> {
      let ms = 0;
      for (let first = 0; first < rows; first += ROWS_PER_LOAD) {
        const batch = Array.from({ length: Math.min(ROWS_PER_LOAD, rows - first) }, (_, index) =>
          rowAt(first + index),
        );
        ms += (await timed(() => contender.load(batch))).ms;
      }
      return { ms, check: (await contender.fetch(keyOf(rows - 1)))?.title };
    },

    async update(rows, round): Promise<number[]> {
      const times: number[] = [];
      const end = performance.now() + UPDATE_ROUND.ms;
      for (const id of keys(rows, round).slice(0, UPDATE_ROUND.most)) {
        times.push((await timed(await contender.prepareUpdate(id, 2000 + round + times.length / 100))).ms);
        if (performance.now() > end) break;
      }
      return times;
    },

    fetch(rows, round) {
      const ids = keys(rows, round);
      return timed(async () => {
        const found = [];
        for (const id of ids) found.push(await contender.fetch(id));
        return digest(found);
      });
    },

    async fetchMany(rows, round) {
      const ids = keys(rows, round);
      return contender.fetchMany && timed(async () => digest(await contender.fetchMany!(ids)));
    },
    range: (rows, round) =>
      timed(async () => digest(await contender.range(keyOf(scatter(round) % (rows - 10_000)), 10_000))),
    like: () => timed(async () => matches(await contender.like(RARE_WORD))),
    search: async () => contender.search && timed(async () => matches(await contender.search!(RARE_WORD))),
  };
}

export function expose(functions: object): void {
  Object.assign(globalThis, { bench: functions });
}
