import { announceChange } from '../controls/control.ts';

export type Field = HTMLInputElement;
export type Entered = string | boolean | string[];

export interface Entry {
  /** What a field holds or, with `member`, that member's value. */
  readonly value: Entered;
  readonly isBound: boolean;
  readonly isRefused?: boolean;
  /** The entry is for this record alone. */
  readonly record?: string | undefined;
  /** The entry is for a new object, and so for no stored one. */
  readonly isForNew?: boolean;
  /** The entry is an unsaved edit of this member of a stored object. */
  readonly member?: string;
  /** What the row held for the field's member when the user entered this. */
  readonly stored?: unknown;
}

/** What the user has entered, by something that tells each field from the others. */
export type Typed = Record<string, Entry>;

export const FIELDS =
  'input:not([type=password], [type=file], [type=hidden]), textarea, select, canvas.pedlar-signature';

/** Ends the key of a field that repeats. */
export const PLACE = /@\d+\/\d+$/;

export const isTicked = ({ type }: Field): boolean => type === 'checkbox' || type === 'radio';

/** The attribute that a field's key is made of. */
export const keyAttributeOf = (field: Element): string | undefined =>
  ['id', 'name', 'data-bind'].find((attribute) => field.getAttribute(attribute));

function keyOf(field: Field): string | undefined {
  if (field.id) return `#${field.id}`;
  const name = field.getAttribute('name') ?? field.getAttribute('data-bind');
  return name ? `${name}${isTicked(field) ? `=${field.value}` : ''}` : undefined;
}

/** Fields that repeat are told apart by their place, except in a windowed list, where it changes. */
export function distinctFields(fields: Iterable<Field>): Map<string, Field> {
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
