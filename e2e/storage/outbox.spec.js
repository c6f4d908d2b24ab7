import { writeFileSync } from 'node:fs';
import { SALES } from '../../packages/server/test/sales.js';
import { pedlar, serveProcess } from '../../scripts/command.ts';
import { expect, test } from './support/fixtures.js';

test('unsent work outlives a kill, and then syncs both ways', async ({ device }, testInfo) => {
  const [module, csv] = [testInfo.outputPath('module.json'), testInfo.outputPath('customers.csv')];
  const data = ['--data', testInfo.outputPath('data')];
  const load = (rows) => (
    writeFileSync(csv, `number,company,rep\n${rows}`),
    pedlar(['import', '--module', module, ...data, csv])
  );
  writeFileSync(module, JSON.stringify(SALES));
  const server = await serveProcess(['--module', module, ...data, '--port', '0', '--cors', '*']);
  try {
    await load('A,Alder,4\nC,Cedar,5');
    const token = (await pedlar(['token', ...data, '--user', 'rep4', '--claim', 'repId=4'])).out.trim();
    const options = {
      name: 'sales',
      modules: [SALES],
      persist: false,
      sync: { url: server.url, token, auto: false },
    };
    await (
      await device.tab()
    ).run(async (given) => {
      await (await Pedlar.start(given)).sync.run();
      await new $ma.bo.Sales.Order({ id: 'N', customerNumber: 'A', note: 'Grüße' }).add();
    }, options);
    await device.kill();

    await load('C,Cedar,4');
    const held = await (
      await device.tab()
    ).run(async (given) => {
      const { sync, bo } = await Pedlar.start(given);
      const unsent = sync.pending();
      await sync.run();
      return [unsent, sync.pending(), bo.Sales.Customer.fetchAll().map(({ title }) => title)];
    }, options);
    expect(held).toEqual([1, 0, ['Alder', 'Cedar']]);
    expect((await pedlar(['export', '--module', module, ...data, 'Order'])).out).toBe(
      'id,customer,note,freight\nN,A,Grüße,\n',
    );
  } finally {
    await server.stop();
  }
});
