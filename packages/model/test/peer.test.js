// The same models in Pedlar and in the npm package business-objects, on seeded random input. The package is 2.0.3,
// whose DAOs answer through a context, but which judges and saves as 1.1 does.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as model from '../src/public.ts';

const bo = createRequire(import.meta.url)('business-objects');
bo.configuration.initialize('/packages/model/test/peer.config.cjs');

const PEDLAR = {
  ...model,
  dao: (methods) =>
    Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, (...args) => method(args[1])])),
  item: (name, properties, rules, dao) => model.EditableChildModel({ name, properties, rules, dao }),
  list: (name, itemType, dao) => model.EditableRootCollection({ name, itemType, dao }),
  children: (name, itemType) => model.EditableChildCollection({ name, itemType }),
};

const extensionsWith = (dao) =>
  Object.assign(new bo.common.ExtensionManager('none', 'none'), {
    daoBuilder: (_source, _path, _name) => dao,
  });
const PEER = {
  ...bo,
  ...bo.common,
  ...bo.system,
  dao(methods) {
    const dao = new bo.dataAccess.DaoBase('Dao');
    for (const [name, method] of Object.entries(methods))
      dao[name] = (context, data) => context.fulfill(method(data));
    return dao;
  },
  item: (name, properties, rules, dao) =>
    new bo.EditableChildObject(
      name,
      new bo.common.PropertyManager(...properties),
      new bo.rules.RuleManager(...rules),
      extensionsWith(dao),
    ),
  list: (name, itemType, dao) =>
    new bo.EditableRootCollection(name, itemType, new bo.rules.RuleManager(), extensionsWith(dao)),
  children: (name, itemType) => new bo.EditableChildCollection(name, itemType),
};

/** Asserts that `run(library, input)` gives the same in both. */
function agree(inputs, run, numRuns) {
  const property = fc.asyncProperty(inputs, async (input) => {
    expect(await run(PEDLAR, input)).toEqual(await run(PEER, input));
  });
  return fc.assert(property, { seed: 11, numRuns });
}

/** Shelves with books, over tables that record in which row each value ends. */
async function fetchShelves(library, keyFlag) {
  const { PropertyInfo, PropertyFlag: F, dataTypes } = library;
  const books = [1, 2, 3, 4, 5, 6].map((id) => ({
    id,
    shelfId: 1 + (id % 3),
    title: `book ${id}`,
    cost: id,
  }));
  const tables = {
    shelves: [1, 2, 3].map((shelfId) => ({ shelfId, title: `shelf ${shelfId}`, cost: 0 })),
    books,
  };
  const daoOf = (table, key) =>
    library.dao({
      create: () => ({ cost: -1 }),
      insert(dto) {
        const row = { ...dto, [key]: Number(/\d+/.exec(dto.title)) };
        tables[table].push(row);
        return row;
      },
      update: (dto) =>
        Object.assign(
          tables[table].find((row) => row[key] === dto[key]),
          dto,
        ),
      remove: (id) => void (tables[table] = tables[table].filter((row) => row[key] !== id)),
    });
  const item = (name, table, key, more) => {
    const properties = [
      new PropertyInfo(key, dataTypes.Integer, F.key | F.readOnly | F[keyFlag]),
      new PropertyInfo('title', dataTypes.Text),
      new PropertyInfo('cost', dataTypes.Integer, F.onDtoOnly),
      more,
    ];
    return library.item(name, properties, [], daoOf(table, key));
  };
  const shelfId = new PropertyInfo('shelfId', dataTypes.Integer, F.parentKey | F.onDtoOnly);
  const Books = library.children('Books', item('Book', 'books', 'id', shelfId));
  const Shelf = item('Shelf', 'shelves', 'shelfId', new PropertyInfo('books', Books));
  const fetch = () =>
    tables.shelves.map((shelf) => ({
      ...shelf,
      books: books.filter((book) => book.shelfId === shelf.shelfId),
    }));
  const stored = () =>
    Object.values(tables).map((rows) => rows.toSorted((a, b) => a.title.localeCompare(b.title)));
  return {
    shelves: await library.list('Shelves', Shelf, library.dao({ fetch })).fetch(),
    stored,
    sent: structuredClone(fetch()),
  };
}

const stepsOf = (edits) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(5)), { maxLength: 8 });
const pick = (list, at) => list[at % list.length];

test('edits to a graph leave the same order, and store the same rows', () => {
  // The package lists a removed item until the save.
  const staying = (list) =>
    list.filter((item) => !['removed', 'markedForRemoval'].includes(item.getModelState()));
  const edits = {
    rename: (shelves, at, title) => (pick(staying(shelves), at).title = title),
    addShelf: async (shelves, at, title) => ((await shelves.createItem(at)).title = title),
    addBook: async (shelves, at, title) =>
      ((await pick(staying(shelves), at).books.createItem()).title = title),
    removeBook: (shelves, at) => pick(staying(pick(staying(shelves), at).books), at)?.remove(),
    sort: (shelves) => shelves.sort((a, b) => b.title.localeCompare(a.title)),
  };
  const run = async (library, steps) => {
    const { shelves, stored } = await fetchShelves(library, 'none');
    // The package loses a parent's edit that follows a change to its children.
    const renamesFirst = steps.toSorted(([a], [b]) => (b === 'rename') - (a === 'rename'));
    for (const [step, [name, at]] of renamesFirst.entries())
      await edits[name](shelves, at, `title ${100 + step}`);
    await shelves.save();
    const isShelf = ({ title }) => title.startsWith('shelf');
    return [shelves.toCto(), shelves.every(isShelf), shelves.some(isShelf), stored()];
  };
  return agree(stepsOf(edits), run, 60);
});

test.each(['none', 'onDtoOnly'])(
  "a client's objects go to the same rows, if their keys have the flag %s",
  (keyFlag) => {
    const edits = {
      rename: (sent, at, title) => sent.length > 0 && (pick(sent, at).title = title),
      renameBook: (sent, at, title) => Object.assign(pick(sent, at)?.books[0] ?? {}, { title }),
      addBook: (sent, at, title) => pick(sent, at)?.books.unshift({ title }),
      dropBook: (sent, at) => pick(sent, at)?.books.shift(),
      dropShelf: (sent, at) => sent.splice(at, 1),
      reverse: (sent) => sent.reverse(),
    };
    const run = async (library, steps) => {
      const { shelves, stored, sent } = await fetchShelves(library, keyFlag);
      steps.forEach(([name, at], step) => edits[name](sent, at, `title ${100 + step}`));
      await shelves.fromCto(sent);
      await shelves.save();
      return stored();
    };
    return agree(stepsOf(edits), run, 60);
  },
);

test('text is converted and judged alike', () => {
  const texts = fc.string({ unit: fc.constantFrom(' ', '\t', 'a', '7'), minLength: 1, maxLength: 6 });
  const values = fc.oneof(texts, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean());
  const pattern = fc.constantFrom(/^\d*$/, /^a+$/, /\S/);
  const anyOption = fc.constantFrom('returnTrue', 'returnFalse', 'convertToEmptyString');
  const inputs = fc.oneof(
    fc.tuple(values, fc.constantFrom('maxLength', 'minLength', 'lengthIs'), fc.nat(6)),
    fc.tuple(fc.oneof(values, fc.constantFrom(null, '')), fc.constant('expression'), pattern, anyOption),
  );
  const run = async (library, [value, rule, limit, option]) => {
    const { commonRules, PropertyInfo, dataTypes } = library;
    const text = new PropertyInfo('text', dataTypes.Text);
    const args = option ? [commonRules.nullResultOption[option], 'Wrong.'] : [];
    const dao = library.dao({ fetch: () => [{ text: value }] });
    const Item = library.item('Item', [text], [commonRules[rule](text, limit, ...args)], dao);
    const list = await library.list('List', Item, dao).fetch();
    return [list.at(0).text, list.isValid()];
  };
  return agree(inputs, run, 400);
});

test('an enumeration and its type answer alike', () => {
  const anyMembers = fc.dictionary(fc.constantFrom('low', 'mid', 'high'), fc.nat(3));
  const run = ({ Enumeration, dataTypes }, [members, value, name]) => {
    const levels = Object.assign(new (class Level extends Enumeration {})(), members);
    const type = new dataTypes.Enum(levels);
    const calls = ['count', 'getName', 'hasMember', 'check'].map((method) => () => levels[method](value));
    calls.push(...['getValue', 'isMemberName'].map((method) => () => levels[method](name)));
    calls.push(() => [
      levels.$name,
      type.name,
      type.parse(String(value)),
      type.hasValue(value),
      type.parse(null),
    ]);
    return Promise.all(
      calls.map((call) =>
        Promise.resolve()
          .then(call)
          .catch(() => 'throws'),
      ),
    );
  };
  return agree(fc.tuple(anyMembers, fc.nat(4), fc.constantFrom('low', 'high', '$name', 'count')), run, 100);
});
