// Brings a module up to date with the database. What the developer has changed since the last run stays.
import { isSameDefinition, type ModuleFile, type ObjectFile, sqlNameFault } from '@pedlar/schema';
import type { StoredTable } from '../existing/describe.ts';
import { mismatchOf } from '../existing/fit.ts';
import { memberNameFor, objectNameFor, unusedName } from '../names.ts';
import type { Settings } from './draft-member.ts';
import { type ColumnDraft, type Note, type TableDraft, TYPE_KEYS } from './draft-tables.ts';
import {
  columnOf,
  type EditableMember,
  type EditableObject,
  keepIn,
  memberNames,
  type Pairing,
} from './editing.ts';
import { mergeReferences } from './merge-references.ts';
import { isSameTable, type TableName } from './survey.ts';

export interface Merging {
  readonly drafts: readonly TableDraft[];
  /** Those of the last run. */
  readonly earlier: readonly TableDraft[];
  readonly stored: readonly StoredTable[];
  readonly defaultSchema: string;
  /** Whether `--table` names it, which brings back an object that the developer has removed. */
  isAskedFor(name: TableName): boolean;
  readonly note: Note;
}

export const tableNameOf = (object: ObjectFile, defaultSchema: string): TableName => [
  object.schema ?? defaultSchema,
  object.serverTable ?? object.table ?? object.name,
];

export function mergeObjects(given: ModuleFile['objects'], merging: Merging): ObjectFile[] {
  const { drafts, stored, defaultSchema, note } = merging;
  const find = (list: readonly TableDraft[], name: TableName): TableDraft | undefined =>
    list.find((draft) => isSameTable(draft.name, name));
  const storedOf = (name: TableName): StoredTable | undefined =>
    stored.find((table) => isSameTable([table.schema, table.name], name));
  const all = structuredClone(given) as EditableObject[];
  const gone = all.filter((object) => object.existing && !storedOf(tableNameOf(object, defaultSchema)));
  const objects = all.filter((object) => !gone.includes(object));
  for (const object of gone) {
    note(object.name, `is removed, as its table is gone. ${discardAdvice(object.name)}`);
    for (const other of objects) forgetObject(other, object.name);
  }

  const pairings: Pairing[] = [];
  for (const draft of drafts) {
    const known = objects.find(
      (object) => object.existing && isSameTable(tableNameOf(object, defaultSchema), draft.name),
    );
    const earlier = find(merging.earlier, draft.name);
    if (!known && earlier && !merging.isAskedFor(draft.name)) continue;
    const pairing = { object: known ?? newObject(draft.name, objects), draft, earlier: known && earlier };
    if (!known) objects.push(pairing.object);
    if (!known && given.length > 0) note(pairing.object.name, 'is new.');
    mergeMembers(pairing, storedOf(draft.name)!, known ? note : () => {});
    mergeUnique(pairing);
    pairings.push(pairing);
  }
  for (const pairing of pairings) mergeReferences(pairing, pairings, objects);
  return objects;
}

const discardAdvice = (subject: string): string =>
  `Devices that have it need a migration with discard('${subject}').`;

function newObject([schema, serverTable]: TableName, others: readonly ObjectFile[]): EditableObject {
  const names = others.map(({ name }) => name);
  const tables = others.map(({ name, table = name }) => table);
  const isFree = (taken: string[], name: string): boolean => unusedName(name, taken) === name;
  const plain = objectNameFor(serverTable);
  const name = unusedName(isFree(names, plain) ? plain : objectNameFor(`${schema} ${serverTable}`), names);
  // A device has no schemas, and keeps some names for itself.
  const table =
    isFree(tables, serverTable) && !sqlNameFault(serverTable) ? serverTable : unusedName(name, tables);
  return { name, table, schema, ...(table !== serverTable && { serverTable }), existing: true, members: [] };
}

function forgetObject(object: EditableObject, name: string): void {
  for (const member of object.members.filter(({ references }) => references === name)) {
    delete member.references;
    delete member.onDelete;
  }
  keepIn(object, 'references', (reference) => reference.object !== name);
  keepIn(object, 'children', (children) => children.object !== name);
}

function mergeMembers({ object, draft, earlier }: Pairing, stored: StoredTable, note: Note): void {
  const before = (name: string): ColumnDraft | undefined =>
    earlier?.columns.find((column) => column.name === name);
  for (const member of object.members) {
    const subject = `${object.name}.${member.name}`;
    const base = before(columnOf(member));
    const isRenamed = (column: ColumnDraft): boolean =>
      column.position === base?.position &&
      column.settings.type === base.settings.type &&
      !before(column.name);
    const column =
      draft.columns.find(({ name }) => name === columnOf(member)) ?? draft.columns.find(isRenamed);
    if (!column) {
      removeMember(object, member);
      note(subject, `is removed, as its column is gone or has no type here. ${discardAdvice(subject)}`);
      continue;
    }
    const old = structuredClone(member);
    if (column.name !== columnOf(member)) member.column = column.name;
    if (base) takeChanges(member, base.settings, column.settings);
    const type = member.type === 'Text' ? 'String' : member.type;
    const storedColumn = stored.columns.find(({ name }) => name === column.name)!;
    if (mismatchOf({ ...member, type } as never, storedColumn))
      takeChanges(member, member, column.settings, TYPE_KEYS);
    if (!isSameDefinition(old, member))
      note(subject, `has followed its column ${column.name} (${storedColumn.type}).`);
  }

  for (const { name: column, position, settings } of draft.columns) {
    const isRenamed = (old: ColumnDraft): boolean =>
      old.position === position &&
      old.settings.type === settings.type &&
      !draft.columns.some(({ name }) => name === old.name);
    const wasRemoved = (before(column) ?? earlier?.columns.find(isRenamed)) && !settings.key;
    if (wasRemoved || object.members.some((member) => columnOf(member) === column)) continue;
    const taken = [...object.members, ...(object.children ?? [])].map((member) => member.name);
    const name = unusedName(memberNameFor(column), taken);
    object.members.push({ name, column, ...structuredClone(settings) } as EditableMember);
    note(`${object.name}.${name}`, 'is new.');
  }
}

/** A key follows the database if that has changed it and the developer has not. */
function takeChanges(
  member: EditableMember,
  base: Partial<Settings>,
  now: Settings,
  keys?: readonly (keyof Settings)[],
): void {
  // The developer has chosen another type, and the keys that suit it.
  const hasOwnType = member.type !== base.type;
  const pairs = (keys ?? (Object.keys({ ...base, ...now }) as (keyof Settings)[]))
    .filter((key) => !(hasOwnType && (TYPE_KEYS as readonly string[]).includes(key)))
    .filter((key) => isSameDefinition(member[key], base[key]));
  for (const key of pairs) {
    if (now[key] === undefined) Reflect.deleteProperty(member, key);
    else Object.assign(member, { [key]: structuredClone(now[key]) });
  }
}

function removeMember(object: EditableObject, member: EditableMember): void {
  const { name } = member;
  object.members = object.members.filter((other) => other !== member);
  keepIn(object, 'search', (other) => other !== name);
  keepIn(object, 'unique', (list) => !list.includes(name));
  keepIn(object, 'indexes', (list) => !list.includes(name));
  keepIn(object, 'references', ({ by }) => !by.includes(name));
}

function mergeUnique({ object, draft, earlier }: Pairing): void {
  const listsOf = (table: TableDraft | undefined): string[] =>
    table?.unique.flatMap((list) => memberNames(object, list)?.join() ?? []) ?? [];
  const [before, now] = [earlier, draft].map(listsOf) as [string[], string[]];
  keepIn(object, 'unique', (list) => now.includes(list.join()) || !before.includes(list.join()));
  for (const list of now)
    if (!before.includes(list) && !object.unique?.some((names) => names.join() === list))
      (object.unique ??= []).push(list.split(','));
}
