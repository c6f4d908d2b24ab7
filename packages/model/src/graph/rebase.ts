import { addDifference } from '@pedlar/schema';
import { fit, isSameValue } from '../data-type.ts';
import type { Slot } from '../model-type.ts';

/** A value that an object holds, after its source has gone from `from` to `to`. An edit stays, as a difference if it is a counter's. */
export function rebased({ type, isCounter }: Slot, value: unknown, from: unknown, to: unknown): unknown {
  if (isSameValue(type, value, from)) return to;
  const isCount = (other: unknown): boolean => other === null || typeof other === 'number';
  if (!isCounter || typeof value !== 'number' || !isCount(from) || !isCount(to)) return value;
  return fit(type!, addDifference(to as number | null, from as number | null, value));
}
