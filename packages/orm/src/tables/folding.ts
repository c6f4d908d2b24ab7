import type { MemberMeta, ObjectMeta } from '@pedlar/schema';

// Indexes store what `fold` gives, so it must never change and must agree between browsers. That is why it keeps
// to Latin, Greek, Cyrillic and Armenian, whose letters have long been fixed in Unicode.
const FOLDABLE = /[A-Z\u00c0-\u0556\u1e00-\u1ffc\u2018\u2019]/g;
const ACCENTS = /[\u0300-\u036f]/g;
const NOT_ASCII = /[^ -~]/;
const WORD = /[\p{L}\p{N}\p{M}]+/gu;

/** Letters that decomposing does not reduce, and й, which it should not. */
const SPECIAL = new Map(
  Object.entries({
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    đ: 'd',
    ð: 'd',
    ł: 'l',
    ħ: 'h',
    þ: 'th',
    ı: 'i',
    ς: 'σ',
    й: 'й',
    '‘': "'",
    '’': "'",
  }),
);
const folded = new Map<string, string>();

function foldLetter(letter: string): string {
  let result = folded.get(letter);
  if (result === undefined) {
    const lower = letter.toLowerCase();
    const bare = lower.normalize('NFD').replace(ACCENTS, '');
    result = SPECIAL.get(lower) ?? SPECIAL.get(bare) ?? bare;
    folded.set(letter, result);
  }
  return result;
}

/** Text without its case and accents. */
export function fold(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(FOLDABLE, foldLetter) : text.toLowerCase();
}

export function wordsOf(text: string): string[] {
  return fold(text.normalize('NFKC')).toLowerCase().match(WORD) ?? [];
}

/** What Pedlar's own indexes and triggers call. */
export const SQL_FUNCTIONS = {
  pedlar_fold: fold,
  pedlar_words: (text: string): string => wordsOf(text).join(' '),
};

export const foldedSql = (sql: string): string => `pedlar_fold(${sql})`;

export function sortsFolded(object: ObjectMeta, member: MemberMeta): boolean {
  return (member.type === 'String' || member.type === 'Email') && object.search.includes(member.name);
}
