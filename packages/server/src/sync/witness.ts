import { randomUUID } from 'node:crypto';
import { PedlarError } from '@pedlar/schema';
import { Batcher } from '../db/batcher.ts';
import type { Database } from '../db/database.ts';

const FORM = /^([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\.(\d{1,15})$/;
const NOW_MS = '(extract(epoch from clock_timestamp()) * 1000)::bigint';

/** SQL for a text that differs between two runs of PostgreSQL, and so between a primary and its successor. */
export const GENERATION = 'extract(epoch from pg_postmaster_start_time())::text';

/**
 * Tells a database that was restored from a backup. A witness names a commit made after all that a device was told,
 * so a database that has it has all of that too. Each process moves a row of its own up to the present time, and
 * never a row that fell back.
 */
export class Witnesses {
  private run = '';
  private beat: string | undefined;
  /** Requests that ask at the same time share one commit. */
  private readonly commits = new Batcher<void, { witness: string; generation: string }>(
    async (requests) => {
      const issued = await this.count();
      return requests.map(() => issued);
    },
    { batches: 1, items: Infinity },
  );

  constructor(private readonly db: Database) {}

  /** `generation` is the one that the request began with. Another PostgreSQL may lack what that one has committed. */
  async issue(generation: string): Promise<string> {
    const issued = await this.commits.add();
    if (issued.generation === generation) return issued.witness;
    throw new PedlarError(
      'SERVER_UNAVAILABLE',
      'The database has been restarted or replaced. Try again shortly.',
    );
  }

  private async count(): Promise<{ witness: string; generation: string }> {
    for (;;) {
      const [row] = await (this.beat
        ? this.db.query(
            `update pedlar.witnesses set beat = greatest(beat + 1, ${NOW_MS}) where run = $1::text::uuid and beat = $2::text::bigint returning beat, ${GENERATION}`,
            [this.run, this.beat],
            true,
          )
        : this.db.query(
            `insert into pedlar.witnesses values ($1::text::uuid, ${NOW_MS}) returning beat, ${GENERATION}`,
            [(this.run = randomUUID())],
          ));
      this.beat = row?.[0] ?? undefined;
      if (row) return { witness: `${this.run}.${this.beat}`, generation: row[1]! };
    }
  }
}

/** When a witness was issued, in ms by the database's clock. Those of version 0.1.0 do not tell. */
export function timeOf(witness: string | null | undefined): number | undefined {
  const beat = Number(FORM.exec(witness ?? '')?.[2]);
  return beat > 1e12 ? beat : undefined;
}

/** A text that is no witness gets parts that no database knows. */
export function partsOfWitness(witness: string): { run: string; beat: number } {
  const [, run = '00000000-0000-0000-0000-000000000000', beat = 0] = FORM.exec(witness) ?? [];
  return { run, beat: Number(beat) };
}

export const isKnownSql = (run: string, beat: string): string =>
  `exists (select 1 from pedlar.witnesses w where w.run = ${run} and w.beat >= ${beat})`;
