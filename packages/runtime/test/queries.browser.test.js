import { sql } from 'pedlar';
import { configure } from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { customersNamed, failure, openShop, titles } from './shop.js';

async function customers(...names) {
  const shop = await openShop();
  await shop.Customer.addAll(customersNamed(...names));
  return shop;
}

test('Q1: only real member references are rewritten', async () => {
  const { Customer } = await customers('[number]', "it's [x]", 'C2');
  expect(titles(Customer.fetchAll("[title] = '[number]'", ''))).toEqual(['[number]']);
  expect(titles(Customer.fetchAll("[TITLE] = 'it''s [x]' -- [nope]", '', 5))).toEqual(["it's [x]"]);
  expect(titles(Customer.fetchAll('[title] = [number] and company = customer_no', ''))).toEqual(['C2']);
});

test('Q2: a misspelt member is named with its object and the nearest name', async () => {
  const { Customer, Order } = await openShop();
  const expected = failure('UNKNOWN_MEMBER', 'Customer has no member "titel". Did you mean "title"?');
  expect(() => Customer.fetchAll("[titel] = 'a'", '')).toThrow(expected);
  expect(() => Order.fetchAll('', '[customerNumber.titel]')).toThrow(expected);
  expect(() => Customer.count('[company] = 1')).toThrow('Did you mean "title"?');
  expect(() => Order.count('[group.x] = 1')).toThrow('references no object');
});

test('Q3: a second statement is refused', async () => {
  const { Customer, db } = await customers('a;b');
  expect(() => Customer.fetchAll('1; delete from customers', '')).toThrow(failure('INVALID_EXPRESSION'));
  expect(() => Customer.fetchAll('', '1; delete from customers')).toThrow(failure('INVALID_EXPRESSION'));
  expect(() => Customer.fetchAll('', '', '1; delete from customers')).toThrow(
    failure('INVALID_ARGUMENT', 'limit'),
  );
  expect(() => db.query('select 1; delete from customers')).toThrow(failure('INVALID_EXPRESSION'));
  expect(Customer.count("[title] = 'a;b'")).toBe(1);
});

test.each([
  ['MÜLLER GmbH', '%müller%'],
  ['ООО МОСКВА', '%москва%'],
  ['ΟΔΌΣ ΕΡΜΟΎ', 'οδός%'],
])('Q4: %s is like %s', async (title, pattern) => {
  const { Customer, db } = await customers(title, 'Muller');
  expect(titles(Customer.fetchAll(`[title] like '${pattern}'`, ''))).toEqual([title]);
  expect(db.query('select company from customers where company not like ?', [pattern])).toEqual([
    { company: 'Muller' },
  ]);
});

test('Q6: a Date and a boolean are converted; undefined and NaN are refused', async () => {
  const { Sample, db } = await openShop();
  const at = new Date('2010-12-31T12:00:00Z');
  await new Sample({ at, flag: true }).add();
  expect(Sample.count('[at] = ? and [flag] = ?', [at, true])).toBe(1);
  for (const value of [undefined, NaN, Infinity, new Date(NaN), {}, () => {}, Symbol('s'), '\ud800']) {
    expect(() => Sample.count('[count] = ?', [value])).toThrow(failure('INVALID_PARAMETER', 'Parameter 1'));
    await expect(db.execute('update Sample set count = :n', { n: value })).rejects.toEqual(
      failure('INVALID_PARAMETER', ':n'),
    );
  }
  expect(() => Sample.count('[count] = ?')).toThrow(failure('INVALID_PARAMETER', 'no value'));
  expect(() => Sample.count('[count] = 1', [1])).toThrow(failure('INVALID_PARAMETER'));
  expect(() => Sample.fetch(undefined)).toThrow(failure('INVALID_PARAMETER', 'Sample.id'));
});

test('Q7: large integers stay integers, and are never rounded', async () => {
  const { Sample, db } = await openShop();
  expect(db.query('select cast(? as text) as text', [1700000000000])).toEqual([{ text: '1700000000000' }]);
  expect(db.query('select 9007199254740993 as n, ? as m', [-(2n ** 63n)])).toEqual([
    { n: 9007199254740993n, m: -(2n ** 63n) },
  ]);
  await db.execute("insert into Sample (id, count) values ('a', 9007199254740993)");
  expect(() => Sample.fetch('a')).toThrow(failure('INVALID_VALUE', '9007199254740993'));
  expect(() => Sample.sum('count')).toThrow(failure('INVALID_VALUE', '9007199254740993'));
});

test('an expression reaches through references, and through a line to its order', async () => {
  const { Customer, Order, Note } = await openShop();
  await Customer.addAll([
    { number: 'B', title: 'Branch', city: 'Linz', parentNumber: 'H' },
    { number: 'H', title: 'Ämter', city: 'Graz' },
  ]);
  await Order.addAll([
    { id: 1, customerNumber: 'B', lines: [{ position: 1, notes: [{}] }] },
    { id: 2, customerNumber: 'H' },
    { id: 3 },
  ]);
  const ids = (query) => Order.fetchAll(query).map(({ id }) => id);
  expect(ids({ where: '[customerNumber.city] = ?', params: ['Graz'] })).toEqual([2]);
  expect(ids({ where: sql`[CustomerNumber.parentNumber.city] = ${'Graz'}` })).toEqual([1]);
  expect(ids({ order: '[customerNumber.title] nulls last' })).toEqual([2, 1, 3]);
  expect(Note.count("[position.orderId.customerNumber.city] = 'Linz'")).toBe(1);
});

test('limit and offset page through a result', async () => {
  const { Customer } = await customers('a', 'b', 'c');
  expect(titles(Customer.fetchAll({ order: '[title]', limit: 1, offset: 1 }))).toEqual(['b']);
  expect(titles(Customer.fetchAll({ order: '[title]', offset: 2 }))).toEqual(['c']);
  expect(Customer.fetchAll('', '', 0)).toEqual([]);
  expect(() => Customer.fetchAll({ orderBy: '[title]' })).toThrow('Did you mean "order"?');
});

test("a limit means what it means in SQLite's clause, in memory and in a live query too", async () => {
  const shop = await customers('a', 'b', 'c', 'd', 'e');
  const { Customer, db } = shop;
  const limits = [
    -1,
    -7,
    '-1',
    ' +2 ',
    '2.0',
    '1, 3',
    '3,1',
    '0,0',
    '2 , -1',
    '-2, 2',
    '2 offset 1',
    '-1\nOFFSET 3',
    '2 offset -1',
    '2 offset 9',
  ];
  const expected = limits.map((limit) =>
    titles(db.query(`select company as title from customers order by 1 limit ${limit}`)),
  );
  const answers = (read) => limits.map((limit) => titles(read({ order: '[title]', limit })));
  expect(answers((query) => Customer.live(query)())).toEqual(expected);
  expect(answers((query) => Customer.search('', query))).toEqual(expected);
  expect(answers(({ order, limit }) => Customer.fetchAll('', order, limit))).toEqual(expected);

  configure({ sourceOf: { 'Shop.Customer': 'memory' } });
  onTestFinished(() => configure({ sourceOf: { 'Shop.Customer': undefined } }));
  await Customer.addAll(customersNamed('a', 'b', 'c', 'd', 'e'));
  expect(answers((query) => Customer.fetchAll(query))).toEqual(expected);

  for (const limit of [1.5, NaN, true, [1], '1,', '1 offset', '1, 2, 3', '1 2', '9'.repeat(20)])
    expect(() => Customer.fetchAll({ limit })).toThrow(failure('INVALID_ARGUMENT', 'limit'));
  expect(() => Customer.fetchAll({ limit: '1, 2', offset: 1 })).toThrow(
    failure('INVALID_ARGUMENT', 'has an offset'),
  );
});

test('sums are exact', async () => {
  const { Sample, db } = await openShop();
  expect(Sample.sum('price')).toBe(0);
  await Sample.addAll(Array.from({ length: 1000 }, (_, count) => ({ count, price: 0.1, ratio: 0.007 })));
  expect([
    Sample.sum('price'),
    Sample.sum('ratio'),
    Sample.sum('count'),
    Sample.sum('price', '[count] < ?', [3]),
  ]).toEqual([100, 7, 499500, 0.3]);
  await db.execute('update Sample set price = 1.005 where count < 2');
  expect([Sample.fetchAll('[count] = 0', '')[0].price, Sample.sum('price', '[count] < 3')]).toEqual([
    1.01, 2.12,
  ]);
  expect(() => Sample.sum('text')).toThrow(failure('INVALID_ARGUMENT', 'Sample.text'));
});

describe('search', () => {
  test('finds the starts of words in any order, whatever their case and accents', async () => {
    const { Customer } = await customers(
      'Bäckerei Müller',
      'Straße Søn',
      'ΑΘΉΝΑ',
      'Ёлка',
      'Mu\u0308ller',
      'Schmüller',
    );
    const found = (text) => titles(Customer.search(text));
    expect(found('MULL')).toEqual(['Bäckerei Müller', 'Mu\u0308ller']);
    expect(found(' mü  back ')).toEqual(['Bäckerei Müller']);
    expect([found('strass son'), found('αθην'), found('елк')]).toEqual([['Straße Søn'], ['ΑΘΉΝΑ'], ['Ёлка']]);
    expect(found('')).toHaveLength(6);
    expect(titles(Customer.search('mul', { where: "[number] = 'C4' or 0", limit: 5 }))).toEqual([
      'Mu\u0308ller',
    ]);
    expect(Customer.explain({ search: 'a' }).plan.join()).toMatch(
      /VIRTUAL TABLE INDEX.*SEARCH customers USING INTEGER PRIMARY KEY/,
    );
  });

  test('Q11: takes punctuation and operators as text', async () => {
    const { Customer } = await customers(
      '100% Juice',
      '1000 Things',
      'A_B',
      'AxB',
      'The "Best"',
      'Star* Shop',
      'Co-op',
      'This OR That',
      'O’Neil',
    );
    const cases = {
      '100%': '100% Juice',
      '%': '100% Juice',
      a_: 'A_B',
      _: 'A_B',
      '"best': 'The "Best"',
      '"': 'The "Best"',
      '*': 'Star* Shop',
      'co-o': 'Co-op',
      '-': 'Co-op',
      OR: 'This OR That',
      "o'n": 'O’Neil',
    };
    for (const [text, title] of Object.entries(cases))
      expect(titles(Customer.search(text)), text).toEqual([title]);
    for (const text of ['juice -things', 'a NEAR b', 'words:x', '('])
      expect(Customer.search(text), text).toEqual([]);
    const manyWords = Array.from({ length: 500 }, (_, at) => `${String.fromCodePoint(0x4e00 + at)} `).join(
      '',
    );
    expect([Customer.search('( '.repeat(500)), Customer.search(manyWords)]).toEqual([[], []]);
    expect(() => Customer.search('( '.repeat(501))).toThrow(
      failure('INVALID_ARGUMENT', 'at most 1000 characters'),
    );
  });

  test('follows raw SQL, replacements and vacuum', async () => {
    const { Customer, db } = await customers('Alpha', 'Beta', 'Gamma');
    await db.execute(
      "update customers set city = 'Oslo' where customer_no = 'C1'; delete from customers where customer_no = 'C0'",
    );
    await db.execute("replace into customers (customer_no, company) values ('C2', 'Delta')");
    await db.execute("insert or ignore into customers (customer_no, company) values ('C2', 'Omega')");
    await db.execute('vacuum');
    expect(['alp', 'osl', 'gam', 'del', 'ome'].map((text) => titles(Customer.search(text)))).toEqual([
      [],
      ['Beta'],
      [],
      ['Delta'],
      [],
    ]);
    await db.execute(
      "delete from customers; insert into customers (customer_no, company) values ('a', 'x'), ('b', 'y'), ('c', 'z')",
    );
    expect(Customer.search('gam')).toEqual([]);
  });

  test('a search member sorts as a person expects, by an index', async () => {
    const { Customer, Order } = await customers('Zebra', 'Ärzte', 'apfel', 'Arzt', 'Bär');
    expect(titles(Customer.fetchAll('', '[title]'))).toEqual(['apfel', 'Arzt', 'Ärzte', 'Bär', 'Zebra']);
    expect(Customer.explain({ order: '[title] desc' }).plan).toEqual([
      expect.stringContaining('USING INDEX pedlar_sort'),
    ]);
    expect(() => Order.search('a')).toThrow(failure('INVALID_ARGUMENT', '"search"'));
  });
});
