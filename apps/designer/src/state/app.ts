// The app that the files make up.
import type { FileKind } from '@pedlar/tools/designer';
import { computed } from '@preact/signals';
import type { ModuleFile, TaskDefinition } from 'pedlar';
import { patchJson } from '../text/json-patch.ts';
import { bases } from './disk.ts';
import { texts } from './edits.ts';

export type Writable<T> = T extends readonly (infer Item)[]
  ? Writable<Item>[]
  : T extends string | number | boolean | null | undefined
    ? T
    : { -readonly [Key in keyof T]: Writable<T[Key]> };

export type Module = Writable<ModuleFile>;
export type BusinessObject = Module['objects'][number];
export type Member = BusinessObject['members'][number];
export type Task = Writable<TaskDefinition>;

const NEW_KINDS: [RegExp, FileKind][] = [
  [/\.module\.json$/, 'module'],
  [/\.task\.\w+$/, 'task'],
  [/\.html$/, 'layout'],
];

export const kindOf = (path: string): FileKind =>
  bases.value[path]?.kind ?? NEW_KINDS.find(([ending]) => ending.test(path))?.[1] ?? 'code';

export const nameOf = (path: string): string => path.replace(/^.*\/|(\.module|\.task)?\.\w+$/g, '');

export const pathsOf = (kind: FileKind): string[] =>
  Object.keys(texts.value)
    .filter((path) => kindOf(path) === kind)
    .sort((a, b) => nameOf(a).localeCompare(nameOf(b)));

export const viewNames = computed(() => pathsOf('layout').map(nameOf));

export const codeOf = (layout: string): string | undefined =>
  ['.ts', '.js'].map((ending) => layout.replace(/\.html$/, ending)).find((path) => path in texts.value);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isItem);

function parsed(path: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(texts.value[path] ?? '');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined if the file is too far from a module for the forms to show it. It may still have faults. */
export function moduleAt(path: string): Module | undefined {
  const module = parsed(path);
  const isNamed = (item: unknown): item is Record<string, unknown> =>
    isRecord(item) && typeof item.name === 'string';
  const isObject = (object: unknown): boolean =>
    isNamed(object) &&
    isListOf(object.members, (member) => isNamed(member) && Array.isArray(member.values ?? [])) &&
    isListOf(object.indexes ?? [], Array.isArray) &&
    isListOf(object.unique ?? [], Array.isArray) &&
    isListOf(object.children ?? [], (child) => isRecord(child) && Array.isArray(child.by)) &&
    Array.isArray(object.search ?? []) &&
    isRecord(object.sync ?? {});
  return isListOf(module?.objects, isObject) ? (module as Module) : undefined;
}

export function taskAt(path: string): Task | undefined {
  const task = parsed(path);
  const isStep = (step: unknown): boolean => isRecord(step) && isRecord(step.routes ?? {});
  return isRecord(task?.steps) && Object.values(task.steps).every(isStep)
    ? (task as unknown as Task)
    : undefined;
}

export const allObjects = computed(() =>
  pathsOf('module').flatMap((path) => {
    const module = moduleAt(path);
    return module?.objects.map((object) => ({ module, object })) ?? [];
  }),
);

/** The text of a JSON file after `change`, with all that did not change left as it was written. */
export function changedJson<T>(text: string, change: (value: T) => unknown): string {
  const value = JSON.parse(text) as T;
  change(value);
  return patchJson(text, value);
}

/** What is empty or false is left out of a file. */
export function setKey<T extends object, Key extends keyof T>(
  holder: T,
  key: Key,
  value: T[Key] | undefined,
): void {
  const isEmpty =
    value === undefined || value === '' || value === false || (Array.isArray(value) && value.length === 0);
  if (isEmpty) delete holder[key];
  else holder[key] = value;
}

export function freeName(wanted: string, taken: readonly string[]): string {
  const isTaken = (name: string): boolean =>
    taken.some((other) => other.toLowerCase() === name.toLowerCase());
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = wanted + count;
  return name;
}

export function nameFault(name: string, taken: readonly string[]): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'Start with a letter, then use letters, digits and _.';
  return freeName(name, taken) === name ? undefined : `There is a ${name} already.`;
}
