import type { MemberMeta, ModuleMeta, ObjectMeta } from './meta.ts';

/** Members of one object that hold the key of another. */
export interface Link {
  readonly members: readonly MemberMeta[];
  readonly target: ObjectMeta;
  /** The target lists this object among its children. */
  readonly isParent: boolean;
  /** What deleting the target does to the row. Without it, a reference forbids that. */
  readonly onDelete?: string | undefined;
}

// These look-ups cannot miss: a module's names were checked when it was described.
export function objectNamed(module: ModuleMeta, name: string): ObjectMeta {
  return module.objects.find((object) => object.name === name)!;
}

export function membersNamed(object: ObjectMeta, names: readonly string[]): MemberMeta[] {
  return names.map((name) => object.members.find((member) => member.name === name)!);
}

/** The lists of members whose values no two rows may share. */
export function uniqueListsOf(object: ObjectMeta): MemberMeta[][] {
  const lists = new Map(object.unique?.map((names) => [names.join(), names]));
  return Array.from(lists.values(), (names) => membersNamed(object, names));
}

export function keysOf(object: ObjectMeta): MemberMeta[] {
  return object.members.filter((member) => member.key);
}

export function isLent({ key, setBy, type }: { key?: boolean; setBy?: string; type?: string }): boolean {
  return Boolean(key && setBy) && ['Integer', 'String', 'Text'].includes(type ?? '');
}

/** The key member whose values the server lends to devices, if the object has one. */
export function lentKeyOf(object: ObjectMeta): MemberMeta | undefined {
  return object.members.find(isLent);
}

/** The link to an object's parent, if it has one, and then its references. */
export function linksOf(module: ModuleMeta, object: ObjectMeta): Link[] {
  const links: Link[] = module.objects.flatMap((target) =>
    target.children
      .filter((children) => children.object === object.name)
      .map(({ by }) => ({ members: membersNamed(object, by), target, isParent: true })),
  );
  for (const member of object.members) {
    if (member.references === undefined) continue;
    const target = objectNamed(module, member.references);
    if (links.some((link) => link.target === target && link.members.includes(member))) continue;
    const members =
      target.keys.length === 1
        ? [member]
        : object.members.filter((other) => other.references === target.name);
    links.push({ members, target, isParent: false, onDelete: member.onDelete });
  }
  for (const { object: name, by, onDelete } of object.references ?? []) {
    const target = objectNamed(module, name);
    const members = membersNamed(object, by);
    const isKnown = links.some(
      (link) => link.target === target && link.members.every((member, index) => member === members[index]),
    );
    if (!isKnown) links.push({ members, target, isParent: false, onDelete });
  }
  return links;
}

/** The link that `[member.other]` follows. If several have the member, that is its own reference, or one that ends in it. */
export function linkThrough(links: readonly Link[], member: MemberMeta): Link | undefined {
  const having = links.filter(({ members }) => members.includes(member));
  return (
    having.find(({ target }) => target.name === member.references) ??
    having.find(({ members, isParent }) => isParent || members.at(-1) === member) ??
    having[0]
  );
}

/** The object itself, or for a child its topmost parent. */
export function rootOf(module: ModuleMeta, object: ObjectMeta): ObjectMeta {
  const parent = module.objects.find(({ children }) =>
    children.some((child) => child.object === object.name),
  );
  return parent ? rootOf(module, parent) : object;
}

/** The module's objects, each after those that it refers to, as far as circles allow, and always after its parent. */
export function inReferenceOrder(module: ModuleMeta): ObjectMeta[] {
  const [seen, ordered] = [new Set<ObjectMeta>(), new Set<ObjectMeta>()];
  const place = (object: ObjectMeta): void => {
    const [first] = linksOf(module, object);
    if (first?.isParent) place(first.target);
    ordered.add(object);
  };
  const visit = (object: ObjectMeta): void => {
    if (seen.has(object)) return;
    seen.add(object);
    for (const { target } of linksOf(module, object)) visit(target);
    place(object);
  };
  module.objects.forEach(visit);
  return [...ordered];
}
