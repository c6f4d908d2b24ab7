import type { Table } from '../catalogue/table.ts';
import { literal, type Session, sqlStateOf } from '../db/database.ts';
import { columnSql } from '../schema/columns.ts';
import { logFunctionName, rowKeySql, watchedSql } from '../schema/tables.ts';
import { MISSED_CHANGES } from '../sync/change-log.ts';

/** SQL for the oids of a table's partitions and of the tables that inherit from it, at any depth. */
export const descendantsSql = (oid: string): string =>
  `with recursive tree (oid) as (select inhrelid from pg_inherits where inhparent = ${oid}
    union select inhrelid from pg_inherits join tree on inhparent = tree.oid) select oid from tree`;

/**
 * It logs as the function of Pedlar's own tables does. But it must never fail a write of the table's owner, who may drop
 * or retype a column at any time. So it notes that a change was missed, and devices are provisioned again.
 */
function functionSql(table: Table): string {
  const log = `insert into pedlar.changes (object, key, earlier, has_moved) select ${literal(table.id)},`;
  const members = (row: string): string =>
    table.object.members.map((member) => columnSql(row, member)).join(', ');
  const truncated = `${log} ${rowKeySql(table, 'r')}, ${watchedSql(table, 'r')}, true from only `;
  // Nothing is written inside the guarded block for a row, as that would use a transaction id each time.
  const body = `declare old_key jsonb; new_key jsonb; old_watched jsonb; new_watched jsonb;
  begin
    begin
      if tg_op = 'TRUNCATE' then execute ${literal(truncated)} || tg_relid::regclass::text || ' r'; return null; end if;
      if tg_op = 'UPDATE' then
        if record_image_eq(row(${members('old')}), row(${members('new')})) then return null; end if;
      end if;
      if tg_op != 'INSERT' then old_key := ${rowKeySql(table, 'old')}; old_watched := ${watchedSql(table, 'old')}; end if;
      if tg_op != 'DELETE' then new_key := ${rowKeySql(table, 'new')}; new_watched := ${watchedSql(table, 'new')}; end if;
    exception when others then
      insert into pedlar.changes (object, key, has_moved) values (${literal(MISSED_CHANGES)}, '[]', false);
      return null;
    end;
    if old_key = new_key then ${log} old_key, old_watched, old_watched != new_watched; return null; end if;
    if old_key is not null then ${log} old_key, old_watched, true; end if;
    if new_key is not null then ${log} new_key, null, true; end if;
    return null;
  end`;
  return `create or replace function ${logFunctionName(table)} returns trigger language plpgsql security definer set search_path = pg_catalog, pg_temp as ${literal(body)}`;
}

/** Gives an existing table, and each of its partitions, the triggers that log changes. */
export async function installLogTriggers(session: Session, table: Table): Promise<void> {
  await session.run(functionSql(table));
  await addTriggers(session, table, table.name, true);
  await addPartitionTriggers(session, table);
  // A partition that was detached keeps the trigger that it had not inherited.
  await dropLogTriggers(
    session,
    table,
    `select to_regclass($2) union (${descendantsSql('to_regclass($2)')})`,
  );
}

/** For all of the table's descendants, or those with these oids. Returns their names. */
export async function addPartitionTriggers(
  session: Session,
  table: Table,
  oids?: readonly string[],
): Promise<string[]> {
  const rows = await session.query(
    `select oid, oid::regclass, relispartition from pg_class where oid in (${descendantsSql('to_regclass($1)')}) and relkind != 'f' order by 1`,
    [table.name],
  );
  const chosen = rows.filter(([oid]) => oids?.includes(oid!) ?? true);
  // A partition inherits the trigger for rows.
  for (const [, name, isPartition] of chosen) await addTriggers(session, table, name!, isPartition !== 't');
  return chosen.map(([, name]) => name!);
}

async function addTriggers(session: Session, table: Table, name: string, isForRows: boolean): Promise<void> {
  const triggers = [
    ...(isForRows ? [['pedlar_log', `after insert or update or delete on ${name} for each row`]] : []),
    ['pedlar_log_truncate', `before truncate on ${name}`],
  ];
  for (const [trigger, event] of triggers) {
    await session.run(
      `create or replace trigger ${trigger} ${event} execute function ${logFunctionName(table)}`,
    );
    // Without this, a trigger still logs all but replicated changes.
    await runIfOwner(session, `alter table ${name} enable always trigger ${trigger}`);
  }
}

/** For a table that is no longer logged. Only its owner can drop a trigger, so the function is emptied too. */
export async function removeLogTriggers(session: Session, table: Table): Promise<void> {
  const routine = logFunctionName(table);
  if ((await session.query('select 1 where to_regprocedure($1) is not null', [routine])).length === 0) return;
  await session.run(
    `create or replace function ${routine} returns trigger language plpgsql as 'begin return null; end'`,
  );
  await dropLogTriggers(session, table, 'select to_regclass($2) where false');
}

async function dropLogTriggers(session: Session, table: Table, keptSql: string): Promise<void> {
  const drops = await session.query(
    `select format('drop trigger %I on %s', tgname, tgrelid::regclass) from pg_trigger
     where tgfoid = to_regprocedure($1) and tgparentid = 0 and tgrelid not in (${keptSql})`,
    [logFunctionName(table), table.name],
  );
  for (const [sql] of drops) await runIfOwner(session, sql!);
}

export async function runIfOwner(session: Session, sql: string): Promise<void> {
  await session.run('savepoint as_owner');
  try {
    await session.run(sql);
  } catch (error) {
    if (sqlStateOf(error) !== '42501') throw error;
    await session.run('rollback to as_owner');
  }
  await session.run('release as_owner');
}
