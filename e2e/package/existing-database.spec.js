import pg from 'pg';
import { chromiumOptions } from '../../scripts/browser.ts';
import { fromRoot } from '../../scripts/paths.ts';
import { createDatabase, freePort, startPostgres } from '../../scripts/postgres.ts';
import { fencesOf } from '../../scripts/test/manual/fences.js';
import { expect, test } from './support.js';

const GUIDE = fencesOf('docs/existing-database.md');
const [describing, serving] = GUIDE.filter(({ language }) => language === 'sh').map(({ code }) =>
  code.trim().split('\n'),
);

// A phone reaches the server by a name, over plain HTTP. A browser trusts that less than it does loopback.
const { args = [], ...options } = chromiumOptions();
test.use({
  launchOptions: { ...options, args: [...args, '--host-resolver-rules=MAP office.test 127.0.0.1'] },
});

test('the guide leads from a database to a list and a form on a phone', async ({
  folder,
  page,
}, testInfo) => {
  test.setTimeout(600_000);
  const postgres = await startPostgres();
  const database = await createDatabase(postgres.url);
  const erp = new pg.Client(database);
  try {
    await erp.connect();
    await erp.query(GUIDE.find(({ language }) => language === 'sql').code);
    await folder.run(`node "${fromRoot('bin/pedlar.js')}" create my-app`);
    const app = folder.at('my-app');
    await app.run('npm install');
    const inShell = (...lines) => [describing[0].replace(/=.*/, `='${database}'`), ...lines].join(' && ');
    await app.run(inShell(...describing.slice(1)));
    for (const { verb, path, code } of GUIDE.filter((fence) => fence.verb))
      app.write(path, verb === 'merge' ? merged(app.read(path), code) : code);
    await app.run(inShell(...serving.slice(0, -1)), { input: 'long enough' });
    await app.run('npx tsc');
    const port = await freePort();
    await app.start(inShell(`${serving.at(-1).replace('0.0.0.0', '127.0.0.1')} --port ${port}`));

    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const rows = page.locator('#customers h2');
    await page.goto(`http://office.test:${port}/`);
    await page.getByLabel('User').fill('rep1');
    await page.getByLabel('Password').fill('long enough');
    await press('Sign in');
    await expect(rows).toHaveText(['Alder Deli']);

    await page.context().setOffline(true);
    await rows.click();
    await page.fill('#city', 'Wien');
    await page.screenshot({ path: testInfo.outputPath('form.png') });
    await press('Save');
    await press('New customer');
    await page.fill('#name', 'Cedar Café');
    await press('Save');
    await expect(rows).toHaveText(['Alder Deli', 'Cedar Café']);
    await erp.query("insert into customers (name) values ('Dogwood Diner')");
    await page.context().setOffline(false);
    await expect(rows).toHaveText(['Alder Deli', 'Cedar Café', 'Dogwood Diner']);
    await page.screenshot({ path: testInfo.outputPath('list.png') });
    const stored = await erp.query("select name, city from customers where rep = 'rep1' order by id");
    expect(stored.rows.map(({ name, city }) => `${name} ${city}`)).toEqual([
      'Alder Deli Wien',
      'Cedar Café null',
      'Dogwood Diner null',
    ]);
  } finally {
    await erp.end();
    await postgres.stop();
  }
});

function merged(moduleText, keysText) {
  const module = JSON.parse(moduleText);
  const keys = JSON.parse(keysText);
  Object.assign(
    module.objects.find(({ name }) => name === keys.name),
    keys,
  );
  return module;
}
