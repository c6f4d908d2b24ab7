import ko from 'knockout';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import {
  find,
  middleOf,
  nextFrame,
  openHome,
  openScreens,
  tapper,
  textsOf,
  typeInto,
  valuesOf,
} from './support.js';

function withTwoRecords() {
  this.records = ['a', 'b'].map(() => ({ note: ko.observable(''), count: ko.observable(1) }));
  this.current = ko.observable(this.records[0]);
}

test.each([
  ['<input data-bind="value: current().note">', 'typed', ''],
  ['<pedlar-stepper max="9" data-bind="textInput: current().count"></pedlar-stepper>', '77', '1'],
])('text in %s does not follow to the next record, and the user is told', async (layout, text, shown) => {
  const { model } = await openHome(layout, withTwoRecords);
  await typeInto(find('input'), text);
  model.current(model.records[1]);
  expect(valuesOf('input')).toEqual([shown]);
  find('input').blur();
  expect(ko.toJS(model.records[1])).toEqual({ note: '', count: 1 });
  await expect.poll(() => textsOf('.pedlar-toast')).toEqual([expect.stringContaining(`“${text}”`)]);
});

test('a key handler that empties the model empties the field', async () => {
  const { model } = await openHome('<input data-bind="value: code, event: { keydown: take }">', function () {
    this.code = ko.observable('').extend({ notify: 'always' });
    this.taken = [];
    this.take = (_, { key, target }) => {
      if (key !== 'Enter') return true;
      this.taken.push(target.value);
      this.code('');
    };
  });
  await typeInto(find('input'), 'A1{Enter}B2{Enter}');
  expect([model.taken, valuesOf('input'), textsOf('.pedlar-toast')]).toEqual([['A1', 'B2'], [''], []]);
});

test('a choice stays while an observable of the app has yet to take it', async () => {
  const layout = `<select data-bind="value: size"><option>S</option><option>L</option></select>
    <input type="checkbox" data-bind="checked: urgent">`;
  const pending = [];
  const held = (value) => ko.pureComputed({ read: () => value, write: (each) => pending.push(each) });
  await openHome(layout, () => ({ size: held('S'), urgent: held(false) }));
  await userEvent.selectOptions(find('select'), 'L');
  await userEvent.click(find('input'));
  await nextFrame();
  expect([pending, find('select').value, find('input').checked]).toEqual([['L', true], 'L', true]);
});

test('a dependent select inside `with` gives up a choice that its new options lack', async () => {
  const layout = `<div data-bind="with: country"><select data-bind="options: cities, value: $root.city"></select></div>`;
  const { model } = await openHome(layout, function () {
    this.country = ko.observable({ cities: ['Graz', 'Linz'] });
    this.city = ko.observable('Linz');
  });
  model.country({ cities: ['Bern', 'Chur'] });
  await expect.poll(() => [model.city(), find('select').value]).toEqual(['Bern', 'Bern']);
});

test.each(['finger', 'mouse'])(
  'a message that goes as a %s taps a button does not move it',
  async (device) => {
    const layout = `<pedlar-number data-bind="value: count"></pedlar-number>
    <button style="min-height: 0; height: 16px; padding: 0" data-bind="click: save"></button>`;
    const { model } = await openHome(layout, function () {
      this.count = ko.observable(1);
      this.saved = [];
      this.save = () => this.saved.push(this.count());
    });
    await typeInto(find('input'), 'x{Tab}');
    await typeInto(find('input'), '4');
    expect(textsOf('.pedlar-error')).toHaveLength(1);
    await tapper(device)(middleOf(find('.pedlar-page button')), 0);
    expect([model.saved, textsOf('.pedlar-error')]).toEqual([[4], []]);
  },
);

test('refused text in a field that is then disabled does not hold Next', async () => {
  const One = {
    layout: '<pedlar-number data-bind="value: count, enable: isOpen"></pedlar-number>',
    dataModel: () => ({ count: 1, isOpen: true }),
  };
  const { ui } = await openScreens({ steps: { One } });
  await ui.launchTask('Task');
  await typeInto(find('input'), 'x{Tab}');
  _dataModel.isOpen = false;
  expect([await ui.navigate('next'), textsOf('.pedlar-toast')]).toEqual([
    true,
    [expect.stringContaining('“x” was not taken')],
  ]);
});

test('refused text holds the main action of its dialog, and goes with a word when that closes', async () => {
  const layout = `<pedlar-dialog data-bind="open: isOpen"><pedlar-number data-bind="value: credit"></pedlar-number>
    <pedlar-button id="ok" primary data-bind="click: save">OK</pedlar-button></pedlar-dialog>`;
  const { model } = await openHome(layout, function () {
    Object.assign(this, { isOpen: true, credit: 10, saved: [] });
    this.save = () => this.saved.push(this.credit);
  });
  await typeInto(find('input'), '1,5');
  await userEvent.click(find('#ok'));
  expect([model.saved, document.activeElement.value]).toEqual([[], '1,5']);
  await userEvent.keyboard('{Escape}');
  await expect.poll(() => textsOf('.pedlar-toast')).toEqual([expect.stringContaining('“1,5”')]);
  model.isOpen = true;
  await nextFrame();
  expect(valuesOf('input')).toEqual(['10']);
  find('#ok').click();
  expect(model.saved).toEqual([10]);
});

test('refused text is named when a tap takes its field away', async () => {
  const layout = `<div data-bind="with: current"><pedlar-number data-bind="value: count"></pedlar-number></div>
    <button id="on" data-bind="click: () => current(records[1])">On</button>`;
  await openHome(layout, withTwoRecords);
  await typeInto(find('input'), '2,5');
  await userEvent.click(find('#on'));
  expect([valuesOf('input'), textsOf('.pedlar-toast')]).toEqual([['1'], [expect.stringContaining('“2,5”')]]);
});

test('Back from a detail that covers its list hands over the text that is being typed', async () => {
  const layout = `<pedlar-split data-bind="detail: current"><p>list</p>
    <div data-bind="with: current"><input data-bind="value: note"></div></pedlar-split>`;
  const { model, ui } = await openHome(layout, withTwoRecords);
  await typeInto(find('input'), 'typed');
  await ui.back();
  expect([model.current(), model.records[0].note(), textsOf('.pedlar-toast')]).toEqual([null, 'typed', []]);
});
