// `pedlar/server`: the data engine, to embed in a Node program.
export { PedlarError } from '@pedlar/schema';
export { createServer } from './server.ts';

export type { DataAccess } from './data/access.ts';
export type { CommittedChange, HookTransaction, ObjectChange, ObjectHooks } from './hooks/hooks.ts';
export type { ServerOptions } from './options.ts';
export type { RefusedChange } from './refused/changes.ts';
export type { RefusedUpload } from './refused/office.ts';
export type { ServerMigration } from './schema/upgrade.ts';
export type { Server } from './server.ts';
