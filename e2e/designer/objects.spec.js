import { expect, test } from './fixtures.js';

const COUNTER = 'Counter: add up the changes of all devices';
const id = { name: 'id', type: 'String', key: true };

const shop = ({ order, unique, merge } = {}) => ({
  code: 'Shop',
  version: 1,
  objects: [
    {
      name: 'Product',
      members: [id, { name: 'title', type: 'String' }, { name: 'stock', type: 'Integer', merge }],
    },
    { name: 'Sale', members: [id], children: [{ name: 'lines', object: 'Line', by: ['saleId'], order }] },
    {
      name: 'Line',
      members: [
        id,
        { name: 'saleId', type: 'String' },
        { name: 'product', type: 'String', references: 'Product' },
        { name: 'title', type: 'String' },
        { name: 'position', type: 'Integer' },
      ],
      unique,
    },
  ],
});

async function open(designer, module) {
  designer.write('shop.module.json', module);
  await designer.open();
  // Each change needs a higher version.
  designer.write('shop.module.json', { ...module, version: 2 });
  await designer.page.getByRole('navigation').getByRole('button', { name: /^Shop/ }).click();
  await expect(designer.field('Version')).toHaveValue('2');
}

async function show(designer, object, tab) {
  await designer.page.getByRole('navigation').getByRole('button', { name: object, exact: true }).click();
  await designer.page.getByRole('tab', { name: tab }).click();
}

/** Saves, and returns the three keys as the file has them. The module must have no fault. */
async function saved(designer) {
  await designer.save();
  await expect(designer.problems).toContainText('No problems');
  const [product, sale, line] = JSON.parse(designer.read('shop.module.json')).objects;
  return { merge: product.members.at(-1).merge, order: sale.children[0].order, unique: line.unique };
}

test('unique lists, counters and orders are set in the forms, and taken out again', async ({
  designer,
  page,
}) => {
  await open(designer, shop());
  await show(designer, 'Line', 'Indexes and children');
  await designer.field('Add a member to a new unique list').selectOption('saleId');
  await designer.field('Add a member to unique list 1').selectOption('position');
  await show(designer, 'Sale', 'Indexes and children');
  await designer.field('Order').fill('[positon]');
  await expect(page.locator('.card .error')).toContainText('position');
  await expect(designer.problems).toContainText('Sale.children.order');
  await designer.field('Order').fill('[position] desc');
  await show(designer, 'Product', 'Members');
  await page.getByTitle('Rules of stock').click();
  await designer.field(COUNTER).check();
  expect(await saved(designer)).toEqual({
    merge: 'add',
    order: '[position] desc',
    unique: [['saleId', 'position']],
  });

  await designer.field(COUNTER).uncheck();
  await show(designer, 'Sale', 'Indexes and children');
  await designer.field('Order').fill('');
  await show(designer, 'Line', 'Indexes and children');
  await page.getByTitle('Take saleId out').click();
  await page.getByTitle('Take position out').click();
  expect(await saved(designer)).toEqual({});
});

test('renaming and deleting a member keep unique lists and orders right', async ({ designer, page }) => {
  const order = "[Position] desc, coalesce([title], '[title], '), [product.title]";
  await open(designer, shop({ order, unique: [['saleId', 'position'], ['title']] }));
  const rename = async (number, name) => {
    await designer.field(`Name of member ${number}`).fill('');
    await designer.field(`Name of member ${number}`).pressSequentially(name);
  };
  await show(designer, 'Line', 'Members');
  await rename(5, 'place');
  await rename(4, 'text');
  await rename(3, 'item');
  await show(designer, 'Product', 'Members');
  await rename(2, 'caption');
  expect(await saved(designer)).toEqual({
    order: "[place] desc, coalesce([text], '[title], '), [item.caption]",
    unique: [['saleId', 'place'], ['text']],
  });

  await designer.press('Delete caption');
  await show(designer, 'Line', 'Members');
  await designer.press('Delete place');
  await expect(page.getByText('No longer unique: saleId with place.')).toBeVisible();
  expect(await saved(designer)).toEqual({ order: "coalesce([text], '[title], ')", unique: [['text']] });
  await designer.press('Delete text');
  expect(await saved(designer)).toEqual({});
});

test('a counter stays one only while its member can be one', async ({ designer }) => {
  await open(designer, shop({ merge: 'add' }));
  await show(designer, 'Product', 'Members');
  for (const [type, merge] of [
    ['Decimal', 'add'],
    ['String', undefined],
    ['Decimal', 'add'],
  ]) {
    await designer.field('Type of stock').selectOption(type);
    expect(await saved(designer)).toEqual({ merge });
  }

  await designer.field('Type of stock').selectOption('String');
  await designer.tab('Indexes and children');
  await designer.field('Add a member to a new unique list').selectOption('stock');
  await designer.tab('Members');
  await designer.field('Type of stock').selectOption('Decimal');
  expect(await saved(designer)).toEqual({});
});

test('renaming follows into subqueries, and a scope that cannot be served is shown', async ({
  designer,
  page,
}) => {
  const module = shop({});
  const sale = module.objects.find(({ name }) => name === 'Sale');
  const [key] = sale.members;
  sale.sync = {
    scope: `[${key.name}] in (select [saleId] from Line where [product.title] = '[title]' and ([title] = :sub))`,
  };
  await open(designer, module);
  await show(designer, 'Product', 'Members');
  await designer.field('Name of member 2').fill('caption');
  await show(designer, 'Sale', 'Sync');
  const scope = designer.field("Scope: which rows are a user's");
  await expect(scope).toHaveValue(/where \[product.caption\] = '\[title\]' and \(\[title\] = :sub\)/);
  await scope.fill(`[${key.name}] in (select [saleId] from Lin)`);
  await expect(page.getByText('Did you mean "Line"?').first()).toBeVisible();
});
