import type { Catalogue } from '../catalogue/catalogue.ts';
import { type Database, literal, type Session, SNAPSHOT, SqlFault } from '../db/database.ts';
import { descendantsSql } from '../existing/log-triggers.ts';

/**
 * Runs `work` on the modules' tables as they are at one moment, after the `set local` statements in `settings`.
 * A table that is truncated or rewritten after that moment looks empty, so `work` then runs again. Locking the tables
 * first would do too, but could deadlock with an ERP that loads several.
 */
export function atOneMoment<T>(
  { db, catalogue }: { db: Database; catalogue: Catalogue },
  settings: string,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  return db.request(async (session) => {
    const result = await work(session);
    await checkNotRewritten(session, catalogue);
    return result;
  }, `${SNAPSHOT}; ${settings}`);
}

/** Throws a failure to serialize if a table has been truncated or rewritten since the session's snapshot. */
export async function checkNotRewritten(session: Session, catalogue: Catalogue): Promise<void> {
  const tables = catalogue.tables
    .filter((table) => table.isUsed || !table.object.existing)
    .map(({ name }) => `to_regclass(${literal(name)})`)
    .join();
  const oids = `array[${tables}]::oid[]`;
  const hasExisting = catalogue.tables.some(({ object }) => object.existing);
  const withPartitions = `${oids} || array(select part.oid from unnest(${oids}) root, lateral (${descendantsSql('root')}) part)`;
  // The column is read at the snapshot, and the function gives the present.
  const rewritten = `select relname from pg_class where oid = any (${hasExisting ? withPartitions : oids}) and relfilenode != pg_relation_filenode(oid)`;
  const [[table] = []] = await session.query(rewritten, [], true);
  if (table) throw new SqlFault(`${table} was rewritten while it was being read`, '40001', table);
}
