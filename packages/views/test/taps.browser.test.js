import ko from 'knockout';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import {
  failure,
  find,
  findAll,
  middleOf,
  openHome,
  openScreens,
  shownView,
  tapper,
  textsOf,
} from './support.js';

describe.each(['finger', 'mouse'])('with a %s', (device) => {
  const doubleTap = async (element) => {
    const [tap, point] = [tapper(device), middleOf(element)];
    await tap(point, 0);
    await tap(point, 150);
    return (atMs) => tap(point, atMs);
  };

  test.each([
    '<pedlar-list data-bind="list: rows"><a data-bind="text: $data"></a><a class="it" data-bind="click: $parent.remove">Delete</a></pedlar-list>',
    '<div data-bind="foreach: rows"><button class="it" data-bind="click: $parent.remove">Delete</button></div>',
    '<div data-bind="foreach: rows"><label class="it"><input type="checkbox" data-bind="event: { change: $parent.remove }">Done</label></div>',
  ])('a double tap removes one row, and a later tap the next, in %s', async (layout) => {
    const { model } = await openHome(layout, function () {
      this.rows = ko.observableArray(['a', 'b', 'c']);
      this.remove = (row) => void this.rows.remove(row);
    });
    const tapAgain = await doubleTap(find('.it'));
    expect(model.rows()).toEqual(['b', 'c']);
    await tapAgain(1500);
    expect(model.rows()).toEqual(['c']);
  });

  test.each([
    '<button data-bind="click: heard">Delete all</button>',
    '<input data-bind="event: { focus: heard }">',
  ])('the second tap on a row does not reach %s in the view that it opens', async (layout) => {
    const heard = vi.fn();
    const One = {
      layout: `<pedlar-list data-bind="list: [1]"><a data-bind="click: () => $ma.uiManager.navigate('next')">Open</a></pedlar-list>`,
    };
    const Two = { layout, dataModel: () => ({ heard }) };
    const { ui } = await openScreens({ steps: { One, Two } });
    await ui.launchTask('Task');
    const [tap, point] = [tapper(device), middleOf(find('li a'))];
    await tap(point, 0);
    await expect.poll(shownView).toBe('Two');
    await tap(point, 150);
    expect(heard).not.toHaveBeenCalled();
    await tap(point, 1500);
    expect(heard).toHaveBeenCalled();
  });

  test('a double tap on Back goes back one step', async () => {
    const step = { layout: '' };
    const { ui } = await openScreens({ steps: { One: step, Two: step } });
    await ui.launchTask('Task');
    await ui.navigate('next');
    await doubleTap(find('.pedlar-back'));
    expect(shownView()).toBe('One');
  });

  test('quick taps all count on a stepper, even one that they move, and on a counter of the app', async () => {
    const { model } = await openHome(
      `<p style="height: 60px" data-bind="visible: first === 0"></p><pedlar-stepper data-bind="value: first"></pedlar-stepper>
      <pedlar-stepper data-bind="value: second"></pedlar-stepper><button id="own" data-bind="click: () => own++">+</button>`,
      function () {
        Object.assign(this, { first: 0, second: 0, own: 0 });
      },
    );
    const tap = tapper(device);
    const more = middleOf(find('[data-action=more]'));
    for (const atMs of [0, 120, 240]) await tap(more, atMs);
    const own = middleOf(find('#own'));
    for (const atMs of [2000, 2120, 2240]) await tap(own, atMs);
    expect([model.first, model.second, model.own]).toEqual([3, 0, 3]);
  });

  test.each([
    ['<pedlar-button primary data-bind="click: count">Save</pedlar-button>', 1],
    ['<pedlar-button data-bind="click: send">Send</pedlar-button>', 1],
    ['<pedlar-button primary data-repeat data-bind="click: send">More</pedlar-button>', 2],
  ])('a double tap on %s runs it %i time(s)', async (layout, times) => {
    const count = vi.fn();
    const send = async () => new Promise(() => count());
    await openHome(layout, () => ({ count, send }));
    await doubleTap(find('.pedlar-page button'));
    expect(count).toHaveBeenCalledTimes(times);
  });
});

test('a dialog takes a title and labels, as text, and a callback after them', async () => {
  const { ui } = await openHome('');
  const done = vi.fn();
  const answer = ui.confirm(
    'Order 7?',
    { title: '<i>Send</i>', okLabel: 'Send it', cancelLabel: 'Not yet' },
    done,
  );
  await expect
    .poll(() => textsOf('dialog :is(h2, p, button)'))
    .toEqual(['<i>Send</i>', 'Order 7?', 'Not yet', 'Send it']);
  await userEvent.click(find('dialog .ui-btn-b'));
  expect([await answer, done.mock.calls]).toEqual([true, [[true]]]);
  ui.alert('Sent', { title: 'Order 7', okLabel: 'Close' });
  await expect.poll(() => textsOf('dialog :is(h2, button)')).toEqual(['Order 7', 'Close']);
});

test('a destructive action is neither highlighted nor chosen by Enter', async () => {
  const { ui, model } = await openHome(
    `<pedlar-dialog data-bind="open: isOpen"><pedlar-button primary destructive>Erase</pedlar-button>
    <pedlar-button>Keep</pedlar-button></pedlar-dialog>`,
    function () {
      this.isOpen = false;
    },
  );
  const answer = ui.confirm('Discard it?', { okLabel: 'Discard', destructive: true });
  await expect.poll(() => textsOf('dialog[open] .ui-btn-b')).toEqual(['Cancel']);
  await userEvent.keyboard('{Enter}');
  expect(await answer).toBe(false);
  model.isOpen = true;
  await expect.poll(() => document.activeElement.textContent).toBe('Keep');
  expect(findAll('dialog .ui-btn-b')).toEqual([]);
});

test("a dialog's misspelt option is named", async () => {
  const { ui, errors } = await openHome('');
  await expect(ui.confirm('?', { destructiv: true })).rejects.toEqual(
    failure('INVALID_ARGUMENT', '"destructive"'),
  );
  errors.length = 0;
});
