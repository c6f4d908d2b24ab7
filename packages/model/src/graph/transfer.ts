import { invalidArgument, isRecord, type Steps } from '@pedlar/schema';
import { copyValue, fit, unwrapMisfit } from '../data-type.ts';
import type { Slot } from '../model-type.ts';
import { createItem } from '../portal/create.ts';
import type { Dto } from '../portal/source.ts';
import { batch } from '../tracking.ts';
import type { CollectionNode } from './collection-node.ts';
import type { Node } from './node.ts';
import { RecordNode } from './record-node.ts';
import { remember } from './undo.ts';

const isReadable = (node: RecordNode, { property }: Slot): boolean =>
  property.isOnCto && node.type.guard.allows(node.request, 'readProperty', property);

/** The client transfer object: what the user may see, as plain data that shares nothing with the model. */
export function toCto(node: Node): unknown {
  if (!(node instanceof RecordNode)) {
    const { items, single } = node as CollectionNode;
    return single ? (items[0] ? toCto(items[0]) : null) : items.map(toCto);
  }
  const custom = node.type.spec.extensions.toCto;
  const cto: Dto =
    custom?.({ ...node.context(), getValue: (name) => node.read(node.type.slot(name).index) }) ?? {};
  for (const slot of custom ? node.type.childSlots : node.type.slots) {
    if (!isReadable(node, slot)) continue;
    const isPlainValue = slot.type && !slot.property.getter;
    cto[slot.name] = isPlainValue
      ? unwrapMisfit(copyValue(slot.type, node.values[slot.index]))
      : slot.child
        ? toCto(node.child(slot))
        : node.present(slot);
  }
  return cto;
}

/** Takes in a client's changes, all of them or none. What the user may not write is passed over. */
export function* fromCto(node: Node, cto: unknown): Steps<void> {
  const restore = remember(node);
  try {
    yield* node instanceof RecordNode ? takeRecord(node, cto) : takeItems(node as CollectionNode, cto);
  } catch (error) {
    batch(restore);
    throw error;
  }
}

function* takeRecord(node: RecordNode, cto: unknown): Steps<void> {
  const { type, request } = node;
  if (!isRecord(cto)) throw invalidArgument(`The data for ${type.name}`, 'an object', cto);
  const { fromCto: custom } = type.spec.extensions;
  // Read once, as a setter may change what the later properties show, and only what the client changed is to count.
  const shown = custom ? {} : (toCtoValues(node) as Dto);

  const take = (slot: Slot, value: unknown): void => {
    const { property } = slot;
    if (node.isWritable(slot) && !property.isParentKey) return node.write(slot, value);
    // A new object has no other way to be given its identity.
    const isFirstKey =
      property.isKey && !property.isParentKey && node.status === 'new' && node.values[slot.index] === null;
    if (isFirstKey && type.guard.allows(request, 'writeProperty', property)) node.set(slot, value);
  };
  batch(() => {
    if (node.holder?.single === node) node.holder.bringBackSingle();
    if (custom)
      return custom({ ...node.context(), setValue: (name, value) => take(type.slot(name), value) }, cto);
    const filled = node.holder?.links.map(({ child }) => child) ?? [];
    for (const slot of type.valueSlots) {
      const value = cto[slot.name];
      const isUnchanged = slot.name in shown && value === shown[slot.name];
      if (value !== undefined && slot.property.isOnCto && !filled.includes(slot) && !isUnchanged)
        take(slot, value);
    }
  });

  for (const slot of type.childSlots) {
    const holder = node.child(slot);
    const data = cto[slot.name];
    const mayChange =
      holder.type.traits.isEditable &&
      isReadable(node, slot) &&
      type.guard.allows(request, 'writeProperty', slot.property);
    if (data === undefined || !mayChange) continue;
    if (!holder.single) yield* takeItems(holder, data);
    else if (data !== null) yield* takeRecord(holder.single, data);
    else if (holder.items.length > 0) holder.single.markForRemoval();
  }
}

function toCtoValues(node: RecordNode): unknown {
  return Object.fromEntries(
    node.type.valueSlots
      .filter(({ property }) => property.getter || property.setter)
      .map((slot) => [slot.name, node.present(slot)]),
  );
}

/** Items are matched by key. Those with none, or not yet, are matched in their order. */
function* takeItems(collection: CollectionNode, list: unknown): Steps<void> {
  if (!Array.isArray(list)) throw invalidArgument(`The data for ${collection.type.name}`, 'an array', list);
  const { recordType } = collection.type;
  const keySlots = recordType.keySlots.filter(
    (slot) =>
      slot.property.isOnCto &&
      recordType.guard.allows(collection.request, 'readProperty', slot.property) &&
      !collection.links.some(({ child }) => child === slot),
  );
  const keyOf = (valueOf: (slot: Slot) => unknown): string =>
    JSON.stringify(keySlots.map((slot) => unwrapMisfit(valueOf(slot))));

  const unmatched = new Map<string, RecordNode[]>();
  for (const item of [...collection.items].reverse()) {
    const key = keyOf(({ index }) => item.values[index]);
    unmatched
      .set(key, unmatched.get(key) ?? [])
      .get(key)!
      .push(item);
  }
  const items: RecordNode[] = [];
  for (const cto of list as Dto[]) {
    let item = unmatched.get(keyOf(({ name, type }) => fit(type!, cto?.[name])))?.pop();
    if (!item) batch(collection.insert.bind(collection, (item = yield* createItem(collection))));
    yield* takeRecord(item, cto);
    items.push(item);
  }

  batch(() => {
    const gone = [...unmatched.values()].flat();
    // At the end of the list, each leaves it at no cost.
    collection.replaceItems([...items, ...gone], collection.marked);
    for (const item of gone.reverse()) item.markForRemoval();
  });
}
