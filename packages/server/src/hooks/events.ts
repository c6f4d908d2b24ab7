import { fromWire, toWire } from '@pedlar/model';
import { messageOf } from '@pedlar/schema';
import type { Logger } from 'pino';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { arrayText, type Database, type Session } from '../db/database.ts';
import { withDeadline } from './hook-transaction.ts';
import type { CommittedChange } from './hooks.ts';

const POLL_MS = 500;
const MOST_AT_ONCE = 4;
const LONGEST_DELIVERY_MS = 60_000;
/** A process that dies holds an event for this long. One that lives renews that at each poll. */
const LEASE = "interval '10 seconds'";
const LONGEST_PAUSE_S = 300;

/** Takes the oldest due events that no earlier event of the same row is waiting before. */
const TAKE = `update pedlar.events set due = now() + ${LEASE}, attempts = attempts + 1 where position in (
    select position from pedlar.events e where object = any ($1::text::text[]) and due <= now()
      and not exists (select 1 from pedlar.events earlier where earlier.object = e.object and earlier.key = e.key and earlier.position < e.position)
    order by position limit $2::text::int for update skip locked)
  returning position, attempts, event`;

/** In the transaction that makes the change, so that there is an event exactly if that commits. */
export async function storeEvent(session: Session, key: string, change: CommittedChange): Promise<void> {
  const sql = 'insert into pedlar.events (object, key, event) values ($1, $2, $3)';
  await session.query(sql, [change.object, key, toWire(change)], true);
}

/** Calls `afterCommit` for each stored event until it succeeds. Several processes share the work. */
export class EventDelivery {
  private readonly objects: readonly string[];
  private readonly running = new Map<string, Promise<void>>();
  /** The events whose hooks have yet to return. */
  private readonly leased = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private polling: Promise<void> | undefined;

  constructor(
    private readonly db: Database,
    private readonly catalogue: Catalogue,
    private readonly log: Logger,
  ) {
    this.objects = catalogue.tables.flatMap(({ id, hooks }) => (hooks?.afterCommit ? id : []));
  }

  start(): void {
    if (this.objects.length > 0) this.timer = setInterval(() => this.poll(), POLL_MS).unref();
  }

  /** Resolves once the deliveries that are under way have ended. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.polling;
    await Promise.all(this.running.values());
  }

  /** For `/health`, so they hold no data. */
  async warnings(): Promise<string[]> {
    const sql = `select object, count(*) from pedlar.events where attempts > 2 or due < now() - interval '5 minutes' group by 1 order by 1`;
    const rows = await this.db.query(sql, [], true);
    return rows.map(
      ([object, count]) => `${count} change(s) of ${object} are waiting for afterCommit to succeed.`,
    );
  }

  private poll(): void {
    if (!this.timer) return;
    // Requests and /health report a database that is away.
    this.polling ??= this.take()
      .catch(() => {})
      .finally(() => (this.polling = undefined));
  }

  private async take(): Promise<void> {
    const { db, running, leased } = this;
    if (leased.size > 0)
      await db.query(
        `update pedlar.events set due = now() + ${LEASE} where position = any ($1::text::bigint[])`,
        [arrayText([...leased])],
      );
    if (running.size === MOST_AT_ONCE) return;
    const events = await db.query(TAKE, [arrayText(this.objects), String(MOST_AT_ONCE - running.size)], true);
    for (const [position, attempts, json] of events) {
      if (running.has(position!)) continue;
      const delivery = this.deliver(position!, Number(attempts), fromWire(json!) as CommittedChange);
      const end = (): void => {
        running.delete(position!);
        this.poll();
      };
      running.set(position!, delivery.then(end, end));
    }
  }

  private async deliver(position: string, attempts: number, change: CommittedChange): Promise<void> {
    const { object, id } = change;
    const { hooks } = this.catalogue.table(object);
    const call = async (): Promise<unknown> => hooks!.afterCommit!(change);
    this.leased.add(position);
    let sql = 'delete from pedlar.events';
    try {
      await withDeadline(call(), LONGEST_DELIVERY_MS, `${object}.afterCommit`);
    } catch (error) {
      this.log.error(
        { object, event: id, attempts, cause: messageOf(error) },
        'afterCommit has failed, and is called again later',
      );
      sql = `update pedlar.events set due = now() + interval '${Math.min(2 ** (attempts - 1), LONGEST_PAUSE_S)} seconds'`;
    }
    this.leased.delete(position);
    // A renewal that is under way would undo the pause.
    await this.polling;
    await this.db.query(`${sql} where position = $1::text::bigint`, [position]);
  }
}
