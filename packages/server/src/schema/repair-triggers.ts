import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Database, type Session } from '../db/database.ts';
import { addPartitionTriggers, installLogTriggers, runIfOwner } from '../existing/log-triggers.ts';
import { restartLog, wakeListeners } from '../sync/change-log.ts';
import { rowSql } from './columns.ts';
import { isOvertakenSql, lockSchema } from './system.ts';
import { logTriggersSql } from './tables.ts';
import {
  addedPartitions,
  hasWholeTriggers,
  readFingerprints,
  recordFingerprint,
  storeFingerprint,
  tableOidIn,
  UNCONSTRAINED,
} from './trigger-fingerprints.ts';

/** Others queue behind a statement that waits for a table, so a repair gives up soon. */
const BEGIN = "begin isolation level read committed; set local lock_timeout = '250ms'";

export function repairTransaction<T>(
  db: Database,
  catalogue: Catalogue,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  return db.transaction(async (session) => {
    await lockSchema(session);
    const [[isOvertaken] = []] = await session.query(`select ${isOvertakenSql(catalogue)}`);
    if (isOvertaken === 't')
      throw new Error('the database has another version of a module than this process');
    return work(session);
  }, BEGIN);
}

/** Puts a table's triggers back. If changes may have been missed, every device is provisioned again. */
export async function repairTriggers(
  session: Session,
  catalogue: Catalogue,
  table: Table,
): Promise<{ wasRepaired: boolean; needsConstraints: boolean }> {
  const { present, stored } = await readFingerprints(session, table);
  if (stored === present) return { wasRepaired: false, needsConstraints: false };
  if (stored === present + UNCONSTRAINED) return { wasRepaired: false, needsConstraints: true };
  if (table.object.existing) {
    const wasRepaired = await repairExisting(session, table, stored ?? '', present);
    await recordFingerprint(session, table);
    if (wasRepaired) await provisionAll(session, catalogue);
    return { wasRepaired, needsConstraints: false };
  }

  // A trigger on a table that lacks a column would make every write fail.
  await session.query(`select ${rowSql('r', table.object.members)} from ${table.name} r limit 0`);
  const statements = logTriggersSql(table);
  const isLogged = statements.length > 0;
  // Version 0.1.0 stored no fingerprints.
  if (stored === undefined && (!isLogged || hasWholeTriggers(present))) {
    await storeFingerprint(session, table, present);
    return { wasRepaired: false, needsConstraints: false };
  }

  for (const sql of statements)
    await (sql.startsWith('alter table') ? runIfOwner(session, sql) : session.run(sql));
  // The table is locked by now, so this is the one that was repaired.
  const { present: repaired } = await readFingerprints(session, table);
  const needsConstraints =
    stored === undefined || stored.endsWith(UNCONSTRAINED) || tableOidIn(stored) !== tableOidIn(repaired);
  await storeFingerprint(session, table, needsConstraints ? repaired + UNCONSTRAINED : repaired);
  if (isLogged) await provisionAll(session, catalogue);
  return { wasRepaired: isLogged, needsConstraints };
}

/** Returns whether changes may have been missed. A new partition that has never had a row has missed none. */
async function repairExisting(
  session: Session,
  table: Table,
  stored: string,
  present: string,
): Promise<boolean> {
  if (!table.isLogged) return false;
  const added = addedPartitions(stored, present);
  const names = added ? await addPartitionTriggers(session, table, added) : [];
  let isUnused = added !== undefined;
  for (const name of names) {
    const wasTruncated = `exists (select 1 from pg_class where oid = $1::text::regclass and relfilenode not in (0, oid))`;
    isUnused &&=
      (await session.query(`select 1 where exists (select 1 from ${name}) or ${wasTruncated}`, [name]))
        .length === 0;
  }
  if (!isUnused) await installLogTriggers(session, table);
  return !isUnused;
}

async function provisionAll(session: Session, { environment }: Catalogue): Promise<void> {
  await restartLog(session, environment);
  await wakeListeners(session);
}
