import type { Action } from '../events.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import type { Given, RecordNode } from '../graph/record-node.ts';

/** `save` does whichever of the others the object's state calls for. */
export type Intent = 'save' | 'insert' | 'update' | 'remove';

/** An object and its children as they were when the app asked for a save, which may run later, or twice. */
export interface Plan {
  readonly node: RecordNode;
  readonly values: readonly unknown[];
  readonly isMarked: boolean;
  /** What the source has given the object since. */
  readonly given: Given;
  readonly children: readonly ItemsPlan[];
}

export interface ItemsPlan {
  readonly items: readonly Plan[];
  readonly marked: readonly Plan[];
}

const NO_CHILDREN: readonly never[] = [];

/** The children that are saved with a node. Read-only ones are not. */
function editableChildren(node: RecordNode): readonly CollectionNode[] {
  const { childSlots } = node.type;
  return childSlots.length === 0
    ? NO_CHILDREN
    : childSlots.map((slot) => node.child(slot)).filter(({ type }) => type.traits.isEditable);
}

export function planOf(node: RecordNode): Plan {
  const children = editableChildren(node);
  return {
    node,
    values: node.snapshot(),
    isMarked: node.isMarked,
    given: (node.given ??= {}),
    children: children.length === 0 ? NO_CHILDREN : children.map(planOfItems),
  };
}

export function planOfItems({ items, marked }: CollectionNode): ItemsPlan {
  return { items: items.map(planOf), marked: Array.from(marked ?? [], planOf) };
}

export type Write = Extract<Action, 'Insert' | 'Update' | 'Remove'>;

/** Goes through what a save would write as things stand: parents first, but children first for a removal. */
export function forEachWrite(
  node: RecordNode,
  intent: Intent,
  visit: (node: RecordNode, write: Write) => void,
): void {
  const isRemoval = intent === 'remove' || (node.isMarked && intent !== 'insert');
  const isInsert = intent === 'insert' || node.status === 'new';
  if (!isRemoval && (isInsert || node.isDirty())) visit(node, isInsert ? 'Insert' : 'Update');
  for (const collection of editableChildren(node))
    forEachItemWrite(collection, isRemoval ? 'remove' : isInsert ? 'insert' : 'save', visit);
  if (isRemoval && node.status === 'stored') visit(node, 'Remove');
}

export function forEachItemWrite(
  { items, marked }: CollectionNode,
  intent: Intent,
  visit: (node: RecordNode, write: Write) => void,
): void {
  for (const item of marked ?? []) forEachWrite(item, 'remove', visit);
  for (const item of items) forEachWrite(item, intent, visit);
}
