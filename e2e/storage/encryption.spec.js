import { expect, test } from './support/fixtures.js';

test('nothing stored is readable, and only the right key opens it', async ({ device }) => {
  const write = async (options) => {
    await boot(options);
    await Item.addAll(itemsFrom(0, 8000));
    await new Item({ id: -1, text: 'confidential' }).add();
    await $ma.close();
    const { stores } = await dumpStored(options.name);
    const text = Object.values(stores)
      .flatMap((entries) => entries.map(([, value]) => JSON.stringify(value) + atob(value.bytes ?? '')))
      .join();
    return ['confidential', 'item 4000 word', 'CREATE TABLE', '"Item"'].filter((secret) =>
      text.includes(secret),
    ).length;
  };
  let tab = await device.tab();
  expect(await tab.run(write, { name: 'plain' })).toBe(4);
  expect(await tab.run(write, { name: 'test', encryptionKey: 'Grüße' })).toBe(0);
  await device.quit();

  tab = await device.tab();
  const outcomes = await tab.run(async () => [
    await outcomeOf(boot()),
    await outcomeOf(boot({ encryptionKey: 'wrong' })),
    await outcomeOf(Pedlar.rescue(optionsOf({ encryptionKey: noise(32) }))),
    await outcomeOf(boot({ name: 'plain', encryptionKey: 'Grüße' })),
    await outcomeOf(boot({ encryptionKey: noise(5) })),
    await boot({ encryptionKey: 'Grüße'.normalize('NFD') }).then(() => Item.count()),
  ]);
  expect(outcomes).toEqual(['WRONG_KEY', 'WRONG_KEY', 'WRONG_KEY', 'WRONG_KEY', 'INVALID_ARGUMENT', 8001]);
});

test('the key can be set, changed and removed, and a tab with the old one cannot write', async ({
  device,
}) => {
  const [tab, other] = [await device.tab(), await device.tab()];
  await other.run(() => boot().then(() => new Item({ id: 0 }).add()));
  const found = await tab.run(async () => {
    const keys = [
      noise(32),
      await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']),
      null,
      'last',
    ];
    const log = [];
    let current;
    await boot();
    for (const [index, key] of keys.entries()) {
      await Promise.all([$ma.storage.changeKey(key), new Item({ id: index + 1 }).add()]);
      log.push(await outcomeOf(reboot({ encryptionKey: current })));
      await reboot({ encryptionKey: (current = key ?? undefined) });
      log.push((await $ma.storage.status()).isEncrypted);
    }
    return [log, ids()];
  });
  expect(found).toEqual([
    ['WRONG_KEY', true, 'WRONG_KEY', true, 'WRONG_KEY', false, 'WRONG_KEY', true],
    [0, 1, 2, 3, 4],
  ]);
  expect(await other.run(() => outcomeOf(new Item({ id: 9 }).add()))).toBe('WRONG_KEY');
  expect(await tab.run(() => reboot({ encryptionKey: 'last' }).then(ids))).toEqual([0, 1, 2, 3, 4]);
});

test('whichever operation of a key change fails, exactly one key opens all the data', async ({ tab }) => {
  const runs = await tab.run(async () => {
    const keys = { old: noise(32), new: noise(32) };
    await boot({ encryptionKey: keys.old });
    await Item.addAll(itemsFrom(0, 5));
    await $ma.close();
    const dump = await dumpStored();
    const log = [];
    for (let n = 1, wasHit = true; wasHit; n++) {
      await loadDump(dump);
      await boot({ encryptionKey: keys.old });
      const faulted = await withFault('outage', n, () => outcomeOf($ma.storage.changeKey(keys.new)));
      wasHit = faulted.wasHit;
      log.push([
        faulted.result,
        await reboot({ encryptionKey: faulted.result === 'ok' ? keys.new : keys.old }).then(() =>
          Item.count(),
        ),
      ]);
      await $ma.close();
    }
    return log;
  });
  expect(new Set(runs.map(String))).toEqual(new Set(['STORAGE_FAILED,5', 'ok,5']));
});
