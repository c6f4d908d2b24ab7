import type { Report } from './check-member.ts';
import { type MemberFile, type ObjectFile, type ReferenceFile, typeOf } from './module-file.ts';
import type { Sound } from './module-shape.ts';
import { suggest } from './wording.ts';

type SoundObject = Sound<ObjectFile>;
type SoundMember = Sound<MemberFile>;
type Named = { readonly name?: string };

/** Finds an item by its exact name, and reports the nearest one if there is none. */
export function findNamed<T extends Named>(
  items: readonly (T | undefined)[] | undefined,
  name: string | undefined,
  missing: (message: string) => void,
  what: string,
): T | undefined {
  if (name === undefined) return undefined;
  const found = items?.find((item) => item?.name === name);
  const names = items?.flatMap((item) => item?.name ?? []) ?? [];
  if (!found) missing(`There is no ${what} "${name}".${suggest(name, names)}`);
  return found;
}

const keysOf = (object: SoundObject): SoundMember[] =>
  object.members?.flatMap((m) => (m?.key ? m : [])) ?? [];

function linkFault(from: readonly (SoundMember | undefined)[], to: SoundObject): string | undefined {
  const keys = keysOf(to);
  if (keys.length === 0) return undefined;
  if (from.length !== keys.length) {
    const names = keys.map((key) => key.name).join(', ');
    return `The key of ${to.name} is (${names}), so it takes ${keys.length} member(s), in that order, not ${from.length}.`;
  }
  for (const [index, key] of keys.entries()) {
    const member = from[index];
    if (member?.type && key.type && typeOf(member as MemberFile) !== typeOf(key as MemberFile)) {
      return `${member.name} is ${member.type}, and the key ${to.name}.${key.name} is ${key.type}.`;
    }
  }
  return undefined;
}

/** Checks the names in an order. A database checks its syntax at the start. */
function checkOrder(
  order: string,
  child: SoundObject,
  objects: readonly (SoundObject | undefined)[],
  fault: (message: string) => void,
): void {
  const syntax = order.replace(/'[^']*'/g, "''");
  const paths = Array.from(syntax.matchAll(/\[([^\]]*)\]/g), ([, path]) => path!);
  if (paths.length === 0) fault(`Must name members of ${child.name} in brackets, as in "[position] desc".`);
  if (/[?:;@$]/.test(syntax)) fault('Cannot have parameters or a semicolon.');
  for (const path of paths) {
    let object: SoundObject | undefined = child;
    for (const name of path.split('.').map((step) => step.trim())) {
      if (!object) return fault(`[${path}] goes through a member that references no object.`);
      const members: readonly (SoundMember | undefined)[] = object.members ?? [];
      const member: SoundMember | undefined =
        members.find((each) => each?.name?.toLowerCase() === name.toLowerCase()) ??
        findNamed(members, name, fault, `${object.name} member`);
      if (!member) return;
      const listed: Sound<ReferenceFile> | undefined = object.references?.find((each) =>
        each?.by?.includes(member.name),
      );
      object = objects.find((each) => each?.name === (member.references ?? listed?.object));
    }
  }
}

/** Checks references and children across the objects of one module. */
export function checkRelations(objects: readonly (SoundObject | undefined)[], report: Report): void {
  const parents = new Map<SoundObject, SoundObject>();

  objects.forEach((object, objectIndex) => {
    const path = `$.objects[${objectIndex}]`;

    object?.members?.forEach((member, index) => {
      const fault = (message: string): void => report(`${path}.members[${index}].references`, message);
      const target = findNamed(objects, member?.references, fault, 'object');
      if (!target) return;
      const isComposite = keysOf(target).length > 1;
      const group = isComposite
        ? object.members!.filter((other) => other?.references === target.name)
        : [member];
      const message = linkFault(group, target);
      if (message) fault(message);
    });

    object?.references?.forEach((reference, index) => {
      const at = (key: string) => (message: string) => report(`${path}.references[${index}].${key}`, message);
      const target = findNamed(objects, reference?.object, at('object'), 'object');
      const by = reference?.by?.map((name, i) => findNamed(object.members, name, at(`by[${i}]`), 'member'));
      const message = target && by && linkFault(by, target);
      if (message) at('by')(message);
    });

    object?.children?.forEach((children, index) => {
      const at = (key: string) => (message: string) => report(`${path}.children[${index}].${key}`, message);
      const child = findNamed(objects, children?.object, at('object'), 'object');
      if (!child) return;

      let ancestor: SoundObject | undefined = object;
      while (ancestor && ancestor !== child) ancestor = parents.get(ancestor);
      if (ancestor) at('object')(`${child.name} would contain itself. Use a reference instead.`);
      else if (parents.has(child))
        at('object')(`${child.name} is already a child of ${parents.get(child)?.name}.`);
      else parents.set(child, object);

      if (child.sync) at('object')(`${child.name} syncs with its parent, so it takes no sync of its own.`);
      const by = children?.by?.map((name, i) =>
        findNamed(child.members, name, at(`by[${i}]`), `${child.name} member`),
      );
      const message = by && linkFault(by, object);
      if (message) at('by')(message);
      if (children?.order !== undefined) checkOrder(children.order, child, objects, at('order'));
    });
  });
}
