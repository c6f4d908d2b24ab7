import ko from 'knockout';
import { peek } from './list-items.ts';

export function setMember(dataModel: object, name: string, value: unknown): void {
  const member: unknown = Reflect.get(dataModel, name);
  if (!ko.isObservable(member)) Reflect.set(dataModel, name, value);
  else if (!ko.isComputed(member)) member(value);
}

/** A data model may hold children of an object that the draft has replaced. Nothing would save their edits. */
export function useCounterparts(dataModel: object, counterparts: ReadonlyMap<unknown, object>): void {
  for (const [name, member] of Object.entries(dataModel)) {
    const value = peek(member);
    if (counterparts.has(value)) setMember(dataModel, name, counterparts.get(value));
    else if (Array.isArray(value) && value.some((item) => counterparts.has(item)))
      setMember(
        dataModel,
        name,
        value.map((item: unknown) => counterparts.get(item) ?? item),
      );
  }
}
