import ko from 'knockout';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import storedDraft from './fixtures/draft-1.txt?raw';
import { find, openHome, openScreens, shownView } from './screen.js';
import { failure } from './shop.js';

test('a double tap on Next, with the cursor in a field, commits once with the typed text', async () => {
  const committed = [];
  const step = {
    layout: '<pedlar-text id="t" label="T" data-bind="value: note"></pedlar-text>',
    dataModel() {
      this.note = '';
    },
    view_Commit() {
      committed.push(this._dataModel.note);
    },
  };
  const { ui } = await openScreens({ steps: { One: step, Two: step, Three: step } });
  await ui.launchTask('Task');
  await userEvent.type(find('#t'), 'typed');
  await userEvent.dblClick(find('.pedlar-next'));
  await expect.poll(shownView).toBe('Two');
  await ui.back();
  expect([committed, shownView()]).toEqual([['typed'], 'One']);
});

test('a hook that stalls is named, and the user keeps their place and input', async () => {
  const One = { layout: '<input id="t">', view_Commit(_completed) {} };
  const { ui, errors } = await openScreens({ steps: { One } });
  await ui.launchTask('Task');
  await userEvent.type(find('#t'), 'kept');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const moved = ui.navigate('next').catch((error) => error);
  await expect.poll(() => vi.getTimerCount()).toBeGreaterThan(0);
  await vi.advanceTimersByTimeAsync(11_000);
  vi.useRealTimers();
  expect(await moved).toEqual(failure('STALLED', 'view_Commit of view One'));
  expect([shownView(), find('#t').value, errors.splice(0).length]).toEqual(['One', 'kept', 1]);
});

test('a restart resumes the step, the context with its objects, and what was typed', async () => {
  const Two = {
    layout:
      '<pedlar-text id="bound" data-bind="value: order.group"></pedlar-text><input id="loose"><input id="secret" type="password">',
    view_Load() {
      this._dataModel.order = $ma.uiManager.context.get('order');
    },
  };
  const { ui, Order, reopen } = await openScreens({ steps: { One: { layout: 'one' }, Two } });
  await ui.launchTask('Task');
  const order = new Order({ id: 7 });
  order.lines.createItem({ position: 1, quantity: 4 });
  await ui.context.set('order', order);
  await ui.context.set('visit', { at: new Date(5) });
  await ui.navigate('next');
  for (const id of ['bound', 'secret', 'loose']) await userEvent.type(find(`#${id}`), id);

  const { ma, Order: Reopened } = await reopen();
  const { context } = ma.uiManager;
  expect([shownView(), $('#bound').val(), $('#loose').val(), $('#secret').val()]).toEqual([
    'Two',
    'bound',
    'loose',
    '',
  ]);
  expect(context.get('visit')).toEqual({ at: new Date(5) });
  await context.get('order').add();
  expect(Reopened.fetch(7).toJSON()).toMatchObject({ group: 'bound', lines: [{ quantity: 4 }] });

  await ma.uiManager.back();
  expect(shownView()).toBe('One');
  await ma.uiManager.back();
  await ma.close();
  await reopen();
  expect(shownView()).toBe('Home');
});

test('a view that is opened and left 500 times leaves no node, subscription or live query behind', async () => {
  const shared = ko.observable('x');
  let [changes, ended] = [0, 0];
  const One = {
    layout: `<pedlar-text label="T" data-bind="value: shared"></pedlar-text><label>C<input type="checkbox"></label>
      <pedlar-list data-bind="list: customers"><span data-bind="text: $parent.shared"></span></pedlar-list>`,
    dataModel() {
      this.shared = shared;
      this.upper = ko.computed(() => shared().toUpperCase());
      this.customers = $ma.bo.Shop.Customer.live();
      $ma.uiManager.detached(() => this.customers.subscribe(() => changes++));
    },
    async view_Load() {
      await Promise.resolve();
      shared.subscribe(() => {});
      this.own(() => ended++);
    },
  };
  const { ui, Customer } = await openScreens({ steps: { One } });
  await Customer.addAll([{ number: 'A', title: 'A' }]);
  const listeners = () =>
    [window, document].flatMap((target) => Object.values($._data(target, 'events') ?? {}).flat()).length;
  const visit = async () => (await ui.launchTask('Task'), ui.back());
  await visit();
  const before = [document.querySelectorAll('*').length, listeners()];
  for (let count = 1; count < 500; count++) await visit();
  await Customer.addAll([{ number: 'B', title: 'B' }]);
  expect([document.querySelectorAll('*').length, listeners()]).toEqual(before);
  expect([shared.getSubscriptionsCount(), changes, ended]).toEqual([0, 0, 500]);
});

test('a stored draft of version 1 resumes', async () => {
  const { db, reopen } = await openScreens({
    steps: { One: { layout: '' }, Two: { layout: '<input id="loose">' } },
  });
  await db.execute(
    'create table pedlar_drafts (tab text primary key, content text not null, saved real not null) strict',
  );
  await db.execute("insert into pedlar_drafts values ('gone', ?, 1)", [storedDraft]);
  const { ma } = await reopen();
  expect([shownView(), $('#loose').val()]).toEqual(['Two', 'loose']);
  expect(ma.uiManager.context.get('order').toJSON()).toMatchObject({
    group: 'bound',
    lines: [{ quantity: 4 }],
  });
});

test('a binding that fails later is reported, and the screen lives on', async () => {
  const { model, errors } = await openHome('<b data-bind="text: name.toUpperCase()"></b>', function () {
    this.name = 'a';
  });
  model.name = 5;
  await expect.poll(() => errors.length).toBe(1);
  expect(errors.splice(0)).toEqual([failure('BINDING_FAILED', '"text" of view Home')]);
  model.name = 'b';
  expect(find('b').textContent).toBe('B');
});

test.each(['this step', 'the next step'])(
  'an object that was saved is not made again after a restart on %s',
  async (where) => {
    const One = {
      layout: '<pedlar-text id="t" data-bind="value: sample.text"></pedlar-text>',
      dataModel() {
        this.sample = new $ma.bo.Shop.Sample();
      },
      view_Commit() {
        return this._dataModel.sample.save();
      },
    };
    const { ui, reopen } = await openScreens({ steps: { One, Two: { layout: '' } } });
    await ui.launchTask('Task');
    await userEvent.type(find('#t'), 'once');
    await ui.navigate('next');
    if (where === 'this step') await ui.back();

    const { ma, Sample } = await reopen();
    if (where === 'the next step') await ma.uiManager.back();
    expect($('#t').val()).toBe('once');
    await ma.uiManager.navigate('next');
    expect(Sample.fetchAll().map(({ text }) => text)).toEqual(['once']);
  },
);

test('a restart keeps what is being typed into one of several rows', async () => {
  const One = {
    layout:
      '<div data-bind="foreach: order.lines"><pedlar-number data-bind="value: quantity"></pedlar-number></div>',
    dataModel() {
      this.order = new $ma.bo.Shop.Order({ id: 1 });
      for (const position of [1, 2, 3]) this.order.lines.createItem({ position });
    },
  };
  const { ui, reopen } = await openScreens({ steps: { One } });
  await ui.launchTask('Task');
  await userEvent.fill($('input')[1], '42');
  await reopen();
  expect([...$('input')].map(({ value }) => value)).toEqual(['1', '42', '1']);
});
