import type { Catalogue } from '../catalogue/catalogue.ts';
import { checkNotRewritten } from '../data/snapshot.ts';
import { type Database, isPassing, literal, Parameters, type Session, sqlStateOf } from '../db/database.ts';
import { isOvertakenSql } from '../schema/system.ts';
import { nextIn, type Snapshot, summaryOf } from '../sync/change-log.ts';
import { RouteSql } from './route-sql.ts';

/** A route that a crash takes back is simply made again. The log's statistics are never current, so plans are set by hand. */
const BEGIN = `begin isolation level repeatable read; set local synchronous_commit = off; set local lock_timeout = '100ms';
  set local idle_in_transaction_session_timeout = '10s'; set local jit = off; set local enable_seqscan = off; set local enable_hashjoin = off;
  set local enable_mergejoin = off; set local join_collapse_limit = 1; set local plan_cache_mode = force_generic_plan`;
const FOR_BULK = `set local enable_hashjoin = on; set local enable_mergejoin = on; set local enable_nestloop = off; set local enable_seqscan = on;
  set local plan_cache_mode = force_custom_plan; set local work_mem = '64MB'`;
const LEAST_BULK = 2000;

/** SQL for the name of the row of `pedlar.routers` that serves these modules, where `pedlar.state` is in scope. */
export function routerNameSql({ modules }: Catalogue): string {
  const versions = modules.map(({ meta }) => `${meta.code} ${meta.version}`).sort();
  return `(epoch || ${literal(` ${versions.join(', ')}`)})`;
}

/** Routes all that has been logged since the last batch, unless another process is doing so. */
export async function routeBatch(db: Database, catalogue: Catalogue): Promise<void> {
  const name = routerNameSql(catalogue);
  const work = async (session: Session): Promise<void> => {
    const [[routerName, since, now] = []] = await session.query(
      `select name, routed, pg_current_snapshot()::text from pedlar.routers
       where name = (select ${name} from pedlar.state) and not ${isOvertakenSql(catalogue)} for update skip locked`,
      [],
      true,
    );
    if (!routerName) return;
    await route(session, catalogue, since!, now!);
    await session.query('update pedlar.routers set routed = $2 where name = $1', [routerName, now!], true);
  };
  try {
    // Another process has just done it, or a table was rewritten. The next batch will do.
    await db.transaction(
      (session) =>
        work(session).catch((cause: unknown) =>
          Promise.reject(sqlStateOf(cause) === '40001' ? new Overtaken() : cause),
        ),
      BEGIN,
    );
  } catch (error) {
    if (error instanceof Overtaken) return;
    // An entry that cannot be routed must not hold up all later ones.
    if (!isPassing(error))
      await db.query(`delete from pedlar.routers where name = (select ${name} from pedlar.state)`);
    throw error;
  }
}

class Overtaken extends Error {}

/** Routes from now on. Cursors from before are served from the log itself. */
export async function startRouting(db: Database, catalogue: Catalogue): Promise<void> {
  await db.query(
    `insert into pedlar.routers select ${routerNameSql(catalogue)}, pg_snapshot_xmax(now)::text::bigint, now::text
     from pedlar.state, pg_current_snapshot() now where origin = ${catalogue.environment.originSql} on conflict do nothing`,
  );
}

async function route(session: Session, catalogue: Catalogue, since: Snapshot, now: Snapshot): Promise<void> {
  const { logged, count } = await summaryOf(session, since);
  const parameters = new Parameters();
  const insert = new RouteSql(since, nextIn(now), parameters).insert(catalogue.tables, logged);
  if (!insert) return;
  const isBulk = count >= LEAST_BULK;
  if (isBulk) await session.run(FOR_BULK);
  await session.query(insert, parameters.values, !isBulk);
  await checkNotRewritten(session, catalogue);
}
