import type { Engine } from '../engine.ts';
import { isPassing } from '../db/database.ts';
import { isOvertakenSql } from '../schema/system.ts';
import { anyUnseenSql, nextIn, partsSql } from '../sync/change-log.ts';
import { GENERATION } from '../sync/witness.ts';
import type { Listeners, News } from './listeners.ts';
import { routeBatch, routerNameSql, startRouting } from './router.ts';

const TICK_MS = 100;
/** With no device listening, routing only has to keep the unrouted tail short. */
const TICKS_WHEN_QUIET = 10;
/** If routing stands still for this long, every listener is woken, and its download reads the log itself. */
const LONGEST_STALL_MS = 5000;

/** Keeps the log routed, and tells this process's listeners of the new routes. It polls, as `notify` would make every commit take one lock. */
export class Dispatcher {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private skipped = 0;
  /** The router and the PostgreSQL that it follows, and the last batch that it has told of. */
  private told: { source: string; batch: number } | undefined;
  private stalledSince: number | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly listeners: Listeners,
  ) {}

  async start(): Promise<void> {
    await this.tick();
    this.timer = setInterval(() => {
      if (this.running || (this.listeners.size === 0 && ++this.skipped % TICKS_WHEN_QUIET > 0)) return;
      this.running = this.tick().finally(() => (this.running = undefined));
    }, TICK_MS).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.running;
  }

  private async tick(): Promise<void> {
    const { db, catalogue, log } = this.engine;
    try {
      const state = await this.look();
      if (state === 'unstarted') await startRouting(db, catalogue);
      if (state === 'behind') await routeBatch(db, catalogue);
      if (state !== 'current') await this.look();
    } catch (error) {
      this.stalledSince ??= Date.now();
      if (!isPassing(error)) log.error({ err: error }, 'Changes could not be routed');
    }
    if (this.stalledSince === undefined || Date.now() - this.stalledSince < LONGEST_STALL_MS) return;
    this.stalledSince = undefined;
    this.listeners.wakeAll();
  }

  /** Tells the listeners of the batches that are new. */
  private async look(): Promise<'unstarted' | 'behind' | 'current'> {
    const { db, catalogue } = this.engine;
    const { told } = this;
    const source = `concat_ws(' ', name, floor, ${GENERATION})`;
    const routes = `select audience, object, array_agg(distinct xid) xids, max(batch) batch, bool_or(is_certain) "isCertain" from pedlar.routes
      where batch > $2::text::bigint and batch <= ${partsSql('routed')[0]} and ${source} = $1 group by 1, 2`;
    const [[found, routed, isBehind, isOvertaken, json] = []] = await db.query(
      `select ${source}, routed, ${anyUnseenSql(...partsSql('routed'))}, ${isOvertakenSql(catalogue)}, (select json_agg(news) from (${routes}) news)
       from pedlar.routers where name = (select ${routerNameSql(catalogue)} from pedlar.state where origin = ${catalogue.environment.originSql})`,
      [told?.source ?? null, String(told?.batch ?? 0)],
      true,
    );
    const batch = routed ? nextIn(routed) : undefined;
    if (batch !== told?.batch || (batch && isBehind !== 't')) this.stalledSince = undefined;
    if (!found || isBehind === 't') this.stalledSince ??= Date.now();
    if (!found) return 'unstarted';

    // The log was restarted, or another PostgreSQL has taken over.
    if (told && told.source !== found) this.listeners.wakeAll();
    this.told = { source: found, batch: batch! };
    for (const news of JSON.parse(json ?? '[]') as News[]) this.listeners.tell(news);
    return isBehind === 't' && isOvertaken !== 't' ? 'behind' : 'current';
  }
}
