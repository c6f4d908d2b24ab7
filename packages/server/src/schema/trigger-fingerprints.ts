import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { literal, type Session } from '../db/database.ts';

// A fingerprint is a table's oid, and then the oid, row version and state of each of its log triggers.
// The row version shows a trigger that was disabled and enabled again, which may have missed changes.

/** Ends a stored fingerprint while the table's constraints have yet to be restored. */
export const UNCONSTRAINED = ' unconstrained';

/** `name` is SQL for the table's name. It takes no lock on the table. */
const fingerprintSql = (name: string): string =>
  `concat_ws(' ', to_regclass(${name})::oid, nullif(array_to_string(array(
    select concat_ws(':', t.oid, t.xmin, t.tgenabled) from pg_trigger t
    where t.tgrelid = to_regclass(${name}) and t.tgname in ('pedlar_log', 'pedlar_log_truncate') order by t.tgname), ' '), ''))`;

/** SQL for one text that changes whenever any fingerprint does. It is cheap enough for every request. */
export function summarySql({ tables }: Catalogue): string {
  const oids = `array[${tables.map(({ name }) => `to_regclass(${literal(name)})`).join(', ')}]::oid[]`;
  return `(select concat(oids, array(select xmin from pg_trigger
      where tgrelid = any (oids) and tgname in ('pedlar_log', 'pedlar_log_truncate')))
    from (select ${oids} oids offset 0) own)`;
}

/** SQL for a JSON object with the present fingerprint of each table whose stored one differs, or for null if none does. */
export function changedTablesSql({ tables }: Catalogue): string {
  if (tables.length === 0) return 'null';
  const rows = tables.map(({ id, name }) => `(${literal(id)}, ${literal(name)})`).join(', ');
  return `(select json_object_agg(object, present order by object)
    from (select object, ${fingerprintSql('name')} present from (values ${rows}) own (object, name)) tables
    left join pedlar.triggers using (object) where fingerprint is distinct from present)`;
}

export async function readFingerprints(
  session: Session,
  { id, name }: Table,
): Promise<{ present: string; stored: string | undefined }> {
  const [[present, stored] = []] = await session.query(
    `select ${fingerprintSql('$2::text')}, (select fingerprint from pedlar.triggers where object = $1)`,
    [id, name],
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
