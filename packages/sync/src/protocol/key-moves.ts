import {
  keysOf,
  lentKeyOf,
  linksOf,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
} from '@pedlar/schema';
import type { Change, KeyMove, Outcome, Values } from './messages.ts';

/** The object whose lent keys a member holds: as its own key, or through references. */
function lenderOf(
  module: ModuleMeta,
  object: ObjectMeta,
  member: MemberMeta,
  depth = 0,
): ObjectMeta | undefined {
  if (member === lentKeyOf(object)) return object;
  // Keys may refer to each other in a circle.
  if (depth > module.objects.length) return undefined;
  for (const { members, target } of linksOf(module, object)) {
    const key = keysOf(target)[members.indexOf(member)];
    const lender = key && lenderOf(module, target, key, depth + 1);
    if (lender) return lender;
  }
  return undefined;
}

/** Returns the change with each moved key replaced, also where it is referred to. Without any, it is the same change. */
export function withMovedKeys<T extends Change>(
  modules: readonly ModuleMeta[],
  change: T,
  moves: readonly KeyMove[],
): T {
  const [code, name] = change.object.split('.');
  const module = modules.find((each) => each.code === code);
  const object = module?.objects.find((each) => each.name === name);
  if (!module || !object || moves.length === 0) return change;
  let hasMoved = false;
  const moved = (values: Values): Values => {
    const result = { ...values };
    for (const member of object.members) {
      const candidates = moves.filter(({ from }) => from === values[member.name]);
      const lender = candidates.length > 0 && lenderOf(module, object, member);
      const move = lender && candidates.find((each) => each.object === `${code}.${lender.name}`);
      if (!move) continue;
      result[member.name] = move.to;
      hasMoved = true;
    }
    return result;
  };
  const { key, before, after } = change;
  const result = {
    ...change,
    key: moved(key),
    before: before && moved(before),
    after: after && moved(after),
  };
  return hasMoved ? result : change;
}

/** The moves of an upload's outcome that it has yet to follow. One that is sent again after a restore has done so. */
export function movesMadeBy(changes: readonly Change[], { moves = [] }: Outcome): KeyMove[] {
  const inserts = (key: KeyMove['from'], object: string): boolean =>
    changes.some(
      (change) => change.object === object && !change.before && Object.values(change.key).includes(key),
    );
  return moves.filter(({ object, from, to }) => inserts(from, object) && !inserts(to, object));
}
