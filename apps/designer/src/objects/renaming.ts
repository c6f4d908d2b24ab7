// A new name is carried to all that uses the old one in the module, and noted for the devices that have the old one.
import { type BusinessObject, type Member, type Module, setKey } from '../state/app.ts';
import { notice } from '../state/disk.ts';
import { removeFromOrders, renameInOrders } from './child-orders.ts';
import { renameMemberInScopes, renameObjectInScopes } from './scopes.ts';

type Named = BusinessObject | Member;

/** The name under which devices know it, if they do. */
const knownAs = (item: Named, known: readonly string[]): string | undefined =>
  [item.name, item.renamedFrom ?? []].flat().findLast((name) => known.includes(name));

function rename(item: Named, name: string, known: readonly string[]): void {
  const original = knownAs(item, known);
  const earlier = [...new Set([item.renamedFrom ?? [], original ?? []].flat())].filter((one) => one !== name);
  item.name = name;
  setKey(item, 'renamedFrom', earlier.length === 1 ? earlier[0] : earlier);
}

export function renameObject(
  module: Module,
  object: BusinessObject,
  name: string,
  known: Readonly<Record<string, readonly string[]>>,
): void {
  // With two of one name, there is no telling which is meant.
  const isUnique = module.objects.filter((other) => other.name === object.name).length === 1;
  for (const { members, children = [], references = [] } of isUnique ? module.objects : []) {
    for (const member of members) if (member.references === object.name) member.references = name;
    for (const entry of [...children, ...references]) if (entry.object === object.name) entry.object = name;
  }
  if (isUnique) renameObjectInScopes(module, object.name, name);
  // An existing table keeps its name.
  if (object.existing) object.table ??= object.name;
  rename(object, name, Object.keys(known));
}

export function renameMember(
  module: Module,
  object: BusinessObject,
  member: Member,
  name: string,
  known: Readonly<Record<string, readonly string[]>>,
): void {
  const old = member.name;
  if (object.members.filter((other) => other.name === old).length === 1) {
    renameInOrders(module, member, name);
    renameMemberInScopes(module, member, name);
    for (const names of listsOf(module, object)) if (names.includes(old)) names[names.indexOf(old)] = name;
    const { sync } = object;
    if (sync?.follows === old) sync.follows = name;
  }
  if (object.existing) member.column ??= old;
  rename(member, name, known[knownAs(object, Object.keys(known)) ?? ''] ?? []);
}

/** Its part in the search, in indexes and in orders goes with it, and so do its unique lists. */
export function removeMember(module: Module, object: BusinessObject, index: number): void {
  const member = object.members[index]!;
  const { name } = member;
  const hasNamesake = object.members.some((other) => other !== member && other.name === name);
  if (!hasNamesake) removeFromOrders(module, member);
  object.members.splice(index, 1);
  if (hasNamesake) return;
  removeUniqueLists(object, name);
  setKey(
    object,
    'search',
    object.search?.filter((other) => other !== name),
  );
  setKey(
    object,
    'indexes',
    object.indexes
      ?.map((names) => names.filter((other) => other !== name))
      .filter(({ length }) => length > 0),
  );
}

/** A shorter list would be a stricter rule, which the rows that exist may break. So the whole list goes. */
function removeUniqueLists(object: BusinessObject, name: string): void {
  const lists = object.unique ?? [];
  const shared = lists.filter((names) => names.includes(name) && names.length > 1);
  setKey(
    object,
    'unique',
    lists.filter((names) => !names.includes(name)),
  );
  if (shared.length > 0)
    notice.value = { text: `No longer unique: ${shared.map((names) => names.join(' with ')).join(', ')}.` };
}

/** Every list of this object's members' names. */
function listsOf({ objects }: Module, object: BusinessObject): string[][] {
  const asChild = objects.flatMap(({ children = [] }) =>
    children.filter((child) => child.object === object.name),
  );
  return [
    object.search ?? [],
    ...(object.indexes ?? []),
    ...(object.unique ?? []),
    ...[...asChild, ...(object.references ?? [])].map(({ by }) => by),
  ];
}
