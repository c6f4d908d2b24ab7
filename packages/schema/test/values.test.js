import { expect, test } from 'vitest';
import { convertValue, formatInstant } from '../src/index.ts';

test.each([
  [1.005, 2, 1.01],
  [-1.005, 2, -1.01],
  [2.675, 2, 2.68],
  [0.1 + 0.2, 2, 0.3],
  [0.1 + 0.2, undefined, 0.3],
  [-0.001, 2, 0],
  [' +12.345 ', 2, 12.35],
  [2.5, 0, 3],
  [1e-9, 2, 0],
  [9999999999999.99, 2, 9999999999999.99],
  [10000000000000, 2, undefined],
  ['0.1234567890123456', undefined, undefined],
  [1e21, undefined, undefined],
  [NaN, 2, undefined],
  ['1,5', 2, undefined],
])('Decimal: %s at scale %s is %s', (value, scale, expected) => {
  expect(convertValue('Decimal', value, { scale })).toBe(expected);
});

test.each([
  ['Integer', ' 12 ', 12],
  ['Integer', '', null],
  ['Integer', 1.5, undefined],
  ['Integer', 2 ** 53, undefined],
  ['Integer', '9007199254740993', undefined],
  ['Integer', 5n, 5],
  ['String', '', ''],
  ['String', 5021, '5021'],
  ['String', 3.5, '3.5'],
  ['String', 2n ** 64n, '18446744073709551616'],
  ['String', false, 'false'],
  ['String', Infinity, undefined],
  ['String', {}, undefined],
  ['String', 'a\0b', undefined],
  ['String', 'a\ud800', undefined],
  ['String', '😀', '😀'],
  ['Email', ' a@b.example ', 'a@b.example'],
  ['Email', 'a@b', undefined],
  ['Boolean', '0', false],
  ['Boolean', 'maybe', undefined],
  ['Date', '2024-02-29', '2024-02-29'],
  ['Date', '2023-02-29', undefined],
  ['Date', new Date(0), undefined],
  ['DateTime', '2010-12-31 12:00:00', new Date('2010-12-31T12:00:00Z')],
  ['DateTime', '2010-12-31T12:00:00+02:00', new Date('2010-12-31T10:00:00Z')],
  ['DateTime', '2010-02-30 12:00:00', undefined],
  ['DateTime', new Date(NaN), undefined],
  ['Binary', 'text', undefined],
])('%s: %o becomes %o', (type, value, expected) => {
  expect(convertValue(type, value, {})).toEqual(expected);
});

test('an instant shows its milliseconds only when it has some', () => {
  expect(formatInstant(new Date('2010-12-31T12:00:00Z'))).toBe('2010-12-31 12:00:00');
  expect(formatInstant(new Date('2010-12-31T12:00:00.010Z'))).toBe('2010-12-31 12:00:00.010');
});
