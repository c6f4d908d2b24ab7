import { expect, test } from 'vitest';
import * as model from '../src/public.ts';
import { createWith, failure, messagesOf } from './orders.js';

const { DataType, Property, PropertyFlag: F } = model;

test('flags decide what can be written, stored and shown', () => {
  const inserted = [];
  const properties = [
    new Property('plain', DataType.Text, F.none),
    new model.PropertyInfo('stamp', DataType.Text, F.readOnly),
    new Property('note', DataType.Text, F.onCtoOnly),
    new Property('secret', DataType.Text, F.onDtoOnly),
  ];
  const dao = { create: () => ({ stamp: 'made' }), insert: (_, dto) => void inserted.push(dto) };
  const thing = model.EditableRootModel({ name: 'Thing', properties, dao, synchronous: true }).create();
  Object.assign(thing, { plain: 'p', note: 'n', secret: 's' });
  expect(() => (thing.stamp = 'mine')).toThrow(failure('READ_ONLY', 'Thing.stamp'));
  thing.save();
  expect(inserted).toEqual([{ plain: 'p', stamp: 'made', secret: 's' }]);
  expect([thing.toCto(), JSON.parse(JSON.stringify(thing))]).toEqual(
    Array(2).fill({ plain: 'p', stamp: 'made', note: 'n' }),
  );
});

test('a getter and a setter reach their own value and read-only ones, and rules follow a getter', () => {
  let seen;
  const [first, last] = ['first', 'last'].map((name) => new Property(name, DataType.Text, F.readOnly));
  const full = new Property('full', DataType.Text, F.onCtoOnly, null, (context, value) => {
    seen = context;
    context.setValue('full', value.trim());
    value
      .trim()
      .split(' ')
      .forEach((part, index) => context.setValue(['first', 'last'][index], part));
  });
  const shout = new Property('shout', DataType.Text, F.none, (context) =>
    context.getValue('shout')?.toUpperCase(),
  );
  const sorted = new Property(
    'sorted',
    DataType.Text,
    F.onCtoOnly | F.readOnly,
    (context) => `${context.getValue('last')}, ${context.getValue('first')}`,
  );
  const thing = createWith([first, last, full, shout, sorted], [model.commonRules.maxLength(sorted, 11)]);

  thing.fromCto(thing.toCto());
  Object.assign(thing, { full: ' Ada Byron ', shout: 'hey' });
  expect(thing.toCto()).toEqual({
    first: 'Ada',
    last: 'Byron',
    full: 'Ada Byron',
    shout: 'HEY',
    sorted: 'Byron, Ada',
  });
  expect([seen.primaryProperty, seen.properties.length, thing.isValid()]).toEqual([full, 5, true]);
  thing.full = 'Ada Lovelace';
  expect(thing.isValid()).toBe(false);
});

const Point = DataType.define({
  name: 'Point',
  convert: (value) => (Array.isArray(value) ? [...value] : undefined),
  copy: (point) => [...point],
  equals: (a, b) => `${a}` === `${b}`,
});

test.each([
  [DataType.Boolean, 'true', true, 'yes'],
  [DataType.Text, 5, '5', {}],
  [DataType.Email, ' a@b.example', 'a@b.example', 'a'],
  [DataType.Integer, '12', 12, 'abc'],
  [DataType.Decimal, '1.005', 1.005, '1,5'],
  [DataType.Decimal(2), 1.005, 1.01, NaN],
  [DataType.Enum, 3, 3, {}],
  [DataType.Enum(['a', 'b']), 'b', 'b', 'c'],
  [DataType.DateTime, '1970-01-01 00:00:01', new Date(1000), 'soon'],
  [DataType.Date, '2024-02-29', '2024-02-29', '2023-02-29'],
  [DataType.Binary, Uint8Array.of(1).buffer, Uint8Array.of(1), 'x'],
  [Point, [1, 2], [1, 2], 'here'],
])('M7: $name converts %2$o, and keeps a misfit as a broken rule', (type, input, value, misfit) => {
  const thing = createWith([new Property('value', type)]);
  thing.value = input;
  expect([thing.value, thing.isValid()]).toEqual([value, true]);
  thing.value = misfit;
  expect([thing.value, thing.getBrokenRules()]).toEqual([
    misfit,
    [expect.objectContaining({ ruleName: 'DataType', path: 'value' })],
  ]);
  thing.value = undefined;
  expect([thing.value, messagesOf(thing)]).toEqual([null, []]);
});

test('a faulty definition is refused when it is made, with its cause', () => {
  const text = new Property('text', DataType.Text);
  const Child = model.EditableChildModel({
    name: 'Child',
    properties: [new Property('parentId', DataType.Integer, F.parentKey)],
  });
  const Root = model.EditableRootModel({ name: 'Root', properties: [] });
  const root = (more) => () => model.EditableRootModel({ name: 'A', properties: [text], ...more });
  for (const [define, cause] of [
    [() => new Property('save', DataType.Text), 'already has "save"'],
    [() => new Property('a', 'Text'), 'a member of DataType'],
    [() => new Property('a', Child, F.key), 'takes no flags'],
    [() => model.commonRules.minLength(text, 'long'), 'limit of minLength'],
    [() => model.commonRules.required('text'), 'must be a Property'],
    [root({ rule: [] }), 'Did you mean "rules"?'],
    [root({ properties: [text, text] }), 'two properties named text'],
    [
      root({ rules: [model.commonRules.required(new Property('other', DataType.Text))] }),
      'names other, which is not among',
    ],
    [root({ rules: [new model.ValidationRule('Lazy')] }), 'has not called initialize()'],
    [root({ properties: [new Property('root', Root)] }), 'cannot hold the root Root'],
    [root({ properties: [new Property('child', Child)] }), 'no key to fill it from'],
    [
      () => model.ReadOnlyRootModel({ name: 'A', properties: [new Property('child', Child)] }),
      'could not save',
    ],
    [() => model.ReadOnlyRootCollection({ name: 'A', itemType: Child }), 'made by ReadOnlyChildModel'],
  ]) {
    expect(define).toThrow(cause);
  }
});
