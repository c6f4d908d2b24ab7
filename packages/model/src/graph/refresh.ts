import { copyValue, fit, isSameValue, Misfit } from '../data-type.ts';
import type { Slot } from '../model-type.ts';
import { batch } from '../tracking.ts';
import { nodeOf } from './build.ts';
import type { CollectionNode } from './collection-node.ts';
import type { Node } from './node.ts';
import { rebased } from './rebase.ts';
import { RecordNode } from './record-node.ts';

const inForms = new WeakSet<Node>();

/** Notes that the user works in a field of this object, so that a live query keeps the instance. Other values are ignored. */
export function keepInstance(value: unknown): void {
  for (let node = nodeOf(value); node; node = node.parent) inForms.add(node);
}

const fieldCounts = new WeakMap<Node, number>();

/** As `keepInstance`, while a field shows the object. Returns the function that ends this. */
export function holdInstance(value: unknown): () => void {
  const held: Node[] = [];
  for (let node = nodeOf(value); node; node = node.parent) held.push(node);
  const count = (step: number): void => {
    for (const node of held) fieldCounts.set(node, (fieldCounts.get(node) ?? 0) + step);
  };
  count(1);
  return () => count(-1);
}

/** Whether another instance in the place of this one would take edits, or the cursor, from the user. */
export function isInUse(node: RecordNode): boolean {
  return node.status === 'stored' && (inForms.has(node) || Boolean(fieldCounts.get(node)) || node.isDirty());
}

const keyOf = ({ type, saved }: RecordNode): string =>
  JSON.stringify([type.name, ...type.keySlots.map(({ index }) => saved[index])]);

/** The same for all instances of one stored row. Any other value stands for itself. */
export function identityOf(value: unknown): unknown {
  const node = nodeOf(value);
  const hasRow = node instanceof RecordNode && node.status !== 'new' && node.type.keySlots.length > 0;
  return hasRow ? keyOf(node) : value;
}

/** Gives `node` what its row holds now, which `loaded` was just made of. Unsaved edits stay. */
export function refreshStored(node: RecordNode, loaded: RecordNode): void {
  batch(() => refreshRecord(node, loaded));
}

/** Takes a member back to what its row held when an edit began, so that a save sees later changes as someone else's. */
export function rewindMember(owner: object, name: string, stored: unknown): void {
  const node = nodeOf(owner) as RecordNode;
  const slot = node.type.valueSlots.find((each) => each.name === name);
  if (!slot || slot.property.isKey || node.status !== 'stored') return;
  const value = fit(slot.type!, stored);
  if (!(value instanceof Misfit)) batch(() => takeStored(node, slot, value));
}

/** A counter that the user is typing into. What they type counts from the number that they saw. */
interface Pause {
  readonly slot: Slot;
  readonly isOn: () => boolean;
  /** The row's value, which is news for as long as the node's `saved` is this one. */
  missed?: { readonly value: unknown; readonly saved: readonly unknown[] };
}

const pauses = new WeakMap<RecordNode, Map<Slot, Pause>>();

/** While `isOn`, a refresh leaves the counter alone. */
export function pauseRefresh(node: RecordNode, slot: Slot, isOn: () => boolean): void {
  if (!pauses.has(node)) pauses.set(node, new Map());
  const ofNode = pauses.get(node)!;
  ofNode.set(slot, { ...ofNode.get(slot), slot, isOn });
}

/** Ends a pause that is over, and takes the value that it has kept out. */
export function resumeRefresh(node: RecordNode, slot: Slot): void {
  const pause = pauses.get(node)?.get(slot);
  if (!pause || pause.isOn()) return;
  pauses.get(node)!.delete(slot);
  const { missed } = pause;
  if (missed?.saved === node.saved) batch(() => takeStored(node, slot, missed.value));
}

function refreshRecord(node: RecordNode, loaded: RecordNode): void {
  const paused = [...(pauses.get(node)?.values() ?? [])].filter(({ isOn }) => isOn());
  for (const slot of node.type.valueSlots)
    if (!paused.some((pause) => pause.slot === slot)) takeStored(node, slot, loaded.saved[slot.index]);
  for (const pause of paused) pause.missed = { value: loaded.saved[pause.slot.index], saved: node.saved };
  for (const slot of node.type.childSlots) refreshItems(node.child(slot), loaded.child(slot));
}

/** Makes `to` the value that an edit of the member counts from. */
function takeStored(node: RecordNode, slot: Slot, to: unknown): void {
  const from = node.saved[slot.index];
  if (isSameValue(slot.type, from, to)) return;
  const saved = node.saved.slice();
  saved[slot.index] = to;
  const value = rebased(slot, node.values[slot.index], from, to);
  if (value !== node.values[slot.index]) node.put(slot, copyValue(slot.type, value));
  // A save that waits for its turn must not write the old value back.
  const step = { slot, from, to, isUndone: false, rest: {} };
  (node.given ??= {}).next = step;
  node.given = step.rest;
  node.settle('stored', saved);
}

function refreshItems(collection: CollectionNode, loaded: CollectionNode): void {
  const stored = [...collection.items, ...(collection.marked ?? [])].filter(
    ({ status }) => status === 'stored',
  );
  const gone = new Map(stored.map((item) => [keyOf(item), item]));
  const arrived: RecordNode[] = [];
  for (const item of loaded.items) {
    const known = gone.get(keyOf(item));
    gone.delete(keyOf(item));
    if (known) refreshRecord(known, item);
    else arrived.push(item);
  }
  for (const item of arrived) collection.insert(item);
  for (const item of gone.values()) {
    // An edited item stays, so that the save tells the user that its row is gone.
    if (item.isDirty() && !item.isMarked) continue;
    collection.marked?.delete(item);
    collection.takeOut(item);
    item.isMarked = false;
    item.settle('removed', item.saved);
  }
}
