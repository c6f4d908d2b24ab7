import { randomUUID } from 'node:crypto';
import type { Database, Parameters } from '../db/database.ts';

const FORM = /^([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\.(\d{1,15})$/;
const NOW_MS = '(extract(epoch from clock_timestamp()) * 1000)::bigint';

/**
 * Tells a database that was restored from a backup. A witness names a commit made after all that a device was told,
 * so a database that has it has all of that too. Each process moves a row of its own up to the present time, and
 * never a row that fell back.
 */
export class Witnesses {
  private run = '';
  private beat: string | undefined;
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
      const rows = await (this.beat
        ? this.db.query(
            `update pedlar.witnesses set beat = greatest(beat + 1, ${NOW_MS}) where run = $1::text::uuid and beat = $2::text::bigint returning beat`,
            [this.run, this.beat],
            true,
          )
        : this.db.query(`insert into pedlar.witnesses values ($1::text::uuid, ${NOW_MS}) returning beat`, [
            (this.run = randomUUID()),
          ]));
      this.beat = rows[0]?.[0] ?? undefined;
      if (this.beat) return `${this.run}.${this.beat}`;
    }
  }
}

/** When a witness was issued, in ms by the database's clock. Those of version 0.1.0 do not tell. */
export function timeOf(witness: string | null | undefined): number | undefined {
  const beat = Number(FORM.exec(witness ?? '')?.[2]);
  return beat > 1e12 ? beat : undefined;
}

export function isKnownSql(witness: string | null, parameters: Parameters): string {
  if (witness === null) return 'true';
  const [, run, beat] = FORM.exec(witness) ?? [];
  return run
    ? `exists (select 1 from pedlar.witnesses where run = ${parameters.bind(run, 'uuid')} and beat >= ${parameters.bind(beat!, 'bigint')})`
    : 'false';
}
