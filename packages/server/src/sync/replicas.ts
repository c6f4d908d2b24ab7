import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@pedlar/schema';
import { atOneMoment } from '../data/snapshot.ts';
import { type Database, isPassing, type Session } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import type { Snapshot } from './change-log.ts';
import { ChangeReader } from './download.ts';
import { type Device, type Standing, standingsIn } from './standing.ts';
import { downloadsOf } from './versions.ts';
import { GENERATION, isKnownSql, partsOfWitness, type Witnesses } from './witness.ts';

/** The pauses between looks at a replica that is behind. After them it counts as lagging. */
const PAUSES_MS = [2, 5, 10, 20, 40, 80];
const LONGEST_WAIT_MS = 1000;
/** A replica that lags or fails is left out, and looked at this often. No request waits for that. */
const REST_MS = 2000;

/** One snapshot of the database, as some devices are to be told of it. */
export interface Reading {
  readonly session: Session;
  readonly reader: ChangeReader;
  readonly standings: readonly Standing[];
}

/** The replica's snapshot has rows for a device that the primary's had not, or the other way round. */
class Overrun extends Error {}

/**
 * Reads at a replica where one will do, and otherwise at the primary. A standby's own snapshot does not list the open
 * transactions, so the cursor is the primary's, from just before. The replica must show all that that one does, and must
 * give each device the same rows.
 */
export class Readers {
  private readonly restingUntil = new Map<Database, number>();
  private turn = 0;

  constructor(
    private readonly engine: Engine,
    private readonly witnesses: Witnesses,
  ) {}

  /** `work` may run more than once. */
  async read<T>(
    devices: readonly Device[],
    settings: string,
    work: (reading: Reading) => Promise<T>,
  ): Promise<T> {
    const { catalogue, replicas, metrics, log } = this.engine;
    for (const [resting, until] of this.restingUntil) if (until < Date.now()) void this.probe(resting);
    const ready = replicas.filter((one) => !this.restingUntil.has(one));
    const replica = ready[this.turn++ % Math.max(1, ready.length)];
    if (replica) {
      const primary = await this.primaryNow();
      try {
        await waitFor(replica, primary.witness);
        const result = await atOneMoment({ db: replica, catalogue }, settings, async (session) =>
          work(await this.atReplica(session, devices, primary)),
        );
        metrics.reads.inc({ at: 'replica' });
        return result;
      } catch (error) {
        if (!(error instanceof Overrun) && !(error instanceof Lagging) && !isPassing(error)) throw error;
        if (!(error instanceof Overrun) && !this.restingUntil.has(replica)) {
          this.restingUntil.set(replica, Date.now() + REST_MS);
          log.warn(
            { replica: replicas.indexOf(replica) + 1, cause: messageOf(error) },
            'A replica is left out until it has caught up',
          );
        }
      }
    }
    metrics.reads.inc({ at: 'primary' });
    return atOneMoment(this.engine, settings, async (session) =>
      work({
        session,
        reader: new ChangeReader(session, catalogue.environment),
        standings: await standingsIn(session, catalogue, devices),
      }),
    );
  }

  private async probe(replica: Database): Promise<void> {
    this.restingUntil.set(replica, Infinity);
    try {
      await waitFor(replica, (await this.primaryNow()).witness);
      this.restingUntil.delete(replica);
    } catch {
      this.restingUntil.set(replica, Date.now() + REST_MS);
    }
  }

  /** The witness commits after the snapshot, so a replica that shows it shows all of that too. */
  private async primaryNow(): Promise<Primary> {
    const sql = `select pg_current_snapshot()::text, ${GENERATION}, epoch from pedlar.state`;
    const [now, generation, epoch] = (await this.engine.db.query(sql, [], true))[0] as [
      string,
      string,
      string,
    ];
    return { now, generation, epoch, witness: await this.witnesses.issue(generation) };
  }

  private async atReplica(session: Session, devices: readonly Device[], primary: Primary): Promise<Reading> {
    const { catalogue } = this.engine;
    const { now, generation, epoch, witness } = primary;
    const reader = new ChangeReader(session, catalogue.environment);
    // A balancer may lead each connection to another replica.
    const standings = await standingsIn(
      session,
      catalogue,
      devices.map((device) => ({ ...device, witness })),
    );
    if (standings[0]!.hasLostData) throw new Lagging();
    if (standings[0]!.epoch !== epoch) throw new Overrun();
    for (const { caller, dialects } of devices) {
      const since = { snapshot: now, claims: caller.claims };
      const moved = await reader.read({
        caller,
        projections: downloadsOf(dialects),
        since,
        isForMovesOnly: true,
      });
      if (moved?.length !== 0) throw new Overrun();
    }
    return { session, reader, standings: standings.map((standing) => ({ ...standing, now, generation })) };
  }
}

interface Primary {
  readonly now: Snapshot;
  readonly generation: string;
  readonly epoch: string;
  readonly witness: string;
}

class Lagging extends Error {
  override readonly message = 'it is behind the primary, or follows another';
}

/** Rejects unless the replica shows the witness soon. */
function waitFor(replica: Database, witness: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Lagging()), LONGEST_WAIT_MS);
    lookFor(replica, witness)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function lookFor(replica: Database, witness: string): Promise<void> {
  const { run, beat } = partsOfWitness(witness);
  const sql = `select 1 where ${isKnownSql('$1::text::uuid', '$2::text::bigint')}`;
  for (const pause of [...PAUSES_MS, 0]) {
    if ((await replica.query(sql, [run, String(beat)], true)).length > 0) return;
    await sleep(pause);
  }
  throw new Lagging();
}
