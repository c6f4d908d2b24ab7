import type { EventName, Listener, Property } from '@pedlar/model';
import type { ObjectMeta } from '@pedlar/schema';
import type { SqlValue } from '@pedlar/storage';
import type { Done, Failed } from '../calls/calls.ts';
import type { Params } from '../sql/parameters.ts';
import type { Sql } from '../sql/template.ts';
import type { QueryOptions } from '../tables/select.ts';
import type { BusinessObject } from './business-object.ts';

type Class<T> = new () => T;
type Expression = string | Sql;
type Callbacks<T> = [done: NonNullable<Done<T>>, failed?: Failed];
type NumberMember<Values> = {
  [Name in keyof Values]-?: NonNullable<Values[Name]> extends number ? Name : never;
}[keyof Values];

/** What a class's `static rules()` is given: its properties by name. */
export type Properties<Values> = { readonly [Name in keyof Values]-?: Property };

/** A knockout observable of the objects that a query gives now. */
export interface Live<T> {
  (): T[];
  peek(): T[];
  subscribe(listener: (objects: T[]) => void): { dispose(): void };
  /** Stops following commits. */
  dispose(): void;
}

/** What a query becomes. */
export interface Explanation {
  readonly sql: string;
  readonly params: readonly SqlValue[];
  /** SQLite's query plan, a line for each step. */
  readonly plan: readonly string[];
}

/** The class of a business object. Reads give their result at once, unless they are given a callback or the source is remote. */
export interface BusinessObjectClass<Values, Key extends unknown[]> {
  new (values?: Values): BusinessObject;
  readonly meta: ObjectMeta;

  /** Like `new`, but through the class's `dataCreate`, if it has one. */
  create<T>(this: Class<T>): T | Promise<T>;

  /** A missing row is undefined. */
  fetch<T>(this: Class<T>, ...key: Key): T | undefined;
  fetch<T>(this: Class<T>, ...keyAndCallbacks: [...Key, ...Callbacks<T | undefined>]): Promise<T | undefined>;

  fetchAll<T>(this: Class<T>, query: QueryOptions): T[];
  fetchAll<T>(this: Class<T>, query: QueryOptions, ...callbacks: Callbacks<T[]>): Promise<T[]>;
  fetchAll<T>(this: Class<T>, where?: Expression, order?: Expression, limit?: number | string): T[];
  fetchAll<T>(
    this: Class<T>,
    where: Expression,
    order: Expression,
    ...callbacks: Callbacks<T[]>
  ): Promise<T[]>;
  fetchAll<T>(
    this: Class<T>,
    where: Expression,
    order: Expression,
    limit: number | string | undefined,
    ...callbacks: Callbacks<T[]>
  ): Promise<T[]>;

  /** The objects whose `search` members have each word of `text`, whatever its case and optional marks. */
  search<T>(this: Class<T>, text: string, query?: Omit<QueryOptions, 'search'>): T[];
  count(where?: Expression, params?: Params): number;
  /** Exact, and 0 if there are no rows. */
  sum(member: NumberMember<Values>, where?: Expression, params?: Params): number;
  /** Follows every commit, of any tab. An object whose row has not changed stays the same instance. */
  live<T>(this: Class<T>, query?: QueryOptions): Live<T>;
  explain(query?: QueryOptions): Explanation;

  /** Listens to the events of all its objects, until the function that it gives is called. */
  on<T>(this: Class<T>, name: EventName, listener: Listener<T>): () => void;
  canCreate(): boolean;
  canFetch(): boolean;

  /** Adds them all in one transaction, or none. */
  addAll<T>(
    this: Class<T>,
    items: Iterable<Values | NoInfer<T>>,
    done?: Done<T[]>,
    failed?: Failed,
  ): Promise<T[]>;
}
