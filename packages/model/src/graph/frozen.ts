import { fit, isSameValue, Misfit, unwrapMisfit } from '../data-type.ts';
import { inWords } from '../messages/message.ts';
import type { ModelType } from '../model-type.ts';
import { requestOf } from '../settings.ts';
import { batch } from '../tracking.ts';
import { emptyCollection, recordOf, wrap } from './build.ts';
import type { CollectionNode } from './collection-node.ts';
import type { Node } from './node.ts';
import { RecordNode } from './record-node.ts';

// An object with its unsaved edits as plain data, so that it can outlive the page. Values go by name, so that
// what one version of an app has frozen, the next can thaw.

export interface FrozenRecord {
  readonly status: RecordNode['status'];
  readonly isMarked: boolean;
  readonly saved: Record<string, unknown>;
  readonly edits: Record<string, unknown>;
  /** Why a field has refused an edit that the type alone might take. */
  readonly refusals?: Record<string, string>;
  readonly children: Record<string, FrozenItems>;
}

export interface FrozenItems {
  readonly status: CollectionNode['status'];
  readonly items: readonly FrozenRecord[];
}

/** `onRecord` hears of each record, in the order in which `thaw` will. */
export function freeze(node: Node, onRecord: (record: Node) => void): FrozenRecord | FrozenItems {
  onRecord(node);
  if (!(node instanceof RecordNode)) {
    const { status, items, marked = [] } = node as CollectionNode;
    return { status, items: [...items, ...marked].map((item) => freeze(item, onRecord) as FrozenRecord) };
  }
  const { valueSlots, childSlots } = node.type;
  const valuesIn = (values: readonly unknown[], slots: typeof valueSlots): Record<string, unknown> =>
    Object.fromEntries(slots.map(({ name, index }) => [name, unwrapMisfit(values[index])]));
  const refusals = valueSlots.flatMap(({ name, index }) => {
    const value = node.values[index];
    const message = value instanceof Misfit && value.message;
    return message ? [[name, inWords(message, requestOf(node.request).locale)] as const] : [];
  });
  return {
    ...(refusals.length > 0 && { refusals: Object.fromEntries(refusals) }),
    status: node.status,
    isMarked: node.isMarked,
    saved: valuesIn(node.saved, valueSlots),
    edits: valuesIn(
      node.values,
      valueSlots.filter((slot) => node.hasChanged(slot)),
    ),
    children: Object.fromEntries(
      childSlots.map((slot) => [slot.name, freeze(node.child(slot), onRecord) as FrozenItems]),
    ),
  };
}

export function thaw(
  type: ModelType,
  frozen: FrozenRecord | FrozenItems,
  onRecord: (record: Node) => void,
): Node {
  return 'items' in frozen
    ? thawItems(emptyCollection(type, undefined), frozen, onRecord)
    : thawRecord(type, frozen, onRecord);
}

function thawRecord(type: ModelType, frozen: FrozenRecord, onRecord: (record: Node) => void): RecordNode {
  const saved = type.slots.map((slot) => (slot.type ? fit(slot.type, frozen.saved[slot.name]) : null));
  const node = wrap(recordOf(type, undefined, saved, 'stored'));
  onRecord(node);
  Object.assign(node, { status: frozen.status, isMarked: frozen.isMarked });
  batch(() => {
    for (const [name, edit] of Object.entries(frozen.edits)) {
      const slot = type.slot(name);
      const refusal = frozen.refusals?.[name];
      if (refusal) node.set(slot, new Misfit(edit, refusal));
      else if (!isSameValue(slot.type, edit, saved[slot.index])) node.set(slot, edit);
    }
  });
  for (const [name, items] of Object.entries(frozen.children))
    thawItems(node.child(type.slot(name)), items, onRecord);
  return node;
}

function thawItems(
  collection: CollectionNode,
  frozen: FrozenItems,
  onRecord: (record: Node) => void,
): CollectionNode {
  onRecord(collection);
  const all = frozen.items.map((item) => thawRecord(collection.type.recordType, item, onRecord));
  collection.fill(all);
  collection.items = all.filter(({ isMarked }) => !isMarked);
  collection.marked = new Set(all.filter(({ isMarked }) => isMarked));
  collection.status = frozen.status;
  if (collection.single && all[0]) collection.single = all[0];
  return collection;
}
