import ko from 'knockout';
import knockoutSource from 'knockout/build/output/knockout-latest.debug.js?raw';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { openScreens } from '../../runtime/test/screen.js';
import { randomLayout, randomOf } from './random-layouts.js';
import { dropLostFocus, isRendered, RECORDS, Use } from './random-use.js';

const FROM = Number(import.meta.env.BINDING_FROM || 0);
const SEEDS = Number(import.meta.env.BINDING_SEEDS || 40);
const SEEDS_PER_TEST = 20;
const STEPS = 25;

/** A copy of knockout that Pedlar has never touched. */
const plainKo = {};
new Function('exports', 'module', knockoutSource)(plainKo, {});
plainKo.bindingHandlers.open = {
  update(dialog, accessor) {
    plainKo.unwrap(accessor());
    queueMicrotask(() => (plainKo.unwrap(accessor()) ? dialog.open || dialog.showModal() : dialog.close()));
  },
};

const nextTask = () => scheduler.postTask(() => {}, { priority: 'background' });

async function settle() {
  for (let turn = 0; turn < 8; turn++) await Promise.resolve();
  dropLostFocus();
  await nextTask();
  dropLostFocus();
  await Promise.resolve();
}

/** What the page shows at first, and after each step. */
async function play(use, page, check = () => {}) {
  const seen = [];
  while (seen.length <= STEPS) {
    const step = seen.length === 0 ? 'the start' : use.step(page);
    await settle();
    check(page);
    seen.push({ step, ...use.snapshot(page) });
    use.keepChoicesListed();
    await settle();
  }
  return seen;
}

function register(knockout, names) {
  for (const name of names) {
    knockout.components.unregister(`a-${name}`);
    knockout.components.register(`a-${name}`, { template: { element: name }, synchronous: true });
  }
}

async function inPlainKnockout(seed, { plain, components }) {
  const page = document.body.appendChild(document.createElement('div'));
  page.innerHTML = plain;
  document.activeElement.blur();
  const use = new Use(seed, plainKo);
  register(plainKo, components);
  try {
    plainKo.applyBindings(use.root, page);
    return await play(use, page);
  } finally {
    plainKo.removeNode(page);
  }
}

/** What Pedlar draws around a field has to agree with the field. */
function checkWrappers(page) {
  for (const wrapper of page.querySelectorAll('[data-wrapper]')) {
    const field = wrapper.querySelector('[data-wrapped]');
    expect(field, `the field of ${wrapper.outerHTML}`).not.toBeNull();
    if (field.type !== 'hidden' && isRendered(wrapper) !== isRendered(field))
      expect.fail(`Only a part of this is shown: ${wrapper.outerHTML}`);
    const isTicked = wrapper.matches('.ui-flipswitch-active, :has(> .ui-checkbox-on, > .ui-radio-on)');
    if (wrapper.matches('.ui-checkbox, .ui-radio, .ui-flipswitch')) expect(isTicked).toBe(field.checked);
    if (wrapper.matches('.ui-select')) {
      const texts = [...field.selectedOptions].map(({ text }) => text);
      expect(wrapper.querySelector('span').textContent.trim()).toBe(texts.join(', '));
    }
    const button = field.matches('.pedlar-stepper > *') && wrapper.querySelector('button');
    if (button) expect(button.disabled).toBe(field.disabled);
  }
  for (const notes of page.querySelectorAll('.pedlar-notes')) {
    const field = page.querySelector(`[aria-describedby~="${notes.id}"]`);
    expect(field, 'the field of a message').not.toBeNull();
    expect((field.closest('[data-wrapper]') ?? field).parentElement.contains(notes)).toBe(true);
    if (isRendered(notes) && field.type !== 'hidden' && !isRendered(field))
      expect.fail(`A message is shown without its field: ${notes.parentElement.outerHTML}`);
  }
}

const batches = Array.from({ length: Math.ceil(SEEDS / SEEDS_PER_TEST) }, (_, batch) => {
  const first = FROM + batch * SEEDS_PER_TEST;
  return [first, Math.min(first + SEEDS_PER_TEST, FROM + SEEDS) - 1];
});

test.each(batches)(
  'random layouts behave as in plain knockout: seeds %i to %i',
  async (first, last) => {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = '.gone, [hidden] { display: none !important }';
    onTestFinished(() => style.remove());
    let view = { layout: '' };
    const taskOf = (name) => ({ start: name, steps: { [name]: { view: name } } });
    const { ui, ma } = await openScreens({
      modules: [RECORDS],
      views: { Random: () => view, Blank: { layout: '' } },
      tasks: { Random: taskOf('Random'), Blank: taskOf('Blank') },
    });

    async function inPedlar(seed, { own, components }, $bindings) {
      // Half of the seeds have business objects and tracked members, in place of observables.
      const use = new Use(seed, ko, seed % 2 === 1 && ma.bo.Random.Entry);
      register(ko, components);
      view = {
        layout: own,
        $bindings,
        dataModel() {
          use.moveRootTo(this);
        },
      };
      // A compiled layout must never fall back on evaluating text.
      if ($bindings)
        vi.stubGlobal('Function', new Proxy(Function, { construct: () => expect.fail('eval was used') }));
      try {
        await ui.launchTask('Random');
        return await play(use, document.querySelector('[data-view=Random]'), checkWrappers);
      } finally {
        vi.unstubAllGlobals();
        await ui.launchTask('Blank');
      }
    }

    for (let seed = first; seed <= last; seed++) {
      const layout = randomLayout(randomOf(-1 - seed));
      const expected = await inPlainKnockout(seed, layout);
      const compiled = new Function(`'use strict'; return ${await commands.compileBindings(layout.own)}`)();
      for (const $bindings of [undefined, compiled]) {
        const seen = await inPedlar(seed, layout, $bindings);
        const at = seen.findIndex((state, step) => JSON.stringify(state) !== JSON.stringify(expected[step]));
        const steps = expected.slice(0, at + 1).map(({ step }) => step);
        const where = `seed ${seed}, ${$bindings ? 'compiled' : 'string'}, after ${steps.join('; ')}\n${layout.own}\n`;
        expect.soft(seen.at(at), where).toEqual(expected.at(at));
      }
    }
  },
  600_000,
);
