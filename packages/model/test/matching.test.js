import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as model from '../src/public.ts';
import { failure } from './orders.js';

const { AuthorizationAction, commonRules, DataType, Property, PropertyFlag: F } = model;

const GOODS = [
  { id: 1, name: 'pen', price: 1, quantity: 1 },
  { id: 2, name: 'laptop', price: 900, quantity: 2 },
  { id: 3, name: 'desk', price: 150, quantity: 1 },
];

/** The ways in which a client may fail to see a key. */
const HIDDEN = {
  'an onDtoOnly key': { flags: F.key | F.readOnly | F.onDtoOnly },
  'a key that the user may not read': {
    rules: (id) => [commonRules.isInRole(AuthorizationAction.readProperty, id, 'admin')],
  },
  'a key that toCto leaves out': {
    extensions: {
      toCto() {
        return { name: this.name, price: this.price, quantity: this.quantity };
      },
    },
  },
  'no key': { flags: F.onDtoOnly | F.readOnly },
};

/** A cart whose goods have a read-only price, on a DAO over `rows`. */
function fetchCart({ flags = F.key | F.readOnly, rules, extensions = {}, nameFlags, stored = GOODS } = {}) {
  const rows = new Map(stored.map((row) => [row.id, row]));
  let lastId = 100;
  const id = new Property('id', DataType.Integer, flags);
  const Good = model.EditableChildModel({
    name: 'Good',
    properties: [
      id,
      new Property('name', DataType.Text, nameFlags),
      new Property('price', DataType.Decimal, F.readOnly),
      new Property('quantity', DataType.Integer),
    ],
    rules: rules?.(id),
    extensions,
    dao: {
      insert: (_, dto) => rows.set(++lastId, { ...dto, id: lastId }).get(lastId),
      update: (_, dto) => void rows.set(dto.id, dto),
      remove: (_, key) => void rows.delete(key.id ?? key),
    },
  });
  const Cart = model.EditableRootModel({
    name: 'Cart',
    properties: [
      new Property('goods', model.EditableChildCollection({ name: 'Goods', itemType: Good })),
      new Property('gift', Good),
    ],
    synchronous: true,
    dao: { fetch: (_, filter) => (filter === 'gift' ? { gift: stored[0] } : { goods: stored }) },
  });
  const saved = (cart) => cart.save() && [...rows.values()];
  return { Cart, cart: Cart.fetch(), saved };
}

const asJson = (cart) => JSON.parse(JSON.stringify(cart.toCto()));

describe.each(Object.entries(HIDDEN))('with %s', (name, options) => {
  test('dropping the first child leaves the others in their rows', () => {
    const { cart, saved } = fetchCart(options);
    expect(saved(cart.fromCto({ goods: asJson(cart).goods.slice(1) }))).toEqual(GOODS.slice(1));
  });

  test('children that come back without their read-only values keep their rows', () => {
    const { cart, saved } = fetchCart(options);
    expect(saved(cart.fromCto({ goods: [{ name: 'laptop', quantity: 2 }] }))).toEqual([GOODS[1]]);
  });

  test('any drops, edits, additions and order store each value in its own row', () => {
    const anyEdits = fc.array(
      fc.record({ isDropped: fc.boolean(), quantity: fc.integer({ min: 1, max: 3 }) }),
      {
        minLength: 3,
        maxLength: 3,
      },
    );
    const anyOrder = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    const property = fc.property(anyEdits, anyOrder, fc.boolean(), (edits, order, isNameFixed) => {
      const { cart, saved } = fetchCart({ ...options, nameFlags: isNameFixed ? F.readOnly : F.none });
      const edit = (goods) =>
        goods.map((good, at) => !edits[at].isDropped && { ...good, quantity: edits[at].quantity });
      const sent = [...edit(asJson(cart).goods), { quantity: 7 }];
      cart.fromCto({ goods: order.map((at) => sent[at]).filter(Boolean) });
      expect(saved(cart)).toEqual([
        ...edit(GOODS).filter(Boolean),
        { id: 101, name: null, price: null, quantity: 7 },
      ]);
    });
    fc.assert(property, { seed: 21, numRuns: 60 });
  });

  test('an edit that could be of either of two children is refused, and changes nothing', () => {
    const stored = GOODS.map((good) => ({ ...good, price: 5 }));
    const { cart } = fetchCart({ ...options, stored });
    expect(() => cart.fromCto({ goods: [{ ...asJson(cart).goods[1], quantity: 9 }] })).toThrow(
      failure('INVALID_ARGUMENT', 'which stored Good is meant by Goods[0]'),
    );
    expect(cart.isDirty()).toBe(false);
  });

  test.skipIf(name === 'no key')('a key that the client sends all the same is used', () => {
    const { cart, saved } = fetchCart(options);
    cart.fromCto({
      goods: [
        { id: '2', name: 'notebook', price: 1 },
        { id: 77, name: 'pen', price: 1, quantity: 1 },
      ],
    });
    expect(saved(cart)).toEqual([
      { ...GOODS[1], name: 'notebook' },
      { id: 101, name: 'pen', price: null, quantity: 1 },
    ]);
  });
});

test('an object without the key that the client was shown is new, however alike', () => {
  const { cart, saved } = fetchCart();
  cart.goods.createItem();
  expect(saved(cart.fromCto({ goods: [{ ...GOODS[0], id: undefined }] }))).toEqual([
    { ...GOODS[0], id: 101, price: null },
  ]);
});

test('children that look the same are kept, and no more of them than were sent', () => {
  const stored = [1, 2, 3].map((id) => ({ ...GOODS[0], id }));
  const { cart, saved } = fetchCart({ ...HIDDEN['an onDtoOnly key'], stored });
  expect(saved(cart.fromCto({ goods: asJson(cart).goods.slice(1) }))).toEqual(stored.slice(0, 2));
});

test('nested children with a half-hidden composite key stay with their parents', () => {
  const part = (name, flags) => new Property(name, DataType.Text, flags);
  const listOf = (name, properties) =>
    model.EditableChildCollection({ name, itemType: model.EditableChildModel({ name, properties }) });
  const hidden = F.key | F.onDtoOnly;
  const Marks = listOf('Marks', [part('id', hidden), part('text')]);
  const Lots = listOf('Lots', [
    part('product', F.key),
    part('lot', hidden),
    part('bin'),
    new Property('marks', Marks),
  ]);
  const lot = (product, name, bin) => ({
    product,
    lot: name,
    bin,
    marks: ['x', 'y'].map((text) => ({ id: name + text, text })),
  });
  const stock = model
    .EditableRootModel({
      name: 'Stock',
      properties: [new Property('lots', Lots)],
      synchronous: true,
      dao: { fetch: () => ({ lots: [lot('tea', 'A', '1'), lot('tea', 'B', '2'), lot('jam', 'C', '3')] }) },
    })
    .fetch();
  const [, tea, jam] = stock.toCto().lots;
  stock.fromCto({
    lots: [
      { ...jam, bin: '9' },
      { ...tea, marks: tea.marks.slice(1) },
    ],
  });
  expect(stock.lots.map((one) => [one.lot, one.bin, one.marks.map(({ id }) => id)])).toEqual([
    ['C', '9', ['Cx', 'Cy']],
    ['B', '2', ['By']],
  ]);
});

test('a key is known in the form that its getter shows, and a getter may fail on a new child', () => {
  const shown = (context) => `#${context.getValue('id').toUpperCase()}`;
  const itemType = model.EditableChildModel({
    name: 'Tag',
    properties: [
      new Property('id', DataType.Text, F.key | F.readOnly, shown),
      new Property('text', DataType.Text),
    ],
  });
  const dao = { fetch: () => [{ id: 'a' }, { id: 'b' }] };
  const tags = model.EditableRootCollection({ name: 'Tags', itemType, dao, synchronous: true }).fetch();
  const second = tags.at(1);
  tags.fromCto([{ id: '#B', text: 'kept' }, { text: 'new' }]);
  expect([tags.at(0) === second, tags.map(({ text }) => text)]).toEqual([true, ['kept', 'new']]);
});

test('a single child with another key takes the place of the stored one, which cancelEdit brings back', () => {
  const { Cart, saved } = fetchCart({ stored: [GOODS[0]] });
  const cart = Cart.fetch('gift');
  const pen = cart.gift;
  expect(cart.fromCto({ gift: { id: '1' } }).gift).toBe(pen);
  cart.beginEdit();
  cart.fromCto({ gift: GOODS[1] }).cancelEdit();
  expect([cart.gift === pen, cart.toCto().gift, cart.isDirty()]).toEqual([true, GOODS[0], false]);

  cart.beginEdit();
  const laptop = { ...GOODS[1], id: 101, price: null };
  expect(saved(cart.fromCto({ gift: GOODS[1] }))).toEqual([laptop]);
  cart.cancelEdit();
  expect([cart.gift.toCto(), pen.getModelState()]).toEqual([laptop, 'removed']);
});

test('a built-in source refuses to remove a child that has no key', async () => {
  const itemType = model.EditableChildModel({
    name: 'Keyless',
    properties: [new Property('text', DataType.Text)],
  });
  const list = await model.EditableRootCollection({ name: 'List', itemType, dao: 'memory' }).create();
  await list.createItem({ text: 'a' });
  await list.save();
  await list.fromCto([{ text: 'b' }]);
  await expect(list.save()).rejects.toEqual(failure('INVALID_MODEL', 'has no key'));
});
