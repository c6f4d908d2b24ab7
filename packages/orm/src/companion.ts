import type { Reader, Transaction } from '@pedlar/storage';

/** The table in which sync's triggers note the rows that a transaction touches. */
export const TOUCHED_ROWS = 'pedlar_touched';

/** Tables and triggers that are kept beside the modules', in the same transactions. Sync's outbox is one. */
export interface Companion {
  /** Whether there is nothing for `prepare` to do, given modules that are current. */
  isReady(db: Reader): boolean;
  /** Runs after the modules are installed or upgraded, also in a file that is being restored. `isUnmigrated` means that no code of the app's has run. */
  prepare(tx: Transaction, isUnmigrated?: boolean): void;
  /** Runs at the end of every write, and may refuse it by throwing. */
  beforeCommit(tx: Transaction): void;
}
