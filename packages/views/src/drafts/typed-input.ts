import { announceChange } from '../controls/control.ts';

type Field = HTMLInputElement;

export const FIELDS =
  'input:not([type=password], [type=file], [type=hidden]), textarea, select, canvas.pedlar-signature';

export type Entered = string | boolean | string[];

/** What the user has entered, by something that tells each field from the others. */
export type Typed = Record<
  string,
  { readonly value: Entered; readonly isBound: boolean; readonly isRefused?: boolean }
>;

function keyOf(field: Field): string | undefined {
  if (field.id) return `#${field.id}`;
  const name = field.getAttribute('name') ?? field.getAttribute('data-bind');
  return name ? `${name}${isTicked(field) ? `=${field.value}` : ''}` : undefined;
}

const isTicked = ({ type }: Field): boolean => type === 'checkbox' || type === 'radio';

const PLACE = /@\d+\/\d+$/;

/** The attribute that a field's key is made of. */
const keyAttributeOf = (field: Field): string | undefined =>
  ['id', 'name', 'data-bind'].find((attribute) => field.getAttribute(attribute));

/** Fields that repeat are told apart by their place, except in a windowed list, where it changes. */
function distinctFields(fields: Iterable<Field>): Map<string, Field> {
  const byKey = new Map<string, Field[]>();
  for (const field of fields) {
    const key = keyOf(field);
    if (!key || field.closest('.pedlar-rows')) continue;
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)!.push(field);
  }
  return new Map(
    [...byKey].flatMap(([key, alike]) =>
      alike.map((field, at) => [alike.length > 1 ? `${key}@${at}/${alike.length}` : key, field] as const),
    ),
  );
}

export function enteredIn(field: Field): Entered {
  if (field instanceof HTMLSelectElement && field.multiple)
    return Array.from(field.selectedOptions, ({ value }) => value);
  return isTicked(field) ? field.checked : field.value;
}

/** Enters a value as the user would, so that bindings take it. */
export function enter(field: Field, value: Entered): void {
  if (typeof value === 'boolean') {
    if (field.checked !== value && (value || field.type === 'checkbox')) field.click();
    return;
  }
  if (field.value === value) return;
  if (typeof value === 'string') field.value = value;
  else for (const option of field.querySelectorAll('option')) option.selected = value.includes(option.value);
  announceChange(field);
}

/** Knows which fields of one page the user has changed. */
export class TypedInput {
  private readonly touched = new Set<Element>();

  constructor(
    private readonly page: HTMLElement,
    onInput: () => void,
  ) {
    const note = ({ target }: Event): void => {
      this.touch(target as Element);
      onInput();
    };
    for (const type of ['input', 'change']) page.addEventListener(type, note, true);
    // A handler may change an object that the draft holds.
    page.addEventListener('click', onInput, true);
  }

  touch(field: Element): void {
    this.touched.add(field);
  }

  isTouched(field: Element): boolean {
    return this.touched.has(field);
  }

  read(): Typed {
    const typed: [string, Typed[string]][] = [];
    for (const [key, field] of distinctFields(this.touchedAndAlike())) {
      if (!this.touched.has(field)) continue;
      const isRefused = field.hasAttribute('data-unread');
      // Of repeated fields, the others have handed their text to their objects.
      if (PLACE.test(key) && field !== document.activeElement && !isRefused) continue;
      const isBound = field.hasAttribute('data-bind');
      typed.push([key, { value: enteredIn(field), isBound, ...(isRefused && { isRefused }) }]);
    }
    return Object.fromEntries(typed);
  }

  /** With `onlyBlank`, a text box that has a value keeps it, unless it is to get text back that was refused. */
  restore(typed: Typed, onlyBlank: boolean): void {
    for (const [key, { value, isRefused }] of Object.entries(typed)) {
      // Each may have made the next appear.
      const field = distinctFields(this.page.querySelectorAll<Field>(FIELDS)).get(key);
      if (!field) continue;
      const isFilled = field.value !== '' && !isTicked(field) && !(field instanceof HTMLSelectElement);
      // Half a date cannot be typed again by code.
      if (isRefused ? value === '' : onlyBlank && isFilled) continue;
      this.touch(field);
      enter(field, value);
    }
  }

  /** A draft is written after each key, so this must not look at every field of a long form. */
  private touchedAndAlike(): Field[] {
    const selectors = new Set<string>();
    for (const field of this.touched) {
      const attribute = keyAttributeOf(field as Field);
      if (!field.isConnected) this.touched.delete(field);
      else if (attribute) selectors.add(`[${attribute}="${CSS.escape(field.getAttribute(attribute)!)}"]`);
    }
    if (selectors.size === 0) return [];
    return [...this.page.querySelectorAll<Field>([...selectors].join())].filter((field) =>
      field.matches(FIELDS),
    );
  }
}
