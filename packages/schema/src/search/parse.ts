import { foldForSearch, spellingsOf } from './fold.ts';
import { LONGEST_PREFIX, RUN, WORD } from './words.ts';

/** A piece of folded text to look for. */
export interface SearchKey {
  readonly text: string;
  /** Where it must be. A word also starts where letters and digits meet. */
  readonly at: 'wordStart' | 'runStart' | 'anywhere';
}

/** A row matches if its `searchableText` has one key of each list. */
export interface ParsedSearch {
  /** Keys within one word or run, which an index can look up. */
  readonly keys: readonly (readonly SearchKey[])[];
  /** Text that spans more than a key does, such as `co-op` or `7号`. It may be anywhere. */
  readonly literals: readonly (readonly string[])[];
}

// Nothing that is stored depends on these, so they may use the browser's Unicode tables.
const PUNCTUATION = /[^\p{L}\p{N}\p{M}]|[ʻʼ]/u;
const WORD_CHARACTERS = /[\p{L}\p{N}\p{M}]+/gu;

/** With fewer letters after it, it is more likely to be part of the name. */
const ARABIC_ARTICLE = /^ال(?=[\u0621-\u06d3]{3})/;

/** The meaning of a search, for the device, the server and lists over arrays. */
export function parseSearch(search: string): ParsedSearch {
  const keys = new Map<string, SearchKey[]>();
  const literals = new Set<string>();
  for (const term of search.split(/\s+/)) {
    const folded = foldForSearch(term);
    const parts: string[] = folded.match(WORD_CHARACTERS) ?? [];
    for (const part of parts) {
      for (const word of part.match(WORD) ?? []) keys.set(word, keysOfWord(word));
      for (const run of part.match(RUN) ?? []) keys.set(run, keysOfRun(run));
    }
    for (const literal of PUNCTUATION.test(term) ? [folded] : parts) {
      const isCovered = keys.has(literal) && spellingsOf(literal).at(-1)!.length <= LONGEST_PREFIX;
      if (literal !== '' && !isCovered) literals.add(literal);
    }
  }
  return { keys: [...keys.values()], literals: Array.from(literals, spellingsOf) };
}

function keysOfWord(word: string): SearchKey[] {
  const [short, long] = spellingsOf(word).map((spelling) => spelling.slice(0, LONGEST_PREFIX));
  const texts = long === undefined || long.startsWith(short!) ? [short!] : [short!, long];
  return texts.map((text) => ({ text, at: 'wordStart' }));
}

function keysOfRun(run: string): SearchKey[] {
  const keys: SearchKey[] = [{ text: run, at: 'anywhere' }];
  if (ARABIC_ARTICLE.test(run)) keys.push({ text: run.replace(ARABIC_ARTICLE, ''), at: 'runStart' });
  return keys;
}

/** Returns a test of a `searchableText` that also finds a `wordStart` key in the middle of a word. */
export function matchAnywhere(search: string): (searchable: string) => boolean {
  const { keys, literals } = parseSearch(search);
  return (searchable) =>
    keys.every((choices) => choices.some((key) => hasKey(searchable, key))) &&
    literals.every((choices) => choices.some((text) => searchable.includes(text)));
}

function hasKey(searchable: string, { text, at }: SearchKey): boolean {
  if (!searchable.includes(text)) return false;
  return at !== 'runStart' || searchable.match(RUN)!.some((run) => run.startsWith(text));
}
