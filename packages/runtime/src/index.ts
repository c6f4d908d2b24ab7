import type { Runtime } from './start.ts';

export { businessObject, sql } from '@pedlar/orm';
export { PedlarError } from '@pedlar/schema';
export { signIn } from '@pedlar/sync';
export { serveBridge } from './platform/bridge-host.ts';
export { openPlatform } from './platform/open-platform.ts';
export { rescue } from './rescue.ts';
export { start } from './start.ts';
export { view } from './view.ts';

export type { BrokenRule, Collection } from '@pedlar/model';
export type {
  AppTransaction as Transaction,
  BusinessObject,
  BusinessObjectClass,
  Live,
  Migration,
  Properties,
  Query,
  Sql,
  StorageStatus,
} from '@pedlar/orm';
export type { ErrorCode, ModuleFile, ObjectMeta } from '@pedlar/schema';
export type { Problem, Change, Decision, SyncStatus, Unsent } from '@pedlar/sync';
export type { BindingEngine, TaskDefinition, View, ViewDefinition } from '@pedlar/views';
export type { StartOptions } from './options.ts';
export type { Platform, Shell } from './platform/contracts.ts';
export type { Runtime } from './start.ts';

/** The types of `$ma.bo`. Generated code adds a member for each module. */
export interface Modules {}

declare global {
  /** The app that was started last. */
  var $ma: Runtime;
}
