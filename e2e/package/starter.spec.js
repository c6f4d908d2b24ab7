import { fromRoot } from '../../scripts/paths.ts';
import { freePort } from '../../scripts/postgres.ts';
import { fencesOf } from '../../scripts/test/manual/fences.js';
import { historyAt } from '../support/history.js';
import { expect, test } from './support.js';

const TUTORIAL = fencesOf('docs/getting-started.md');
const commandWith = (words) =>
  TUTORIAL.flatMap(({ code }) => code.split('\n')).find((line) => line.includes(words));

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const status = (page) => page.locator('#sync [role=status]');
const rows = (page) => page.locator('#customers h2');

async function addCustomer(page, name) {
  await press(page, 'New customer');
  await page.fill('#name', name);
  await press(page, 'Save');
  await expect(rows(page).filter({ hasText: name })).toBeVisible();
}

async function signIn(page) {
  await press(page, 'Sign in');
  await page.fill('#user', 'rep1');
  await page.fill('#password', 'a wrong one');
  await page.keyboard.press('Enter');
  await page.getByText('The name or the password is wrong.', { exact: true }).waitFor();
  await press(page, 'OK');
  await page.fill('#password', 'long enough');
  await press(page, 'Sign in');
}

test('the starter comes up, and the tutorial takes it to a PWA that syncs', async ({
  folder,
  page,
  browser,
}) => {
  test.setTimeout(600_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.setDefaultTimeout(60_000);
  await folder.run(`node "${fromRoot('bin/pedlar.js')}" create my-app`);
  const app = folder.at('my-app');
  await app.run('npm install');
  const dev = await app.start(`npm run dev -- --port ${await freePort()}`);
  await page.goto(dev.url);
  await addCustomer(page, 'Alder Deli');
  await expect(page.locator('#sync')).toHaveText('Your work is kept on this device.');

  // The tutorial's ports may be taken.
  const port = await freePort();
  const local = (text) =>
    text.replace('8080', port).replace('http://localhost:5173', new URL(dev.url).origin);
  const edits = TUTORIAL.filter(({ verb }) => verb);
  const follow = (count) => {
    for (const { verb, path, code } of edits.splice(0, count))
      app.write(path, local(code), verb === 'file' ? 'w' : 'a');
  };
  const discount = page.getByLabel('Discount in %');
  follow(4);
  // The page loads again for each file.
  await expect(async () => {
    await page.evaluate(() => $ma.uiManager.back());
    await rows(page).click({ timeout: 5000 });
    await discount.fill('25', { timeout: 5000 });
    await press(page, 'Save');
    await expect(page.getByText('A discount can be 20% at most.')).toBeVisible({ timeout: 5000 });
  }).toPass();
  await discount.fill('12.5');
  await press(page, 'Save');
  await expect(rows(page)).toHaveText(['Alder Deli']);

  await historyAt(page, 0);
  await page.goto('about:blank');
  follow(Infinity);
  await dev.stop();
  const server = await app.start(`${local(commandWith('pedlar serve'))} --port ${port}`);
  await app.run(commandWith('user add'), { input: 'long enough' });
  await app.run('npm test');
  await app.run('npm run build');
  expect(app.read('dist/pedlar-licenses.txt')).toContain('sql.js');
  // From the same origin, so the device has the database that it had in development.
  const built = await app.start(`npm run preview -- --port ${new URL(dev.url).port}`);
  await page.goto(built.url);
  await expect(status(page)).toContainText('Unsent changes: 1');
  await signIn(page);
  await expect(status(page)).toHaveText('Up to date');
  expect(await app.run(commandWith('pedlar export'))).toMatch(/Alder Deli,.*,12\.5$/);

  await page.evaluate(`(async () => { ${commandWith('$ma.db.execute')} })()`);
  await expect(status(page)).toHaveText('Changes that need your attention: 1');
  await press(page, 'Correct');
  await discount.fill('5');
  await press(page, 'Try again');
  await expect(status(page)).toHaveText('Up to date');
  expect(await app.run(commandWith('pedlar export'))).toMatch(/Alder Deli,.*,5\.0$/);

  const second = await browser.newPage();
  await second.goto(built.url);
  await signIn(second);
  await expect(rows(second)).toHaveText(['Alder Deli']);
  await second.close();

  await page.waitForFunction(() => $ma.installation.isOfflineReady());
  await Promise.all([server.stop(), built.stop()]);
  await page.reload();
  await addCustomer(page, 'Birch Bakery');
  await historyAt(page, 0);
  await page.reload();
  await expect(rows(page)).toHaveText(['Alder Deli', 'Birch Bakery']);
  await expect(status(page)).toContainText('Unsent changes: 1');
  await expect(status(page)).toContainText('Offline');
  expect(errors).toEqual([]);
});
