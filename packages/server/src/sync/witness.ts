import { randomUUID } from 'node:crypto';
import type { Database, Parameters } from '../db/database.ts';

const FORM = /^([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\.(\d{1,15})$/;

/**
 * Tells a database that was restored from a backup. A witness names a commit made after all that a device was told,
 * so a database that has it has all of that too. Each process counts up a row of its own, and never a row that fell back.
 */
export class Witnesses {
  private run = randomUUID();
  private beat = 0;
  private last: Promise<unknown> = Promise.resolve();
  private next: Promise<string> | undefined;

  constructor(private readonly db: Database) {}

  /** Requests that ask at the same time share one commit. */
  issue(): Promise<string> {
    if (this.next) return this.next;
    this.next = this.last.then(() => {
      this.next = undefined;
      return this.count();
    });
    this.last = this.next.catch(() => {});
    return this.next;
  }

  private async count(): Promise<string> {
    for (;;) {
      const sql =
        this.beat === 0
          ? 'insert into pedlar.witnesses values ($1::text::uuid, $2::text::bigint + 1) on conflict do nothing returning 1'
          : 'update pedlar.witnesses set beat = beat + 1 where run = $1::text::uuid and beat = $2::text::bigint returning 1';
      if ((await this.db.query(sql, [this.run, String(this.beat)], true)).length > 0)
        return `${this.run}.${++this.beat}`;
      this.run = randomUUID();
      this.beat = 0;
    }
  }
}

export function isKnownSql(witness: string | null, parameters: Parameters): string {
  if (witness === null) return 'true';
  const [, run, beat] = FORM.exec(witness) ?? [];
  return run
    ? `exists (select 1 from pedlar.witnesses where run = ${parameters.bind(run, 'uuid')} and beat >= ${parameters.bind(beat!, 'bigint')})`
    : 'false';
}
