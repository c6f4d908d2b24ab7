// Random names and searches, and a plain model of what is found. The model never folds: a text is made of
// letters whose meaning it knows, and each letter is then written in one of its forms.

/** Each letter is its meaning, and then its other forms. `a:e` means `a` or `ae`. */
const SCRIPTS = [
  'a A á Ａ|e É e\u0301|o Ô|u U|l Ł|ss ß|a:e ä Ä a\u0308|u:e ü|o:e ö Ø|1 ١ １|2 ۲ २ ๒',
  'и И|й Й и\u0306|е ё|σ Σ ς|1|-',
  '光|明 明\ufe00|𠮷|金 \uf90a|1 １|a',
  'か カ ｶ|が ガ ｶﾞ か\u3099|は ハ|ぱ ﾊﾟ|ー ｰ|店',
  '가 \u1100\u1161|각 \u1100\u1161\u11a8 가\u11a8|한 \u1112\u1161\u11ab|하',
  'ก|น น\u200b|\u0e34|\u0e49|า|ำ|1 ๑',
  'ا أ إ آ ٱ|ل لـ لَ ﻟ|ال|ي ى ی ئ|ك ک|ه ة ہ|ن نّ|2 ٢',
  'מ ם מַ|כ ך כּ|ש שׁ \ufb2a|ה|- ־',
  'क क\u093c \u0958|ज \u095b|\u093f|\u093e|\u094d|1 १',
].map((script) => script.split('|').map((letter) => letter.split(' ')));

/** What may stand in a word of another script. The marks of two scripts never meet on one letter. */
const STRAYS = SCRIPTS.flat().filter(([first]) => !/[\p{M}й:]/u.test(first));

/** Returns a function that gives a whole number below its argument. */
export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const spell = (letters) => {
  const meaning = letters.map(([first]) => first).join('');
  return [meaning.replaceAll(':e', ''), meaning.replaceAll(':', '')];
};

const kindOf = (character = ' ') =>
  Object.entries({ letter: /[a-zа-яσ]/, digit: /\d/, gap: /[ -]/ }).find(([, kind]) =>
    kind.test(character),
  )?.[0];

/** Whether `piece` is in `text` at a place that `isAllowedAfter` the kind of the character before it. */
function occurs(text, piece, isAllowedAfter) {
  for (let at = 0; at < text.length; at++)
    if (text.startsWith(piece, at) && isAllowedAfter(kindOf(text[at - 1]))) return true;
  return false;
}

function hasPiece(text, piece, anywhere) {
  const kind = kindOf(piece[0]);
  if (kind) return occurs(text, piece, (before) => anywhere || before !== kind);
  const hasArticle = /^ال[اليكهن]{3}/.test(piece);
  return text.includes(piece) || (hasArticle && occurs(text, piece.slice(2), Boolean));
}

function hasTerm(name, term, anywhere) {
  const texts = name.reduce((all, word) => spell(word).map((one, at) => `${all[at]} ${one}`), ['', '']);
  const typed = spell(term);
  const pieces = typed.map((one) => one.match(/[a-zа-яσ\d]+|[^a-zа-яσ\d-]+/g) ?? []);
  const isFound = (_, at) => texts.some((text) => pieces.some((of) => hasPiece(text, of[at], anywhere)));
  const isWhole = pieces[0][0] === typed[0] || texts.some((text) => typed.some((one) => text.includes(one)));
  return isWhole && pieces[0].every(isFound);
}

/** 300 names, and searches with the positions of the names that each finds. */
export function randomSearches(seed, count, { anywhere = false } = {}) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const several = (most, make) => Array.from({ length: 1 + random(most) }, make);
  const wordIn = (script) => several(7, () => pick(random(12) === 0 ? STRAYS : script));
  const write = (words) =>
    words
      .map((word) => word.map((forms) => pick(forms.filter((form) => !form.includes(':')))).join(''))
      .join(' ');

  const names = Array.from({ length: 300 }, () => {
    const script = pick(SCRIPTS);
    return several(3, () => wordIn(script));
  });
  const searches = Array.from({ length: count }, () => {
    const name = pick(names);
    const terms = several(2, () => {
      const word = random(5) === 0 ? wordIn(pick(SCRIPTS)) : pick(name);
      const start = random(2) * random(word.length);
      const piece = word.slice(start, start + 1 + random(6));
      return random(15) === 0 ? [['ال'], ...piece] : piece;
    });
    const found = names.flatMap((one, at) =>
      terms.every((term) => hasTerm(one, term, anywhere)) ? [at] : [],
    );
    return { search: write(terms), found };
  });
  return { names: names.map(write), searches };
}
