import { figure, printTable, printTargets } from '../report.ts';
import { call, setStage } from '../stage.ts';
import { NAMES } from './pages/names.ts';

const ROWS = 100_000;
const WORKS = {
  like: '`like`, first 25 sorted',
  search: '`search`, first 25 sorted',
  oneKey: 'First match of one character',
  twoKeys: 'First match of two characters',
  load: 'Load all rows',
  size: 'Database, MB',
};

type Figures = Record<keyof typeof WORKS, number>;

/** Compares `search` with `like`, for names in several scripts. */
export async function benchSearch(): Promise<void> {
  const results = new Map<string, Figures>();
  const stage = await setStage('bench/storage/pages');
  try {
    for (const script of Object.keys(NAMES)) {
      const page = await stage.open('search', script.toLowerCase());
      results.set(script, await call<Figures>(page, 'measure', script, ROWS));
      await page.close();
    }
  } finally {
    await stage.close();
  }

  const title = `Search in ${ROWS.toLocaleString('en')} names`;
  const lines = Object.entries(WORKS).map(([work, name]) => [
    name,
    ...Array.from(results.values(), (figures) => figure(figures[work as keyof Figures])),
  ]);
  printTable(`${title}, in ms`, ['', ...results.keys()], lines);
  printTargets(
    `${title}, against the targets`,
    Array.from(results, ([script, { like, search }]) => ({
      what: `${script}: \`like\` ÷ \`search\``,
      value: like / search,
      atLeast: 5,
    })),
  );
}
