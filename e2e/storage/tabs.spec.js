import { expect, test } from './support/fixtures.js';

async function openTabs(device, count, options) {
  const tabs = [];
  while (tabs.length < count) tabs.push(await device.tab(options));
  // All at once, so that they race to create the database too.
  await Promise.all(tabs.map((tab) => tab.run(() => boot())));
  await tabs[0].run(() => new Item({ id: 1 }).add());
  return tabs;
}

/** Runs in the page: by raw SQL and by read, change and save in turn. */
async function increment(times) {
  for (let round = 0; round < times; round++) {
    if (round % 2 === 0) await $ma.db.execute('update Item set count = count + 1 where id = 1');
    else {
      await $ma.db.transaction((tx) => {
        const item = Item.fetch(1);
        item.count++;
        return tx.update(item);
      });
    }
  }
}

for (const [count, times, isBare] of [
  [2, 200, false],
  [2, 200, true],
  [5, 60, false],
]) {
  test(`S6: ${count} tabs increment one counter ${times} times each${isBare ? ', with no locks or channel' : ''}`, async ({
    device,
  }) => {
    const tabs = await openTabs(device, count, { isBare });
    await Promise.all(tabs.map((tab) => tab.run(increment, times)));
    expect(await tabs[0].run(() => reboot().then(() => [Item.fetch(1).count, errors]))).toEqual([
      count * times,
      [],
    ]);
  });
}

test("live queries follow another tab's commits, packs and snapshots", async ({ device }) => {
  const [writer, reader] = await openTabs(device, 2);
  await reader.run(() => void (window.live = Item.live({ where: '[id] < 3' })));
  const counts = () => reader.run(() => live().map(({ count }) => count));
  await expect.poll(counts).toEqual([0]);
  await writer.run(increment, 150);
  await expect.poll(counts).toEqual([150]);
  await reader.run(() => void (window.kept = live()[0]));
  await writer.run(() => Item.addAll(itemsFrom(2, 8000)).then(() => {}));
  await expect.poll(counts).toEqual([150, 0]);
  expect(await reader.run(() => [live()[0] === kept, Item.search('7777').length])).toEqual([true, 1]);
});

test('a tab that has heard nothing cannot write into numbers that a pack or a snapshot has vacated', async ({
  device,
}) => {
  const [busy, deaf] = await openTabs(device, 2, { isBare: true });
  await deaf.run(increment, 1);
  await busy.run(increment, 150);
  await deaf.run(increment, 1);
  await busy.run(increment, 5);
  await busy.run(() => Item.addAll(itemsFrom(2, 8000)).then(() => {}));
  // This changes nothing in the rows that the tab knows, so it has to look before it answers.
  expect(await deaf.run(() => $ma.db.execute('delete from Item where id > 10'))).toMatchObject({
    changes: 7991,
  });
  await busy.run(increment, 1);
  expect(
    await busy.run(() =>
      reboot().then(() => [Item.fetch(1).count, Item.count(), $ma.db.query('pragma integrity_check')]),
    ),
  ).toEqual([158, 10, [{ integrity_check: 'ok' }]]);
});

test('S7: a tab that freezes in mid-transaction does not block the other, and loses nothing', async ({
  device,
  engine,
}) => {
  const [frozen, other] = await openTabs(device, 2);
  await expect.poll(() => frozen.run(() => Item.count())).toBe(1);
  await other.run(increment, 1);
  await frozen.run(
    () =>
      new Promise((isHolding) => {
        const thawed = new Promise((resolve) => (window.thaw = resolve));
        window.writing = $ma.db.transaction(async (tx) => {
          await tx.execute('update Item set count = count + 100');
          isHolding();
          await thawed;
        });
      }),
  );
  // Chromium's debugger stops the page outright. Elsewhere it just never goes on.
  const debug = engine === 'chromium' && (await frozen.page.context().newCDPSession(frozen.page));
  if (debug) for (const command of ['Debugger.enable', 'Debugger.pause']) await debug.send(command);

  await other.run(increment, 10);
  if (debug) await debug.send('Debugger.disable');
  await frozen.run(() => (thaw(), writing));
  expect(await other.run(() => reboot().then(() => Item.fetch(1).count))).toBe(111);
});

for (const isBare of [false, true]) {
  test(`S7: a tab with an older module is told to reload, and cannot write${isBare ? ', even if it has heard nothing' : ''}`, async ({
    device,
  }) => {
    const [older, newer] = await openTabs(device, 2, { isBare });
    await newer.run(() => reboot({ version: 2 }));
    expect(await older.run(() => outcomeOf(new Item({ id: 2, old: 'shape' }).add()))).toBe('RELOAD_REQUIRED');
    expect(await older.run(() => outcomeOf($ma.db.execute('delete from Item')))).toBe('RELOAD_REQUIRED');
    await expect.poll(() => older.run(() => errors)).toEqual(['RELOAD_REQUIRED']);
    await newer.run(increment, 2);
    expect(await newer.run(() => reboot({ version: 2 }).then(() => Item.fetchAll()))).toMatchObject([
      { id: 1, count: 2, rank: 7 },
    ]);
  });
}

test('S10: a write from outside survives the rollback of a transaction that was open', async ({ device }) => {
  const [tab, other] = await openTabs(device, 2);
  await tab.run(
    () =>
      new Promise((isOpen) => {
        const failing = new Promise((_, reject) => (window.fail = reject));
        const inside = $ma.db.transaction(async (tx) => {
          await tx.add(new Item({ id: 2 }));
          isOpen();
          await failing;
        });
        window.outcomes = [outcomeOf(inside)];
      }),
  );
  await other.run(() => new Item({ id: 3 }).add().then(() => {}));
  const found = await tab.run(async () => {
    outcomes.push(outcomeOf(new Item({ id: 4 }).add()));
    fail('rolled back');
    return [await Promise.all(outcomes), ids(), await reboot().then(ids)];
  });
  expect(found).toEqual([
    ['rolled back', 'ok'],
    [1, 3, 4],
    [1, 3, 4],
  ]);
});
