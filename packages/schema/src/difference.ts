import type { MemberMeta, ModuleMeta, ObjectMeta } from './meta.ts';

/** How the items of one version become those of another. */
export interface Matching<T> {
  readonly kept: readonly { readonly from: T; readonly to: T }[];
  readonly added: readonly T[];
  readonly removed: readonly T[];
}

export interface ObjectDifference {
  readonly from: ObjectMeta;
  readonly to: ObjectMeta;
  readonly members: Matching<MemberMeta>;
}

/** A change that could lose data. */
export interface Risk {
  /** `Customer`, or `Customer.fax`. An object that is kept has its new name. */
  readonly subject: string;
  /** The same under the object's earlier names. */
  readonly aliases?: readonly string[];
  readonly isRemoval: boolean;
  readonly description: string;
}

export interface ModuleDifference extends Matching<ObjectMeta> {
  readonly kept: readonly ObjectDifference[];
  readonly risks: readonly Risk[];
}

export function differenceOf(from: ModuleMeta, to: ModuleMeta): ModuleDifference {
  const objects = match(from.objects, to.objects, ({ table }) => table);
  const kept = objects.kept.map((pair) => ({
    ...pair,
    members: match(pair.from.members, pair.to.members, ({ column }) => column),
  }));
  return {
    ...objects,
    kept,
    risks: [...objects.removed.map(({ name }) => removal(name)), ...kept.flatMap(risksOf)],
  };
}

/** The same definition, however its keys are ordered. */
export function isSameDefinition(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSameDefinition(Reflect.get(a, key), Reflect.get(b, key)));
}

/** Why values that suited `from` may not suit `to`, if they may not. */
export function narrowingOf(from: MemberMeta, to: MemberMeta): string | undefined {
  const isText = from.type === 'Email' || (from.type === 'Enum' && typeof from.values![0] === 'string');
  if (from.type !== to.type)
    return isText && to.type === 'String' ? undefined : `changes from ${from.type} to ${to.type}`;
  if (to.precision && !from.precision) return 'keeps fewer digits';
  if ((to.scale ?? Infinity) < (from.scale ?? Infinity)) return `has fewer places (${to.scale})`;
  const lost = from.values?.filter((value) => !to.values!.includes(value)) ?? [];
  return lost.length > 0 ? `loses the value(s) ${lost.join(', ')}` : undefined;
}

type Named = Pick<MemberMeta, 'name' | 'renamedFrom'>;

/** Pairs items by a new `renamedFrom`, then by name, then by where they are stored. */
function match<T extends Named>(
  earlier: readonly T[],
  later: readonly T[],
  placeOf: (item: T) => string,
): Matching<T> {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const namesOf = (item: T | undefined): string[] => [item?.renamedFrom ?? []].flat();
  const isRenamed = (from: T, to: T): boolean => {
    // A renamedFrom that the earlier version had too has been carried out, and its name may be in new use.
    const done = namesOf(
      earlier.find(
        (item) => [to.name, ...namesOf(to)].some((name) => same(name, item.name)) && item !== from,
      ),
    );
    return namesOf(to).some((name) => same(name, from.name) && !done.includes(name));
  };
  // A name that was used twice in versions that this device has skipped. Only a migration knows which is meant.
  const isDisputed = (from: T): boolean => later.filter((to) => isRenamed(from, to)).length > 1;

  const free = new Set(earlier.filter((from) => !isDisputed(from)));
  const origins = new Map<T, T>();
  for (const isOrigin of [
    isRenamed,
    (a: T, b: T) => same(a.name, b.name),
    (a: T, b: T) => same(placeOf(a), placeOf(b)),
  ]) {
    for (const to of later) {
      const from = origins.has(to) ? undefined : [...free].find((item) => isOrigin(item, to));
      if (!from) continue;
      origins.set(to, from);
      free.delete(from);
    }
  }
  return {
    kept: later.flatMap((to) => (origins.has(to) ? { from: origins.get(to)!, to } : [])),
    added: later.filter((to) => !origins.has(to)),
    removed: earlier.filter((from) => free.has(from) || isDisputed(from)),
  };
}

const removal = (subject: string): Risk => ({ subject, isRemoval: true, description: 'is removed' });

function risksOf({ from, to, members }: ObjectDifference): Risk[] {
  const risks: Risk[] = members.removed.map(({ name }) => ({
    ...removal(`${to.name}.${name}`),
    aliases: [from.name, to.renamedFrom ?? []].flat().map((object) => `${object}.${name}`),
  }));
  for (const pair of members.kept) {
    const description = narrowingOf(pair.from, pair.to);
    if (description) risks.push({ subject: `${to.name}.${pair.to.name}`, isRemoval: false, description });
  }
  const keptKeys = members.kept.filter((pair) => pair.from.key && pair.to.key).length;
  if (keptKeys !== from.keys.length || keptKeys !== to.keys.length) {
    risks.push({
      subject: to.name,
      isRemoval: false,
      description: `gets another key (${to.keys.join(', ')})`,
    });
  }
  return risks;
}
