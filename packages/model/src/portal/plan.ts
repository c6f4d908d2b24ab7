import type { RecordNode } from '../graph/record-node.ts';

/** An object and its children as they were when the app asked for a save, which may run later, or twice. */
export interface Plan {
  readonly node: RecordNode;
  readonly values: readonly unknown[];
  readonly isMarked: boolean;
  /** In the order of the type's child slots. */
  readonly children: readonly { readonly items: readonly Plan[]; readonly marked: readonly Plan[] }[];
}

const NO_CHILDREN: Plan['children'] = [];

export function planOf(node: RecordNode): Plan {
  const { childSlots } = node.type;
  const children =
    childSlots.length === 0
      ? NO_CHILDREN
      : childSlots.map((slot) => {
          const { items, marked = [] } = node.child(slot);
          return { items: items.map(planOf), marked: Array.from(marked, planOf) };
        });
  return { node, values: node.snapshot(), isMarked: node.isMarked, children };
}
