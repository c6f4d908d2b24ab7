import { copyValue, isSameValue } from '../data-type.ts';
import type { CollectionNode } from './collection-node.ts';
import type { Node } from './node.ts';
import { RecordNode } from './record-node.ts';

/**
 * Gives a function, to be called inside `batch`, that puts the graph below `node` back as it is now.
 * What has been saved in between stays saved: those objects go back to their saved state.
 */
export function remember(node: Node): () => void {
  if (!(node instanceof RecordNode)) return rememberCollection(node as CollectionNode);
  const { holder, isMarked } = node;
  const restore = rememberRecord(node);
  const position = holder?.items.indexOf(node) ?? -1;
  return () => {
    restore();
    // A child that was removed during its own edit returns to its place.
    if (!isMarked && holder?.marked?.delete(node) && position >= 0) holder.insert(node, position);
  };
}

function rememberRecord(node: RecordNode): () => void {
  const { saved, status, isMarked } = node;
  const values = node.snapshot();
  const openEdits = node.edits?.length ?? 0;
  const children = node.type.childSlots.map((slot) => rememberCollection(node.child(slot)));
  return () => {
    // Points set since then would lead back to what is being cancelled.
    node.edits?.splice(openEdits);
    if (node.status === 'removed' && status !== 'removed') return;
    if (status === 'removed' && node.status === 'new') node.status = status;
    const wasSaved = node.saved !== saved || node.status !== status;
    restoreRecord(node, wasSaved ? node.saved : values, isMarked && !wasSaved);
    for (const restore of children) restore();
  };
}

function restoreRecord(node: RecordNode, values: readonly unknown[], isMarked: boolean): void {
  for (const slot of node.type.valueSlots) {
    if (!isSameValue(slot.type, node.values[slot.index], values[slot.index]))
      node.put(slot, copyValue(slot.type, values[slot.index]));
  }
  if (node.isMarked === isMarked) return;
  node.isMarked = isMarked;
  node.changed(false);
}

/** For an item that was both added and saved since. */
function restoreSaved(node: RecordNode): void {
  restoreRecord(node, node.saved, false);
  for (const slot of node.type.childSlots) restoreCollection(node.child(slot), [], []);
}

function rememberCollection(collection: CollectionNode): () => void {
  const { status, single } = collection;
  const [items, marked] = [[...collection.items], [...(collection.marked ?? [])]];
  const openEdits = collection.edits?.length ?? 0;
  const restores = [...items, ...marked].map(rememberRecord);
  if (collection.single && restores.length === 0) restores.push(rememberRecord(collection.single));
  return () => {
    collection.edits?.splice(openEdits);
    for (const restore of restores) restore();
    if (collection.status === 'marked') collection.status = status;
    if (single) collection.setSingle(single);
    restoreCollection(collection, items, marked);
    // A successor that has been saved since stays.
    if (single && collection.items[0]) collection.setSingle(collection.items[0]);
  };
}

function restoreCollection(
  collection: CollectionNode,
  items: readonly RecordNode[],
  marked: readonly RecordNode[],
): void {
  const known = new Set([...items, ...marked]);
  const since = [...collection.items, ...(collection.marked ?? [])].filter((item) => !known.has(item));
  const savedSince = since.filter(({ status }) => status === 'stored');
  savedSince.forEach(restoreSaved);
  // The app may still hold an item that is dropped, and editing it must not count.
  for (const item of since) if (item.status === 'new' && item !== collection.single) item.status = 'removed';

  const exists = (item: RecordNode): boolean =>
    item.status !== 'removed' || (collection.parent as RecordNode | undefined)?.status === 'removed';
  const restored = [...items.filter(exists), ...savedSince];
  const stillMarked = marked.filter(exists);
  const isSame =
    restored.length === collection.items.length &&
    restored.every((item, index) => item === collection.items[index]);
  if (!isSame || stillMarked.length !== (collection.marked?.size ?? 0))
    collection.replaceItems(restored, new Set(stillMarked));
}
