import { expect, test } from 'vitest';
import { cdp } from 'vitest/browser';
import { find, openHome } from './screen.js';

const [ALT, CONTROL, SHIFT] = [1, 2, 8];
const plain = (text) => [...text].map((key) => ({ key, text: key }));
const held = (name, modifiers, ...keys) => [
  { key: name, modifiers },
  ...keys.map((key) => ({ ...key, modifiers })),
  { key: name, type: 'keyUp' },
];
const keypad = (digits) => [...digits].map((key) => ({ key, code: `Numpad${key}` }));

test.each([
  ['Control+]', held('Control', CONTROL, { key: ']', code: 'BracketRight' }), '\x1d'],
  ['the same key on a German keyboard', held('Control', CONTROL, { key: '+', code: 'BracketRight' }), '\x1d'],
  [
    'Control+Shift+6',
    held('Control', CONTROL, ...held('Shift', SHIFT, { key: '^', code: 'Digit6' })),
    '\x1e',
  ],
  ['Control+D', held('Control', CONTROL, { key: 'd', code: 'KeyD' }), '\x04'],
  ['Alt and the keypad', held('Alt', ALT, ...keypad('029')), '\x1d'],
  ['AltGr', held('AltGraph', CONTROL | ALT, { key: '@', text: '@' }), '@'],
  ['Caps Lock and Num Lock', [{ key: 'CapsLock' }, ...plain('X'), { key: 'NumLock' }, { key: 'Meta' }], 'X'],
])('a scan with %s in it stays whole', async (_, keys, character) => {
  const { ma, model } = await openHome('<input data-bind="textInput: text">', function () {
    this.text = 'mine';
  });
  const heard = [];
  ma.platform.on('barcode', (code) => heard.push(code));
  find('input').focus();
  // The events carry their own times, so the machine's speed plays no part.
  const start = Date.now() / 1000;
  const scan = [
    ...plain('0104006381333931'),
    ...held('Shift', SHIFT, ...plain('LOT')),
    ...keys,
    ...plain('1727'),
  ];
  for (const [index, key] of [...scan, { key: 'Enter' }].entries())
    await cdp().send('Input.dispatchKeyEvent', { type: 'keyDown', timestamp: start + index * 0.02, ...key });
  expect([heard, model.text, find('input').value]).toEqual([
    [`0104006381333931LOT${character}1727`],
    'mine',
    'mine',
  ]);
});
