// What a word is in folded text. Search indexes depend on this, as they do on the folding.
// The classes are for use inside `[]`, and mean the same in JavaScript and in PostgreSQL.

/** Latin, Greek, Cyrillic, Armenian and Georgian letters. With digits they make words, which are found by their starts. */
export const LETTERS =
  'a-z\xdf-\xf6\xf8-\u02af\u03ac-\u03f5\u03f7-\u0481\u048a-\u052f\u0560-\u0588\u10d0-\u10fa\u1d00-\u1eff';
const SEPARATORS = '\\u0000-\xbf\xd7\xf7\u2000-\u206f\u3001\u3002';

/** Everything else makes runs, in which any piece is found. That needs no dictionary, and no list of scripts. */
export const OUTSIDE_RUNS = LETTERS + SEPARATORS;

export const WORD = new RegExp(`[${LETTERS}0-9]+`, 'g');
export const RUN = new RegExp(`[^${OUTSIDE_RUNS}]+`, 'g');

/** Only this much of a word is looked up at a start. It bounds the index of a long code, which has many starts. */
export const LONGEST_PREFIX = 24;
