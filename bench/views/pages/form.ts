import { times } from '../../measure.ts';

const SIZES = ['XS', 'S', 'M', 'L', 'XL'];

/** One form has ten of these, twenty times over. */
const KINDS = [
  'text',
  'text',
  'text',
  'text',
  'text',
  'number',
  'date',
  'select',
  'checkbox',
  'textarea',
] as const;
type Kind = (typeof KINDS)[number];

const VALUES = {
  text: 'Alder',
  number: 12,
  date: '2027-03-01',
  select: 'M',
  checkbox: true,
  textarea: 'Note',
};
const TYPES = {
  text: 'String',
  number: 'Integer',
  date: 'Date',
  select: 'String',
  checkbox: 'Boolean',
  textarea: 'Text',
};

const FIELDS = times(200, (index) => ({ name: `field${index}`, kind: KINDS[index % KINDS.length]! }));

export const MEMBERS = FIELDS.map(({ name, kind }) => ({
  name,
  type: TYPES[kind],
  required: kind === 'text',
}));

/** The form's values, each as `make` gives it. */
export function valuesOf(make: (value: unknown) => unknown): Record<string, unknown> {
  return { sizes: SIZES, ...Object.fromEntries(FIELDS.map(({ name, kind }) => [name, make(VALUES[kind])])) };
}

function bindingOf(kind: Kind, path: string): string {
  if (kind === 'select') return `data-bind="options: sizes, value: ${path}"`;
  return `data-bind="${kind === 'checkbox' ? 'checked' : 'value'}: ${path}"`;
}

export const PLAIN_FORM = FIELDS.map(({ name, kind }) => {
  const attributes = `id="${name}" ${bindingOf(kind, name)}`;
  if (kind === 'checkbox') return `<label><input type="checkbox" ${attributes}>${name}</label>`;
  const isInput = kind !== 'select' && kind !== 'textarea';
  const field = isInput ? `<input type="${kind}" ${attributes}>` : `<${kind} ${attributes}></${kind}>`;
  return `<label for="${name}">${name}</label>${field}`;
}).join('\n');

export const CONTROLS_FORM = FIELDS.map(
  ({ name, kind }) => `<pedlar-${kind} id="${name}" ${bindingOf(kind, `record.${name}`)}></pedlar-${kind}>`,
).join('\n');

export const isFormShown = (): boolean =>
  document.querySelector<HTMLInputElement>('#field199')?.value === VALUES.textarea;
