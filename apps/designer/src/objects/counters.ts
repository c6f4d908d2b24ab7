import type { BusinessObject, Member } from '../state/app.ts';
import { notice } from '../state/disk.ts';

export const COUNTER_TYPES = ['Integer', 'Decimal'];

export function canBeCounter(object: BusinessObject, { name, type, key, references }: Member): boolean {
  const isUnique = object.unique?.some((names) => names.includes(name));
  return COUNTER_TYPES.includes(type) && !key && !references && !isUnique;
}

/** For a member whose type, key or reference has just changed. */
export function dropImpossibleCounter(object: BusinessObject, member: Member): void {
  if (!member.merge || canBeCounter(object, member)) return;
  delete member.merge;
  notice.value = {
    text: `${member.name} is no counter any more: a key, a reference or a unique member cannot be one.`,
  };
}
