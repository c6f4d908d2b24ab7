import { PedlarError, show } from '@pedlar/schema';
import { fit, unwrapMisfit } from '../data-type.ts';
import type { ModelType, Slot } from '../model-type.ts';
import type { Dto } from '../portal/source.ts';
import type { CollectionNode } from './collection-node.ts';
import type { RecordNode } from './record-node.ts';

/** The keys that tell a collection's items apart. Those that the parent fills are the same in all. */
function ownKeysOf({ type, links }: CollectionNode): Slot[] {
  return type.recordType.keySlots.filter((slot) => !links.some(({ child }) => child === slot));
}

/** Whether the client has sent a whole key, which is not the item's. */
export function namesAnother(item: RecordNode, cto: Dto): boolean {
  const holder = item.holder!;
  return (
    hasKey(holder, cto) &&
    !keySignatures(item).includes(signature(item.type, cto, namesOf(ownKeysOf(holder))))
  );
}

/**
 * Finds the item that each of a client's objects stands for, or undefined for a new one. A key that the client sends
 * decides. Without one, the values that the client was shown decide. Position counts only among unsaved items.
 */
export function matchItems(
  collection: CollectionNode,
  ctos: readonly Dto[],
  toCto: (item: RecordNode) => Dto,
): (RecordNode | undefined)[] {
  const matcher = new Matcher(collection, ctos);
  matcher.matchByKey();
  matcher.matchByValues(toCto);
  return matcher.matches;
}

class Matcher {
  /** By the index of the client's object. */
  readonly matches: (RecordNode | undefined)[] = [];
  private readonly taken = new Set<RecordNode>();
  private readonly shown = new Map<RecordNode, Dto>();
  private readonly type: ModelType;
  private readonly keys: readonly string[];

  constructor(
    private readonly collection: CollectionNode,
    private readonly ctos: readonly Dto[],
  ) {
    this.type = collection.type.recordType;
    this.keys = namesOf(ownKeysOf(collection));
  }

  matchByKey(): void {
    const { collection, keys } = this;
    const byKey = groupBy(collection.items, keySignatures);
    this.ctos.forEach((cto, index) => {
      if (this.hasAny(cto, keys)) this.take(index, byKey.get(signature(this.type, cto, keys))?.shift());
    });
  }

  matchByValues(toCto: (item: RecordNode) => Dto): void {
    const { items } = this.collection;
    if (this.open().length === 0 || this.taken.size === items.length) return;
    // A getter may not expect the blank values of an unsaved item.
    for (const item of items) this.shown.set(item, attempt(() => toCto(item)) ?? {});
    const names = [...new Set(this.free().flatMap((item) => Object.keys(this.shown.get(item)!)))];
    const keys = names.filter((name) => this.keys.includes(name));
    const own = names.filter((name) => !keys.includes(name) && this.isOwnValue(name));
    const editable = own.filter((name) => this.isEditable(name));
    const fixed = own.filter((name) => !editable.includes(name) && this.open([name]).length > 0);

    // Items that are the same in all that the client saw can stand for each other.
    this.pair(names, this.free(), this.open(names), { allowsTwins: true });
    // An edited item is known by what cannot be edited, but only if no other item has the same.
    this.pair(keys, items, this.open(keys));
    this.pair([...keys, ...fixed], items, this.open(fixed));
    // An item may differ in its children alone, or come without its read-only values.
    this.pair([...keys, ...own], this.free(), this.open(own));
    const bare = this.open(editable).filter((index) => !this.hasAny(this.ctos[index]!, fixed));
    this.pair([...keys, ...editable], this.free(), bare);

    for (const clue of [editable, ...fixed.map((name) => [name])]) this.refuseLookalikes(keys, clue);
    const unsaved = this.free().filter(({ status }) => status === 'new');
    this.open().forEach((index, place) => this.take(index, unsaved[place]));
  }

  /** Pairs the client's objects at `indexes` with those of `rivals` that have the same values under `names`. */
  private pair(
    names: readonly string[],
    rivals: readonly RecordNode[],
    indexes: readonly number[],
    { allowsTwins = false } = {},
  ): void {
    const groups = groupBy(rivals, (item) => [signature(this.type, this.shown.get(item)!, names)]);
    const sent = groupBy(indexes, (index) => [signature(this.type, this.ctos[index]!, names)]);
    const free = new Set(this.free());
    for (const [values, alike] of sent) {
      const group = groups.get(values) ?? [];
      if (allowsTwins || (group.length === 1 && alike.length === 1 && free.has(group[0]!)))
        alike.forEach((index, place) => this.take(index, group[place]));
    }
  }

  /** Taken as new, an object that may be a stored item would lose the values that the client cannot write. */
  private refuseLookalikes(keys: readonly string[], clue: readonly string[]): void {
    const of = (values: Dto): string => signature(this.type, values, [...keys, ...clue]);
    const stored = this.free().filter(({ status }) => status === 'stored');
    const known = new Set(stored.map((item) => of(this.shown.get(item)!)));
    const doubtful = this.open(clue).find((index) => known.has(of(this.ctos[index]!)));
    if (doubtful === undefined) return;
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `It is not clear which stored ${this.type.name} is meant by ${this.collection.type.name}[${doubtful}]. Let the client send a key.`,
    );
  }

  /** The unmatched objects that have no whole key, and a value under one of `names`. One with an unknown key is new. */
  private open(names?: readonly string[]): number[] {
    return [...this.ctos.keys()].filter((index) => {
      const cto = this.ctos[index]!;
      return !this.matches[index] && !hasKey(this.collection, cto) && (!names || this.hasAny(cto, names));
    });
  }

  /** The unmatched items whose key the client was not shown. Any other has to be named by its key. */
  private free(): RecordNode[] {
    const { collection, taken, shown } = this;
    return collection.items.filter((item) => !taken.has(item) && !hasKey(collection, shown.get(item)!));
  }

  private take(index: number, item: RecordNode | undefined): void {
    if (!item || this.taken.has(item)) return;
    this.matches[index] = item;
    this.taken.add(item);
  }

  private hasAny(values: Dto, names: readonly string[]): boolean {
    return names.some((name) => valueIn(this.type, values, name) !== null);
  }

  private isOwnValue(name: string): boolean {
    const slot = this.type.findSlot(name);
    return !(
      slot?.child ||
      slot?.property.isParentKey ||
      this.collection.links.some(({ child }) => child === slot)
    );
  }

  /** A name that a custom `toCto` has made up can be written only by a custom `fromCto`. */
  private isEditable(name: string): boolean {
    const slot = this.type.findSlot(name);
    return slot ? this.collection.items[0]!.isWritable(slot) : 'fromCto' in this.type.spec.extensions;
  }
}

/** Undefined if `read` throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function hasKey(collection: CollectionNode, values: Dto): boolean {
  const keys = ownKeysOf(collection);
  return (
    keys.length > 0 && keys.every(({ name }) => valueIn(collection.type.recordType, values, name) !== null)
  );
}

const namesOf = (slots: readonly Slot[]): string[] => slots.map(({ name }) => name);

/** The key as it is stored and, if a getter changes that, as it is shown. */
function keySignatures(item: RecordNode): string[] {
  const keys = ownKeysOf(item.holder!);
  const of = (read: (slot: Slot) => unknown): string =>
    signature(item.type, Object.fromEntries(keys.map((slot) => [slot.name, read(slot)])), namesOf(keys));
  const stored = of(({ index }) => item.values[index]);
  if (!keys.some(({ property }) => property.getter)) return [stored];
  return [stored, of((slot) => attempt(() => item.present(slot)))];
}

/** A value in its property's form, so that `'1'` equals 1 and ISO text equals its Date. */
function valueIn(type: ModelType, values: Dto, name: string): unknown {
  const valueType = type.findSlot(name)?.type;
  return valueType ? unwrapMisfit(fit(valueType, values[name])) : (values[name] ?? null);
}

function signature(type: ModelType, values: Dto, names: readonly string[]): string {
  const list = names.map((name) => valueIn(type, values, name));
  // A bigint or a cycle is no JSON.
  return attempt(() => JSON.stringify(list)) ?? list.map(show).join();
}

function groupBy<T>(list: readonly T[], keysOf: (entry: T) => string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const entry of list) {
    for (const key of keysOf(entry)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(entry);
    }
  }
  return groups;
}
