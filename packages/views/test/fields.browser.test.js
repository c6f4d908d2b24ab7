import ko from 'knockout';
import { expect, onTestFinished, test } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import { find, nextFrame, openHome, openScreens, shownView, textsOf, typeInto, valuesOf } from './support.js';

async function openBoth(kind, layout, dataModel) {
  const source = kind === 'compiled' && (await commands.compileBindings(layout));
  const $bindings = source ? new Function(`'use strict'; return ${source}`)() : undefined;
  await openScreens({ views: { Home: { layout, dataModel, $bindings } } });
  return _dataModel;
}

test.each(['string', 'compiled'])(
  'in a %s layout, a write to something read-only is ignored',
  async (kind) => {
    const layout = `<input data-bind="value: total"><input data-bind="textInput: total"><input data-bind="text: total">
    <pedlar-number data-bind="value: total"></pedlar-number><input data-bind="value: double">
    <select data-bind="options: [2, 4, 6], value: total"></select>
    <input type="checkbox" data-bind="checked: isPositive"><pedlar-dialog data-bind="open: isHuge"></pedlar-dialog>`;
    const model = await openBoth(
      kind,
      layout,
      class {
        count = ko.observable(1);
        total = ko.pureComputed(() => this.count() * 2);
        isPositive = ko.pureComputed(() => this.count() > 0);
        isHuge = ko.pureComputed(() => this.count() > 9);
        get double() {
          return this.count() * 2;
        }
      },
    );
    const boxes = 'input:not([type=checkbox])';
    for (const field of document.querySelectorAll(boxes)) await typeInto(field, '77');
    await userEvent.selectOptions(find('select'), '6');
    await userEvent.click(find('[type=checkbox]'));
    await expect.poll(() => find('[type=checkbox]').checked).toBe(true);
    // A getter's writer cannot tell that it was ignored, and so its box keeps the text, as in plain knockout.
    expect(valuesOf(`${boxes}, select`)).toEqual(['2', '2', '2', '2', '77', '2']);
    model.count(2);
    expect(valuesOf(`${boxes}, select`)).toEqual(Array(6).fill('4'));

    model.count(10);
    await nextFrame();
    await userEvent.keyboard('{Escape}');
    await nextFrame();
    expect(ko.isComputed(model.isHuge)).toBe(true);
  },
);

test.each(['string', 'compiled'])(
  'a %s layout takes names and literals that strict code refuses',
  async (kind) => {
    const names = [
      'package',
      'interface',
      'static',
      'let',
      'yield',
      'await',
      'public',
      'private',
      'implements',
    ];
    const layout = `${names.map((name) => `<b data-bind="text: ${name}"></b>`).join('')}
    <b data-bind="text: (function (package, { static }) { var public = { package }; return public.package + static })(1, $data)"></b>
    <b data-bind="text: 010 + '\\101'"></b><input data-bind="value: package"><i data-bind="own: private"></i>`;
    ko.bindingHandlers.own = {
      init: (_element, _accessor, all) => void all.get('_ko_property_writers').own('mine'),
    };
    ko.expressionRewriting._twoWayBindings.own = true;
    onTestFinished(() => delete ko.bindingHandlers.own);
    const model = await openBoth(kind, layout, function () {
      for (const name of names) this[name] = name;
    });
    await typeInto(find('input'), 'box{Tab}');
    expect(textsOf('b')).toEqual([...names.with(0, 'box').with(7, 'mine'), '1static', '8A']);
    expect(model.package).toBe('box');
  },
);

test("an app's own binding finds the observable of `value` in allBindings", async () => {
  ko.bindingHandlers.seven = { init: (_element, _accessor, all) => void all.get('value')(7) };
  onTestFinished(() => delete ko.bindingHandlers.seven);
  await openHome('<pedlar-number data-bind="value: count, seven: true"></pedlar-number>', function () {
    this.count = ko.observable(1);
  });
  expect(valuesOf('input')).toEqual(['7']);
});

test.each([
  ['datetime-local', '2027-03-01T09:30', '2027-04-02T10:15', '2027-04-02T10:15', ''],
  ['datetime-local', '', '2027-04-02T10:15', '2027-04-02T10:15', ''],
  ['datetime-local', new Date(), '2027-04-02T10:15', new Date(2027, 3, 2, 10, 15), null],
  ['date', '2027-03-01', '2027-04-02', '2027-04-02', ''],
  ['time', '09:30', '10:15', '10:15', ''],
  ['number', '1', '12', '12', ''],
])('a %s field that holds %j keeps its type', async (type, first, entered, taken, cleared) => {
  const { model } = await openHome(`<input type="${type}" data-bind="value: at">`, function () {
    this.at = ko.observable(first);
  });
  for (const [text, value] of [
    [entered, taken],
    ['', cleared],
    [entered, taken],
  ]) {
    await userEvent.fill(find('input'), text);
    find('input').blur();
    expect(model.at()).toEqual(value);
  }
});

test.each(['ar', 'en-US', 'de-DE', 'ar-EG', 'fa', 'hi', 'th'])(
  'in %s, digits of every script are read',
  async (locale) => {
    const { model } = await openHome(
      '<pedlar-number data-bind="textInput: amount"></pedlar-number>',
      function () {
        this.amount = 0;
      },
      { locale },
    );
    const read = (text) => {
      Object.assign(find('input'), { value: text }).dispatchEvent(new Event('input'));
      return model.amount;
    };
    const systems = Intl.supportedValuesOf('numberingSystem');
    const written = systems
      .map((numberingSystem) => (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false }))
      .filter((text) => /^\p{Nd}+$/u.test(text));
    expect(written.length).toBeGreaterThan(60);
    for (const text of written) expect([text, read('0'), read(text)]).toEqual([text, 0, 1234567890]);
    expect([read('١٢٫٥'), read('١٬٢٣٤٫٥')]).toEqual([12.5, 1234.5]);
  },
);

const CHOOSERS = {
  select: [
    (bindings) => `<select data-bind="${bindings}"></select>`,
    () => textsOf('.ui-select span').join(),
  ],
  radios: [
    (bindings) => `<pedlar-radios data-bind="${bindings}"></pedlar-radios>`,
    () => textsOf('label:has(:checked)').join(),
  ],
};

test.each([
  ['select', 'city', 'Wien'],
  ['select', 'customer.city', null],
  ['radios', 'city', null],
  ['radios', 'customer.city', null],
])('a %s always shows what %s holds, while its options change', async (kind, path, replacement) => {
  const [layoutOf, shown] = CHOOSERS[kind];
  const { model } = await openHome(layoutOf(`options: cities, value: ${path}`), function () {
    Object.assign(this, { cities: [], city: 'Graz', customer: new $ma.bo.Shop.Customer({ city: 'Graz' }) });
  });
  const holder = path === 'city' ? model : model.customer;
  const state = () => nextFrame().then(() => [holder.city, shown(), textsOf('.pedlar-warning').join()]);
  for (const cities of [[], ['Linz'], ['Linz', 'Graz'], [], ['Graz']]) {
    model.cities = cities;
    expect(await state()).toEqual(['Graz', 'Graz', '']);
  }
  model.cities = ['Ulm', 'Kiel'];
  holder.city = 'Kiel';
  expect(await state()).toEqual(['Kiel', 'Kiel', '']);
  model.cities = ['Wien', 'Linz'];
  expect(await state()).toEqual([
    replacement,
    replacement ?? '',
    expect.stringContaining('“Kiel” is not one'),
  ]);
  holder.city = 'Linz';
  expect(await state()).toEqual(['Linz', 'Linz', '']);
});

test('options that foreach renders late, and those of a multiple select, are chosen as the model says', async () => {
  const { model } = await openHome(
    `<select data-bind="value: city"><!-- ko foreach: cities --><option data-bind="text: $data"></option><!-- /ko --></select>
    <select multiple data-bind="options: cities, selectedOptions: visited"></select>`,
    function () {
      Object.assign(this, { cities: [], city: 'Graz', visited: ['Graz', 'Ulm'] });
    },
  );
  model.cities = ['Linz', 'Graz', 'Ulm'];
  await expect.poll(() => textsOf('.ui-select span:first-child')).toEqual(['Graz', 'Graz, Ulm']);
  expect([model.city, model.visited, textsOf('select:not([multiple]) option')]).toEqual([
    'Graz',
    ['Graz', 'Ulm'],
    model.cities,
  ]);
});

test("a chosen object stays chosen when a live query's row changes", async () => {
  const { model, Customer, db } = await openHome(
    `<select data-bind="options: all, optionsText: 'title', value: chosen"></select>`,
    function () {
      Object.assign(this, { all: $ma.bo.Shop.Customer.live({ order: '[number]' }), chosen: null });
    },
  );
  await Customer.addAll(['a', 'b'].map((title) => ({ number: title, title })));
  model.chosen = model.all()[1];
  await db.execute("update customers set company = 'new' where company = 'b'");
  await expect
    .poll(() => [model.chosen.title, textsOf('.ui-select span, .pedlar-warning')])
    .toEqual(['new', ['new']]);
});

function withCount() {
  Object.assign(this, { count: ko.observable(5), isShown: true });
}
const STEPPER = '<pedlar-stepper max="9999" data-bind="textInput: count, visible: isShown"></pedlar-stepper>';

test.each([
  ['12000', 5, 'Write 9999 or less.'],
  ['12x', 5, 'Write a whole number.'],
  ['1.5', 5, 'Write a whole number.'],
  ['12000{Backspace}', 1200, undefined],
  ['12{Enter}000', 12, 'Write 9999 or less.'],
])('after the keys %s the model holds %s', async (keys, count, message) => {
  const { model } = await openHome(STEPPER, withCount);
  await typeInto(find('input'), keys);
  find('input').blur();
  expect([model.count(), textsOf('.pedlar-error')[0]]).toEqual([count, message]);
});

test('refused text holds Next in a collapsible that was closed, and outlasts a called task', async () => {
  const One = {
    layout: `<div data-role="collapsible" data-collapsed="false"><h3>H</h3>${STEPPER}</div>`,
    dataModel: withCount,
  };
  const { ui } = await openScreens({ steps: { One, Two: { layout: '' } } });
  await ui.launchTask('Task');
  await typeInto(find('input'), '12000');
  await ui.callTask('Task', { step: 'Two' });
  await ui.back();
  await userEvent.click(find('h3'));
  expect([await ui.navigate('next'), document.activeElement.value, _dataModel.count()]).toEqual([
    false,
    '12000',
    5,
  ]);
});

test('refused text in a field that the app has hidden does not jam Next, and is named', async () => {
  const { ui } = await openScreens({ steps: { One: { layout: STEPPER, dataModel: withCount } } });
  await ui.launchTask('Task');
  await typeInto(find('input'), '12000');
  _dataModel.isShown = false;
  await ui.navigate('next');
  expect([shownView(), textsOf('.pedlar-toast')]).toEqual([
    'Home',
    ['“12000” was not taken. Write 9999 or less.'],
  ]);
});

test('a value that the model changes again and again is shown each time', async () => {
  await openHome('<pedlar-number data-bind="textInput: capped"></pedlar-number>', function () {
    const count = ko.observable(1);
    this.capped = ko.pureComputed({ read: count, write: (value) => count(Math.min(value, 99)) });
  });
  for (const _ of [1, 2]) {
    await userEvent.fill(find('input'), '500');
    find('input').blur();
    expect(valuesOf('input')).toEqual(['99']);
  }
});

test('a toast names the text that a component cannot write to its parameter', async () => {
  ko.components.register('note-field', { template: '<input data-bind="value: note">', synchronous: true });
  onTestFinished(() => ko.components.unregister('note-field'));
  await openHome('<note-field params="note: note"></note-field><button>Elsewhere</button>', () => ({
    note: 'old',
  }));
  await typeInto(find('input'), 'new{Tab}');
  expect(valuesOf('input')).toEqual(['old']);
  expect(textsOf('.pedlar-toast')).toEqual(['“new” was not taken. This field cannot be changed.']);
});

test.each(['order.lines', 'lines'])('a template repeats for each of %s', async (items) => {
  const layout = `<div data-bind="template: { foreach: ${items} }"><input data-bind="value: position"></div>`;
  const { model } = await openHome(layout, () => {
    const { Line, Order } = $ma.bo.Shop;
    return { order: new Order({ id: 1, lines: [{ position: 1 }] }), lines: Line.live({}) };
  });
  model.order.lines.createItem({ position: 2 });
  await model.order.save();
  await expect.poll(() => valuesOf('input')).toEqual(['1', '2']);
});
