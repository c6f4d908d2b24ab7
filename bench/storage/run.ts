import type { Page } from 'playwright';
import { median, percentile, type Sample } from '../measure.ts';
import { call, setStage, type Stage } from '../stage.ts';
import { CONTENDERS, type Contender, printResults, type Results } from './results.ts';

const LOAD_TIMEOUT_MS = 120_000;
const READS = ['fetch', 'fetchMany', 'range', 'like', 'search'];

interface Entrant {
  readonly contender: Contender;
  readonly site: string;
  page: Page;
}

/** Runs Pedlar beside its peers at each size. `only` names contenders, for a quicker look. */
export async function benchStorage(
  sizes: readonly number[],
  only: readonly string[] | undefined,
): Promise<void> {
  const contenders = CONTENDERS.filter(({ id }) => !only || only.includes(id));
  const all = new Map<number, Results>();
  for (const rows of sizes) {
    const stage = await setStage('bench/storage/pages');
    try {
      all.set(rows, await new Round(stage, rows).run(contenders));
    } finally {
      await stage.close();
    }
  }
  printResults(all, contenders);
}

class Round {
  private readonly samples = new Map<string, number[]>();
  private readonly checks = new Map<string, unknown>();

  constructor(
    private readonly stage: Stage,
    private readonly rows: number,
  ) {}

  async run(contenders: readonly Contender[]): Promise<Results> {
    const entrants: Entrant[] = [];
    for (const contender of contenders) {
      const entrant = await this.load(contender);
      if (entrant) entrants.push(entrant);
    }
    const readers = entrants.filter(({ contender }) => contender.id !== 'bare');
    // Contenders take turns, so that a slow spell of the machine falls on all alike.
    for (const work of READS)
      for (let round = 0; round < 7; round++)
        for (const entrant of readers) await this.read(entrant, work, round);
    for (let round = 0; round < 12; round++) {
      for (const { contender, page } of entrants)
        this.note(contender.id, 'update', ...(await call<number[]>(page, 'update', this.rows, round)));
    }

    const pedlar = entrants.find(({ contender }) => contender.id === 'pedlar');
    if (pedlar) {
      await call(pedlar.page, 'fillLog', this.rows);
      await call(pedlar.page, 'storeBareSnapshot');
      readers.push({ ...pedlar, contender: { id: 'snapshot', title: '', script: 'sqljs' } });
    }
    for (const { page } of entrants) await page.close();
    for (let round = 0; round < 7; round++) for (const entrant of readers) await this.reopen(entrant);
    if (pedlar) await this.measurePedlar(pedlar.site);

    return (id, work, share) => {
      const samples = this.samples.get(`${id} ${work}`) ?? [];
      return share === undefined ? median(samples) : percentile(samples, share);
    };
  }

  /** Loads into three new origins, or one at a large size, and keeps the last. */
  private async load(contender: Contender): Promise<Entrant | undefined> {
    let entrant: Entrant | undefined;
    for (let round = 0; round < (this.rows > 100_000 ? 1 : 3); round++) {
      await entrant?.page.close();
      const site = `${contender.id}-${round}`;
      entrant = { contender, site, page: await this.stage.open(contender.script, site) };
      const { page } = entrant;
      await call(page, 'open');
      if (contender.id === 'bare') break;

      const timer = setTimeout(() => void page.close(), LOAD_TIMEOUT_MS);
      const sample = await call<Sample>(page, 'load', this.rows).catch((error: Error) => {
        console.log(
          `${contender.title} at ${this.rows} rows: ${page.isClosed() ? `not loaded in ${LOAD_TIMEOUT_MS / 1000} s` : error.message}`,
        );
      });
      clearTimeout(timer);
      if (!sample) return void (await page.close());
      this.noteSample(contender.id, 'load', 0, sample);
    }
    return entrant;
  }

  private async read({ contender, page }: Entrant, work: string, round: number): Promise<void> {
    const sample = await page.evaluate<Sample | undefined>(`bench.${work}?.(${this.rows}, ${round})`);
    if (sample) this.noteSample(contender.id, work, round, sample);
  }

  private async reopen({ contender, site }: Entrant): Promise<void> {
    const page = await this.stage.open(contender.script, site);
    const sample = await call<Sample & { sincePageLoad: number }>(page, 'open');
    this.noteSample(contender.id, 'open', 0, sample);
    this.note(contender.id, 'pageLoad', sample.sincePageLoad);
    await page.close();
  }

  private async measurePedlar(site: string): Promise<void> {
    const empty = await this.stage.open('pedlar', 'pedlar-empty');
    await call(empty, 'open');
    const baseline = await call<number>(empty, 'memory');
    await empty.close();

    const page = await this.stage.open('pedlar', site);
    await call(page, 'open');
    await call(page, 'like');
    this.note('pedlar', 'memory', ((await call<number>(page, 'memory')) - baseline) / 2 ** 20);
    this.note('pedlar', 'size', (await call<number>(page, 'size')) / 2 ** 20);
    for (let round = 0; round < 3; round++) {
      if (round > 0) for (const step of ['open', 'fillLog', 'open']) await call(page, step, this.rows);
      this.note('pedlar', 'snapshot', await call<number>(page, 'longestTaskOfSnapshot'));
    }
  }

  private noteSample(id: string, work: string, round: number, { ms, check }: Sample): void {
    const key = `${work} ${round}`;
    if (!this.checks.has(key)) this.checks.set(key, check);
    if (!check || this.checks.get(key) !== check)
      throw new Error(`${id} gave ${check} for ${work}, and another ${this.checks.get(key)}.`);
    this.note(id, work, ms);
  }

  private note(id: string, work: string, ...values: number[]): void {
    this.samples.set(`${id} ${work}`, [...(this.samples.get(`${id} ${work}`) ?? []), ...values]);
  }
}
