import { isSameValue, Misfit } from '../data-type.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { builtIn, labelOf } from '../messages/message.ts';
import type { Slot } from '../model-type.ts';
import type { Property } from '../property.ts';
import { ValidationRule, type Verdict } from './validation-rule.ts';

/** Each child is compared with all the others. Beyond this, duplicates are found by the save alone. */
const MOST_SIBLINGS = 500;

/** Whether a stored row has all of `values`, other than the rows that have all of `except`. */
export type IsTaken = (values: Record<string, unknown>, except: Record<string, unknown>) => boolean;

/** Finds a duplicate before the save does. The last of the properties gets the message. */
export class UniqueRule extends ValidationRule {
  constructor(
    private readonly properties: readonly Property[],
    private readonly isTaken: IsTaken,
  ) {
    super('Unique');
    const primary = properties.at(-1)!;
    this.initialize(primary, builtIn('unique', labelOf(primary.name)), 0);
    for (const property of properties.slice(0, -1)) this.addInputProperty(property);
  }

  judge(node: RecordNode): Verdict {
    const { type, holder } = node;
    const slots = this.properties.map(({ name }) => type.slot(name));
    if (node.status === 'stored' && !slots.some((slot) => node.hasChanged(slot))) return true;
    const links = holder?.links ?? [];
    const ownSlots = slots.filter((slot) => !links.some(({ child }) => child === slot));
    const isAbsent = (value: unknown): boolean => value === null || value instanceof Misfit;
    if (ownSlots.some(({ index }) => isAbsent(node.values[index]))) return true;

    const siblings = holder && holder.items.length <= MOST_SIBLINGS ? holder.items : [];
    const isTwin = (other: RecordNode): boolean =>
      other !== node &&
      ownSlots.every((slot) => isSameValue(slot.type, other.values[slot.index], node.values[slot.index]));
    if (siblings.some(isTwin)) return false;

    // A child's siblings may have been edited, so their stored rows do not count.
    const parentValues = (holder?.parent as RecordNode | undefined)?.values ?? [];
    const parentKey = Object.fromEntries(
      links.map(({ child, parent }) => [child.name, parentValues[parent.index]]),
    );
    const valuesOf = (list: readonly Slot[]): Record<string, unknown> =>
      Object.fromEntries(list.map(({ name, index }) => [name, parentKey[name] ?? node.values[index]]));
    const values = valuesOf(slots);
    const except = links.length > 0 ? parentKey : valuesOf(type.keySlots);
    if (
      Object.values(values).some(isAbsent) ||
      Object.values(except).some((value) => value instanceof Misfit)
    )
      return true;
    return !this.isTaken(values, except);
  }
}
