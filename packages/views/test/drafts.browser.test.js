import ko from 'knockout';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { find, findAll, nextFrame, openScreens, textsOf, typeInto, valuesOf } from './support.js';

/** Shows a view as the first step of a task, over the customers A, B and C. */
async function openStep(layout, dataModel) {
  const shop = await openScreens({ steps: { One: { layout, dataModel } } });
  await shop.Customer.addAll([...'ABC'].map((number) => ({ number, title: `Shop ${number}` })));
  await shop.ui.launchTask('Task');
  await nextFrame();
  return shop;
}

const RECORDS = {
  'stored objects': () => $ma.bo.Shop.Customer.fetchAll({ order: '[number]' }),
  'plain objects': () => [...'ABC'].map((number) => ({ number, title: ko.observable(`Shop ${number}`) })),
};

const withDetail = (records) =>
  function () {
    this.records = records();
    this.current = ko.observable(this.records[0]);
  };

const DETAIL = '<div data-bind="with: current"><input data-bind="value: title"></div>';

test.each(Object.keys(RECORDS))('after a restart, text waits for its own record among %s', async (kind) => {
  const { reopen } = await openStep(DETAIL, withDetail(RECORDS[kind]));
  _dataModel.current(_dataModel.records[1]);
  await typeInto(find('input'), 'for B');

  await reopen();
  expect(valuesOf('input')).toEqual(['Shop A']);
  _dataModel.current(_dataModel.records[1]);
  await expect.poll(() => valuesOf('input')).toEqual(['for B']);
  expect(_dataModel.records.map(({ title }) => ko.unwrap(title))).toEqual(['Shop A', 'for B', 'Shop C']);
});

test('Next names the text whose record has not come back', async () => {
  const { reopen } = await openStep(DETAIL, withDetail(RECORDS['plain objects']));
  _dataModel.current(_dataModel.records[1]);
  await typeInto(find('input'), 'for B');
  const { ma } = await reopen();
  await ma.uiManager.navigate('next');
  expect(textsOf('.pedlar-toast')).toEqual([expect.stringContaining('“for B” was not taken')]);
});

test('Next names each text whose row has not come back', async () => {
  const layout = '<div data-bind="foreach: rows"><input data-bind="value: title"></div>';
  const { reopen } = await openStep(layout, () => ({ rows: ko.observableArray() }));
  _dataModel.rows(RECORDS['plain objects']());
  await typeInto(find('input'), 'one{Tab}two{Tab}');
  const { ma } = await reopen();
  await ma.uiManager.navigate('next');
  expect(textsOf('.pedlar-toast')).toEqual([
    expect.stringMatching(/“one” was not taken.*“two” was not taken/),
  ]);
});

test.each([
  '<div data-bind="foreach: rows"><input data-bind="value: title"></div>',
  '<div data-bind="foreach: rows"><input data-bind="textInput: title, attr: { id: \'t\' + $index() }"></div>',
  '<pedlar-list data-bind="list: rows"><input data-bind="textInput: title"></pedlar-list>',
])('edits follow their rows to other places after a restart, in %s', async (layout) => {
  let order = '[number]';
  const { reopen } = await openStep(layout, function () {
    this.rows = $ma.bo.Shop.Customer.fetchAll({ order });
  });
  await typeInto(findAll('input')[1], 'for B');
  await typeInto(findAll('input')[0], 'for A');
  order = '[number] desc';
  await reopen();
  await expect.poll(() => valuesOf('input')).toEqual(['Shop C', 'for B', 'for A']);
});

test('a choice waits for options that come late', async () => {
  const layout = `<select data-bind="options: cities, optionsCaption: '–', value: city"></select>`;
  const { reopen } = await openStep(layout, () => ({ cities: ko.observableArray(), city: ko.observable() }));
  _dataModel.cities(['Graz', 'Linz']);
  await userEvent.selectOptions(find('select'), 'Linz');
  await reopen();
  _dataModel.cities(['Graz', 'Linz']);
  await expect.poll(() => _dataModel.city()).toBe('Linz');
});

test('an edit goes to the record that a restored select fetches again', async () => {
  const layout = `<select data-bind="options: ['A', 'B'], value: number"></select><input data-bind="value: customer.title">`;
  const { reopen } = await openStep(layout, function () {
    const fetch = (number) => (this.customer = $ma.bo.Shop.Customer.fetch(number));
    this.number = ko.observable('A');
    this.number.subscribe(fetch);
    fetch('A');
  });
  await userEvent.selectOptions(find('select'), 'B');
  await typeInto(find('input'), 'for B{Tab}');
  await reopen();
  expect(_dataModel.customer.toJSON()).toMatchObject({ number: 'B', title: 'for B' });
});

const LISTS = {
  'a live query': () => $ma.bo.Shop.Customer.live({ order: '[number]' }),
  'an array': RECORDS['stored objects'],
  'an observable array': () => ko.observableArray(RECORDS['stored objects']()),
};
const MASTER = `<pedlar-list data-bind="list: records"><b data-bind="text: number, click: $parent.pick"></b></pedlar-list>${DETAIL}`;
const withMaster = (records) =>
  function () {
    this.records = records();
    this.current = null;
    this.pick = (record) => (this.current = record);
  };
const titles = () => ko.unwrap(_dataModel.records).map(({ title }) => title);

test.each(Object.keys(LISTS).flatMap((kind) => ['before', 'after'].map((time) => [kind, time])))(
  '%s and its detail share one instance, with edits from %s a restart',
  async (kind, time) => {
    const { reopen } = await openStep(MASTER, withMaster(LISTS[kind]));
    findAll('li b')[0].click();
    await typeInto(find('input'), 'for A{Tab}');
    findAll('li b')[1].click();
    if (time === 'after') await reopen();
    await typeInto(find('input'), 'for B{Tab}');
    if (time === 'before') await reopen();
    expect([titles(), valuesOf('input')]).toEqual([['for A', 'for B', 'Shop C'], ['for B']]);
    await $ma.uiManager.navigate('next');
    expect(textsOf('.pedlar-toast')).toEqual([]);
  },
);

test('a detail that a sync has changed is still the object of its live query', async () => {
  const { db } = await openStep(MASTER, withMaster(LISTS['a live query']));
  findAll('li b')[0].click();
  await db.execute("update customers set city = 'Graz'");
  await nextFrame();
  await typeInto(find('input'), 'for A{Tab}');
  expect(_dataModel.records()[0].toJSON()).toMatchObject({ title: 'for A', city: 'Graz' });
});

test('a number that a stepper has refused is still refused after a restart', async () => {
  const layout = '<pedlar-stepper max="99" data-bind="value: order.freight"></pedlar-stepper>';
  const { reopen } = await openStep(layout, () => ({ order: new $ma.bo.Shop.Order({ id: 1 }) }));
  await typeInto(find('input'), '120{Tab}');
  await reopen();
  expect([valuesOf('input'), textsOf('.pedlar-error'), _dataModel.order.isValid()]).toEqual([
    ['120'],
    ['Write 99 or less.'],
    false,
  ]);
});

test.each(Object.keys(RECORDS))('forms with equal values are told apart by the %s in them', async (kind) => {
  const formOf = (item) => ({ item, title: ko.observable('') });
  const { reopen } = await openStep(
    DETAIL,
    withDetail(() => RECORDS[kind]().map(formOf)),
  );
  _dataModel.current(_dataModel.records[1]);
  await typeInto(find('input'), 'for B');
  await reopen();
  _dataModel.current(_dataModel.records[1]);
  await expect.poll(() => _dataModel.records.map(({ title }) => title())).toEqual(['', 'for B', '']);
});

test('text that is being typed wins over the earlier edit of its member', async () => {
  const layout = '<input data-bind="value: customer.title">';
  const { reopen } = await openStep(layout, () => ({ customer: $ma.bo.Shop.Customer.fetch('A') }));
  await typeInto(find('input'), 'first{Tab}');
  await typeInto(find('input'), 'second');
  await reopen();
  expect(valuesOf('input')).toEqual(['second']);
});

test('half a date leaves the earlier date, and is mentioned after a restart', async () => {
  const layout = '<pedlar-date data-bind="value: day"></pedlar-date>';
  const { reopen } = await openStep(layout, () => ({ day: '2027-01-05' }));
  find('input').focus();
  await userEvent.keyboard('03{Backspace}');
  expect(_dataModel.day).toBe('2027-01-05');
  await reopen();
  expect([valuesOf('input'), textsOf('.pedlar-toast')]).toEqual([
    ['2027-01-05'],
    [expect.stringContaining('incomplete')],
  ]);
});

test('of two rows that are alike, the one that has not come back is named', async () => {
  const layout = '<div data-bind="foreach: rows"><input data-bind="value: hours"></div>';
  const add = () => _dataModel.rows.push({ day: 'Monday', hours: ko.observable('') });
  const { reopen } = await openStep(layout, () => ({ rows: ko.observableArray() }));
  for (const hours of ['4', '5']) {
    add();
    await typeInto(findAll('input').at(-1), hours);
  }
  const { ma } = await reopen();
  add();
  await expect.poll(() => valuesOf('input')).toEqual(['4']);
  await ma.uiManager.navigate('next');
  expect(textsOf('.pedlar-toast')).toEqual([expect.stringContaining('“5”')]);
});

test.each([
  ['still being typed', 'mine', (customer) => ({ customer }), 'customer.title'],
  [
    'held in an observable',
    'mine{Tab}',
    (customer) => ({ customer: ko.observable(customer) }),
    'customer().title',
  ],
])(
  'after a restart, an edit that is %s starts from the value that the user saw',
  async (_, keys, modelOf, path) => {
    const { reopen } = await openStep(`<input data-bind="value: ${path}"><input>`, () =>
      modelOf($ma.bo.Shop.Customer.fetch('A')),
    );
    await typeInto(find('input'), keys);
    await $ma.db.execute("update customers set company = 'theirs' where customer_no = 'A'");
    await reopen();
    const customer = ko.unwrap(_dataModel.customer);
    expect(customer.title).toBe('mine');
    customer.title = 'Shop A';
    expect(customer.isDirty()).toBe(false);
  },
);

const newCustomers = () => [...'NO'].map((number) => new $ma.bo.Shop.Customer({ number, title: 'New' }));
const CITIES =
  '<div data-bind="foreach: rows"><input data-bind="value: city"></div><button>Elsewhere</button>';

test.each([
  ['an array', CITIES, () => ({ rows: newCustomers() })],
  ['an observable array', CITIES, () => ({ rows: ko.observableArray(newCustomers()) })],
  [
    'plain objects',
    CITIES.replace('city', 'held.city'),
    () => ({ rows: newCustomers().map((held) => ({ held })) }),
  ],
])('new objects in %s keep their text after a restart', async (_, layout, dataModel) => {
  const { reopen } = await openStep(layout, dataModel);
  await typeInto(find('input'), 'Graz{Tab}Linz{Tab}');
  await reopen();
  await expect.poll(() => valuesOf('input')).toEqual(['Graz', 'Linz']);
});

test('objects that were added to an array are back in their places, and are saved once', async () => {
  const { reopen } = await openStep(CITIES, () => ({
    rows: ko.observableArray($ma.bo.Shop.Customer.fetchAll({ order: '[number]' })),
  }));
  const [saved, unsaved] = newCustomers();
  _dataModel.rows.splice(1, 0, unsaved, saved);
  await typeInto(findAll('input')[1], 'Graz{Tab}');
  await saved.save();
  const { Customer } = await reopen();
  expect(
    _dataModel
      .rows()
      .map(({ number }) => number)
      .join(''),
  ).toBe('AOBCN');
  expect(valuesOf('input')[1]).toBe('Graz');
  for (const row of _dataModel.rows()) await row.save();
  expect(Customer.count()).toBe(5);
});

test.each(['new', 'stored'])(
  'a %s object in an observable keeps its added children after a restart',
  async (kind) => {
    const layout = `<div data-bind="with: order"><div data-bind="foreach: lines">
    <input data-bind="value: quantity"></div></div><button>Elsewhere</button>`;
    const { reopen } = await openStep(layout, () => {
      const { Order } = $ma.bo.Shop;
      return { order: ko.observable(Order.fetch(1) ?? new Order({ id: 1 })) };
    });
    if (kind === 'stored') await _dataModel.order().save();
    for (const position of [1, 2]) _dataModel.order().lines.createItem({ position });
    await typeInto(find('input'), '5{Tab}6{Tab}');
    const { Order } = await reopen();
    await _dataModel.order().save();
    expect(Order.fetch(1).lines.map(({ quantity }) => quantity)).toEqual([5, 6]);
  },
);

test.each(['new', 'stored'])(
  'the children that a data model holds are those of its restored %s object',
  async (kind) => {
    const { reopen } = await openStep(
      '<input data-bind="value: order.group"><button>Elsewhere</button>',
      () => {
        const { Order } = $ma.bo.Shop;
        const order = Order.fetch(1) ?? new Order({ id: 1, lines: [{ position: 1 }, { position: 2 }] });
        const { lines } = order;
        return {
          order,
          lines,
          last: lines.at(1),
          rows: lines.toArray(),
          observed: ko.observableArray(lines.toArray()),
        };
      },
    );
    if (kind === 'stored') await _dataModel.order.save();
    await typeInto(find('input'), 'edited{Tab}');
    await reopen();
    const { order, lines, last, rows, observed } = _dataModel;
    expect([order.group, lines === order.lines]).toEqual(['edited', true]);
    const places = [last, ...rows, ...observed()].map((line) => order.lines.toArray().indexOf(line));
    expect(places).toEqual([1, 0, 1, 0, 1]);
  },
);
