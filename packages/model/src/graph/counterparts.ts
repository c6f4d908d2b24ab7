import { nodeOf } from './build.ts';
import type { CollectionNode } from './collection-node.ts';
import type { Node } from './node.ts';
import { RecordNode } from './record-node.ts';
import { identityOf } from './refresh.ts';

/** Pairs two instances of one object, and their collections and children. Stored children go by key, and new ones by place. */
export function* counterpartsOf(one: unknown, other: unknown): Generator<[object, object]> {
  const [node, twin] = [nodeOf(one), nodeOf(other)];
  if (node && twin && node !== twin && node.type === twin.type) yield* pairsOf(node, twin);
}

function* pairsOf(node: Node, twin: Node): Generator<[object, object]> {
  yield [node.owner, twin.owner];
  if (node instanceof RecordNode) {
    for (const slot of node.type.childSlots)
      yield* pairsOf(node.child(slot), (twin as RecordNode).child(slot));
    return;
  }
  const { items, marked = [] } = twin as CollectionNode;
  const stored = new Map([...items, ...marked].map((item) => [identityOf(item.owner), item]));
  for (const [place, item] of (node as CollectionNode).items.entries()) {
    const match = item.status === 'new' ? items[place] : stored.get(identityOf(item.owner));
    if (match) yield* pairsOf(item, match);
  }
}
