import { invalidArgument, isRecord, PedlarError } from '@pedlar/schema';
import { fit } from '../data-type.ts';
import type { ModelType, Slot } from '../model-type.ts';
import type { Dto } from '../portal/source.ts';
import { CollectionNode } from './collection-node.ts';
import { NODE, type Node } from './node.ts';
import { RecordNode } from './record-node.ts';

let handedOver: Node | undefined;

/** Runs a class's own constructor, with its fields, around a node that already exists. */
export function wrap(node: Node, Class: new () => object): void {
  handedOver = node;
  try {
    node.owner = new Class();
  } finally {
    handedOver = undefined;
  }
}

/** For constructors: the node that `wrap` is handing over, if that is who called. */
export function takeHandedOver(): Node | undefined {
  const node = handedOver;
  handedOver = undefined;
  return node;
}

export function nodeOf(value: unknown): Node | undefined {
  return (value as { [NODE]?: Node } | null | undefined)?.[NODE];
}

function addChildren(node: RecordNode, slot: Slot, items: RecordNode[]): void {
  const { type, by } = slot.child!;
  const collection = new CollectionNode(type, by);
  collection.parent = node;
  collection.items = items;
  for (const item of items) {
    item.parent = collection;
    item.forgetFindings();
  }
  wrap(collection, node.type.spec.CollectionClass);
  node.values[slot.index] = collection;
}

/** A stored object and its children, from what a DAO gave. Values that are `exact` need no conversion. */
export function loadRecord(type: ModelType, dto: Dto, exact: boolean): RecordNode {
  const values: unknown[] = [];
  for (const slot of type.valueSlots) values.push(exact ? dto[slot.name] : fit(slot.type!, dto[slot.name]));
  const node = new RecordNode(type, values, 'stored');
  for (const slot of type.childSlots) {
    const items = (dto[slot.name] ?? []) as Dto[];
    addChildren(
      node,
      slot,
      items.map((item) => loadRecord(slot.child!.type, item, exact)),
    );
  }
  wrap(node, type.spec.Class);
  return node;
}

/** A new object's node, from its defaults and the app's values. It has no owner yet. */
export function newRecord(type: ModelType, input: unknown): RecordNode {
  const given = nodeOf(input)?.toJSON() ?? input ?? {};
  if (!isRecord(given)) throw invalidArgument(`The values of a new ${type.name}`, 'an object', input);
  for (const name of Object.keys(given)) type.slot(name);

  const values: unknown[] = [];
  for (const { name, type: valueType } of type.valueSlots) {
    const value = given[name];
    values.push(fit(valueType!, value === undefined ? type.spec.defaults[name]?.() : value));
  }
  const node = new RecordNode(type, values, 'new');
  for (const slot of type.childSlots) {
    const items = (given[slot.name] ?? []) as Iterable<unknown>;
    if (typeof items !== 'object' || !(Symbol.iterator in items)) {
      throw invalidArgument(`${type.name}.${slot.name}`, 'an array', items);
    }
    addChildren(
      node,
      slot,
      Array.from(items, (item) => newOrAdopted(slot.child!.type, item)),
    );
  }
  return node;
}

/** The node of a new object that belongs nowhere yet, or one made from plain values. */
export function newOrAdopted(type: ModelType, input: unknown): RecordNode {
  const existing = nodeOf(input);
  if (!existing) {
    const node = newRecord(type, input);
    wrap(node, type.spec.Class);
    return node;
  }
  if (
    existing instanceof RecordNode &&
    existing.owner instanceof type.spec.Class &&
    existing.status === 'new' &&
    !existing.parent
  ) {
    return existing;
  }
  throw new PedlarError(
    'INVALID_STATE',
    `Only a new ${type.name} that has no parent can be put here. To copy an object, pass its toJSON().`,
  );
}
