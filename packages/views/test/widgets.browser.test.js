import ko from 'knockout';
import { configure, i18n } from 'pedlar/model';
import { expect, onTestFinished, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { find, findAll, isRendered, nextFrame, openHome, openScreens, textsOf, valuesOf } from './support.js';

const rowsOf = (...names) => ko.observableArray(names.map((name) => ({ name: ko.observable(name) })));

function addStyle(textContent) {
  const style = document.head.appendChild(Object.assign(document.createElement('style'), { textContent }));
  onTestFinished(() => style.remove());
}

test.each([
  '<div data-bind="foreach: rows"><input data-bind="value: name"></div>',
  '<div data-bind="template: { name: \'outside\', foreach: rows }"></div>',
  '<div data-bind="foreach: rows"><name-box params="name: name"></name-box></div>',
  '<div data-bind="late: rows"></div>',
])('a field leaves with its item, in %s', async (layout) => {
  const outside = Object.assign(document.createElement('script'), { type: 'text/html', id: 'outside' });
  document.body.appendChild(outside).text = '<input data-bind="value: name">';
  ko.components.register('name-box', { template: '<pedlar-text data-bind="value: name"></pedlar-text>' });
  ko.bindingHandlers.late = {
    init(element, accessor) {
      element.innerHTML = '<!-- ko foreach: $data --><input data-bind="value: name"><!-- /ko -->';
      ko.applyBindingsToDescendants(accessor(), element);
      return { controlsDescendantBindings: true };
    },
  };
  onTestFinished(() => {
    outside.remove();
    ko.components.unregister('name-box');
  });
  const { model } = await openHome(layout, function () {
    this.rows = rowsOf('a', 'b', 'c');
  });
  await expect.poll(() => valuesOf('[data-wrapper] input')).toEqual(['a', 'b', 'c']);
  model.rows.splice(1, 1);
  model.rows.reverse();
  expect([valuesOf('input'), findAll('[data-wrapper]').length]).toEqual([['c', 'a'], 2]);
});

const CONTROLS = ['text', 'textarea', 'number', 'money', 'stepper', 'date', 'select', 'checkbox', 'switch'];
CONTROLS.push('radios', 'signature', 'progress', 'label', 'button', 'html');

test('code that hides or shows an element does so to the whole control, and can focus it at once', async () => {
  addStyle('.away { display: none }');
  const controls = CONTROLS.map((kind) => `<pedlar-${kind} class="it" label="L" hint="H">x</pedlar-${kind}>`);
  await openHome(`${controls.join('')}<select class="it"></select><label><input class="it" type="checkbox">L</label>
    <pedlar-list class="it" search data-bind="list: []"></pedlar-list><input id="last" class="it">`);
  const shown = () => findAll('.pedlar-page *').filter(isRendered).length;
  const all = shown();
  for (const [hide, show] of [
    [() => $('.it').hide(), () => $('.it').show()],
    [() => $('.it').prop('hidden', true), () => $('.it').prop('hidden', false)],
    [() => $('.it').addClass('away'), () => $('.it').removeClass('away')],
  ]) {
    hide();
    await expect.poll(shown).toBe(0);
    show();
    find('#last').focus();
    expect([shown(), document.activeElement.id]).toEqual([all, 'last']);
    find('#last').blur();
  }
});

test('a disabled stepper or signature takes no input, and works again when enabled', async () => {
  const { model } = await openHome(
    `<pedlar-stepper data-bind="value: count, enable: isOpen"></pedlar-stepper>
    <pedlar-signature data-bind="value: bytes, enable: isOpen"></pedlar-signature>`,
    function () {
      Object.assign(this, { count: 1, bytes: null, isOpen: false });
    },
  );
  const use = async () => {
    for (const part of ['[data-action=more]', 'canvas']) await userEvent.click(find(part), { force: true });
    return [model.count, model.bytes !== null, findAll('.pedlar-page :is(button, input):enabled').length];
  };
  expect(await use()).toEqual([1, false, 0]);
  model.isOpen = true;
  expect(await use()).toEqual([2, true, 5]);
});

test("`enable` cannot open a read-only member's field, and the member cannot open a disabled one", async () => {
  const { model } = await openHome(
    '<pedlar-select data-bind="options: [1, 2], value: order.id, enable: isOpen"></pedlar-select>',
    function () {
      Object.assign(this, { order: new $ma.bo.Shop.Order({ id: 1 }), isOpen: false });
    },
  );
  await model.order.add();
  model.isOpen = true;
  expect(find('select').disabled).toBe(true);
  model.isOpen = false;
  model.order = new $ma.bo.Shop.Order({ id: 2 });
  expect(find('select').disabled).toBe(true);
  model.isOpen = true;
  expect(find('select').disabled).toBe(false);
});

test.each([
  '<input data-bind="hasFocus: isIn">',
  '<div data-bind="foreach: [1]"><input data-bind="hasFocus: $root.isIn"></div>',
  '<div data-role="collapsible" data-collapsed="false"><h3>H</h3><input data-bind="hasFocus: isIn"></div>',
  '<fieldset data-role="controlgroup"><label><input type="radio" data-bind="hasFocus: isIn">L</label></fieldset>',
  '<pedlar-radios data-bind="options: [1, 2], hasFocus: isIn"></pedlar-radios>',
  '<pedlar-signature data-bind="hasFocus: isIn"></pedlar-signature>',
])('hasFocus works from the start, after a tap on Next, in %s', async (layout) => {
  const Two = {
    layout,
    dataModel() {
      this.isIn = true;
    },
  };
  const { ui } = await openScreens({ steps: { One: { layout: '' }, Two } });
  await ui.launchTask('Task');
  await userEvent.click(find('.pedlar-next'));
  await expect.poll(() => document.activeElement.localName).toBe('input');
  expect(_dataModel.isIn).toBe(true);
  document.activeElement.blur();
  expect(_dataModel.isIn).toBe(false);
  _dataModel.isIn = true;
  expect(document.activeElement.localName).toBe('input');
});

test("jQuery Mobile's calls for fields still work", async () => {
  await openHome(`<input id="text"><input id="button" type="button" value="Old">
    <select id="select"><option>a</option><option>b</option></select>
    <input id="box" type="checkbox"><label for="box">Box</label>
    <input id="switch" type="checkbox" data-role="flipswitch"><div id="more"></div>`);
  $('#select').val('b').selectmenu('refresh', true);
  $('#box').prop('checked', true).checkboxradio('refresh');
  $('#button').val('New').button('refresh');
  $('#switch').prop('checked', true).flipswitch('refresh');
  expect(textsOf('.ui-select span, .ui-checkbox-on, .ui-input-btn, .ui-flipswitch-active .ui-btn')).toEqual([
    'New',
    'b',
    'Box',
    'On',
  ]);

  $('#text').textinput('disable').textinput({ clearBtn: true, mini: true });
  const wrapper = $('#text').textinput('widget')[0];
  expect(
    wrapper.matches('.ui-input-text.ui-mini.ui-state-disabled:has(.ui-input-clear):has(:disabled)'),
  ).toBe(true);
  $('#text').textinput('enable').textinput('option', 'mini', false);
  expect(wrapper.matches('.ui-mini, .ui-state-disabled, :has(:disabled)')).toBe(false);

  $('#more').html('<select><option>c</option></select>').trigger('create');
  expect(textsOf('#more .ui-select span')).toEqual(['c']);
  $('#more').html('<input>');
  await expect.poll(() => findAll('#more > .ui-input-text > input').length).toBe(1);
});

test("a search box's clear button reaches the model", async () => {
  const { model } = await openHome('<input type="search" data-bind="textInput: words">', function () {
    this.words = 'tea';
  });
  await userEvent.click(find('.ui-input-clear'));
  expect([model.words, isRendered(find('.ui-input-clear'))]).toEqual(['', false]);
});

test('widgets that jQuery Mobile moves or adds to leave with their block', async () => {
  const { model } = await openHome(
    `<div id="rows" data-bind="foreach: rows"><div data-role="popup"><b data-bind="text: name"></b></div><ul
      data-role="listview" data-filter="true"><li>x</li></ul><select data-role="slider"><option>0</option>
      <option>1</option></select></div>`,
    function () {
      this.rows = rowsOf('a', 'b', 'c');
    },
  );
  const counts = () =>
    ['.ui-popup-container', '.ui-filterable', '.ui-slider-track'].map((each) => findAll(each).length);
  expect(counts()).toEqual([3, 3, 3]);
  model.rows.splice(1, 1);
  expect([counts(), textsOf('b')]).toEqual([
    [2, 2, 2],
    ['a', 'c'],
  ]);
  model.rows([]);
  expect([counts(), find('#rows').childElementCount]).toEqual([[0, 0, 0], 0]);
});

test('a collapsible keeps its state, and still opens, when bindings render its heading again', async () => {
  const { model } = await openHome(
    '<div data-role="collapsible" data-bind="with: row"><h3 data-bind="text: name"></h3><p>Inside</p></div>',
    function () {
      this.row = { name: ko.observable('a') };
    },
  );
  model.row.name('b');
  await userEvent.click(find('.ui-collapsible-heading a h3'));
  model.row = { name: 'c' };
  await expect.poll(() => [textsOf('h3'), isRendered(find('p'))]).toEqual([['c'], true]);
  await userEvent.click(find('h3'));
  expect(isRendered(find('p'))).toBe(false);
});

test('a dialog that a binding removes while it is open leaves nothing for Back to close', async () => {
  const One = {
    layout: '<!-- ko if: isThere --><pedlar-dialog data-bind="open: true">Hello</pedlar-dialog><!-- /ko -->',
    dataModel() {
      this.isThere = true;
    },
  };
  const { ui } = await openScreens({ steps: { One } });
  await ui.launchTask('Task');
  expect(find('dialog').open).toBe(true);
  _dataModel.isThere = false;
  await nextFrame();
  expect(await ui.back()).toBe(true);
});

test('copies of a radio group keep their own choices, and take bound options and objects', async () => {
  const sizes = [{ name: 'S' }, { name: 'L' }];
  const { model } = await openHome(
    `<div data-bind="foreach: rows"><pedlar-radios id="same" data-bind="value: name"><!-- ko foreach: ['a', 'b'] -->
      <option data-bind="value: $data, text: $data.toUpperCase()"></option><!-- /ko --></pedlar-radios></div>
    <pedlar-radios id="size" data-bind="options: sizes, optionsText: 'name', value: size"></pedlar-radios>`,
    function () {
      Object.assign(this, { rows: rowsOf('a', 'b'), sizes, size: sizes[0] });
    },
  );
  await expect.poll(() => textsOf('label:has(:checked)')).toEqual(['A', 'B', 'S']);
  await userEvent.click(find('#size label:last-of-type'));
  expect(model.size).toBe(sizes[1]);
});

test('a tick agrees with its model when a click handler cancels the click', async () => {
  const heard = vi.fn();
  const { model } = await openHome(
    '<label><input type="checkbox" data-bind="checked: isOn, click: heard">L</label>',
    function () {
      Object.assign(this, { isOn: false, heard });
    },
  );
  await userEvent.click(find('label'));
  await expect
    .poll(() => [model.isOn, find('input').checked, textsOf('.ui-checkbox-on')])
    .toEqual([true, true, ['L']]);
  expect(heard).toHaveBeenCalledTimes(1);
});

test('at twice the text size on a narrow screen, no button cuts its label off', async () => {
  await page.viewport(360, 700);
  onTestFinished(() => page.viewport(414, 896));
  addStyle('html { font-size: 200% }');
  const words = 'Auftragsbestätigung an die Zentrale senden';
  const One = {
    title: words,
    nextLabel: 'Auftrag prüfen',
    layout: `<pedlar-button primary icon="check">${words}</pedlar-button><button>${words}</button>
      <a data-role="button" data-inline="true" data-icon="gear">${words}</a><input type="submit" value="${words}">
      <select><option>${words}</option></select><label><input type="checkbox">${words}</label>
      <div data-role="collapsible"><h3>${words}</h3></div><ul data-role="listview"><li><a>${words}</a></li></ul>
      <div data-role="navbar"><ul><li><a>${words}</a></li><li><a>${words}</a></li></ul></div>
      <div data-role="controlgroup" data-type="horizontal"><button>${words}</button></div>
      <pedlar-signature></pedlar-signature>`,
  };
  const { ui } = await openScreens({ steps: { One } });
  await ui.launchTask('Task');
  ui.confirm('?', { okLabel: words, cancelLabel: 'Weiter bearbeiten' });
  await expect.poll(() => find('dialog[open]')).not.toBeNull();
  const buttons = findAll('.pedlar :is(.ui-btn, button, .ui-select span)');
  const isCut = (button) =>
    button.scrollWidth > button.clientWidth + 1 || button.getBoundingClientRect().right > innerWidth;
  expect(buttons.length).toBeGreaterThan(15);
  expect(buttons.filter(isCut).map(({ outerHTML }) => outerHTML)).toEqual([]);
});

test('a view that is shown again has the texts of the locale that is in force by then', async () => {
  const { ui } = await openScreens({
    steps: { One: { layout: '<pedlar-text label="Crates"></pedlar-text>' } },
  });
  const caption = async () => {
    await ui.launchTask('Task');
    return textsOf('.pedlar-caption');
  };
  expect(await caption()).toEqual(['Crates']);
  configure({ locale: 'nl' });
  expect(await caption()).toEqual(['Crates']);
  i18n.add('nl', { Crates: 'Kratten' });
  expect(await caption()).toEqual(['Kratten']);
});
