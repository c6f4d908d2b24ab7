// The tokens of the full-text index, and how to look them up. Changing them needs a new index format.
import { foldRow, LONGEST_PREFIX, RUN, type SearchKey, spellingsOf, WORD } from '@pedlar/schema';

/**
 * No word or run has this character. It starts the tokens that only some searches need: the long spelling of a word,
 * the rest of a code, and the start of a run. A lookup by prefix merges all its tokens in one step, and so a lookup of
 * up to `SHORT_PREFIX` letters leaves these out.
 */
const MARK = '·';
const SHORT_PREFIX = 2;
const HAS_LONG_SPELLING = /[aou]e|aa/;
/** Plain text is ASCII with no letter beside a digit. The index finds its words by itself. */
const NOT_PLAIN = /[^ -~]|[a-z]\d|\d[a-z]/;

/** What the index holds for a row's text. */
export function tokensOf(text: string): string {
  const folded = foldRow(text);
  if (!NOT_PLAIN.test(folded)) return folded;
  let words = '';
  for (const word of folded.match(WORD) ?? [])
    words += `${NOT_PLAIN.test(word) ? tokensOfWord(word) : word} `;
  const runs = folded.match(RUN);
  if (!runs) return words;
  // Single characters have tokens of their own, as a lookup by prefix would merge thousands of trigrams in one step.
  const characters = new Set(runs.join(''));
  const trigrams = Array.from(new Set(runs), (run) => trigramsOf(`${MARK}${run} `).join(' '));
  return words + [...trigrams, ...characters].join(' ');
}

function tokensOfWord(word: string): string {
  const [short, long = []] = spellingsOf(word).map(startsOf) as [string[], string[]?];
  let tokens = short[0]!;
  for (const rest of short.slice(1)) {
    tokens += ` ${rest.slice(0, SHORT_PREFIX)}`;
    if (rest.length > SHORT_PREFIX) tokens += ` ${MARK}${rest}`;
  }
  for (const [index, token] of long.entries()) if (token !== short[index]) tokens += ` ${MARK}${token}`;
  return tokens;
}

/** The word, and its rest from each place where letters and digits meet. */
function startsOf(word: string): string[] {
  const starts = [word];
  for (let index = 1; index < word.length; index++)
    if (isDigit(word[index]!) !== isDigit(word[index - 1]!))
      starts.push(word.slice(index, index + LONGEST_PREFIX));
  return starts;
}

const isDigit = (characterOfWord: string): boolean => characterOfWord <= '9';

function trigramsOf(text: string): string[] {
  const characters = Array.from(text);
  return characters.slice(2).map((third, index) => characters[index]! + characters[index + 1]! + third);
}

/** An FTS query for the rows that have one key of each list. Keys have no ASCII punctuation or capitals, so none is an operator. */
export function matchQuery(keys: readonly (readonly SearchKey[])[]): string {
  return keys.map((choices) => `(${choices.flatMap(lookupsOf).join(' OR ')})`).join(' ');
}

function lookupsOf({ text, at }: SearchKey): string[] {
  if (at === 'wordStart') {
    const needsMarked = text.length > SHORT_PREFIX || HAS_LONG_SPELLING.test(text);
    return needsMarked ? [`${text}*`, `${MARK}${text}*`] : [`${text}*`];
  }
  const trigrams = trigramsOf(at === 'runStart' ? MARK + text : text);
  if (trigrams.length > 0) return [`"${trigrams.join(' ')}"`];
  return [Array.from(text).length === 1 ? text : `${text}*`];
}
