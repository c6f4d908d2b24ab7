import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { find, nextFrame, openScreens, typeInto, valuesOf } from './support.js';

const BIN = {
  name: 'Bin',
  table: 'bins',
  members: [
    { name: 'code', type: 'String', key: true },
    { name: 'stock', type: 'Integer', merge: 'add' },
  ],
};

/** Shows a live query of the bins that `filter.where` lets through. Bin A holds 10. */
async function openBins(layout, filter = {}) {
  const dataModel = function () {
    this.bins = $ma.bo.Shop.Bin.live({ ...filter });
  };
  const shop = await openScreens({
    modules: [{ code: 'Shop', version: 1, objects: [BIN] }],
    steps: { One: { layout, dataModel } },
  });
  await new shop.Bin({ code: 'A', stock: 10 }).add();
  await shop.ui.launchTask('Task');
  await nextFrame();
  return shop;
}

async function deliver(count) {
  await $ma.db.execute('update bins set stock = stock + ?', [count]);
  await nextFrame();
}

const storedStock = () => $ma.bo.Shop.Bin.fetch('A').stock;
const formWith = (binding) =>
  `<div data-bind="foreach: bins"><input data-bind="${binding}: stock"></div><button>Elsewhere</button>`;

test.each(['value', 'textInput'])(
  'a %s counter takes a change from between two keys once it is left',
  async (binding) => {
    await openBins(formWith(binding));
    await typeInto(find('input'), '1');
    await deliver(10);
    await userEvent.keyboard('2');
    expect(valuesOf('input')).toEqual(['12']);

    await userEvent.keyboard('{Tab}');
    await expect.poll(() => valuesOf('input')).toEqual(['22']);
    await _dataModel.bins()[0].save();
    expect(storedStock()).toBe(22);
  },
);

test('a counter that is saved from its field takes the other change once', async () => {
  await openBins(formWith('value'));
  await typeInto(find('input'), '7');
  await deliver(3);
  await userEvent.keyboard('{Enter}');
  await _dataModel.bins()[0].save();
  await userEvent.keyboard('{Tab}');
  await nextFrame();
  expect([valuesOf('input'), storedStock()]).toEqual([['10'], 10]);
});

test('refused text in a counter is corrected from the number that the user saw', async () => {
  await openBins(formWith('value'));
  await typeInto(find('input'), '7x{Tab}');
  await deliver(10);
  await typeInto(find('input'), '7{Tab}');
  await expect.poll(() => valuesOf('input')).toEqual(['17']);
});

test('an edited counter that has left its list keeps the other change after a restart', async () => {
  const filter = { where: '[stock] < 15' };
  const layout =
    '<pedlar-list data-bind="list: bins"><input data-bind="textInput: stock"></pedlar-list><button>Elsewhere</button>';
  const { reopen } = await openBins(layout, filter);
  await typeInto(find('input'), '8{Tab}');
  await deliver(10);
  delete filter.where;
  await reopen();
  await _dataModel.bins()[0].save();
  expect(storedStock()).toBe(18);
});
