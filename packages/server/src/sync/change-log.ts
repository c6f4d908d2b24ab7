import { type Database, Parameters, type Session } from '../db/database.ts';
import type { Environment } from '../schema/system.ts';

/** The text of a `pg_snapshot`: the transactions that had committed at one moment. */
export type Snapshot = string;

/** The object of an entry that says that a trigger could not log a change. */
export const MISSED_CHANGES = '?';

/** The object of an entry that says that a device has sent a lost row again. */
export const RESENT_ROW = '!';

/** Stands for a transaction id where several transactions have caused one thing. */
export const SEVERAL = 0;

export const oneXidSql = (xid: string): string =>
  `case when min(${xid}) = max(${xid}) then min(${xid}) else ${SEVERAL} end`;

/** The first transaction id that had not ended. It never falls from one snapshot to a later one. */
export const nextIn = (snapshot: Snapshot): number => Number(snapshot.split(':')[1]);

export function isUnseen(xid: number, snapshot: Snapshot): boolean {
  const [, next, open] = snapshot.split(':');
  return xid >= Number(next) || `,${open},`.includes(`,${xid},`);
}

export const oldestOpenIn = (snapshot: Snapshot): number => Number(snapshot.split(':')[0]);

/** The log entries that `snapshot` does not show. Ids and times would miss a transaction that commits late. */
export function unseenSql(entry: string, snapshot: Snapshot, parameters: Parameters): string {
  const [, next, open] = snapshot.split(':');
  return `(${entry}.xid >= ${parameters.bind(next!, 'bigint')} or ${entry}.xid = any (${parameters.bind(`{${open}}`, 'bigint[]')}))`;
}

/** For each object that has entries: whether any of its rows has moved. */
export type Logged = ReadonlyMap<string, boolean>;

/** Of the entries that `snapshot` does not show. */
export async function summaryOf(
  session: Session,
  snapshot: Snapshot,
): Promise<{ logged: Logged; count: number }> {
  const parameters = new Parameters();
  const rows = await session.query(
    `select object, bool_or(has_moved), count(*) from (select * from pedlar.changes c where ${unseenSql('c', snapshot, parameters)} offset 0) c group by object`,
    parameters.values,
    true,
  );
  return {
    logged: new Map(rows.map(([object, hasMoved]) => [object!, hasMoved === 't'])),
    count: rows.reduce((sum, [, , count]) => sum + Number(count), 0),
  };
}

/** Whether there is any, by probes of the index whatever the planner believes of the log. It takes SQL for a snapshot's parts. */
export function anyUnseenSql(next: string, open: string): string {
  const latest = `coalesce((select max(xid) from pedlar.changes), 0) >= ${next}`;
  return `(${latest} or exists (select 1 from unnest(${open}) x where (select min(xid) from pedlar.changes where xid >= x) = x))`;
}

/** SQL for the two parts of a snapshot's text that tell what it does not show. */
export const partsSql = (snapshot: string): [next: string, open: string] => [
  `split_part(${snapshot}, ':', 2)::bigint`,
  `string_to_array(split_part(${snapshot}, ':', 3), ',')::bigint[]`,
];

/**
 * Voids every cursor, so that each device is provisioned again. The log keeps only what tells the rows that were made
 * after a restore, under a transaction id that every snapshot shows.
 */
export async function restartLog(session: Session, { originSql }: Environment): Promise<void> {
  await session.run(
    `delete from pedlar.routers; delete from pedlar.routes;
     delete from pedlar.changes where not (has_moved or object = '${RESENT_ROW}') or at < now() - interval '7 days';
     update pedlar.changes set xid = 0 where xid != 0;
     update pedlar.state set epoch = gen_random_uuid(), origin = ${originSql}, horizon = 0`,
  );
}

/** Adds an entry that belongs to no object, so that the listening devices sync: those of one user, or all. */
export async function wakeListeners(session: Session, user?: string): Promise<void> {
  await session.query(
    "insert into pedlar.changes (object, key, has_moved) values ('', $1::text::jsonb, false)",
    [JSON.stringify(user === undefined ? [] : [user])],
  );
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
  await db.transaction(async (session) => {
    await session.query(
      `with gone as (
       delete from pedlar.changes where xid < least(
         pg_snapshot_xmin(pg_current_snapshot())::text::bigint,
         (select xid from pedlar.changes where at >= now() - $1::text::float8 * interval '1 day' order by xid limit 1))
       returning xid)
     update pedlar.state set horizon = greatest(horizon, (select max(xid) + 1 from gone))`,
      [String(days)],
    );
    await session.run('delete from pedlar.routes where batch < (select horizon from pedlar.state)');
  });
}
