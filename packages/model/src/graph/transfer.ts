import { invalidArgument, isRecord, settled, type Steps } from '@pedlar/schema';
import { copyValue, unwrapMisfit } from '../data-type.ts';
import type { ModelType, Slot } from '../model-type.ts';
import { noValues } from '../portal/context.ts';
import { createItem } from '../portal/create.ts';
import type { Dto } from '../portal/source.ts';
import { batch } from '../tracking.ts';
import type { CollectionNode } from './collection-node.ts';
import { attempt, matchItems, namesAnother } from './match.ts';
import type { Node } from './node.ts';
import { RecordNode } from './record-node.ts';
import { remember } from './undo.ts';

const isReadable = (node: RecordNode, { property }: Slot): boolean =>
  property.isOnCto && node.type.guard.allows(node.request, 'readProperty', property);

/** The client transfer object: what the user may see, as plain data that shares nothing with the model. */
export function toCto(node: Node): unknown {
  return node instanceof RecordNode ? recordToCto(node) : itemsToCto(node as CollectionNode);
}

function itemsToCto({ type, owner, listed, single, totalItems }: CollectionNode): unknown {
  if (single) return listed[0] ? recordToCto(listed[0]) : null;
  const custom = type.spec.extensions.toCto;
  if (custom) return custom.call(owner, noValues(type));
  return Object.assign(listed.map(recordToCto), totalItems !== null && { totalItems });
}

function recordToCto(node: RecordNode): Dto {
  const custom = node.type.spec.extensions.toCto;
  const getValue = (name: string): unknown => node.read(node.type.slot(name).index);
  const cto = (custom?.call(node.owner, { ...node.context(), getValue }) ?? {}) as Dto;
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

function* takeRecord(node: RecordNode, given: unknown): Steps<void> {
  const { type, request } = node;
  const cto = checkCto(type, given);
  const { fromCto: custom } = type.spec.extensions;
  // Read once, as a setter may change what the later properties show, and only what the client changed is to count.
  const shown = custom ? {} : (toCtoValues(node) as Dto);

  const take = (slot: Slot, value: unknown): void => {
    const { property } = slot;
    if (value === undefined) return;
    if (node.isWritable(slot) && !property.isParentKey) return node.write(slot, value);
    // A new object has no other way to be given its identity.
    const isFirstKey =
      property.isKey && !property.isParentKey && node.status === 'new' && node.values[slot.index] === null;
    if (isFirstKey && type.guard.allows(request, 'writeProperty', property)) node.set(slot, value);
  };
  batch(() => {
    if (node.holder?.single === node) node.holder.bringBackSingle();
    const setValue = (name: string, value: unknown): void => take(type.slot(name), value);
    if (custom) return custom.call(node.owner, { ...node.context(), setValue }, cto);
    const filled = node.holder?.links.map(({ child }) => child) ?? [];
    for (const slot of type.valueSlots) {
      const value = cto[slot.name];
      const isUnchanged = slot.name in shown && value === shown[slot.name];
      if (slot.property.isOnCto && !filled.includes(slot) && !isUnchanged) take(slot, value);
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
    yield* holder.single ? takeSingle(holder, data) : takeItems(holder, data);
  }
}

/** A getter may fail on the blank values of a new object. */
function toCtoValues(node: RecordNode): unknown {
  return Object.fromEntries(
    node.type.valueSlots
      .filter(({ property }) => property.getter || property.setter)
      .map((slot) => [slot.name, attempt(() => node.present(slot))]),
  );
}

function* takeSingle(holder: CollectionNode, cto: unknown): Steps<void> {
  const single = holder.single!;
  if (cto === null) return holder.items[0]?.markForRemoval();
  if (single.status === 'stored' && isRecord(cto) && namesAnother(single, cto)) {
    const successor = yield* createItem(holder);
    batch(() => {
      single.markForRemoval();
      holder.setSingle(successor);
      holder.insert(successor);
    });
  }
  yield* takeRecord(holder.single!, cto);
}

function* takeItems(collection: CollectionNode, list: unknown): Steps<void> {
  const { type, owner } = collection;
  const { fromCto: custom } = type.spec.extensions;
  if (custom) return void (yield* settled(custom.call(owner, noValues(type), list)));
  if (!Array.isArray(list)) throw invalidArgument(`The data for ${type.name}`, 'an array', list);
  const ctos = Array.from(list, (cto) => checkCto(type.recordType, cto));

  const matches = matchItems(collection, ctos, recordToCto);
  const kept = new Set(matches);
  const gone = collection.items.filter((item) => !kept.has(item));
  const items: RecordNode[] = [];
  for (const [index, cto] of ctos.entries()) {
    const item = matches[index] ?? (yield* createItem(collection));
    if (!matches[index]) batch(() => collection.insert(item));
    yield* takeRecord(item, cto);
    items.push(item);
  }

  batch(() => {
    // At the end of the list, each leaves it at no cost.
    collection.replaceItems([...items, ...gone], collection.marked);
    for (const item of gone.reverse()) item.markForRemoval();
  });
}

function checkCto(type: ModelType, cto: unknown): Dto {
  if (isRecord(cto)) return cto;
  throw invalidArgument(`The data for ${type.name}`, 'an object', cto);
}
