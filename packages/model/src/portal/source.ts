import type { MaybePromise } from '@pedlar/schema';
import type { ModelType } from '../model-type.ts';

/** A data transfer object: values by property name, with children as arrays. */
export type Dto = Record<string, unknown>;

/** Reads and writes the rows of one model. `key` is a value, or an object if there are several keys. */
export interface Dao {
  /** What it gives is already in the form of each property's type. */
  readonly isExact?: boolean;
  insert(connection: unknown, dto: Dto): MaybePromise<void>;
  /** A quicker way to insert several. */
  insertAll?(connection: unknown, dtos: readonly Dto[]): MaybePromise<void>;
  /** Gets the keys and the changed values only, and fails if the row is gone. */
  update(connection: unknown, dto: Dto): MaybePromise<void>;
  remove(connection: unknown, key: unknown): MaybePromise<void>;
}

/** An open transaction of a source. */
export interface WriteScope {
  readonly connection: unknown;
  /** `undo` runs if the transaction is taken back, latest first. */
  onRollback(undo: () => void): void;
}

/** Where models are kept. */
export interface Source {
  daoFor(type: ModelType): Dao;
  /** Runs `work` in one atomic transaction, after those asked for before it. It may roll back and run it again. */
  write(work: (scope: WriteScope) => MaybePromise<void>): MaybePromise<void>;
}
