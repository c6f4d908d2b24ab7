import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@pedlar/schema';
import type { Logger } from 'pino';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Database, type Session, sqlStateOf } from '../db/database.ts';
import { constraintRepairs, primaryKeyRepair, type Repair } from './repair-constraints.ts';
import { repairTransaction, repairTriggers } from './repair-triggers.ts';
import {
  changedTablesSql,
  readFingerprints,
  storeFingerprint,
  summarySql,
  UNCONSTRAINED,
} from './trigger-fingerprints.ts';

const CHECK_MS = 2000;
/** Requests wait this long for a repair, so that they usually see its result. */
const LONGEST_HOLD_MS = 3000;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
/** A repair that keeps failing locks tables for at most a tenth of the time. */
const PAUSE_PER_WORK = 9;

const ADVICE: Record<string, string> = {
  '55P03': 'A table is locked.',
  '42501': "Make the server's role the table's owner.",
  '42P01': 'A table is missing.',
  '42703': 'A column is missing.',
};

/** Notices tables that were replaced, or whose triggers were tampered with, and has them repaired. */
export class TriggerMonitor {
  /** What the last repair could not do. They hold no data, as `/health` is open to all. */
  warnings: readonly string[] = [];
  /** The summary from when all was last found in order. */
  private soundSummary: string | undefined;
  private running: Promise<unknown> | undefined;
  private failure: { changes: string; count: number; retryAt: number } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly db: Database,
    private readonly catalogue: Catalogue,
    private readonly log: Logger,
  ) {}

  /** Checks regularly while `isNeeded`, or while a repair is outstanding. */
  start(isNeeded: () => boolean): void {
    let isChecking = false;
    const tick = async (): Promise<void> => {
      if (isChecking || !(isNeeded() || this.failure)) return;
      isChecking = true;
      // Requests and /health report a database that is away.
      await this.check().catch(() => {});
      isChecking = false;
    };
    this.timer = setInterval(() => void tick(), CHECK_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** Takes the result of `summarySql`. */
  async checkIfChanged(summary: string): Promise<void> {
    if (summary !== this.soundSummary) await this.check();
  }

  /** A repair that fails does not make it reject. */
  async check(): Promise<void> {
    const sql = `select ${summarySql(this.catalogue)}, ${changedTablesSql(this.catalogue)}`;
    const [[summary, changes] = []] = await this.db.query(sql, [], true);
    this.soundSummary = changes ? undefined : summary!;
    if (!changes) {
      this.failure = undefined;
      this.warnings = [];
      return;
    }
    const isPausing = this.failure?.changes === changes && Date.now() < this.failure.retryAt;
    if (!this.running && !isPausing) {
      const repaired = this.attempt(changes).finally(() => (this.running = undefined));
      this.running = Promise.race([repaired, sleep(LONGEST_HOLD_MS, undefined, { ref: false })]);
    }
    await this.running;
  }

  private async attempt(changes: string): Promise<void> {
    const start = Date.now();
    const changed = JSON.parse(changes) as Record<string, string>;
    const warnings = await this.repair(this.catalogue.tables.filter(({ id }) => id in changed));
    this.warnings = [...warnings];
    const count = this.failure?.changes === changes ? this.failure.count + 1 : 0;
    const backOff = Math.min(FIRST_PAUSE_MS * 2 ** count, LONGEST_PAUSE_MS);
    const pause = Math.max(backOff, (Date.now() - start) * PAUSE_PER_WORK);
    this.failure = warnings.size > 0 ? { changes, count, retryAt: Date.now() + pause } : undefined;
  }

  /** Each step is a transaction of its own, so that one that fails holds up no other. Returns the warnings. */
  private async repair(tables: readonly Table[]): Promise<Set<string>> {
    const { db, catalogue, log } = this;
    const warnings = new Set<string>();
    const failed = new Set<Table>();
    const step = async <T>(
      table: Table,
      subject: string,
      work: (session: Session) => Promise<T>,
    ): Promise<T | undefined> => {
      try {
        return await repairTransaction(db, catalogue, work);
      } catch (error) {
        const advice = ADVICE[sqlStateOf(error) ?? ''] ?? "The server's log has the cause.";
        const warning = `The ${subject} of ${table.id} cannot be restored yet. ${advice}`;
        if (!this.warnings.includes(warning)) log.error({ cause: messageOf(error) }, warning);
        warnings.add(warning);
        failed.add(table);
        return undefined;
      }
    };

    const replaced: Table[] = [];
    for (const table of tables) {
      const result = await step(table, 'triggers', (session) => repairTriggers(session, catalogue, table));
      if (result?.wasRepaired)
        log.warn({ object: table.id }, 'Triggers were restored. Devices are provisioned again');
      if (result?.needsConstraints) replaced.push(table);
    }
    // References need the keys of all tables.
    for (const table of replaced) await step(table, 'primary key', primaryKeyRepair(table));
    for (const table of replaced) {
      for (const repair of constraintRepairs(catalogue, table)) await step(table, 'constraints', repair);
      if (!failed.has(table)) await step(table, 'constraints', markConstrained(table));
    }
    return warnings;
  }
}

function markConstrained(table: Table): Repair {
  return async (session) => {
    const { present, stored } = await readFingerprints(session, table);
    // Otherwise the table has changed again meanwhile, and the next check sees that.
    if (stored === present + UNCONSTRAINED) await storeFingerprint(session, table, present);
  };
}
