import { addTexts, i18n } from '@pedlar/model';
import { translate } from '../locale/texts.ts';

const ENGLISH = {
  local: 'Your work is kept on this device.',
  upToDate: 'Up to date',
  never: 'Not synced yet',
  last: 'Last synced: {0}',
  unsent: 'Unsent changes: {0}',
  problems: 'Changes that need your attention: {0}',
  decisions: 'Answers from the office: {0}',
  syncing: 'Syncing…',
  offline: 'Offline. Your work is kept on this device.',
  signedOut: 'Signed out. Sign in to sync.',
  failed: 'The sync failed. {0}',
  run: 'Sync now',
  more: 'Show more ({0})',

  refused: 'Not accepted',
  conflict: 'Changed by someone else too',
  savedAt: 'Saved: {0}',
  insert: '{0}: new',
  update: '{0}: changed',
  delete: '{0}: deleted',
  yours: 'Yours: {0}',
  theirs: 'Theirs: {0}',
  counted: '{0} (from {1} to {2})',
  difference: '{0}: amount to add or subtract',
  empty: '(empty)',
  yes: 'Yes',
  no: 'No',
  bytes: '{0} bytes',
  kept: 'The office has a copy.',
  notKept: 'Only this device has it.',

  retry: 'Try again',
  correct: 'Correct',
  required: 'Fill this in.',
  invalid: 'This is not a valid value.',
  leaveOut: 'Leave out {0}',
  notDone: 'That did not work. Your change is still here.',
  discard: 'Discard',
  keep: 'Keep',
  askDiscard: 'Discard this change?',
  discardKept: 'It is removed from this device. The office keeps its copy, and can still accept it.',
  discardOnly: 'The office has no copy. What you saved here is lost for good.',

  held: 'Not stored on this device',
  heldWhy: 'This is the office’s record. None of your work is lost.',
  hide: 'Hide',

  accepted: 'Accepted by the office',
  edited: 'Corrected and accepted by the office',
  tooLate: 'Your correction came after that decision, and was not applied:',
  dismissed: 'Dismissed by the office',
  retried: 'Already sent again',
  note: 'Note from the office: {0}',
  youSaved: 'This is what you had saved.',
  acknowledge: 'Got it',

  CONFLICT: 'If you try again, your change replaces theirs.',
  DEPENDS_ON_REFUSED: 'It relies on an earlier change that was not accepted. Settle that one first.',
  DUPLICATE_KEY: 'Another record already has this number or value.',
  BROKEN_REFERENCE: 'Other records still use this one, or one that it needs is gone.',
  NOT_FOUND: 'The record is not there any more.',
  NOT_AUTHORIZED: 'You may not make this change.',
  UNKNOWN_MEMBER: 'It has a value that the app no longer uses.',
};

const GERMAN: typeof ENGLISH = {
  local: 'Ihre Arbeit bleibt auf diesem Gerät.',
  upToDate: 'Auf dem neuesten Stand',
  never: 'Noch nicht abgeglichen',
  last: 'Zuletzt abgeglichen: {0}',
  unsent: 'Nicht gesendete Änderungen: {0}',
  problems: 'Zu klärende Änderungen: {0}',
  decisions: 'Antworten vom Büro: {0}',
  syncing: 'Abgleich läuft…',
  offline: 'Offline. Ihre Arbeit bleibt auf diesem Gerät.',
  signedOut: 'Abgemeldet. Zum Abgleichen bitte anmelden.',
  failed: 'Der Abgleich ist fehlgeschlagen. {0}',
  run: 'Jetzt abgleichen',
  more: 'Mehr anzeigen ({0})',

  refused: 'Nicht angenommen',
  conflict: 'Auch von jemand anderem geändert',
  savedAt: 'Gespeichert: {0}',
  insert: '{0}: neu',
  update: '{0}: geändert',
  delete: '{0}: gelöscht',
  yours: 'Ihr Wert: {0}',
  theirs: 'Anderer Wert: {0}',
  counted: '{0} (von {1} auf {2})',
  difference: '{0}: Zugang oder Abgang',
  empty: '(leer)',
  yes: 'Ja',
  no: 'Nein',
  bytes: '{0} Bytes',
  kept: 'Das Büro hat eine Kopie.',
  notKept: 'Nur auf diesem Gerät vorhanden.',

  retry: 'Erneut versuchen',
  correct: 'Korrigieren',
  required: 'Bitte ausfüllen.',
  invalid: 'Dieser Wert ist ungültig.',
  leaveOut: '{0} weglassen',
  notDone: 'Das hat nicht geklappt. Ihre Änderung ist noch da.',
  discard: 'Verwerfen',
  keep: 'Behalten',
  askDiscard: 'Diese Änderung verwerfen?',
  discardKept: 'Sie wird von diesem Gerät entfernt. Das Büro behält seine Kopie und kann sie noch annehmen.',
  discardOnly: 'Das Büro hat keine Kopie. Was Sie hier gespeichert haben, geht endgültig verloren.',

  held: 'Nicht auf diesem Gerät gespeichert',
  heldWhy: 'Dieser Datensatz kommt vom Büro. Von Ihrer Arbeit geht nichts verloren.',
  hide: 'Ausblenden',

  accepted: 'Vom Büro angenommen',
  edited: 'Vom Büro korrigiert und angenommen',
  tooLate: 'Ihre Korrektur kam nach dieser Entscheidung und wurde nicht übernommen:',
  dismissed: 'Vom Büro abgelehnt',
  retried: 'Bereits erneut gesendet',
  note: 'Notiz vom Büro: {0}',
  youSaved: 'Das hatten Sie gespeichert.',
  acknowledge: 'Verstanden',

  CONFLICT: 'Wenn Sie es erneut versuchen, ersetzt Ihre Änderung die andere.',
  DEPENDS_ON_REFUSED:
    'Sie beruht auf einer früheren, nicht angenommenen Änderung. Bitte diese zuerst klären.',
  DUPLICATE_KEY: 'Ein anderer Datensatz hat diese Nummer oder diesen Wert schon.',
  BROKEN_REFERENCE: 'Andere Datensätze verwenden diesen noch, oder ein benötigter fehlt.',
  NOT_FOUND: 'Der Datensatz ist nicht mehr da.',
  NOT_AUTHORIZED: 'Sie dürfen diese Änderung nicht vornehmen.',
  UNKNOWN_MEMBER: 'Sie enthält einen Wert, den die App nicht mehr verwendet.',
};

addTexts('default', { sync: ENGLISH }, 'pedlar');
addTexts('de', { sync: GERMAN }, 'pedlar');

export type TextKey = keyof typeof ENGLISH;

const syncMessage = i18n('pedlar', 'sync');

export const syncText = (key: TextKey, ...values: unknown[]): string =>
  translate(syncMessage(key, ...values));

/** What an error code means to the user, if there are words for it. */
export const textOfCode = (code: string): string | undefined =>
  Object.hasOwn(ENGLISH, code) ? syncText(code as TextKey) : undefined;

/** What the user calls an object or a member. */
export const labelOf = (name: string): string => translate(i18n('labels')(name));
