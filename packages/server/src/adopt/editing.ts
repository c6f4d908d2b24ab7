// A module's objects while `mergeObjects` changes them.
import type { MemberFile, ObjectFile } from '@pedlar/schema';
import type { TableDraft } from './draft-tables.ts';

type Editable<T> = T extends string | number | boolean | null | undefined
  ? T
  : { -readonly [Key in keyof T]: Editable<T[Key]> };
export type EditableObject = Editable<ObjectFile>;
export type EditableMember = Editable<MemberFile>;

/** One table: as it is, as it was at the last run, and as the module has it. */
export interface Pairing {
  readonly object: EditableObject;
  readonly draft: TableDraft;
  readonly earlier: TableDraft | undefined;
}

export const columnOf = (member: MemberFile): string => member.column ?? member.name;

/** Filters a list, and drops it once it is empty. */
export function keepIn<Key extends 'references' | 'children' | 'unique' | 'indexes' | 'search'>(
  object: EditableObject,
  key: Key,
  isKept: (item: NonNullable<EditableObject[Key]>[number]) => boolean,
): void {
  const list = object[key] as NonNullable<EditableObject[Key]>[number][] | undefined;
  if (!list || list.every(isKept)) return;
  if (list.some(isKept)) Object.assign(object, { [key]: list.filter(isKept) });
  else Reflect.deleteProperty(object, key);
}

/** The names of the members for these columns. Undefined if the object lacks one. */
export function memberNames({ members }: ObjectFile, columns: readonly string[]): string[] | undefined {
  const names = columns.flatMap(
    (column) => members.find((member) => columnOf(member) === column)?.name ?? [],
  );
  return names.length === columns.length ? names : undefined;
}
