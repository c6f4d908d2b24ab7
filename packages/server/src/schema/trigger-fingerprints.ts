import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { descendantsSql } from '../existing/log-triggers.ts';
import { literal, type Session } from '../db/database.ts';

// A fingerprint is a table's oid, and then the oid, row version and state of each of its log triggers.
// The row version shows a trigger that was disabled and enabled again, which may have missed changes.
// An existing table's goes on with the row versions of its members' columns, and the triggers of each partition.

/** Ends a stored fingerprint while the table's constraints have yet to be restored. */
export const UNCONSTRAINED = ' unconstrained';

const TRIGGERS = "('pedlar_log', 'pedlar_log_truncate')";

const triggersSql = (oid: string, separator: string): string =>
  `array_to_string(array(select concat_ws(':', t.oid, t.xmin, t.tgenabled) from pg_trigger t
    where t.tgrelid = ${oid} and t.tgname in ${TRIGGERS} order by t.tgname), '${separator}')`;

/** It takes no lock on the table. */
function fingerprintSql(table: Table): string {
  const oid = `to_regclass(${literal(table.name)})::oid`;
  if (!table.object.existing) return `concat_ws(' ', ${oid}, nullif(${triggersSql(oid, ' ')}, ''))`;
  if (!table.isLogged) return "''";
  const names = table.object.members.map(({ column }) => literal(column)).join(', ');
  const columns = `select md5(string_agg(concat(attnum, ':', xmin), ' ' order by attnum)) from pg_attribute where attrelid = ${oid} and attname in (${names})`;
  const partitions = `select string_agg(concat(part.oid, '=', ${triggersSql('part.oid', ',')}), ' ' order by part.oid) from (${descendantsSql(oid)}) part`;
  return `concat_ws(' ', ${oid}, ${triggersSql(oid, ' ')}, (${columns}), (${partitions}))`;
}

const oidsSql = (tables: readonly Table[]): string =>
  `array[${tables.map(({ name }) => `to_regclass(${literal(name)})`).join(', ')}]::oid[]`;

/**
 * SQL for one text that changes whenever any fingerprint does, or anything else about an existing table that is in use.
 * It is cheap enough for every request.
 */
export function summarySql({ tables }: Catalogue): string {
  const own = `(select concat(oids, array(select xmin from pg_trigger where tgrelid = any (oids) and tgname in ${TRIGGERS}))
    from (select ${oidsSql(tables.filter(({ object }) => !object.existing))} oids offset 0) own)`;
  const existing = tables.filter((table) => table.object.existing && table.isUsed);
  if (existing.length === 0) return own;
  const versions = (from: string): string =>
    `(select sum(xmin::text::bigint) || ':' || count(*) from ${from})`;
  return `${own} || (with recursive tree (oid) as (select unnest(${oidsSql(existing)})
      union select inhrelid from pg_inherits join tree on inhparent = tree.oid)
    select md5(concat_ws(' ', oids, ${versions('pg_class where oid = any (roots)')},
      ${versions('pg_attribute where attrelid = any (roots) and attnum > 0')}, ${versions('pg_trigger where tgrelid = any (oids)')},
      ${versions('pg_policy where polrelid = any (roots)')}, ${versions('pg_index where indrelid = any (roots)')}))
    from (select array(select oid from tree order by 1) oids, ${oidsSql(existing)} roots offset 0) found)`;
}

/** SQL for a JSON object with the present fingerprint of each table whose stored one differs, or for null if none does. */
export function changedTablesSql({ tables }: Catalogue): string {
  if (tables.length === 0) return 'null';
  const rows = tables.map((table) => `(${literal(table.id)}, ${fingerprintSql(table)})`).join(', ');
  return `(select json_object_agg(object, present order by object) from (values ${rows}) tables (object, present)
    left join pedlar.triggers using (object) where fingerprint is distinct from present)`;
}

export async function readFingerprints(
  session: Session,
  table: Table,
): Promise<{ present: string; stored: string | undefined }> {
  const [[present, stored] = []] = await session.query(
    `select ${fingerprintSql(table)}, (select fingerprint from pedlar.triggers where object = $1)`,
    [table.id],
  );
  return { present: present!, stored: stored ?? undefined };
}

export async function storeFingerprint(session: Session, { id }: Table, fingerprint: string): Promise<void> {
  await session.query(
    'insert into pedlar.triggers values ($1, $2) on conflict (object) do update set fingerprint = $2',
    [id, fingerprint],
  );
}

/** Stores the present fingerprint. The session must hold a lock that keeps others from altering the table. */
export async function recordFingerprint(session: Session, table: Table): Promise<void> {
  const { present } = await readFingerprints(session, table);
  await storeFingerprint(session, table, present);
}

export const tableOidIn = (fingerprint: string): string => fingerprint.split(' ')[0]!;

/** Whether both triggers are there, and are enabled always. */
export const hasWholeTriggers = (fingerprint: string): boolean => /^\d+( \S+:A){2}$/.test(fingerprint);

/** The oids of the partitions that are new, if nothing else has changed. */
export function addedPartitions(stored: string, present: string): string[] | undefined {
  const earlier = stored.split(' ');
  const parts = present.split(' ');
  const added = parts.filter((part) => !earlier.includes(part));
  const isOnlyChange =
    earlier.every((part) => parts.includes(part)) && added.every((part) => part.includes('='));
  return isOnlyChange ? added.map((part) => part.split('=')[0]!) : undefined;
}
