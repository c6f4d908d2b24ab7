import { isReservedMember, PedlarError, show } from '@pedlar/schema';
import type { ModelType } from '../model-type.ts';
import { NOT_ALTERNATES } from '../portal/fetch.ts';
import type { Command } from './records.ts';

/** Gives a command a method for each name in its `methods`, and for each alternate execute method of its own DAO. */
export function defineCommandMethods(type: ModelType): void {
  const { Class, dao, extensions } = type.spec;
  const { methods = [] } = extensions as { methods?: readonly string[] };
  const isFree = (name: string): boolean =>
    typeof name === 'string' &&
    !(name in Class.prototype || isReservedMember(name) || NOT_ALTERNATES.includes(name));
  const taken = methods.findIndex((name) => !isFree(name));
  if (taken >= 0)
    throw new PedlarError(
      'INVALID_MODEL',
      `${type.name} cannot have a method named ${show(methods[taken])}.`,
    );

  for (const name of [...methods, ...methodsOf(dao).filter(isFree)]) {
    const value = function (this: Command, ...args: unknown[]): unknown {
      return this.execute(name, ...args);
    };
    Object.defineProperty(Class.prototype, name, { value, writable: true, configurable: true });
  }
}

/** Its own and its inherited ones. No getter is run. */
function methodsOf(object: unknown): string[] {
  if (typeof object !== 'object' || !object) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([, { value }]) => typeof value === 'function')
    .map(([name]) => name);
  return [...own, ...methodsOf(Object.getPrototypeOf(object))];
}
