import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@pedlar/schema';
import type { Logger } from 'pino';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Database, type Session, sqlStateOf } from '../db/database.ts';
import { compareWithDatabase } from '../existing/compare.ts';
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

/** Notices tables that were replaced or altered, or whose triggers were tampered with, and has them repaired. */
export class TriggerMonitor {
  /** What the last repair could not do. */
  private unrepaired: readonly string[] = [];
  /** The summary from when existing tables were last compared with the module. */
  private comparedSummary: string | undefined;
  /** The summary from when all was last found in order. */
  private soundSummary: string | undefined;
  private running: Promise<unknown> | undefined;
  private failure: { changes: string; count: number; retryAt: number } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly db: Database,
    private readonly catalogue: Catalogue,
    private readonly log: Logger,
    /** The differences from existing tables that have been logged. */
    private notices: readonly string[] = [],
  ) {}

  /** They hold no data, as `/health` is open to all. */
  get warnings(): string[] {
    return [...this.faults, ...this.unrepaired];
  }

  private get faults(): string[] {
    return this.catalogue.tables.flatMap((table) => (table.isUsed ? table.faults : []));
  }

  /** Checks regularly while `isNeeded`, or while a repair is outstanding. */
  start(isNeeded: () => boolean): void {
    let isChecking = false;
    const tick = async (): Promise<void> => {
      const hasExisting = this.catalogue.tables.some(({ object }) => object.existing);
      if (isChecking || !(isNeeded() || this.failure || hasExisting)) return;
      isChecking = true;
      // Requests and /health report a database that is away.
      await this.poll().catch(() => {});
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

  private async poll(): Promise<void> {
    const [[summary] = []] = await this.db.query(`select ${summarySql(this.catalogue)}`, [], true);
    await this.checkIfChanged(summary!);
  }

  /** Names each new difference between the module and an existing table. */
  private async compare(summary: string): Promise<void> {
    const known = [...this.faults, ...this.notices];
    this.notices = await compareWithDatabase(this.db, this.catalogue);
    this.comparedSummary = summary;
    for (const fault of this.faults)
      if (!known.includes(fault)) this.log.error(`${fault} Downloads wait until that is fixed`);
    for (const notice of this.notices) if (!known.includes(notice)) this.log.warn(notice);
  }

  /** A repair that fails does not make it reject. */
  async check(): Promise<void> {
    const sql = `select ${summarySql(this.catalogue)}, ${changedTablesSql(this.catalogue)}`;
    const [[summary, changes] = []] = await this.db.query(sql, [], true);
    if (summary !== this.comparedSummary) await this.compare(summary!);
    this.soundSummary = changes ? undefined : summary!;
    if (!changes) {
      this.failure = undefined;
      this.unrepaired = [];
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
    const warnings = await this.repair(
      this.catalogue.tables.filter(({ id, faults }) => id in changed && faults.length === 0),
    );
    this.unrepaired = [...warnings];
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
        if (!this.unrepaired.includes(warning)) log.error({ cause: messageOf(error) }, warning);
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
