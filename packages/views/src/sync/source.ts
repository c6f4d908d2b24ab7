// What the sync control needs of `$ma.sync`. All that it reads can be bound.
import type { ModelType } from '@pedlar/model';
import type { Fault } from '@pedlar/schema';

type Members = Record<string, unknown>;

export interface SyncStatus {
  readonly state: 'idle' | 'syncing' | 'offline' | 'signedOut' | 'failed';
  readonly pending: number;
  readonly problems: number;
  readonly lastSuccess: Date | undefined;
  readonly progress: { readonly step: 'sending' | 'receiving'; readonly share: number } | undefined;
  readonly error: Error | undefined;
}

export interface Change {
  /** `Code.Name` */
  readonly object: string;
  readonly action: 'insert' | 'update' | 'delete';
  readonly key: Members;
  readonly values: Members;
  readonly row: Members;
  readonly before: Members | undefined;
  readonly server: Members | undefined;
}

export interface Saved {
  readonly id: string;
  readonly savedAt: Date;
  readonly changes: Change[];
}

export interface Problem extends Saved {
  readonly code: string;
  readonly message: string;
  readonly faults: readonly Fault[];
  readonly isKept: boolean;
  readonly isHeld: boolean;
}

export interface Decision extends Saved {
  readonly result: 'accepted' | 'dismissed' | 'retried';
  readonly isEdited: boolean;
  readonly note: string | undefined;
  readonly lateCorrection?: Saved['changes'] | undefined;
}

export interface SyncSource {
  status(): SyncStatus;
  problems(): Problem[];
  decisions(): Decision[];
  run(): Promise<void>;
  retry(id: string, edit?: (changes: Change[]) => void): Promise<void>;
  discard(id: string): Promise<void>;
  typeOf(code: string, name: string): ModelType | undefined;
}
