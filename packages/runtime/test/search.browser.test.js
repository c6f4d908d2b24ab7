import { describe, expect, test } from 'vitest';
import { fold, wordsOf } from '../../orm/src/tables/folding.ts';
import { tokensOf } from '../../orm/src/tables/search-tokens.ts';
import { CASES, failedCases } from '../../schema/test/search-cases.js';
import { randomSearches, seededRandom } from '../../schema/test/search-model.js';
import { rowSourceOf } from '../../views/src/list/row-source.ts';
import { openShop } from './shop.js';

const NOTES = {
  code: 'Shop',
  version: 1,
  objects: [
    {
      name: 'Note',
      members: [
        { name: 'id', type: 'Integer', key: true },
        { name: 'text', type: 'Text' },
      ],
      search: ['text'],
    },
  ],
};

/** Each takes names, and returns a function from a search to the positions of the names that it finds. */
const SEARCHERS = {
  async 'a device'(names) {
    const { Note } = await openShop({ modules: [NOTES] });
    await Note.addAll(names.map((text, id) => ({ id, text })));
    return (search) => Note.search(search, { order: '[id]' }).map(({ id }) => id);
  },
  'a list over an array'(names) {
    const items = names.map((text) => ({ text }));
    const source = rowSourceOf(items, () => {});
    return (search) => source.read(search, 0, names.length).items.map((item) => items.indexOf(item));
  },
};

describe.each([
  ['a device', { anywhere: false }],
  ['a list over an array', { anywhere: true }],
])('%s', (kind, options) => {
  test('finds the listed cases', async () => {
    const names = CASES.map(([name]) => name);
    const find = await SEARCHERS[kind](names);
    expect(await failedCases((search) => find(search).map((at) => names[at]), options)).toEqual([]);
  });

  test.each([1, 2, 3])('finds what a model does, in random names of seed %i', async (seed) => {
    const { names, searches } = randomSearches(seed, 300, options);
    const find = await SEARCHERS[kind](names);
    expect(searches.map(({ search }) => ({ search, found: find(search) }))).toEqual(searches);
  });
});

test('a device finds all that an index of format 1 does', async () => {
  const random = seededRandom(4);
  const characters = Array.from(`${CASES.map(([name]) => name).join('')}™①ﬁ´…、،।・\u200f😀`);
  const names = Array.from({ length: 500 }, () =>
    Array.from({ length: 8 }, () => characters[random(characters.length)]).join(''),
  );
  const oldWords = names.map(wordsOf);
  const foundBefore = (search, at) =>
    wordsOf(search).every((word) => oldWords[at].some((one) => one.startsWith(word))) &&
    search
      .split(/\s+/)
      .every((term) => !/[^\p{L}\p{N}\p{M}]/u.test(term) || fold(names[at]).includes(fold(term)));

  const find = await SEARCHERS['a device'](names);
  const lost = names.flatMap((name, at) => {
    const letters = Array.from(name);
    const pieces = letters.map((_, start) => letters.slice(start, start + 1 + random(5)).join(''));
    const searches = [...pieces, ...oldWords[at]].filter((search) => foundBefore(search, at));
    return searches.filter((search) => !find(search).includes(at)).map((search) => ({ name, search }));
  });
  expect(lost).toEqual([]);
});

test('the longest searches, and long codes, stay within the limits of the index', async () => {
  const run = Array.from({ length: 1000 }, (_, at) => String.fromCharCode(0x4e00 + at));
  const mixed = run.slice(0, 500).map((character, at) => character + 'aäöü'[at % 4]);
  const codes = Array.from({ length: 200 }, (_, at) => `${at}ä`);
  const code = 'a1'.repeat(20_000);
  const searches = [run.join(''), mixed.join(''), codes.join(' '), code.slice(1, 1001)];
  const find = await SEARCHERS['a device']([...searches.slice(0, 3), code]);
  expect(searches.map(find)).toEqual([[0], [1], [2], [3]]);
  expect(tokensOf(code).length).toBeLessThan(code.length * 40);
});

// If this fails after a change of the code, stored indexes no longer match their queries: add an index format.
// If it fails in a new browser, a range in the folding has a gap that Unicode has filled: leave that gap out.
test('the tokens of every character are those that are stored', async () => {
  const tokens = [];
  for (let code = 1; code < 0x32000; code++)
    if (code < 0xd800 || code > 0xdfff) tokens.push(tokensOf(`a${String.fromCodePoint(code)}1`));
  const digest = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(tokens.join('\n')));
  expect(btoa(String.fromCharCode(...new Uint8Array(digest)))).toBe('MSZo8FFndkdHOf8Nx5QwSQHUBG0=');
});
