// Search indexes store what these rules return. Any change needs a new index format: see docs/stored-format.md.
// The rules are data, so that the server can apply the same ones in SQL. They name characters by their numbers, and
// never by Unicode properties, which differ between browsers.

/** Characters that have a case or a decomposition in Unicode 13. Later versions of Unicode cannot change these. */
const DECOMPOSABLE =
  /[A-Z\xa0-\u0587\u0622-\u06d3\u0929-\u10fc\u13a0-\u13f5\u1b06-\u1b43\u1c90-\u1cbf\u1d2c-\u1dbf\u1e00-\u208e\u2090-\u209c\u20a8\u2100-\u24ea\u2a0c-\u2adc\u2c00-\u2c2e\u2c60-\u2cf2\u2d6f\u2e9f-\u2fd5\u3000-\u33ff\ua640-\ua69d\ua722-\ua7bf\ua7c2-\ua7ca\ua7f5-\ua7f9\uab5c-\uab69\uf900-\uffee\u{10400}-\u{104d3}\u{10c80}-\u{10cb2}\u{118a0}-\u{118bf}\u{16e40}-\u{16e5f}\u{1d400}-\u{1d7ff}\u{1e900}-\u{1e921}\u{1ee00}-\u{1f251}\u{1fbf0}-\u{1fbf9}\u{2f800}-\u{2fa1d}]+/gu;
/** Scripts whose marks or parts make another letter: those of India and South-East Asia, Hangul and kana. */
const COMPOSABLE = /[\u0900-\u11ff\u1b05-\u1b43\u3041-\u309e\uac00-\ud7a3]+/g;
const NOT_ASCII = /[^\0-\x7f]/;
/** Up to here, a character folds in the same way whatever is beside it. */
const BEYOND_LATIN = /[^\0-\u02ff]/;

/** Soft hyphens, joiners, zero-width spaces and direction marks. */
export const INVISIBLE = /[\xad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;

/** Applied in this order to decomposed, lower-case text. Each pattern means the same in PostgreSQL. */
export const FOLDING_RULES: readonly (readonly [pattern: RegExp, replacement: string])[] = [
  [INVISIBLE, ''],
  [/a\u0308/g, 'ä'],
  [/o\u0308/g, 'ö'],
  [/u\u0308/g, 'ü'],
  [/a\u030a/g, 'å'],
  [/и\u0306/g, 'й'],
  // Accents, Hebrew points, Arabic and Syriac vowel signs, hamza above and below, tatweel, nukta, variation selectors.
  [
    // oxlint-disable-next-line no-misleading-character-class -- each mark is meant alone
    /[\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e8\u06ea-\u06ed\u0730-\u074a\u093c\u09bc\u0a3c\u0abc\u0b3c\u0c3c\u0cbc\u180b-\u180d\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20f0\ufe00-\ufe0f\ufe20-\ufe2f\u{e0100}-\u{e01ef}]/gu,
    '',
  ],
  // The Thai and Lao vowel "am" is one letter, which decomposing has split. A tone mark may be typed between its parts.
  [/\u0e4d([\u0e48-\u0e4b]?)\u0e32/g, '$1\u0e33'],
  [/\u0ecd([\u0ec8-\u0ecb]?)\u0eb2/g, '$1\u0eb3'],
  // Arabic names that start with "abd" are written with and without a space.
  [/عبد /g, 'عبد'],
];

/** In each group, the characters before the `=` fold to the text after it. */
const VARIANT_GROUPS = [
  'ß=ss æ=ae œ=oe ø=ö đð=d ł=l ħ=h þ=th ı=i ς=σ',
  `‘’ʻʼ׳=' “”„״=" ‐–־=- ⁄=/`,
  'ך=כ ם=מ ן=נ ף=פ ץ=צ װ=וו ױ=וי ײ=יי',
  'ٱٲٳ=ا ىیےېۍ=ي کڪ=ك ةۃہھە=ه ں=ن',
  '\u0901=\u0902 ৎ=ত্ ൺ=ണ് ൻ=ന് ർ=ര് ൽ=ല് ൾ=ള് ൿ=ക്',
  'ヽ=ゝ ヵゕ=か ヶゖ=け',
];

/** The zero of each script. Its other digits follow it. */
const ZEROS = [
  0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6, 0xe50, 0xed0,
  0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90, 0x1b50, 0x1bb0, 0x1c40, 0x1c50,
  0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0x104a0, 0x10d30, 0x11066, 0x110f0, 0x11136,
  0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0,
  0x16a60, 0x16b50, 0x1e140, 0x1e2f0, 0x1e950,
];
const KATAKANA = { first: 0x30a1, last: 0x30f4, toHiragana: -0x60 };

/** What single characters become, after the rules and before the text is composed again. */
export const VARIANTS: ReadonlyMap<string, string> = listVariants();
const VARIANT = new RegExp(`[${[...VARIANTS.keys()].join('')}]`, 'gu');

function listVariants(): Map<string, string> {
  const variants = new Map<string, string>();
  for (const group of VARIANT_GROUPS.join(' ').split(' ')) {
    const [characters, folded] = group.split('=');
    for (const character of characters!) variants.set(character, folded!);
  }
  for (const zero of ZEROS)
    for (let digit = 0; digit <= 9; digit++) variants.set(String.fromCodePoint(zero + digit), String(digit));
  for (let code = KATAKANA.first; code <= KATAKANA.last; code++)
    variants.set(String.fromCharCode(code), String.fromCharCode(code + KATAKANA.toHiragana));
  return variants;
}

/** Letters with two spellings: their first letter alone, and both letters. */
export const DIGRAPHS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ä: 'ae', ö: 'oe', ü: 'ue', å: 'aa' }),
);
const HAS_DIGRAPH = /[äöüå]/;

function applyRules(text: string): string {
  let folded = text.replace(DECOMPOSABLE, (run) => run.normalize('NFKD').toLowerCase());
  for (const [pattern, replacement] of FOLDING_RULES) folded = folded.replace(pattern, replacement);
  return folded
    .replace(VARIANT, (character) => VARIANTS.get(character)!)
    .replace(COMPOSABLE, (run) => run.normalize('NFC'));
}

const foldedLatin: string[] = [];

/** Text without its case, optional marks and letter variants. The letters in `DIGRAPHS` are left for `spellingsOf`. */
export function foldForSearch(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  if (BEYOND_LATIN.test(text)) return applyRules(text);
  let folded = '';
  for (let index = 0; index < text.length; index++)
    folded += foldedLatin[text.charCodeAt(index)] ??= applyRules(text[index]!);
  return folded;
}

/** The spellings of folded text: `bäck` has `back` and then `baeck`. Most text has one. */
export function spellingsOf(folded: string): string[] {
  if (!HAS_DIGRAPH.test(folded)) return [folded];
  let short = '';
  let long = '';
  for (const character of folded) {
    const digraph = DIGRAPHS.get(character);
    short += digraph?.[0] ?? character;
    long += digraph ?? character;
  }
  return [short, long];
}

/** Folds a row's text. An invisible character may join two words or part them, so such text is read in both ways. */
export function foldRow(text: string): string {
  const parted = text.replace(INVISIBLE, ' ');
  return foldForSearch(parted === text ? text : `${text}\n${parted}`);
}

/** What a search looks in: each spelling of a row's text. */
export const searchableText = (text: string): string => spellingsOf(foldRow(text)).join('\n');
