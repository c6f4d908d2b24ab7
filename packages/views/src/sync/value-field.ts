import { addDifference } from '@pedlar/schema';
import { native } from '../controls/control.ts';
import { element } from '../frame/element.ts';
import { formatNumber } from '../locale/formats.ts';
import { readNumber } from '../locale/read-number.ts';
import { translate, uiMessage, uiText } from '../locale/texts.ts';
import type { Slot } from './changes.ts';
import { labelOf, syncText } from './texts.ts';

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
type ValueType = NonNullable<Slot['type']>;

/** A field for one saved value. */
export interface ValueField {
  readonly element: HTMLElement;
  readonly input: HTMLElement;
  /** Shows or clears its message. False if it refuses its text. */
  check(): boolean;
  /** Puts what the user has changed into a change's values. */
  apply(values: Record<string, unknown>): void;
}

const LONGEST_LINE = 60;

let fieldCount = 0;

export function valueField(
  { name, type }: Slot,
  value: unknown,
  isRequired: boolean,
  label = labelOf(name),
): ValueField {
  const input = native(inputFor(type!, value, isRequired));
  // A field may round or tidy what it shows, so a value that the user leaves alone is not read back.
  const initial = input.value;
  const message = element('div', { className: 'pedlar-error', id: `pedlar-sync-note-${++fieldCount}` });
  input.setAttribute('aria-describedby', message.id);
  input.ariaRequired = String(isRequired);

  const faultOf = (): string => {
    if (input.validity.badInput) return uiText('incomplete');
    if (input.value === initial) return '';
    if (isRequired && input.value.trim() === '') return syncText('required');
    return read(type!, input.value) === undefined ? adviceFor(type!) : '';
  };
  const check = (): boolean => {
    const fault = faultOf();
    message.textContent = fault;
    input.ariaInvalid = String(fault !== '');
    wrapper.classList.toggle('pedlar-invalid', fault !== '');
    return fault === '';
  };
  input.addEventListener('input', () => message.textContent && check());

  const caption = element('span', { className: 'pedlar-caption' }, label);
  const wrapper = element(
    'div',
    { className: 'pedlar-field' },
    element('label', {}, caption, element('span', { className: 'pedlar-box' }, input)),
    element('div', { className: 'pedlar-notes' }, message),
  );
  return {
    element: wrapper,
    input,
    check,
    apply(values) {
      if (input.value !== initial) values[name] = read(type!, input.value);
    },
  };
}

/** For a counter that went from `start` to `end`. The user edits the difference, which is what a retry adds. */
export function differenceField(slot: Slot, start: number, end: number): ValueField {
  const { name } = slot;
  const difference = addDifference(0, start, end);
  const field = valueField(slot, difference, true, syncText('difference', labelOf(name)));
  // A keypad for numbers may lack the minus sign.
  field.input.inputMode = 'text';
  return {
    ...field,
    apply(values) {
      const edited = { [name]: difference };
      field.apply(edited);
      values[name] = addDifference(start, 0, edited[name]!);
    },
  };
}

/** For the value of a member that the app no longer has. A retry fails until it is left out. */
export function leaveOutField(name: string): ValueField {
  const input = native(element('input', { type: 'checkbox' }));
  const caption = element('span', { className: 'pedlar-caption' }, syncText('leaveOut', labelOf(name)));
  const label = element('label', { className: 'pedlar-choice' }, input, caption);
  return {
    element: element('div', { className: 'pedlar-field' }, label),
    input,
    check: () => true,
    apply(values) {
      if (input.checked) delete values[name];
    },
  };
}

function inputFor({ name, options }: ValueType, value: unknown, isRequired: boolean): Input {
  const text = String(value ?? '');
  const select = (choices: [value: string, label: string][]): Input => {
    // An upgrade may have removed the saved choice.
    if (text && !choices.some(([own]) => own === text)) choices.unshift([text, text]);
    if (!isRequired || value === null) choices.unshift(['', syncText('empty')]);
    return element(
      'select',
      {},
      ...choices.map(([own, label]) => new Option(label, own, false, own === text)),
    );
  };
  switch (name) {
    case 'Boolean':
      return select([
        ['true', syncText('yes')],
        ['false', syncText('no')],
      ]);
    case 'Enum':
      return select(options.values!.map((choice) => [String(choice), translate(String(choice))]));
    case 'Integer':
    case 'Decimal':
      return element('input', {
        inputMode: name === 'Integer' ? 'numeric' : 'decimal',
        value: typeof value === 'number' ? formatNumber(value, options.scale) : text,
      });
    case 'Date':
      return element('input', { type: 'date', value: text });
    case 'DateTime':
      return element('input', {
        type: 'datetime-local',
        value: value instanceof Date ? localTime(value) : '',
      });
    case 'Email':
      return element('input', { inputMode: 'email', autocapitalize: 'none', value: text });
    default:
      return text.length > LONGEST_LINE || /[\r\n]/.test(text)
        ? element('textarea', { rows: 4, value: text })
        : element('input', { value: text });
  }
}

const localTime = (instant: Date): string =>
  new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

/** Undefined if the text does not fit the type. */
function read(type: ValueType, text: string): unknown {
  if (text === '') return null;
  if (type.name === 'DateTime') return type.convert(new Date(text));
  if (type.name !== 'Integer' && type.name !== 'Decimal') return type.convert(text);
  const digits = readNumber(text);
  return digits === undefined ? undefined : type.convert(digits);
}

function adviceFor({ name }: ValueType): string {
  if (name === 'Integer') return uiText('whole');
  return name === 'Decimal' ? translate(uiMessage('number', formatNumber(1234.5, 2))) : syncText('invalid');
}
