import type { Emit } from './contracts.ts';

/** No one types a whole code this fast. */
const LONGEST_GAP_MS = 50;
const SHORTEST_CODE = 6;
/** Keys that type nothing by themselves. */
const MODIFIERS = /^(Shift|Control|Alt|AltGraph|Meta|OS|Fn|Dead|(Caps|Num|Scroll)Lock)$/;
/** Where these keys are on a US keyboard, which is what a scanner takes itself for. */
const SIGNS: Record<string, string> = {
  BracketLeft: '[',
  Backslash: '\\',
  BracketRight: ']',
  Digit6: '^',
  Minus: '_',
};

/** What a key adds to a code. With Control it is a control character, such as GS1's separator for Control+]. */
function characterOf({ key = '', code, ctrlKey, altKey }: KeyboardEvent): string | undefined {
  // Windows reports AltGr as Control and Alt.
  if (!ctrlKey || altKey) return [...key].length === 1 ? key : undefined;
  if (key.length === 1 && key < ' ') return key;
  const sign = /^[@-_a-z]$/.test(key) ? key : SIGNS[code];
  return sign && String.fromCharCode(sign.charCodeAt(0) & 31);
}

/** A wedge scanner is a keyboard that types a code and then Enter. What it has typed into a field is taken out again. */
export function watchWedge(emit: Emit, isWanted: () => boolean, signal: AbortSignal): void {
  let burst = { code: '', at: -Infinity, undo: (): void => {} };
  /** Some scanners type a character as its number, on the keypad, while they hold Alt. */
  let altDigits = '';

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key = '', code = '', timeStamp, target } = event;
    if (!isWanted()) return;
    const isQuick = timeStamp - burst.at <= LONGEST_GAP_MS && !event.repeat;
    if (key === 'Enter' && isQuick && burst.code.length >= SHORTEST_CODE) {
      event.preventDefault();
      event.stopPropagation();
      burst.undo();
      emit('barcode', burst.code);
    }
    const isAltDigit = event.altKey && /^Numpad\d$/.test(code);
    const character = isAltDigit || MODIFIERS.test(key) ? '' : characterOf(event);
    if (character === undefined) {
      burst.at = -Infinity;
      return;
    }
    if (!isQuick) burst = { code: '', at: timeStamp, undo: restorerOf(target) };
    altDigits = isAltDigit ? altDigits + code.at(-1) : '';
    // Inside a scan, Control+D is data, and must not open the browser's bookmarks.
    if (event.ctrlKey && !event.altKey && character && burst.code.length > 1) event.preventDefault();
    burst.code += character;
    burst.at = timeStamp;
  };
  const onKeyUp = ({ key, timeStamp }: KeyboardEvent): void => {
    // A scanner takes as long to release a modifier as to press a key.
    if (MODIFIERS.test(key) && timeStamp - burst.at <= LONGEST_GAP_MS) burst.at = timeStamp;
    if (key !== 'Alt' || altDigits === '') return;
    burst.code += String.fromCharCode(Number(altDigits));
    altDigits = '';
  };
  globalThis.document?.addEventListener('keydown', onKeyDown, { capture: true, signal });
  globalThis.document?.addEventListener('keyup', onKeyUp, { capture: true, signal });
}

function restorerOf(field: EventTarget | null): () => void {
  const isField =
    field instanceof HTMLInputElement ||
    field instanceof HTMLTextAreaElement ||
    field instanceof HTMLSelectElement;
  if (!isField) return () => {};
  const { value } = field;
  return () => {
    field.value = value;
    for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
  };
}
