import { quoteName } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { queryJson, type Session, sqlStateOf } from '../db/database.ts';
import { columnList } from './columns.ts';
import { constrainSql } from './tables.ts';

/** Adds one thing to a table, unless the table has it. */
export type Repair = (session: Session) => Promise<void>;

export function primaryKeyRepair(table: Table): Repair {
  const columns = columnList(table.keys);
  return async (session) => {
    if (await hasIndex(session, table, columns, { unique: true })) return;
    const hasOtherKey = await exists(
      session,
      "pg_constraint where conrelid = to_regclass($1) and contype = 'p'",
      table.name,
    );
    await session.run(`alter table ${table.name} add ${hasOtherKey ? 'unique' : 'primary key'} (${columns})`);
  };
}

/** For the table's own defaults, constraints and indexes, and for other tables' references to it. */
export function constraintRepairs({ tables }: Catalogue, table: Table): Repair[] {
  return tables.flatMap((owner) =>
    singleStatements(owner)
      .filter((sql) => owner === table || sql.includes(` references ${table.name} (`))
      .map((sql) => (session: Session) => restore(session, owner, sql)),
  );
}

/** `constrainSql` with one alteration to a statement, so that each can fail alone. */
function singleStatements(table: Table): string[] {
  const prefix = `alter table ${table.name} `;
  return constrainSql(table).flatMap((sql) =>
    sql.startsWith(prefix) ? splitList(sql.slice(prefix.length)).map((part) => prefix + part) : [sql],
  );
}

/** Splits at the commas that are outside quotes and brackets. */
function splitList(sql: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of sql.matchAll(/'[^']*'|"[^"]*"|./gs)) {
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    if (token === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

async function restore(session: Session, table: Table, sql: string): Promise<void> {
  const index = /^create (unique )?index (\w+) on .*? \((".*")\)$/s.exec(sql);
  if (index) return restoreIndex(session, table, sql, index[2]!, index[3]!, Boolean(index[1]));

  const alteration = sql.slice(`alter table ${table.name} `.length);
  const [, name, definition] = /^add constraint (\w+) (.*)$/s.exec(alteration) ?? [];
  if (name) return restoreConstraint(session, table, sql, name, definition!);

  // What the new table has beyond Pedlar's own is left alone.
  for (const { column } of table.object.members) {
    const setting = `alter ${quoteName(column)} set `;
    if (!alteration.startsWith(setting)) continue;
    const flag = alteration === `${setting}not null` ? 'attnotnull' : "(atthasdef or attidentity != '')";
    const found = `pg_attribute where attrelid = to_regclass($1) and attname = $2::text and ${flag}`;
    if (!(await exists(session, found, table.name, column))) await session.run(sql);
  }
}

async function restoreConstraint(
  session: Session,
  table: Table,
  sql: string,
  name: string,
  definition: string,
): Promise<void> {
  const named = 'pg_constraint where conrelid = to_regclass($1) and conname = $2::text';
  if (await exists(session, named, table.name, name)) {
    // A reference follows a table that is renamed out of the way.
    const target = table.links.find((link) =>
      definition.includes(` references ${link.target.name} (`),
    )?.target;
    if (
      !target ||
      (await exists(session, `${named} and confrelid = to_regclass($3)`, table.name, name, target.name))
    )
      return;
    await session.run(`alter table ${table.name} drop constraint ${name}`);
  }
  if (definition.startsWith('unique'))
    return restoreIndex(session, table, sql, name, /\((".*")\)/s.exec(definition)?.[1] ?? '', true);

  await session.run('savepoint validated');
  try {
    await session.run(sql);
  } catch (error) {
    if (!sqlStateOf(error)?.startsWith('23')) throw error;
    // Rows that break it stay, and it holds for later writes.
    await session.run(`rollback to validated; ${sql} not valid`);
  }
}

async function restoreIndex(
  session: Session,
  table: Table,
  sql: string,
  name: string,
  columns: string,
  unique: boolean,
): Promise<void> {
  const named =
    'pg_index join pg_class on oid = indexrelid where indrelid = to_regclass($1) and relname = $2::text';
  if (await exists(session, named, table.name, name)) return;
  // A table made with `like ... including all` has the index under another name.
  if (await hasIndex(session, table, columns, { unique })) return;
  // The earlier table may still be there, and hold the name.
  const [[rename] = []] = await session.query(
    `select format('alter index %s rename to %I', oid::regclass, 'replaced_' || oid) from pg_class
     where relname = $2::text and relnamespace = (select relnamespace from pg_class where oid = to_regclass($1))`,
    [table.name, name],
  );
  if (rename) await session.run(rename);
  await session.run(sql);
}

async function hasIndex(
  session: Session,
  table: Table,
  columns: string,
  { unique }: { unique: boolean },
): Promise<boolean> {
  const indexes = await queryJson<string[][]>(
    session,
    `select json_agg(array(
       select coalesce(attname, '') from unnest(indkey) with ordinality k (number, position)
       left join pg_attribute on attrelid = indrelid and attnum = number where position <= indnkeyatts order by position))
     from pg_index where indrelid = to_regclass($1) and indisvalid and indpred is null${unique ? ' and indisunique' : ''}`,
    [table.name],
  );
  return (indexes ?? []).some((names) => names.map(quoteName).join(', ') === columns);
}

async function exists(session: Session, from: string, ...values: string[]): Promise<boolean> {
  return (await session.query(`select 1 from ${from}`, values)).length > 0;
}
