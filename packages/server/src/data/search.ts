// A device's search in PostgreSQL. The rules come from @pedlar/schema, and are only put into SQL here.
import {
  DIGRAPHS,
  FOLDING_RULES,
  foldForSearch,
  INVISIBLE,
  LETTERS,
  OUTSIDE_RUNS,
  parseSearch,
  type SearchKey,
  spellingsOf,
  VARIANTS,
} from '@pedlar/schema';
import { literal, type Parameters } from '../db/database.ts';

/** Returns SQL for the lower case of a text, in the collation "C". */
type Lower = (sql: string) => string;
type Replacements = readonly (readonly [character: string, replacement: string])[];

/** The condition that the text which `textSql` returns matches `search`. */
export function matchSql(textSql: string, search: string, parameters: Parameters, lower: Lower): string {
  const { keys, literals } = parseSearch(search);
  const patterns = [
    ...keys.map((choices) => choices.map(patternOf).join('|')),
    ...literals.map((choices) => choices.map(escape).join('|')),
  ];
  if (patterns.length === 0) return 'true';
  const bound = patterns.map((pattern) => parameters.bind(pattern));
  const variants = variantsFor(search, keys.flat());
  return `${searchableSql(textSql, variants, lower)} ~ all (array[${bound.join(', ')}])`;
}

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function patternOf({ text, at }: SearchKey): string {
  if (at === 'anywhere') return text;
  if (at === 'runStart') return `(?:^|[${OUTSIDE_RUNS}])${text}`;
  return `(?:^|[^${/^\d/.test(text) ? '0-9' : LETTERS}])${text}`;
}

/** As `searchableText`. Each `offset 0` makes PostgreSQL compute a step once, and not wherever it is used. */
function searchableSql(textSql: string, variants: Replacements, lower: Lower): string {
  const invisible = patternSql(INVISIBLE);
  const bothWays = `case when plain ~ ${invisible} then plain || chr(10) || regexp_replace(plain, ${invisible}, ' ', 'g') else plain end`;
  const folded = `case when octet_length(plain) = length(plain) then lower(plain) else ${foldSql(bothWays, variants, lower)} end`;
  const digraphs = [...DIGRAPHS];
  const short = replaceSql(
    'folded',
    digraphs.map(([letter, both]) => [letter, both[0]!]),
  );
  return `(select ${short} || chr(10) || ${replaceSql('folded', digraphs)}
    from (select ${folded} as folded from (select ${textSql} collate "C" as plain offset 0) one offset 0) two)`;
}

/** As `foldForSearch`. */
function foldSql(textSql: string, variants: Replacements, lower: Lower): string {
  let sql = lower(`normalize(${textSql}, nfkd)`);
  for (const [pattern, replacement] of FOLDING_RULES)
    sql = `regexp_replace(${sql}, ${patternSql(pattern)}, ${literal(replacement.replace('$', '\\'))}, 'g')`;
  // Each digit has dozens of forms, for which a pattern is much quicker than `translate`.
  for (const digit of '0123456789') {
    const forms = variants.filter(([, folded]) => folded === digit).map(([character]) => character);
    if (forms.length > 0) sql = `regexp_replace(${sql}, ${literal(`[${forms.join('')}]`)}, '${digit}', 'g')`;
  }
  const letters = variants.filter(([, folded]) => !/\d/.test(folded));
  return `normalize(${replaceSql(sql, letters)}, nfc)`;
}

/** `translate` goes through its whole list for each character, so the variants that cannot affect a match are left out. */
function variantsFor(search: string, keys: readonly SearchKey[]): Replacements {
  const lettersOf = (folded: string): string[] => Array.from(spellingsOf(folded).join('').normalize('NFD'));
  const wanted = new Set(lettersOf(foldForSearch(search)));
  // Digits and punctuation also decide where a number or a run starts.
  const needsBorders = keys.some(({ text, at }) => at === 'runStart' || /^\d/.test(text));
  const matters = (letter: string): boolean => wanted.has(letter) || (needsBorders && letter < 'a');
  return [...VARIANTS].filter(([, folded]) => lettersOf(folded).some(matters));
}

/** Replaces single characters. No replacement may contain a character that is itself replaced. */
function replaceSql(textSql: string, pairs: Replacements): string {
  let sql = textSql;
  let from = '';
  let to = '';
  for (const [character, replacement] of pairs) {
    if (replacement.length > 1) {
      sql = `replace(${sql}, ${literal(character)}, ${literal(replacement)})`;
      continue;
    }
    from += character;
    to += replacement;
  }
  return from === '' ? sql : `translate(${sql}, ${literal(from)}, ${literal(to)})`;
}

/** PostgreSQL writes `\u{e0100}` as `\U000e0100`. */
function patternSql({ source }: RegExp): string {
  return literal(source.replace(/\\u\{(\w+)\}/g, (_, hex: string) => `\\U${hex.padStart(8, '0')}`));
}
