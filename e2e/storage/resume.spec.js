import { expect, test } from './support/fixtures.js';

async function startVisit() {
  const steps = { first: { view: 'First', routes: { next: 'second' } }, second: { view: 'Second' } };
  await Pedlar.start({
    name: 'visits',
    persist: false,
    root: document.body.appendChild(document.createElement('div')),
    views: { Home: { layout: '' }, First: { layout: '' }, Second: { layout: '<input id="note">' } },
    tasks: { Visit: { start: 'first', steps } },
  });
  return [$('h1').text(), $ma.uiManager.context.get('customer') ?? null, $('#note').val() ?? null];
}

test('after a kill, the user is on the same step, with the context and what they had typed', async ({
  device,
}) => {
  const tab = await device.tab();
  expect(await tab.run(startVisit)).toEqual(['Home', null, null]);
  await tab.run(async () => {
    const { uiManager, db } = $ma;
    await uiManager.launchTask('Visit');
    await uiManager.context.set('customer', 'K1');
    await uiManager.navigate('next');
    $('#note').val('Back door')[0].dispatchEvent(new Event('input'));
    const stored = () =>
      db.query("select 1 from sqlite_schema where name = 'pedlar_drafts'").length > 0 &&
      db.query('select content from pedlar_drafts')[0].content;
    while (!String(stored()).includes('Back door')) await new Promise((resolve) => setTimeout(resolve, 20));
    // Commits become durable in order.
    await db.execute('create table later (a)');
  });
  await device.kill();
  expect(await (await device.tab()).run(startVisit)).toEqual(['Second', 'K1', 'Back door']);
});
