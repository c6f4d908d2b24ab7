import { newOrAdopted, takeHandedOver } from './graph/build.ts';
import { type CollectionNode, ITEMS } from './graph/collection-node.ts';
import { NODE } from './graph/node.ts';
import { batch } from './tracking.ts';

/** The children of a model. An item that is marked for removal leaves the list at once. */
export class Collection<Item, Values = Partial<Item>> implements Iterable<Item> {
  readonly [NODE]: CollectionNode = takeHandedOver() as CollectionNode;

  get count(): number {
    this[NODE].track(ITEMS);
    return this[NODE].items.length;
  }

  /** The same as `count`. */
  get length(): number {
    return this.count;
  }

  at(index: number): Item | undefined {
    this[NODE].track(ITEMS);
    return this[NODE].items.at(index)?.owner as Item | undefined;
  }

  /** Appends a new item, which is stored when the root is saved. */
  createItem(values?: Values | Item): Item {
    const item = newOrAdopted(this[NODE].itemType, values);
    batch(() => this[NODE].insert(item));
    return item.owner as Item;
  }

  /** The items as they are now: removing some while going through them is safe. */
  toArray(): Item[] {
    this[NODE].track(ITEMS);
    return this[NODE].items.map((item) => item.owner as Item);
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.toArray()[Symbol.iterator]();
  }

  forEach(visit: (item: Item, index: number) => void): void {
    this.toArray().forEach(visit);
  }

  map<T>(convert: (item: Item, index: number) => T): T[] {
    return this.toArray().map(convert);
  }

  filter(test: (item: Item, index: number) => unknown): Item[] {
    return this.toArray().filter(test);
  }

  find(test: (item: Item, index: number) => unknown): Item | undefined {
    return this.toArray().find(test);
  }

  toJSON(): unknown[] {
    return this[NODE].toJSON();
  }
}
