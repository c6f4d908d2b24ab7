import { Batcher } from '../db/batcher.ts';
import type { Database } from '../db/database.ts';
import { onceTogether, type Share } from './outcomes.ts';

/** A transaction that takes longer than this is held up by something, and the next need not wait for it. */
const LONGEST_TURN_MS = 50;

/** Lets small uploads that arrive together share a commit, whoever has sent them. */
export class SharedCommits {
  private readonly batcher = new Batcher<Share, string[] | undefined>(
    (shares) => onceTogether(this.db, shares).catch(() => shares.map(() => undefined)),
    { batches: 2, items: 50, longestTurnMs: LONGEST_TURN_MS },
  );

  constructor(private readonly db: Database) {}

  /** Undefined if anything went wrong, with this share or another. Each is then to be tried alone. */
  add(share: Share): Promise<string[] | undefined> {
    return this.batcher.add(share);
  }
}
