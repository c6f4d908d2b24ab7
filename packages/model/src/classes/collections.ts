import { invalidArgument, isRecord, settled, type Steps } from '@pedlar/schema';
import { newOrAdopted } from '../graph/build.ts';
import { type CollectionNode, ITEMS } from '../graph/collection-node.ts';
import { NODE } from '../graph/node.ts';
import { fromCto } from '../graph/transfer.ts';
import { createItem } from '../portal/create.ts';
import { save } from '../portal/save.ts';
import { batch } from '../tracking.ts';
import { Base, EditableBase } from './base.ts';
import { deliver } from './deliver.ts';
import { giving } from './records.ts';

/** How every collection is read. An item that is marked for removal has left the list. */
export interface Items<Item> extends Iterable<Item> {
  readonly count: number;
  /** The same as `count`. */
  readonly length: number;
  at(index: number): Item | undefined;
  /** The items as they are now: removing some while going through them is safe. */
  toArray(): Item[];
  forEach(visit: (item: Item, index: number) => void): void;
  map<T>(convert: (item: Item, index: number) => T): T[];
  filter(test: (item: Item, index: number) => unknown): Item[];
  find(test: (item: Item, index: number) => unknown): Item | undefined;
  every(test: (item: Item, index: number) => unknown): boolean;
  some(test: (item: Item, index: number) => unknown): boolean;
  /** Sorts the collection in place, and returns its items. The order is not saved. */
  sort(compare?: (a: Item, b: Item) => number): Item[];
}

/** The children of a generated object. */
export interface Collection<Item, Values = Partial<Item>> extends Items<Item>, EditableBase {
  /** Appends a new item, which is stored when the root is saved. */
  createItem(values?: Values | Item): Item;
  /** Inserts a new item before the one at `index`. */
  createItem(index: number): Item;
}

const collectionOf = (owner: Base): CollectionNode => owner[NODE] as CollectionNode;

function itemsOf(owner: Base): CollectionNode['listed'] {
  collectionOf(owner).track(ITEMS);
  return collectionOf(owner).listed;
}

function checked<T>(method: string, callback: T): T {
  if (typeof callback === 'function') return callback;
  throw invalidArgument(`The argument of ${method}`, 'a function', callback);
}

const READING: Items<object> & ThisType<Base & Items<object>> = {
  get count() {
    return itemsOf(this as unknown as Base).length;
  },
  get length() {
    return this.count;
  },
  at(index) {
    if (!['number', 'string'].includes(typeof (index ?? 0)))
      throw invalidArgument('The index', 'a number', index);
    return itemsOf(this).at(index)?.owner;
  },
  toArray() {
    return itemsOf(this).map(({ owner }) => owner);
  },
  [Symbol.iterator]() {
    return this.toArray()[Symbol.iterator]();
  },
  forEach(visit) {
    this.toArray().forEach(checked('forEach', visit));
  },
  map(convert) {
    return this.toArray().map(checked('map', convert));
  },
  filter(test) {
    return this.toArray().filter(checked('filter', test));
  },
  find(test) {
    return this.toArray().find(checked('find', test));
  },
  every(test) {
    return this.toArray().every(checked('every', test));
  },
  some(test) {
    return this.toArray().some(checked('some', test));
  },
  sort(compare = () => 0) {
    checked('sort', compare);
    const collection = collectionOf(this);
    const { items, marked } = collection;
    const sorted = [...items].sort((a, b) => compare(a.owner, b.owner));
    // A binding that sorts must not wake itself for ever.
    if (sorted.some((item, index) => item !== items[index]))
      batch(() => collection.replaceItems(sorted, marked));
    return this.toArray();
  },
};

export class ReadOnlyCollection extends Base {}

export class ReadOnlyRootList extends ReadOnlyCollection {
  get totalItems(): number | null {
    return collectionOf(this).totalItems;
  }
}

export class EditableCollection extends EditableBase {
  createItem(...args: unknown[]): unknown {
    return deliver(this[NODE].type, args, (argument) => addItem(collectionOf(this), argument));
  }

  fromCto(...args: unknown[]): unknown {
    return deliver(this[NODE].type, args, (cto) => giving(this, fromCto(this[NODE], cto)));
  }

  /** Marks every item. */
  remove(): void {
    const collection = collectionOf(this);
    const { type, request, items } = collection;
    type.guard.check(request, 'removeObject');
    for (const item of items) if (item.status === 'stored') item.checkRemovable();
    batch(() => {
      for (const item of [...items].reverse()) item.markForRemoval();
      if (type.traits.isRoot) collection.status = 'marked';
      collection.changed();
    });
  }
}

export class EditableRootList extends EditableCollection {
  save(...args: unknown[]): unknown {
    return deliver(this[NODE].type, args, () => giving(this, settled(save([this[NODE]], 'save'))));
  }
}

for (const { prototype } of [ReadOnlyCollection, EditableCollection]) {
  for (const key of Reflect.ownKeys(READING))
    Object.defineProperty(prototype, key, {
      ...Object.getOwnPropertyDescriptor(READING, key),
      enumerable: false,
    });
}

export function isCollection(value: unknown): value is Items<object> {
  return value instanceof ReadOnlyCollection || value instanceof EditableCollection;
}

/** `argument` is the new item's values, or its position. */
function* addItem(collection: CollectionNode, argument: unknown): Steps<object> {
  const { recordType } = collection.type;
  const position = Number.isInteger(argument) ? (argument as number) : undefined;
  const values = position === undefined ? argument : undefined;
  const isGenerated = recordType.spec.generated !== undefined;
  if (isGenerated) recordType.guard.check(collection.request, 'createObject');
  else if (values != null && !isRecord(values))
    throw invalidArgument(`The values of a new ${recordType.name}`, 'an object or a position', values);

  const item = isGenerated
    ? newOrAdopted(recordType, collection.request, values)
    : yield* createItem(collection);
  if (!isGenerated)
    for (const [name, value] of Object.entries(values ?? {})) item.write(recordType.slot(name), value);
  batch(() => collection.insert(item, position));
  return item.owner;
}
