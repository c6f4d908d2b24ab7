import ko from 'knockout';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { randomOf } from './random-layouts.js';
import { find, findAll, nextFrame, openScreens, shownView, textsOf, typeInto, valuesOf } from './support.js';

const customers = (count) =>
  Array.from({ length: count }, (_, index) => {
    const number = String(index).padStart(4, '0');
    return { number, title: `Shop ${number}`, city: `City ${number}` };
  });

/** Shows a view as the first step of a task, over stored customers. */
async function openStep(layout, dataModel, count = 300) {
  const shop = await openScreens({ steps: { One: { layout, dataModel } } });
  await shop.Customer.addAll(customers(count));
  await shop.ui.launchTask('Task');
  await nextFrame();
  const change = (set, number = '0001') =>
    shop.db.execute(`update customers set ${set} where customer_no = ?`, [number]);
  return { ...shop, model: _dataModel, change };
}

const scrollTo = (top) => {
  find('.pedlar-page').scrollTop = top;
  return nextFrame().then(nextFrame);
};
const cursor = () => [document.activeElement.value, document.activeElement.selectionStart];
const rowText = () => document.activeElement.closest('li, .row').querySelector('b').textContent;

const row = (binding) => `<input data-bind="${binding}: title"><b data-bind="text: city"></b>`;
const LAYOUTS = {
  'a list': (binding) => `<pedlar-list data-bind="list: live">${row(binding)}</pedlar-list>`,
  foreach: (binding) => `<div data-bind="foreach: live"><div class="row">${row(binding)}</div></div>`,
  with: (binding) => `<input><div class="row" data-bind="with: live()[1]">${row(binding)}</div>`,
  'a list that is fetched again': (binding) =>
    `<pedlar-list data-bind="list: fetched">${row(binding)}</pedlar-list>`,
  'foreach that is fetched again': (binding) =>
    `<div data-bind="foreach: fetched"><div class="row">${row(binding)}</div></div>`,
};

function withLive() {
  const query = { order: '[number]', limit: 100 };
  this.live = $ma.bo.Shop.Customer.live(query);
  this.fetched = ko.pureComputed(() => this.live() && $ma.bo.Shop.Customer.fetchAll(query));
}

const CASES = Object.keys(LAYOUTS).flatMap((kind) =>
  ['value', 'textInput'].map((binding) => [kind, binding]),
);

test.each(CASES)(
  'in %s, with %s, the typing and the cursor outlast a change to the row',
  async (kind, binding) => {
    const { change, Customer } = await openStep(LAYOUTS[kind](binding), withLive, 20);
    await typeInto(findAll('input')[1], 'tyed{ArrowLeft}{ArrowLeft}');
    for (const set of ["city = 'Graz'", "company = 'Theirs'"]) {
      await change(set);
      await nextFrame();
      expect([...cursor(), rowText()]).toEqual(['tyed', 2, 'Graz']);
    }
    await userEvent.keyboard('p');
    const customer = ko.dataFor(document.activeElement);
    document.activeElement.blur();
    await customer.update();
    expect(Customer.fetch('0001').toJSON()).toMatchObject({ title: 'typed', city: 'Graz' });
  },
);

test.each([
  ['moves up', "city = 'A'", 'A'],
  ['moves out of sight', "city = 'Z'", 'Z'],
  ['leaves the result', 'city = null', ''],
])('a row that %s stays with the user who types in it', async (_, set, city) => {
  const { change } = await openStep(LAYOUTS['a list']('value'), function () {
    this.live = $ma.bo.Shop.Customer.live({ where: '[city] is not null', order: '[city]' });
  });
  const field = findAll('input')[1];
  await typeInto(field, 'typed');
  await change(set);
  await nextFrame();
  expect([document.activeElement === field, ...cursor(), rowText()]).toEqual([true, 'typed', 5, city]);
  expect(findAll('li').length).toBe(new Set(textsOf('li b')).size);
});

test('the user is told if a sync takes away the field that they are typing in', async () => {
  const { db } = await openStep(LAYOUTS.foreach('value'), withLive, 5);
  await typeInto(findAll('input')[1], 'typed');
  await db.execute("delete from customers where customer_no = '0001'");
  await expect
    .poll(() => textsOf('.pedlar-toast'))
    .toEqual([expect.stringContaining('“typed” was not taken')]);
  expect(valuesOf('input')).toEqual(['Shop 0000', 'Shop 0002', 'Shop 0003', 'Shop 0004']);
});

test('what is typed into a list is in the objects that its live query gives', async () => {
  const { model, change } = await openStep(LAYOUTS['a list']('value'), withLive);
  await typeInto(findAll('input')[1], 'typed');
  await scrollTo(5000);
  await change("city = 'Graz'");
  expect(model.live()[1].toJSON()).toMatchObject({ title: 'typed', city: 'Graz' });
  await scrollTo(0);
  expect(valuesOf('input')[1]).toBe('typed');
});

test('an edited object takes what others do to its children, and saves only its own edits', async () => {
  const { Order, db } = await openStep('', undefined, 0);
  const lines = [1, 2, 3].map((position) => ({ position }));
  await new Order({ id: 1, lines }).add();
  const live = Order.live();
  const [order] = live();
  order.lines.at(0).quantity = 7;
  order.lines.createItem({ position: 9 });
  await db.execute(`update "Order" set freight = 4; update lines set quantity = 5 where position = 2;
    delete from lines where position = 3; insert into lines (orderId, position, quantity) values (1, 4, 6)`);
  const quantities = (each) => Object.fromEntries(each.lines.map((line) => [line.position, line.quantity]));
  expect([live()[0] === order, order.freight, quantities(order)]).toEqual([
    true,
    4,
    { 1: 7, 2: 5, 4: 6, 9: 1 },
  ]);

  // This save is planned before the other change, and runs after it.
  const other = db.transaction(async (tx) => {
    await nextFrame();
    await tx.execute('update "Order" set freight = 8');
  });
  order.group = 'mine';
  await Promise.all([other, order.update()]);
  const stored = Order.fetch(1);
  expect([stored.freight, stored.group, quantities(stored)]).toEqual([8, 'mine', quantities(order)]);
});

const STEPPERS = `<input id="filter" data-bind="textInput: filter">
  <pedlar-list id="l" search data-bind="list: rows">
    <b data-bind="text: title"></b><button data-bind="click: $parent.remove">Delete</button>
    <pedlar-stepper max="9999" data-bind="textInput: $parent.countOf($data)"></pedlar-stepper>
  </pedlar-list>`;

function withCounts(source) {
  return function () {
    const counts = new Map();
    const all = ko.observableArray(customers(300));
    this.filter = '';
    this.countOf = ({ number }) => counts.get(number) ?? counts.set(number, ko.observable(5)).get(number);
    this.remove = (item) => (item.del ? item.del() : all.remove(item));
    this.rows = ko.pureComputed(() =>
      source === 'array'
        ? all().filter(({ title }) => title.includes(this.filter))
        : $ma.bo.Shop.Customer.live({ order: '[number]', search: this.filter }),
    );
  };
}

const stepperOf = (title) =>
  findAll('li')
    .find((li) => li.textContent.includes(title))
    ?.querySelector('input');
const WAYS_AWAY = {
  scrolled: () => scrollTo(9000),
  searched: () => userEvent.fill(find('#l-search'), '0250'),
  'searched with no match': () => userEvent.fill(find('#l-search'), 'none'),
  'filtered by the app': () => userEvent.fill(find('#filter'), '0250'),
};

test.each(['array', 'live query'].flatMap((source) => Object.keys(WAYS_AWAY).map((way) => [source, way])))(
  'a refused number in a row of the %s that is %s holds Next, and is shown',
  async (source, way) => {
    const { ui, model } = await openStep(STEPPERS, withCounts(source));
    await typeInto(stepperOf('0001'), '12000');
    await WAYS_AWAY[way]();
    await expect.poll(() => stepperOf('0001')).toBeUndefined();
    expect([await ui.navigate('next'), model.countOf({ number: '0001' })()]).toEqual([false, 5]);

    await expect.poll(() => document.activeElement.value).toBe('12000');
    await nextFrame();
    const { top, bottom } = stepperOf('0001').getBoundingClientRect();
    expect([top > 0 && bottom < innerHeight, textsOf('.pedlar-error')]).toEqual([
      true,
      ['Write 9999 or less.'],
    ]);
    await typeInto(document.activeElement, '120');
    expect([await ui.navigate('next'), model.countOf({ number: '0001' })()]).toEqual([true, 120]);
  },
);

test.each(['array', 'live query'])(
  'a refused number in a row that is deleted from the %s does not hold Next',
  async (source) => {
    const { ui } = await openStep(STEPPERS, withCounts(source));
    await typeInto(stepperOf('0001'), '12000');
    await userEvent.click(findAll('li > button')[1]);
    await expect.poll(() => stepperOf('0001')).toBeUndefined();
    expect(await ui.navigate('next')).toBe(true);
  },
);

test('a row whose object breaks a rule is shown when the view refuses to go on', async () => {
  const One = {
    layout: LAYOUTS['a list']('value'),
    dataModel: withLive,
    view_Validate: () => _dataModel.live().every((customer) => customer.isValid()),
  };
  const { ui, Customer } = await openScreens({ steps: { One } });
  await Customer.addAll(customers(100));
  await ui.launchTask('Task');
  await typeInto(findAll('input')[1], '{Backspace}');
  await scrollTo(9000);
  await ui.navigate('next');
  await expect.poll(() => [shownView(), document.activeElement.ariaInvalid]).toEqual(['One', 'true']);
  expect(rowText()).toBe('City 0001');
});

test.each([1, 2, 3])(
  'seed %i: after random typing, scrolls, searches and syncs, each row has what was typed',
  async (seed) => {
    const { pick, below } = randomOf(seed);
    const layout = `<pedlar-list id="l" search data-bind="list: live"><b data-bind="text: number"></b><i data-bind="text: city"></i>
    <input data-bind="value: parentNumber"><input><pedlar-stepper max="99" data-bind="textInput: $parent.countOf($data)">
    </pedlar-stepper></pedlar-list>`;
    const { model, change } = await openStep(
      layout,
      function () {
        withCounts().call(this);
        this.live = $ma.bo.Shop.Customer.live({ order: '[city]' });
      },
      60,
    );
    // By customer: what its three fields and its city have to show, and the count that the model has to hold.
    const wanted = new Map(
      customers(60).map(({ number, city }) => [number, { texts: ['', '', '5'], city, count: 5 }]),
    );
    const steps = {
      type() {
        const li = pick(findAll('li'));
        if (!li) return;
        const [at, text] = [below(3), String(below(300))];
        const field = li.querySelectorAll('input')[at];
        document.activeElement.blur();
        field.focus({ preventScroll: true });
        field.select();
        for (const digit of text) document.execCommand('insertText', false, digit);
        const entry = wanted.get(li.querySelector('b').textContent);
        entry.texts[at] = text;
        if (at === 2 && text < 100) entry.count = Number(text);
      },
      scroll: () => scrollTo(below(9000)),
      search: () =>
        Object.assign(find('#l-search'), { value: pick(['', '', '001', '002']) }).dispatchEvent(
          new Event('input'),
        ),
      sync() {
        const number =
          document.activeElement.closest('li')?.querySelector('b').textContent ?? pick([...wanted.keys()]);
        wanted.get(number).city = `City ${below(1000)}`;
        return change(`city = '${wanted.get(number).city}'`, number);
      },
    };
    for (let step = 0; step < 60; step++) {
      const name = pick(['type', 'type', 'scroll', 'search', 'sync', 'sync']);
      await steps[name]();
      const wrongRows = () =>
        findAll('li').filter((li) => {
          const number = li.querySelector('b').textContent;
          const texts = [...li.querySelectorAll('input')].map(({ value }) => value);
          const shown = {
            texts,
            city: li.querySelector('i').textContent,
            count: model.countOf({ number })(),
          };
          return JSON.stringify(shown) !== JSON.stringify(wanted.get(number));
        });
      await nextFrame();
      await expect
        .poll(() => wrongRows().map(({ textContent }) => `${step} ${name}: ${textContent}`))
        .toEqual([]);
    }
    document.activeElement.blur();
    for (const { number, parentNumber } of model.live())
      expect(parentNumber ?? '').toBe(wanted.get(number).texts[0]);
  },
);
