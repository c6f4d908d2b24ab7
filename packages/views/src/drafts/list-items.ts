import { identityOf, isCollection, nodeOf } from '@pedlar/model';
import ko from 'knockout';
import { storedKeyOf } from './records.ts';

// A data model's arrays and live queries are read afresh after a reload. Their objects that the user was working on
// are put back, or a list and its detail would each have an instance, and only one would have the edits.

/** By the data model's member. An object that the task has made has its `place` in the array. */
export type ListItems = Record<string, { readonly item: object; readonly place?: number }[]>;

/** These stay in the draft once they are saved: the data model would make others, and the user would save twice. */
const madeInTask = new WeakSet<object>();

interface Editable {
  isNew?(): boolean;
}

interface LiveInstances {
  /** The objects that the query has made so far. It reads no rows. */
  known(): object[];
  /** Makes `item` the instance of its row. */
  adopt(item: object): void;
}

const liveOf = (list: unknown): LiveInstances | undefined =>
  typeof list === 'function' ? Reflect.get(list, Symbol.for('pedlar.instances')) : undefined;

/** A computed is left alone, as reading it may have effects. */
export const peek = (value: unknown): unknown =>
  ko.isComputed(value) ? undefined : ko.utils.peekObservable(value);

/** What one member of a data model holds: the items of a list, or else its one value. */
export function itemsIn(member: unknown): readonly unknown[] {
  const value = liveOf(member)?.known() ?? peek(member);
  if (isCollection(value)) return [...value];
  return Array.isArray(value) ? value : [value];
}

export const isNew = (item: unknown): boolean =>
  nodeOf(item) !== undefined && Boolean((item as Editable).isNew?.());

/** The objects in a data model's lists that the task has made or edited, or that are members of it too. */
export function listItemsOf(dataModel: object): ListItems {
  const members = Object.entries(dataModel);
  const chosen = new Set(members.map(([, value]) => value));
  const isKept = (item: unknown): item is object =>
    (chosen.has(item) || Boolean(nodeOf(item)?.isDirty())) && storedKeyOf(item) !== undefined;
  const lists = members.filter(([, value]) => liveOf(value) ?? Array.isArray(peek(value)));
  const keep = (item: unknown, place: number): ListItems[string] => {
    // A child is kept with its parent.
    if (isNew(item) && !nodeOf(item)!.parent) madeInTask.add(item as object);
    if (madeInTask.has(item as object)) return [{ item: item as object, place }];
    return isKept(item) ? [{ item }] : [];
  };
  const kept = lists.map(([name, list]) => [name, itemsIn(list).flatMap(keep)] as const);
  return Object.fromEntries(kept.filter(([, items]) => items.length > 0));
}

/** Call it after the data model's own objects are back. */
export function restoreListItems(dataModel: object, listItems: ListItems): void {
  for (const [name, items] of Object.entries(listItems)) {
    const list: unknown = Reflect.get(dataModel, name);
    const live = liveOf(list);
    const array = peek(list);
    if (live) for (const { item } of items) live.adopt(item);
    if (live || !Array.isArray(array)) continue;
    restoreArray(dataModel, array, items);
    if (ko.isObservable(list)) list.valueHasMutated();
  }
}

function restoreArray(dataModel: object, array: unknown[], items: ListItems[string]): void {
  // The draft's own take the place of those that the data model has just made.
  if (items.some(({ place }) => place !== undefined))
    array.splice(0, array.length, ...array.filter((item) => !isNew(item)));
  for (const { item, place } of items) {
    const identity = identityOf(item);
    if (place !== undefined) madeInTask.add(item);
    if (place !== undefined && !array.some((other) => identityOf(other) === identity))
      array.splice(place, 0, item);
    else restoreItem(dataModel, array, item);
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
