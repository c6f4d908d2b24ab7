import { type ModuleMeta, type ObjectMeta, rootOf } from '@pedlar/schema';

/** What an object's `sync` comes to. A child has its root's. */
export interface Policy {
  readonly mayRead: boolean;
  readonly mayWrite: boolean;
  /** Devices keep a copy of their rows. Otherwise it stays on the device, or on the server. */
  readonly isCopied: boolean;
  readonly isRemote: boolean;
  readonly conflict: 'merge' | 'server' | 'device';
}

export function policyOf(module: ModuleMeta, object: ObjectMeta): Policy {
  const { sync } = rootOf(module, object);
  return {
    mayRead: sync !== undefined && sync.direction !== 'up',
    mayWrite: sync !== undefined && sync.direction !== 'down',
    isCopied: sync !== undefined && !sync.remote,
    isRemote: sync?.remote === true,
    conflict: (sync?.conflict ?? 'merge') as Policy['conflict'],
  };
}
