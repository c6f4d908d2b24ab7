// The tokens of the full-text index, and how to look them up. Changing them needs a new index format.
import { foldRow, LONGEST_PREFIX, RUN, type SearchKey, spellingsOf, WORD } from '@pedlar/schema';

/**
 * No word or run has this character. It starts the tokens that only some searches need: the long spelling of a word,
 * and the start of a run. The lookup of a word's first letters therefore does not step over them.
 */
const MARK = '·';
const HAS_LONG_SPELLING = /[aou]e|aa/;
/** ASCII with no letter beside a digit. Its words are its tokens. */
const NOT_PLAIN = /[^ -~]|[a-z]\d|\d[a-z]/;
const DIGITS_OR_LETTERS = /\d+|\D+/g;

/** What the index holds for a row's text. */
export function tokensOf(text: string): string {
  const [short, long] = spellingsOf(foldRow(text)) as [string, string?];
  const tokens = wordTokens(short);
  if (long !== undefined) {
    // The two spellings have their tokens in the same places.
    wordTokens(long).forEach((token, index) => {
      if (token !== tokens[index]) tokens.push(MARK + token);
    });
  }
  const runs = short.match(RUN);
  if (!runs) return tokens.join(' ');
  // Single characters have tokens of their own, as a lookup by prefix would merge thousands of trigrams in one step.
  const characters = new Set(runs.join(''));
  const trigrams = Array.from(new Set(runs), (run) => trigramsOf(`${MARK}${run} `).join(' '));
  return [...tokens, ...trigrams, ...characters].join(' ');
}

/** Each word, and its rest from each place where letters and digits meet. */
function wordTokens(spelling: string): string[] {
  const words: string[] = spelling.match(WORD) ?? [];
  if (!NOT_PLAIN.test(spelling)) return words;
  const tokens: string[] = [];
  for (const word of words) {
    let start = 0;
    for (const { length } of word.match(DIGITS_OR_LETTERS)!) {
      tokens.push(start === 0 ? word : word.slice(start, start + LONGEST_PREFIX));
      start += length;
    }
  }
  return tokens;
}

function trigramsOf(text: string): string[] {
  const characters = Array.from(text);
  return characters.slice(2).map((third, index) => characters[index]! + characters[index + 1]! + third);
}

/** An FTS query for the rows that have one key of each list. Keys have no ASCII punctuation or capitals, so none is an operator. */
export function matchQuery(keys: readonly (readonly SearchKey[])[]): string {
  return keys.map((choices) => `(${choices.flatMap(lookupsOf).join(' OR ')})`).join(' ');
}

function lookupsOf({ text, at }: SearchKey): string[] {
  if (at === 'wordStart')
    return HAS_LONG_SPELLING.test(text) ? [`${text}*`, `${MARK}${text}*`] : [`${text}*`];
  const trigrams = trigramsOf(at === 'runStart' ? MARK + text : text);
  if (trigrams.length > 0) return [`"${trigrams.join(' ')}"`];
  return [Array.from(text).length === 1 ? text : `${text}*`];
}
