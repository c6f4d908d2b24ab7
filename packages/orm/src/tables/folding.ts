import type { MemberMeta, ObjectMeta } from '@pedlar/schema';

// Sort indexes store what `fold` gives, so it must never change and must agree between browsers. That is why it keeps
// to Latin, Greek, Cyrillic and Armenian, whose letters have long been fixed in Unicode.
const FOLDABLE = /[A-Z\u00c0-\u0556\u1e00-\u1ffc\u2018\u2019]/;
const ACCENTS = /[\u0300-\u036f]/g;
const NOT_ASCII = /[^ -~]/;
const ASCII_WORD = /[a-z\d]+/g;
const WORD = /[\p{L}\p{N}\p{M}]+/gu;

/** Letters that decomposing does not reduce, and й, which it should not. */
export const FOLDED_SPECIALLY = new Map(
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
const foldedUnits: string[] = [];

function foldUnit(unit: number): string {
  const letter = String.fromCharCode(unit);
  if (!FOLDABLE.test(letter)) return letter;
  const lower = letter.toLowerCase();
  const bare = lower.normalize('NFD').replace(ACCENTS, '');
  return FOLDED_SPECIALLY.get(lower) ?? FOLDED_SPECIALLY.get(bare) ?? bare;
}

/** Text without its case and accents, for sorting. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  let result = '';
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    result += foldedUnits[unit] ??= foldUnit(unit);
  }
  return result;
}

/** The words in a search index of format 1. */
export function wordsOf(text: string): string[] {
  const folded = fold(text);
  if (!NOT_ASCII.test(folded)) return folded.match(ASCII_WORD) ?? [];
  return fold(text.normalize('NFKC')).toLowerCase().match(WORD) ?? [];
}

export const foldedSql = (sql: string): string => `pedlar_fold(${sql})`;

export function sortsFolded(object: ObjectMeta, member: MemberMeta): boolean {
  return (member.type === 'String' || member.type === 'Email') && object.search.includes(member.name);
}
