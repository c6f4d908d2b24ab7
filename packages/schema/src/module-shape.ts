import * as v from 'valibot';
import { isRecord } from './arguments.ts';
import { MAX_DIGITS } from './decimal.ts';
import type { Fault } from './errors.ts';
import { TYPE_NAMES } from './value-types.ts';
import { show, suggest } from './wording.ts';

const oneOf = (options: readonly string[]): v.GenericSchema =>
  v.picklist(options, ({ input }) => {
    return `${show(input)} is not one of ${options.join(', ')}.${suggest(String(input), options)}`;
  });

const whole = (min: number, max: number): v.GenericSchema => {
  const message = `Must be a whole number from ${min} to ${max}.`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
};

const listOf = (item: v.GenericSchema, least = 0): v.GenericSchema =>
  v.pipe(v.array(item, 'Must be an array.'), v.minLength(least, 'Must not be empty.'));

const text = v.string('Must be text.');
const flag = v.boolean('Must be true or false.');
const scalar = v.union([v.string(), v.number()], 'Must be text or a number.');
const length = whole(0, 1_000_000_000);
const identifier = v.pipe(
  text,
  v.regex(/^[A-Za-z][A-Za-z0-9_]*$/, ({ input }) => {
    return `${show(input)} is not a name: start with a letter, then use letters, digits and _.`;
  }),
);
const earlierNames = v.union([identifier, listOf(identifier)], 'Must be a name, or an array of names.');
const sqlName = v.pipe(text, v.minLength(1, 'Must not be empty.'));

const onDelete = oneOf(['cascade', 'setNull']);

const optional = (entries: Record<string, v.GenericSchema>): v.ObjectEntries =>
  Object.fromEntries(Object.entries(entries).map(([key, schema]) => [key, v.optional(schema)]));

/** An object that reports every unknown key; valibot's strict object stops at the first. */
function record(entries: v.ObjectEntries): v.GenericSchema {
  const unknownKey = v.never(() => Object.keys(entries).join());
  return v.objectWithRest(entries, unknownKey, ({ input }) =>
    input === undefined ? 'Is missing.' : 'Must be an object.',
  );
}

const member = record({
  name: identifier,
  type: oneOf([...TYPE_NAMES, 'Text']),
  ...optional({
    column: sqlName,
    key: flag,
    references: identifier,
    onDelete,
    default: v.unknown(),
    setBy: oneOf(['server']),
    precision: oneOf(['single']),
    utc: flag,
    scale: whole(0, MAX_DIGITS),
    values: listOf(scalar, 1),
    required: flag,
    allowBlank: flag,
    minLength: length,
    maxLength: length,
    min: scalar,
    max: scalar,
    pattern: text,
    merge: oneOf(['add']),
    renamedFrom: earlierNames,
  }),
});

const object = record({
  name: identifier,
  members: listOf(member, 1),
  ...optional({
    table: sqlName,
    existing: flag,
    schema: sqlName,
    serverTable: sqlName,
    references: listOf(record({ object: identifier, by: listOf(text, 1), onDelete: v.optional(onDelete) })),
    indexes: listOf(listOf(text, 1)),
    unique: listOf(listOf(text, 1)),
    search: listOf(text),
    children: listOf(
      record({ name: identifier, object: identifier, by: listOf(text, 1), order: v.optional(text) }),
    ),
    sync: record(
      optional({
        direction: oneOf(['down', 'up', 'both']),
        scope: text,
        follows: text,
        remote: flag,
        conflict: oneOf(['merge', 'server', 'device']),
      }),
    ),
    renamedFrom: earlierNames,
  }),
});

/** The shape of a module file, and the source of the JSON Schema that ships with the package. */
export const moduleShape: v.GenericSchema = record({
  $schema: v.optional(text),
  code: identifier,
  version: whole(0, 2 ** 31 - 1),
  objects: listOf(object),
});

/** What is left of a definition once its misshapen parts are taken out. */
export type Sound<T> = T extends readonly (infer Item)[]
  ? readonly (Sound<Item> | undefined)[]
  : T extends string | number | boolean | null
    ? T
    : { readonly [Key in keyof T]?: Sound<T[Key]> };

/** Lists the faults of shape, and gives a copy without those parts, so that other checks can go on. */
export function checkShape(input: unknown): { faults: Fault[]; sound: unknown } {
  const root = { $: copy(input) };
  const faults = new Map<string, string>();
  for (const issue of v.safeParse(moduleShape, input).issues ?? []) {
    const keys = (issue.path ?? []).map(({ key }) => key as string | number);
    const path = keys.reduce<string>(
      (to, key) => (typeof key === 'number' ? `${to}[${key}]` : `${to}.${key}`),
      '$',
    );
    const isUnknownKey = issue.type === 'never';
    faults.set(
      path,
      isUnknownKey ? `Unknown key.${hintFor(String(keys.at(-1)), issue.message.split(','))}` : issue.message,
    );
    remove(root, ['$', ...keys]);
  }
  return { faults: Array.from(faults, ([path, message]) => ({ path, message })), sound: root.$ };
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([k, item]) => [k, copy(item)]))
    : value;
}

function remove(from: unknown, [key, ...rest]: (string | number)[]): void {
  if (typeof from !== 'object' || from === null || key === undefined) return;
  if (rest.length > 0) remove(Reflect.get(from, key), rest);
  else Reflect.deleteProperty(from, key);
}

function hintFor(key: string, known: readonly string[]): string {
  return key === 'label'
    ? " Labels are texts: i18n.add(locale, { member: 'Label' }, 'labels')."
    : suggest(key, known);
}
