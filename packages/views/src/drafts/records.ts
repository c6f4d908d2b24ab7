import { identityOf } from '@pedlar/model';
import { isRecord } from '@pedlar/schema';
import ko from 'knockout';
import { boundElementOf, fieldOf } from '../binding/field.ts';

// After a reload, a field may show another record than the one that the user typed into. These tell records apart.

/** No field is ever taken to show this record. */
export const UNKNOWN = '?';

const descriptions = new WeakMap<object, string>();

/** The key of a stored business object. */
export function storedKeyOf(value: unknown): string | undefined {
  const identity = identityOf(value);
  return identity === value ? undefined : (identity as string);
}

const isTelling = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Its own texts and numbers, and what tells apart the objects that it holds. */
function marksOf(item: object, depth: number): unknown[] {
  return Object.values(item).flatMap((value: unknown) => {
    if (isTelling(value)) return [value];
    const key = storedKeyOf(value);
    if (key) return [key];
    return depth > 0 && isRecord(value) ? marksOf(value, depth - 1) : [];
  });
}

/** An item with no key is known by the values that it had when this was first asked, before any edit. */
function describe(item: unknown): string {
  if (typeof item !== 'object' || item === null) return String(item);
  if (!descriptions.has(item)) {
    const fixed = marksOf(item, 1);
    const observed = Object.values(item).map(ko.utils.peekObservable).filter(isTelling);
    descriptions.set(item, JSON.stringify(fixed.length > 0 ? fixed : observed));
  }
  return descriptions.get(item)!;
}

/** The record that a field belongs to. Undefined for the data model itself, and for a new object, which a draft holds. */
export function recordOf(element: Element): string | undefined {
  const field = fieldOf(boundElementOf(element));
  const member = field?.peek().member;
  if (member) return storedKeyOf(member.owner);
  // Nothing says which record an expression such as `current().name` leads to now.
  if (field?.hasSwitched) return UNKNOWN;
  const context = ko.contextFor(element);
  if (!context || context.$data === context.$root) return undefined;
  return storedKeyOf(context.$data) ?? describe(context.$data);
}
