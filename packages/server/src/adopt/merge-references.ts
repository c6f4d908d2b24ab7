import type { ReferenceDraft } from './draft-tables.ts';
import {
  columnOf,
  type EditableMember,
  type EditableObject,
  keepIn,
  memberNames,
  type Pairing,
} from './editing.ts';
import { isSameTable } from './survey.ts';

/** A foreign key under the module's names, with its members in the order of the target's key. */
interface Reference {
  readonly target: EditableObject;
  readonly by: string[];
  readonly onDelete: string | undefined;
}

/** Adds the references that are new in the database, and removes those that have gone from it. */
export function mergeReferences(
  pairing: Pairing,
  pairings: readonly Pairing[],
  objects: readonly EditableObject[],
): void {
  const { object, draft, earlier } = pairing;
  const resolve = (drafts: readonly ReferenceDraft[] = []): Reference[] =>
    drafts.flatMap((one) => named(object, one, pairings) ?? []);
  const before = resolve(earlier?.references);
  const now = resolve(draft.references);
  const isSame = (a: Reference, b: Reference): boolean =>
    a.target === b.target && a.by.join() === b.by.join();
  const isUnchanged = (one: Reference, others: Reference[]): boolean =>
    others.some((other) => isSame(one, other) && one.onDelete === other.onDelete);

  const removed = before.filter((one) => !isUnchanged(one, now) && remove(object, one));
  for (const reference of now) {
    const isNew =
      !before.some((other) => isSame(reference, other)) || removed.some((other) => isSame(reference, other));
    const isAmbiguous = now.some(
      (other) =>
        other !== reference &&
        (other.target === reference.target || other.by.some((name) => reference.by.includes(name))),
    );
    if (isNew && !has(object, reference) && objects.includes(reference.target))
      add(object, reference, isAmbiguous);
  }
}

function named(
  object: EditableObject,
  { target: name, columns, targetColumns, onDelete }: ReferenceDraft,
  pairings: readonly Pairing[],
): Reference | undefined {
  const target = pairings.find(({ draft }) => isSameTable(draft.name, name))?.object;
  const keys = target?.members.filter(({ key }) => key) ?? [];
  const by = memberNames(
    object,
    keys.map((key) => columns[targetColumns.indexOf(columnOf(key))]!),
  );
  return target && by && { target, by, onDelete };
}

const membersOf = (object: EditableObject, { by }: Reference): EditableMember[] =>
  by.map((name) => object.members.find((member) => member.name === name)!);

function has(object: EditableObject, reference: Reference): boolean {
  const { target, by } = reference;
  const isListed = (name: string) => (entry: { object: string; by: string[] }) =>
    entry.object === name && entry.by.join() === by.join();
  return (
    membersOf(object, reference).every(({ references }) => references === target.name) ||
    Boolean(object.references?.some(isListed(target.name)) || target.children?.some(isListed(object.name)))
  );
}

/** On its members where that has one reading, and otherwise in the object's list. */
function add(object: EditableObject, reference: Reference, isAmbiguous: boolean): void {
  const { target, by, onDelete } = reference;
  const members = membersOf(object, reference);
  const inOrder = object.members.filter((member) => members.includes(member));
  const isPlain =
    by.length === 1 || (!isAmbiguous && inOrder.every((member, index) => member === members[index]));
  if (isPlain && members.every(({ references, setBy, key }) => references === undefined && !(setBy && key)))
    for (const member of members)
      Object.assign(member, { references: target.name }, onDelete && { onDelete });
  else (object.references ??= []).push({ object: target.name, by, ...(onDelete && { onDelete }) });
}

/** Returns whether the object had it. */
function remove(object: EditableObject, reference: Reference): boolean {
  const hadIt = has(object, reference);
  const { target, by } = reference;
  keepIn(object, 'references', (entry) => entry.object !== target.name || entry.by.join() !== by.join());
  for (const member of membersOf(object, reference).filter(({ references }) => references === target.name)) {
    delete member.references;
    delete member.onDelete;
  }
  return hadIt;
}
