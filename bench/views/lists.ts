import type { Page } from 'playwright';
import { median } from '../measure.ts';
import { figure, printTable, printTargets } from '../report.ts';
import { call, type Stage } from '../stage.ts';

const CASES = [
  ['foreach and refresh', 'foreach', 5000, false],
  ['Pedlar, array', 'pedlar', 5000, false],
  ['Pedlar, live query', 'pedlar', 5000, true],
  ['Pedlar, live query', 'pedlar', 1000, true],
  ['Pedlar, live query', 'pedlar', 100_000, true],
] as const;

interface Appearance {
  readonly ms: number;
  readonly rowsInDom: number;
}

export async function benchLists(stage: Stage): Promise<void> {
  const results: Appearance[] = [];
  let longTasks: number[][] = [];
  for (const [index, [, script, count, isLive]] of CASES.entries()) {
    const page = await stage.open(script, `list${index}`);
    await call(page, 'prepare', count, isLive);
    const samples: Appearance[] = [];
    while (samples.length < 7) samples.push(await call(page, 'appear'));
    results.push({ ms: median(samples.map(({ ms }) => ms)), rowsInDom: samples.at(-1)!.rowsInDom });
    if (count === 100_000) longTasks = await scrollAndType(page);
    await page.close();
  }

  const rows = CASES.map(([name, , count], index) => [
    name,
    figure(count),
    figure(results[index]!.ms),
    figure(results[index]!.rowsInDom),
  ]);
  printTable('A list appears', ['List', 'Rows', 'ms', 'Rows in the DOM'], rows);
  const [peer, array, live, small, large] = results as [
    Appearance,
    Appearance,
    Appearance,
    Appearance,
    Appearance,
  ];
  printTargets('List targets', [
    { what: 'foreach ÷ array, 5,000 rows', value: peer.ms / array.ms, atLeast: 20 },
    { what: 'foreach ÷ live query, 5,000 rows', value: peer.ms / live.ms, atLeast: 20 },
    { what: '100,000 ÷ 1,000 rows', value: large.ms / small.ms, atMost: 2 },
    { what: 'Rows in the DOM, of 100,000', value: large.rowsInDom, atMost: 99 },
    ...['scrolling', 'typing'].map((what, index) => ({
      what: `Tasks over 50 ms while ${what} (${longTasks[index]!.map(figure).join(', ') || 'none'})`,
      value: longTasks[index]!.length,
      atMost: 0,
    })),
  ]);
}

/** The long tasks of each, with the CPU slowed four times. */
async function scrollAndType(page: Page): Promise<number[][]> {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  const longTasks = (): Promise<number[]> =>
    page.waitForTimeout(1500).then(() => call(page, 'takeLongTasks'));
  await longTasks();

  await page.mouse.move(200, 400);
  for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(0, 120);
  const scrolling = await longTasks();
  // Playwright's search for the box is a long task of its own.
  await page.getByRole('searchbox').focus();
  await longTasks();
  await page.keyboard.type('maple row', { delay: 250 });
  const typing = await longTasks();
  if (!(await page.locator('li h2').first().textContent())?.includes('Rowan'))
    throw new Error('The search found the wrong rows.');
  return [scrolling, typing];
}
