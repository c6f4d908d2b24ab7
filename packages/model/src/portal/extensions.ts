import type { ValueContext } from '../property.ts';
import type { RequestContext } from '../settings.ts';
import type { Dao, Dto } from './source.ts';

// oxlint-disable-next-line typescript/no-explicit-any -- DAOs, connections and filters are the app's own
type Own = any;
type Callback = (error?: unknown, result?: Own) => void;

export interface PortalContext extends ValueContext {
  readonly dao: Own;
  readonly user: RequestContext['user'];
  readonly locale: string | undefined;
  readonly connection: Own;
  /** Whether the object itself has changed, and not only its children. */
  readonly isSelfDirty: boolean;
  setState(connection: unknown, isSelfDirty?: boolean): PortalContext;
}

/**
 * Replacements for what a model does by default. `this` is the model in all but `daoBuilder`. A portal function may
 * finish in any of a DAO's three ways.
 */
export interface Extensions {
  dataCreate?(this: Own, context: PortalContext, callback: Callback): unknown;
  /** Sets the object's values and gives the data, from which its children are loaded. A child gets its data as `filter`. */
  dataFetch?(this: Own, context: PortalContext, filter: Own, method: string, callback: Callback): unknown;
  dataInsert?(this: Own, context: PortalContext, callback: Callback): unknown;
  dataUpdate?(this: Own, context: PortalContext, callback: Callback): unknown;
  dataRemove?(this: Own, context: PortalContext, callback: Callback): unknown;
  dataExecute?(this: Own, context: PortalContext, method: string, callback: Callback): unknown;

  /** These four concern the object's own values; Pedlar sees to its children. A collection's concern all its items. */
  toDto?(this: Own, context: ValueContext): Dto;
  fromDto?(this: Own, context: ValueContext, dto: Own): void;
  toCto?(this: Own, context: ValueContext): Own;
  fromCto?(this: Own, context: ValueContext, cto: Own): void;

  daoBuilder?(source: string, modelName: string): Dao;
}
