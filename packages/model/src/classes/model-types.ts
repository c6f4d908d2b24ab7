import type { ValueType } from '../data-type.ts';
import type { EventName, Listener } from '../events.ts';
import type { Rule } from '../model-type.ts';
import type { Extensions } from '../portal/extensions.ts';
import type { Dao } from '../portal/source.ts';
import type { ModelClass, Property } from '../property.ts';
import type { Base, EditableBase } from './base.ts';
import type { Items } from './collections.ts';
import type { Model, ReadOnlyRecord } from './records.ts';

// The types that are inferred from a definition. `Sync` is its `synchronous` option.

interface Common<Sync extends boolean> {
  readonly name: string;
  readonly rules?: readonly Rule[];
  /** A DAO, or a source's name. A child with neither uses its root's source. */
  readonly dao?: Dao | string;
  readonly extensions?: Extensions;
  /** True: results are returned at once. Otherwise they come by promise, and by a last `(error, result)` callback. */
  readonly synchronous?: Sync;
}

export interface ModelDefinition<
  Properties extends readonly Property[],
  Sync extends boolean,
> extends Common<Sync> {
  readonly properties: Properties;
}

export interface CollectionDefinition<Item, Sync extends boolean> extends Common<Sync> {
  readonly itemType: ModelClass<Item>;
}

export interface TreeDefinition<Sync extends boolean> extends Common<Sync> {
  /** The name of the child model that holds this collection, and whose objects are also its items. */
  readonly itemType: string;
}

export interface CommandDefinition<
  Properties extends readonly Property[],
  Sync extends boolean,
  Method extends string,
> extends ModelDefinition<Properties, Sync> {
  readonly extensions?: Extensions & {
    /** For each name, `command.name()` runs `command.execute('name')`. */
    readonly methods?: readonly Method[];
  };
}

interface Rechecks {
  /** Runs every rule again, here and in the children. Only a rule that reads something outside the object needs it. */
  checkRules(): void;
}

/** A property of the same name hides the method. */
type RechecksUnless<P extends readonly Property[]> = 'checkRules' extends P[number]['name']
  ? unknown
  : Rechecks;

type ValueOf<Type> = Type extends ValueType<infer Value> ? Value | null : never;

export type Members<Properties extends readonly Property[]> = {
  [P in Properties[number] as P['type'] extends ValueType ? P['name'] : never]: ValueOf<P['type']>;
} & {
  readonly [
    P in Properties[number] as P['type'] extends ValueType ? never : P['name']
  ]: P['type'] extends ModelClass<infer Child> ? Child : never;
};

type Result<Sync extends boolean, T> = Sync extends true ? T : Promise<T>;
type Callback<T> = (error: Error | null, result: T) => void;
/** A method's arguments, with a callback after any number of them for an asynchronous model. */
type Arguments<Sync extends boolean, Args extends unknown[], T> = Sync extends true
  ? Args
  : Args | [Callback<T>] | [Args[0], Callback<T>] | [Args[0], Args[1], Callback<T>];

interface TakesCto<Sync extends boolean> {
  /** Takes in a client's changes, matching children by key. What the user may not write is passed over. */
  fromCto(...args: Arguments<Sync, [cto: unknown], this>): Result<Sync, this>;
}

interface Saves<Sync extends boolean> {
  /** Writes it and its children in one transaction. If that fails, they are as before. */
  save(...args: Arguments<Sync, [], this>): Result<Sync, this>;
}

interface Executes<Sync extends boolean> {
  execute(...args: Arguments<Sync, [method?: string], this>): Result<Sync, this>;
  canExecute(method?: string): boolean;
}

export type CommandMethods<Method extends string, Sync extends boolean> = {
  [Name in Method]: <Self>(this: Self, ...args: Arguments<Sync, [], Self>) => Result<Sync, Self>;
};

interface Grows<Item, Sync extends boolean> {
  /** Appends a new item, which is stored when the root is saved. */
  createItem(...args: Arguments<Sync, [values?: Partial<Item>], Item>): Result<Sync, Item>;
  /** Inserts a new item before the one at `index`. */
  createItem(...args: Arguments<Sync, [index: number], Item>): Result<Sync, Item>;
  /** Marks every item. */
  remove(): void;
}

export type EditableChildOf<P extends readonly Property[], Sync extends boolean> = Members<P> &
  Model &
  RechecksUnless<P> &
  TakesCto<Sync>;
export type EditableRootOf<P extends readonly Property[], Sync extends boolean> = EditableChildOf<P, Sync> &
  Saves<Sync>;
export type ReadOnlyOf<P extends readonly Property[]> = Readonly<Members<P>> &
  ReadOnlyRecord &
  RechecksUnless<P>;
export type CommandOf<P extends readonly Property[], Sync extends boolean> = Members<P> &
  ReadOnlyRecord &
  RechecksUnless<P> &
  Executes<Sync>;
export type ReadOnlyListOf<Item> = Items<Item> & Base & Rechecks;
export type ReadOnlyRootListOf<Item> = ReadOnlyListOf<Item> & {
  /** What the DAO has set as `totalItems` on its array, such as the length of all pages together, or null. */
  readonly totalItems: number | null;
};
export type EditableListOf<Item, Sync extends boolean> = Items<Item> &
  EditableBase &
  Rechecks &
  Grows<Item, Sync> &
  TakesCto<Sync>;
export type EditableRootListOf<Item, Sync extends boolean> = EditableListOf<Item, Sync> & Saves<Sync>;

export interface ChildClass<Instance> extends ModelClass<Instance> {
  readonly name: string;
  [Symbol.hasInstance](value: unknown): value is Instance;
  /** Listens to the events of all its objects, until the function that it gives is called. */
  on(name: EventName, listener: Listener<Instance>): () => void;
  canCreate(): boolean;
  canFetch(method?: string): boolean;
}

export interface Creates<Instance, Sync extends boolean> {
  create(...args: Arguments<Sync, [], Instance>): Result<Sync, Instance>;
}

export interface Fetches<Found, Sync extends boolean> {
  /** `method` names an alternate fetch method of the DAO. A model that the source does not have is undefined. */
  fetch(...args: Arguments<Sync, [filter?: unknown, method?: string], Found>): Result<Sync, Found>;
}
