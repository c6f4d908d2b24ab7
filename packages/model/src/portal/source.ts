import type { MaybePromise } from '@pedlar/schema';
import { es5Class } from '../es5-class.ts';
import type { Property } from '../property.ts';

/** A data transfer object: values by property name, with a child as an object and a collection as an array. */
export type Dto = Record<string, unknown>;

/**
 * Reads and writes the data of one model: `create(connection)`, `fetch(connection, filter)` and its alternates,
 * `insert(connection, dto)`, `update(connection, dto)`, `remove(connection, key)` and `execute(connection, dto)`.
 * Each may return a value, return a promise, or declare a last `(error, result)` callback.
 */
export type Dao = object;

/** What Pedlar's own DAOs say of themselves. */
export interface DaoTraits {
  /** What it gives is already in the form of each property's type. */
  readonly isExact?: boolean;
  /** `update` gets the keys and the changed values only, with `{ add }` for a counter. It is called for a root even if there are none. */
  readonly takesChangesOnly?: boolean;
  /** Follows an `update`, and may ask for the keys and for what the changed values were when the object was read. */
  noteStart?(connection: unknown, start: () => Dto): void;
  /** Follows the save or removal of a root, and may ask for all that it held when it was read. */
  noteRead?(connection: unknown, read: () => Dto): void;
  /** A quicker way to insert several, where the source makes no values of its own. Each row has the properties' order. */
  insertAll?(connection: unknown, rows: readonly (readonly unknown[])[]): void;
}

export interface DaoBase {
  readonly name: string | undefined;
}

/** A base for DAOs. Any object with the right methods will do as well. */
export const DaoBase = es5Class<DaoBase, [name?: string]>(function DaoBaseClass(name) {
  Object.assign(this, { name });
}, {});

/** Each function is given the source's name, and may finish in any of a DAO's three ways. All are optional. */
export interface ConnectionManager {
  /** For reading. */
  openConnection?(source: string, ...callback: never[]): unknown;
  closeConnection?(source: string, connection: never, ...callback: never[]): unknown;
  /** Gives the connection that a whole save, or a command, then uses. */
  beginTransaction?(source: string, ...callback: never[]): unknown;
  commitTransaction?(source: string, connection: never, ...callback: never[]): unknown;
  rollbackTransaction?(source: string, connection: never, ...callback: never[]): unknown;
}

/** A base for connection managers. It has no methods, as each is optional: see `ConnectionManager`. */
export const ConnectionManagerBase = /* @__PURE__ */ es5Class<object, []>(
  function ConnectionManagerClass() {},
  {},
);

/** What a source knows of a model. */
export interface ModelInfo {
  readonly name: string;
  /** The module's code, for a generated class. */
  readonly module: string | undefined;
  /** The properties that are stored. */
  readonly properties: readonly Property[];
  readonly keys: readonly string[];
  /** For a collection. */
  readonly itemType: ModelInfo | undefined;
  /** `by` has, for each of the child's properties that holds a parent's key, that key's name. */
  readonly children: readonly {
    readonly name: string;
    readonly model: ModelInfo;
    readonly by: Readonly<Record<string, string>>;
  }[];
}

/** Where models are kept. */
export interface Source {
  daoFor(model: ModelInfo): Dao | undefined;
  readonly readOnly?: boolean | undefined;
  readonly connectionManager?: ConnectionManager | undefined;
}

/** A write whose result comes only with the commit. */
export interface LateResult {
  /** Stand for the object written and for its parent. */
  readonly owner: object;
  readonly parent: object | undefined;
  readonly by: Readonly<Record<string, string>>;
  accept(result: unknown): void;
}

/** An open transaction of a source. */
export interface WriteScope {
  readonly connection: unknown;
  /** `undo` runs if the transaction is taken back, latest first. */
  onRollback(undo: () => void): void;
  /** Is told of each write just after it is made. */
  expect?(late: LateResult): void;
}

export const TRANSACT = Symbol('transact');

/** One of Pedlar's own sources, which run their transactions themselves. */
export interface TransactingSource extends Source {
  /** Runs `work` in one atomic transaction. It may roll back and run it again. */
  [TRANSACT](work: (scope: WriteScope) => MaybePromise<void>): MaybePromise<void>;
  /** It runs transactions in the order in which they were asked for. */
  readonly keepsOrder?: boolean;
  /** Its writes take time, so no synchronous model can use it. */
  readonly isAsynchronous?: boolean;
  /** Its reads take time too. */
  readonly isRemote?: boolean;
}
