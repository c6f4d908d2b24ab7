import type { Reader, Transaction } from '@pedlar/storage';
import type { StoredDownload, SyncUser, Values } from '../protocol/index.ts';

/** How things stood when a download was asked for. */
export interface Asked {
  readonly cursor: string | null;
  readonly witness: string | null;
  /** Uploads that the server had applied by then. */
  readonly applied: readonly string[];
  /** There were rows that their tables had refused, and that are to be tried again. */
  readonly holdsRows: boolean;
}

export interface UnfinishedDownload extends StoredDownload {
  readonly kind: 'file' | 'changes';
  readonly asked: Asked;
}

/** What a device remembers of its syncing. Each member is a row of `pedlar_sync`. */
export interface State {
  /** The version of the sync tables. */
  readonly format: number;
  /** The module files that the outbox and the triggers are written for. */
  readonly definitions: string;
  readonly user: SyncUser | null;
  readonly cursor: string | null;
  /** The versions that the cursor was made for, if upgrades have only added to them since. */
  readonly cursorModules: Readonly<Record<string, number>> | null;
  readonly witness: string | null;
  /** From the server's `resend` until the device is provisioned again. */
  readonly isResending: boolean;
  /** The witness that the server did not know, for as long as `isResending`. */
  readonly lostWitness: string | null;
  /** By row: the versions of a new row whose key was another's. */
  readonly displaced: Readonly<Record<string, readonly Values[]>>;
  readonly lastSuccess: number | null;
  /** A file has been asked for, and has not arrived. */
  readonly isProvisioning: boolean;
  readonly download: UnfinishedDownload | null;
  /** By object: how many lent keys it had after the latest loan. */
  readonly keysHeld: Readonly<Record<string, number>>;
}

export function readState<Name extends keyof State>(db: Reader, name: Name): State[Name] | null {
  const json = db.all('select value from pedlar_sync where name = ?', [name])[0]?.[0];
  return json === undefined ? null : (JSON.parse(json as string) as State[Name]);
}

export function writeState(tx: Transaction, changes: Partial<State>): void {
  for (const [name, value] of Object.entries(changes)) {
    tx.all('insert into pedlar_sync values (?1, ?2) on conflict do update set value = ?2 where value != ?2', [
      name,
      JSON.stringify(value),
    ]);
  }
}
