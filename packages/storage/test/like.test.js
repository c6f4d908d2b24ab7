import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileLike, matchesLike } from '../src/sqlite/like.ts';

function like(text, pattern, escape) {
  const utf8 = new TextEncoder().encode(text);
  return matchesLike(compileLike(pattern, escape), utf8, 0, utf8.length);
}

test('agrees with a regular expression that ignores case', () => {
  const letters = ['a', 'A', 'b', 'ü', 'Ü', 'ж', 'Ж', 'σ', 'ς', 'Σ', '漢', '😀', '𐐀', '𐐨'];
  const textOf = (...extra) =>
    fc.array(fc.constantFrom(...letters, ...extra), { maxLength: 6 }).map((parts) => parts.join(''));
  let matches = 0;
  fc.assert(
    fc.property(textOf(), textOf(...'%%%%%%__'), (text, pattern) => {
      const expected = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`, 'iu').test(text);
      matches += expected;
      return like(text, pattern) === expected;
    }),
    { seed: 3, numRuns: 8000 },
  );
  expect(matches).toBeGreaterThan(300);
});

test('an escape makes the next character plain', () => {
  expect([like('5%', '5!%', '!'), like('55', '5!%', '!'), like('5', '5!', '!')]).toEqual([
    true,
    false,
    false,
  ]);
});
