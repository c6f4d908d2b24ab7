import { isSameValue } from '../data-type.ts';
import type { Dto } from '../portal/source.ts';
import type { RecordNode } from './record-node.ts';

/** Whether `dto` is just what the object was last loaded or saved as, children included. Edits do not count. */
export function isStoredAs(node: RecordNode, dto: Dto): boolean {
  const { valueSlots, childSlots } = node.type;
  if (node.status !== 'stored') return false;
  if (!valueSlots.every(({ type, index, name }) => isSameValue(type, node.saved[index], dto[name])))
    return false;

  return childSlots.every((slot) => {
    const { items, marked = [] } = node.child(slot);
    const itemType = slot.child!.type.recordType;
    const stored = [...items.filter(({ status }) => status === 'stored'), ...marked];
    const dtos = dto[slot.name] as Dto[];
    if (stored.length !== dtos.length) return false;
    const byKey = new Map(
      stored.map((item) => [JSON.stringify(itemType.keySlots.map((key) => item.saved[key.index])), item]),
    );
    return dtos.every((child) => {
      const item = byKey.get(JSON.stringify(itemType.keySlots.map((key) => child[key.name])));
      return item !== undefined && isStoredAs(item, child);
    });
  });
}
