import { identityOf, isCollection, nodeOf } from '@pedlar/model';
import ko from 'knockout';
import { storedKeyOf } from './records.ts';

// A data model's arrays and live queries are read afresh after a reload. Their objects that the user was working on
// are put back, or a list and its detail would each have an instance, and only one would have the edits.

/** By the data model's member. */
export type ListItems = Record<string, object[]>;

interface LiveInstances {
  /** The objects that the query has made so far. It reads no rows. */
  known(): object[];
  /** Makes `item` the instance of its row. */
  adopt(item: object): void;
}

const liveOf = (list: unknown): LiveInstances | undefined =>
  typeof list === 'function' ? Reflect.get(list, Symbol.for('pedlar.instances')) : undefined;

/** A computed is left alone, as reading it may have effects. */
const peek = (value: unknown): unknown => (ko.isComputed(value) ? undefined : ko.utils.peekObservable(value));

/** What one member of a data model holds: the items of a list, or else its one value. */
export function itemsIn(member: unknown): readonly unknown[] {
  const value = liveOf(member)?.known() ?? peek(member);
  if (isCollection(value)) return [...value];
  return Array.isArray(value) ? value : [value];
}

/** The stored objects in a data model's lists that have edits, or that are members of it too. */
export function listItemsOf(dataModel: object): ListItems {
  const members = Object.entries(dataModel);
  const chosen = new Set(members.map(([, value]) => value));
  const isKept = (item: unknown): item is object =>
    (chosen.has(item) || Boolean(nodeOf(item)?.isDirty())) && storedKeyOf(item) !== undefined;
  const lists = members.filter(([, value]) => liveOf(value) ?? Array.isArray(peek(value)));
  const kept = lists.map(([name, list]) => [name, itemsIn(list).filter(isKept)] as const);
  return Object.fromEntries(kept.filter(([, items]) => items.length > 0));
}

/** Call it after the data model's own objects are back. */
export function restoreListItems(dataModel: object, listItems: ListItems): void {
  for (const [name, items] of Object.entries(listItems)) {
    const list: unknown = Reflect.get(dataModel, name);
    const live = liveOf(list);
    const array = peek(list);
    for (const item of items) {
      if (live) live.adopt(item);
      else if (Array.isArray(array)) restoreItem(dataModel, array, item);
    }
  }
}

function restoreItem(dataModel: object, array: unknown[], kept: object): void {
  const identity = identityOf(kept);
  const index = array.findIndex((item) => identityOf(item) === identity);
  if (index < 0) return;
  if (nodeOf(kept)!.isDirty()) array[index] = kept;
  for (const [name, value] of Object.entries(dataModel))
    if (value === kept) Reflect.set(dataModel, name, array[index]);
}
