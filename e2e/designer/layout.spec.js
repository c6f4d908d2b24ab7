import { readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/paths.ts';
import { expect, test } from './fixtures.js';

const idsIn = (layout) =>
  [...layout.matchAll(/^( *)<[\w-]+ id="(\w+)"/gm)].map(([, indent, id]) => indent + id);

test('every control of the manual can be dragged onto the surface, and is drawn there', async ({
  designer,
  page,
}) => {
  const tags = new Set(
    readFileSync(fromRoot('docs/controls.md'), 'utf8').match(/(?<=^\|[^|]*`)pedlar-\w+/gm),
  );
  designer.write('views/Home.html', '');
  await designer.open();
  await designer.go('Views', 'Home');
  await designer.press('Tablet surface');
  await expect(designer.surface.locator('.pedlar-page')).toHaveJSProperty('clientWidth', 1024);
  for (const control of await page.locator('.palette button').all()) {
    await designer.drag(control, designer.surface.locator('.pedlar-page'), 0.005);
    const id = await designer.field('Id').inputValue();
    await expect(
      designer.surface.locator(`.designer-selected#${id}, .designer-selected:has(#${id})`),
    ).toBeVisible();
  }
  await designer.save();
  expect(tags.size).toBe(21);
  expect(new Set(designer.read('views/Home.html').match(/(?<=<)pedlar-\w+/g))).toEqual(tags);
});

test('controls are selected, moved and deleted with the mouse', async ({ designer, page }) => {
  const { surface } = designer;
  designer.write(
    'views/Home.html',
    '<pedlar-text id="a" label="A"></pedlar-text>\n<pedlar-button id="b">B</pedlar-button>\n<div id="group"></div>\n',
  );
  await designer.open();
  await designer.go('Views', 'Home');
  await designer.drag(surface.locator('#b'), surface.locator('.pedlar-field'), 0.1);
  await expect(surface.locator('.pedlar-page > :first-child')).toHaveId('b');
  await designer.drag(surface.locator('.pedlar-field'), surface.locator('#group'), 0.5);
  await expect(surface.locator('#group #a')).toBeVisible();
  await designer.save();
  expect(idsIn(designer.read('views/Home.html'))).toEqual(['b', 'group', '  a']);

  await surface.locator('#b').click();
  await designer.field('Text').fill('<b>Tom & Co');
  await expect(surface.locator('#b')).toHaveText('<b>Tom & Co');
  await surface.locator('#b').click();
  await page.keyboard.press('Delete');
  await expect(surface.locator('#b')).toHaveCount(0);
  await designer.press('Undo');
  await expect(surface.locator('#b')).toHaveText('<b>Tom & Co');
});

test('each control in a duplicated group gets an id of its own', async ({ designer, page }) => {
  designer.write('views/Home.html', '<div id="group">\n  <p id="text"></p>\n  <p id="text2"></p>\n</div>\n');
  await designer.open();
  await designer.go('Views', 'Home');
  await page.getByRole('treeitem').first().click();
  await designer.press('Duplicate');
  await designer.save();
  expect(idsIn(designer.read('views/Home.html')).slice(3)).toEqual(['group2', '  text3', '  text4']);
});

test('all of it works by keyboard', async ({ designer, page }) => {
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  const saved = async () => (await designer.save(), idsIn(designer.read('views/Home.html')));
  designer.write('views/Home.html', '');
  await designer.open();
  await designer.go('Views', 'Home');
  await designer.control('Text box').focus();
  await keys('Enter', 'Tab', 'Tab', 'Enter');
  await designer.control('Group').focus();
  await keys('Enter', 'Tab', 'Tab');
  await expect(page.getByRole('tree')).toBeFocused();
  expect(await saved()).toEqual(['text', 'number', 'div']);

  await keys('Alt+ArrowUp', 'ArrowDown', 'Alt+ArrowRight', 'ControlOrMeta+d');
  expect(await saved()).toEqual(['text', 'div', '  number', '  number2']);
  await keys('Alt+ArrowLeft', 'Home', 'Delete', 'End', 'Enter');
  await expect(designer.field('Id')).toBeFocused();
  await keys('ControlOrMeta+a');
  await page.keyboard.type('last');
  expect(await saved()).toEqual(['div', '  number', 'last']);
  await keys('ControlOrMeta+z', 'ControlOrMeta+z');
  expect(await saved()).toEqual(['text', 'div', '  number', 'number2']);
  await keys('ControlOrMeta+Shift+z');
  expect(await saved()).toEqual(['div', '  number', 'number2']);
});

test('HTML that is half typed takes nothing else with it', async ({ designer, page }) => {
  const rest = '\n<!-- kept -->\n<x-own id="after">kept</x-own>\n';
  designer.write('views/Home.html', `<pedlar-html id="raw"></pedlar-html>${rest}`);
  await designer.open();
  await designer.go('Views', 'Home');
  await page.getByRole('treeitem').first().click();
  await page.getByRole('textbox', { name: 'HTML' }).click();
  for (const letter of '<!-- a --><i title="x">b</i>') await page.keyboard.type(letter, { delay: 20 });
  await expect(designer.surface.locator('#raw i')).toHaveText('b');
  await page.keyboard.insertText('<!-- open');
  await expect(designer.properties).toContainText('still open');
  await designer.save();
  expect(designer.read('views/Home.html')).toBe(
    `<pedlar-html id="raw">\n  <!-- a --><i title="x">b</i>\n</pedlar-html>${rest}`,
  );
});
