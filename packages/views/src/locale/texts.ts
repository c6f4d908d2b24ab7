import { addTexts, i18n, inWords, requestOf, type Words } from '@pedlar/model';

const ENGLISH = {
  back: 'Back',
  next: 'Next',
  ok: 'OK',
  cancel: 'Cancel',
  search: 'Search',
  empty: 'Nothing here yet.',
  noMatch: 'Nothing matches.',
  less: 'Less',
  more: 'More',
  clear: 'Clear',
  signHere: 'Sign here',
  orType: 'Or type your name',
  number: 'Write a number like {0}.',
  whole: 'Write a whole number.',
  json: 'Write JSON, such as ["a", 1].',
  least: 'Write {0} or more.',
  most: 'Write {0} or less.',
  incomplete: 'Complete this, or clear it.',
  notOffered: '“{0}” is not one of the choices any more.',
  notTaken: '“{0}” was not taken. {1}',
  incompleteNotTaken: 'An incomplete or empty entry was not taken.',
  changedMeanwhile: 'The field was changed meanwhile.',
  fieldGone: 'Its field is not there any more.',
  unwritable: 'This field cannot be changed.',
  refused: 'That could not be done.',
  brokenReference: 'Other records still use this one, or one that it needs is gone.',
};

const GERMAN: typeof ENGLISH = {
  back: 'Zurück',
  next: 'Weiter',
  ok: 'OK',
  cancel: 'Abbrechen',
  search: 'Suchen',
  empty: 'Noch nichts vorhanden.',
  noMatch: 'Keine Treffer.',
  less: 'Weniger',
  more: 'Mehr',
  clear: 'Löschen',
  signHere: 'Hier unterschreiben',
  orType: 'Oder Namen eintippen',
  number: 'Bitte eine Zahl wie {0} eingeben.',
  json: 'Bitte JSON wie ["a", 1] eingeben.',
  whole: 'Bitte eine ganze Zahl eingeben.',
  least: 'Bitte mindestens {0} eingeben.',
  most: 'Bitte höchstens {0} eingeben.',
  incomplete: 'Bitte vervollständigen oder leeren.',
  notOffered: '„{0}“ steht nicht mehr zur Auswahl.',
  notTaken: '„{0}“ wurde nicht übernommen. {1}',
  incompleteNotTaken: 'Eine unvollständige oder leere Eingabe wurde nicht übernommen.',
  changedMeanwhile: 'Das Feld wurde inzwischen geändert.',
  fieldGone: 'Das Feld ist nicht mehr da.',
  unwritable: 'Dieses Feld lässt sich nicht ändern.',
  refused: 'Das war nicht möglich.',
  brokenReference: 'Andere Datensätze verwenden diesen noch, oder ein benötigter fehlt.',
};

addTexts('default', { ui: ENGLISH }, 'pedlar');
addTexts('de', { ui: GERMAN }, 'pedlar');

export const uiMessage: (key: keyof typeof ENGLISH, ...values: unknown[]) => Words = i18n('pedlar', 'ui');

/** A binding that asks is evaluated again when the locale changes. */
export function currentLocale(): string {
  return requestOf(undefined).locale ?? navigator.language;
}

/** A message, a key, or words that serve as their own key. */
export function translate(words: Words): string {
  return inWords(words, currentLocale());
}

export const uiText = (key: keyof typeof ENGLISH): string => translate(uiMessage(key));

export function isRightToLeft(locale: string): boolean {
  return /^(ar|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)\b/i.test(locale);
}
