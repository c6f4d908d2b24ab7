export { Owner } from './identity.ts';
export { checkSyncOptions, type SyncOptions } from './options.ts';
export type { Problem, Change, Decision, Unsent } from './problems.ts';
export type { SyncUser } from './protocol/index.ts';
export { captureChanges } from './store/companion.ts';
export { Sync, type SyncStatus } from './sync.ts';
export { signIn } from './requests.ts';
