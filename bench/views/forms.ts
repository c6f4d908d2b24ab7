import type { Page } from 'playwright';
import { median } from '../measure.ts';
import { figure, printTable, printTargets } from '../report.ts';
import { call, type Stage } from '../stage.ts';

const CONTENDERS = [
  ['knockout and jQuery Mobile', 'plain-form', false],
  ['Pedlar, the same markup and observables', 'pedlar-form', false],
  ['Pedlar, controls on a business object', 'pedlar-form', true],
] as const;
const ROUNDS = 15;
const EDITS = 10;

/** What a form of 200 fields costs. The contenders take turns. */
export async function benchForms(stage: Stage): Promise<void> {
  const contenders = [];
  for (const [index, [name, script, hasControls]] of CONTENDERS.entries()) {
    const page = await stage.open(script, `form${index}`);
    await call(page, 'prepare', hasControls);
    contenders.push({
      name,
      page,
      appearances: [] as number[],
      edits: [] as number[],
      drafted: [] as number[],
    });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { page, appearances, edits, drafted } of contenders) {
      await page.bringToFront();
      await call(page, 'leave');
      // The browser tidies up after a form for a while, which is no part of showing the next.
      await page.waitForTimeout(400);
      appearances.push(await call(page, 'appear'));
      await page.waitForTimeout(400);
      drafted.push(await timeEdits(page));
      await call(page, 'goHome');
      await page.waitForTimeout(400);
      edits.push(await timeEdits(page));
    }
  }
  for (const { page } of contenders) await page.close();

  const [peer, ...own] = contenders.map(({ name, appearances, edits, drafted }) => ({
    name,
    appear: median(appearances),
    edit: median(edits),
    draftedEdit: median(drafted),
  }));
  const rows = [peer!, ...own].map(({ name, appear, edit, draftedEdit }) => [
    name,
    ...[appear, edit, draftedEdit].map(figure),
  ]);
  printTable(
    'A form of 200 fields, in ms',
    ['', 'It appears', 'One edit', 'The same in a task, with its draft'],
    rows,
  );
  printTargets(
    'Form targets',
    own.flatMap(({ name, appear, edit }) => [
      { what: `Appears: the peer ÷ ${name}`, value: peer!.appear / appear, atLeast: 2 },
      { what: `One edit: ${name} ÷ the peer`, value: edit / peer!.edit, atMost: 1 },
    ]),
  );
}

/** The main thread's time for one edit: a real key and Tab, with the frames and the saving that they cause. */
async function timeEdits(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async (): Promise<number> => {
    await page.waitForTimeout(150);
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration')!.value;
  };
  await page.evaluate(`document.querySelector('#field0').focus()`);
  const before = await busySeconds();
  for (let edit = 0; edit < EDITS; edit++) {
    for (const key of [String(edit), edit % 2 === 0 ? 'Tab' : 'Shift+Tab']) {
      await page.keyboard.press(key);
      await page.waitForTimeout(40);
    }
  }
  const seconds = (await busySeconds()) - before;
  await session.detach();
  if ((await call(page, 'read', 'field1')) !== String(EDITS - 1))
    throw new Error('An edit missed the model.');
  return (seconds * 1000) / EDITS;
}
