/** Features that the built files may use although an oldest browser lacks them, each with the reason. */
export const ALLOWED: Readonly<Record<string, string>> = {
  BarcodeDetector: 'canScan is false without it',
  'navigator.share': 'share() looks for it first',
  '.estimate': 'It is called with ?.',
  trustedTypes: 'knockout looks for it first',
  '.persistentDeviceId': 'signature_pad falls back on pointerId',
  '.resizable': 'sql.js takes undefined for false',
  'field-sizing': 'A script sizes the field without it',
  'overflow-anchor': 'It turns off what those browsers do not do',
  'cursor: pointer': 'A touch screen has no cursor',
  'cursor: default': 'A touch screen has no cursor',
  resize: 'A field works without a handle',
  'scrollbar-width': 'The usual scroll bar works too',
};
