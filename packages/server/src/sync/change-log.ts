import type { Database, Parameters, Session } from '../db/database.ts';
import type { Environment } from '../schema/system.ts';

/** The text of a `pg_snapshot`: the transactions that had committed at one moment. */
export type Snapshot = string;

/** The object of an entry that says that a trigger could not log a change. */
export const MISSED_CHANGES = '?';

/** The object of an entry that says that a device has sent a lost row again. */
export const RESENT_ROW = '!';

export const oldestOpenIn = (snapshot: Snapshot): number => Number(snapshot.split(':')[0]);

/** The log entries that `snapshot` does not show. Ids and times would miss a transaction that commits late. */
export function unseenSql(entry: string, snapshot: Snapshot, parameters: Parameters): string {
  const [, next, open] = snapshot.split(':');
  return `(${entry}.xid >= ${parameters.bind(next!, 'bigint')} or ${entry}.xid = any (${parameters.bind(`{${open}}`, 'bigint[]')}))`;
}

/** Whether there is any, by two probes of the index whatever the planner believes of the log. */
export function anyUnseenSql(snapshot: Snapshot, parameters: Parameters): string {
  const [, next, open] = snapshot.split(':');
  const latest = `coalesce((select max(xid) from pedlar.changes), 0) >= ${parameters.bind(next!, 'bigint')}`;
  return `(${latest} or exists (select 1 from unnest(${parameters.bind(`{${open}}`, 'bigint[]')}) x where (select min(xid) from pedlar.changes where xid >= x) = x))`;
}

/**
 * Voids every cursor, so that each device is provisioned again. The log keeps only what tells the rows that were made
 * after a restore, under a transaction id that every snapshot shows.
 */
export async function restartLog(session: Session, { originSql }: Environment): Promise<void> {
  await session.run(
    `delete from pedlar.changes where not (has_moved or object = '${RESENT_ROW}') or at < now() - interval '7 days';
     update pedlar.changes set xid = 0 where xid != 0;
     update pedlar.state set epoch = gen_random_uuid(), origin = ${originSql}, horizon = 0`,
  );
}

/** Adds an entry that belongs to no object, so that the devices listening at every process sync. */
export async function wakeListeners(session: Session): Promise<void> {
  await session.run("insert into pedlar.changes (object, key, has_moved) values ('', '[]', false)");
}

/** For a database that was loaded from a dump, whose log has another cluster's transaction ids. */
export async function restartIfMoved(db: Database, environment: Environment): Promise<void> {
  await db.request(async (session) => {
    if (
      (await session.query(`select 1 from pedlar.state where origin != ${environment.originSql} for update`))
        .length > 0
    )
      await restartLog(session, environment);
  });
}

/** Drops entries older than `days`. A device whose cursor needs one of them is provisioned again. */
export async function trimLog(db: Database, days: number): Promise<void> {
  await db.transaction((session) =>
    session.query(
      `with gone as (
       delete from pedlar.changes where xid < least(
         pg_snapshot_xmin(pg_current_snapshot())::text::bigint,
         (select xid from pedlar.changes where at >= now() - $1::text::float8 * interval '1 day' order by xid limit 1))
       returning xid)
     update pedlar.state set horizon = greatest(horizon, (select max(xid) + 1 from gone))`,
      [String(days)],
    ),
  );
}
