import {
  differenceOf,
  keysOf,
  type MemberMeta,
  type ModuleDifference,
  type ModuleMeta,
  narrowingOf,
  type ObjectDifference,
  type ObjectMeta,
  quoteName,
} from '@pedlar/schema';
import {
  checkDiscarded,
  digitChecks,
  isNotNull,
  keyCheck,
  requiredCheck,
  restingName,
  type RowCheck,
  stepsBetween,
  uniqueChecks,
} from '@pedlar/orm/portable';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { executeSql, selectRows } from '../db/app-sql.ts';
import type { Session } from '../db/database.ts';
import { columnList, columnType } from './columns.ts';
import { retypeColumn } from './retype.ts';
import { columnDefinition, createTableSql } from './tables.ts';

/** The quoted name of an object's table, or of another in its schema. */
type NameOf = (object: ObjectMeta, table?: string) => string;
type Params = readonly (string | number | boolean | Date | null)[];

/** What a migration works with, in PostgreSQL's SQL. Tables and columns have their new names; removed ones are still there. */
export interface ServerMigration {
  /** The version that the database is coming from. */
  readonly from: number;
  /** Both take PostgreSQL's SQL, with `$1` for values. */
  execute(sql: string, params?: Params): Promise<void>;
  /** One `select`. Its rows are objects, with values as JSON has them. */
  query<Row = Record<string, unknown>>(sql: string, params?: Params): Promise<Row[]>;
  /** Lets the data of removed objects and members go: `'Visit'`, `'Customer.fax'`. */
  discard(...subjects: string[]): void;
}

/** For one module, by the version that each leads to. */
export type ServerMigrations = Readonly<Record<number, (migration: ServerMigration) => unknown>>;

/** Takes a module's tables to a later version, and leaves them unconstrained. It throws rather than lose a value unasked. */
export async function upgradeTables(
  session: Session,
  catalogue: Catalogue,
  from: ModuleMeta,
  to: ModuleMeta,
  migrations: ServerMigrations,
): Promise<void> {
  const difference = ownDifference(from, to);
  const { kept, added, removed } = difference;
  const steps = stepsBetween(from, to, difference, migrations, 'the server');

  const nameOf: NameOf = ({ schema = catalogue.environment.schema, table }, name = table) =>
    `${quoteName(schema)}.${quoteName(name)}`;
  const tables = to.objects.map(({ table }) => table);
  for (const object of from.objects) if (!object.existing) await dropOwn(session, nameOf(object));
  await rename(session, difference, tables, nameOf);
  for (const object of added) await session.run(createTableSql(catalogue.table(`${to.code}.${object.name}`)));
  for (const object of kept) await loosen(session, nameOf(object.to), object);

  const discarded = new Set<string>();
  const statements: string[] = [];
  const migration: ServerMigration = {
    from: from.version,
    async execute(sql, params) {
      statements.push(sql);
      await executeSql(session, sql, params);
    },
    query: (sql, params) => selectRows(session, sql, params),
    discard: (...subjects) => subjects.forEach((subject) => discarded.add(subject)),
  };
  for (const step of steps) await step(migration);
  checkDiscarded(difference, discarded);

  for (const object of removed)
    await session.run(`drop table ${nameOf(object, restingName(object.table, tables))}`);
  for (const object of kept) await tighten(session, nameOf(object.to), object, statements);
  for (const object of to.objects.filter(({ existing }) => !existing)) {
    const earlier = kept.find((pair) => pair.to === object);
    await runChecks(session, nameOf(object), uniqueChecks(object, earlier));
  }
}

/** The changes to the tables that are Pedlar's own. An existing table is never altered, and loses nothing. */
function ownDifference(from: ModuleMeta, to: ModuleMeta): ModuleDifference {
  const { kept, added, removed } = differenceOf(from, to);
  const taken = kept.find((pair) => pair.from.existing && !pair.to.existing);
  if (taken)
    throw new Error(`Pedlar did not make the table of ${taken.to.name}, so it has to stay "existing"`);
  const own = kept.filter((pair) => !pair.to.existing);
  const ownOf = (objects: readonly ObjectMeta[]): ObjectMeta[] => objects.filter(({ existing }) => !existing);
  return differenceOf(
    { ...from, objects: [...own.map((pair) => pair.from), ...ownOf(removed)] },
    { ...to, objects: [...own.map((pair) => pair.to), ...ownOf(added)] },
  );
}

/** Pedlar's triggers, constraints and indexes are made anew after an upgrade. Those of others stay. */
async function dropOwn(session: Session, table: string): Promise<void> {
  const drops = await session.query(
    `select format('drop trigger %I on %s', tgname, $1::text) from pg_trigger where tgrelid = $1::text::regclass and tgname like 'pedlar\\_%'
     union all select format('alter table %s drop constraint %I', $1::text, conname) from pg_constraint where conrelid = $1::text::regclass and conname like 'pedlar\\_%' and contype in ('c', 'f', 'u')
     union all select format('drop index %s', indexrelid::regclass) from pg_index join pg_class on oid = indexrelid where indrelid = $1::text::regclass and relname like 'pedlar\\_%' and not indisunique`,
    [table],
  );
  for (const [sql] of drops) await session.run(sql!);
}

/** By way of spare names, so that two can swap. */
async function rename(
  session: Session,
  { kept, removed }: ModuleDifference,
  tables: readonly string[],
  nameOf: NameOf,
): Promise<void> {
  const swap = async (pairs: string[][], sql: (from: string, to: string) => string): Promise<void> => {
    const changed = pairs.filter(([from, to]) => from !== to);
    for (const [index, [from]] of changed.entries()) await session.run(sql(from!, `pedlar_spare_${index}`));
    for (const [index, [, to]] of changed.entries()) await session.run(sql(`pedlar_spare_${index}`, to!));
  };
  const moving = [
    ...kept,
    ...removed.map((from) => ({ from, to: { ...from, table: restingName(from.table, tables) } })),
  ].filter(({ from, to }) => nameOf(from) !== nameOf(to));
  for (const [index, { from }] of moving.entries())
    await session.run(`alter table ${nameOf(from)} rename to pedlar_spare_${index}`);
  for (const [index, { from, to }] of moving.entries()) {
    const spare = `pedlar_spare_${index}`;
    const schema = nameOf(to, '').slice(0, -'.""'.length);
    if (nameOf(from, spare) !== nameOf(to, spare))
      await session.run(`alter table ${nameOf(from, spare)} set schema ${schema}`);
    await session.run(`alter table ${nameOf(to, spare)} rename to ${quoteName(to.table)}`);
  }
  for (const { to: object, members } of kept) {
    const columns = object.members.map(({ column }) => column);
    await swap(
      [
        ...members.kept.map(({ from, to }) => [from.column, to.column]),
        ...members.removed.map(({ column }) => [column, restingName(column, columns)]),
      ],
      (from, to) => `alter table ${nameOf(object)} rename ${quoteName(from)} to ${quoteName(to)}`,
    );
  }
}

const retypedIn = ({ members }: ObjectDifference): ObjectDifference['members']['kept'] =>
  members.kept.filter(({ from, to }) => columnType(from) !== columnType(to));

/** A column whose type changes is text meanwhile, so that a migration can put anything into it. */
async function loosen(session: Session, table: string, object: ObjectDifference): Promise<void> {
  for (const member of object.members.added)
    await session.run(`alter table ${table} add ${columnDefinition(member)}`);
  for (const { from, to } of object.members.kept)
    if (from.required && !from.key && !isNotNull(object.to, to))
      await session.run(`alter table ${table} alter ${quoteName(to.column)} drop not null`);
  for (const { from, to } of retypedIn(object)) {
    const column = quoteName(to.column);
    const type = from.type === 'Decimal' && to.type === 'Decimal' ? 'numeric' : 'text';
    await session.run(`alter table ${table} alter ${column} drop default, alter ${column} type ${type}`);
  }
}

/** Gives a table its final columns and key. `statements` are those that the migrations have executed. */
async function tighten(
  session: Session,
  table: string,
  object: ObjectDifference,
  statements: readonly string[],
): Promise<void> {
  const { members } = object;
  const narrowed = members.kept.filter(({ from, to }) => narrowingOf(from, to));
  const widened = retypedIn(object).filter((pair) => !narrowed.includes(pair));
  const keyName = needsNewKey(object) ? await dropKey(session, table) : undefined;

  await runChecks(session, table, digitChecks(object));
  for (const { to } of widened)
    await session.run(`alter table ${table} alter ${quoteName(to.column)} type ${columnType(to)}`);
  // The types of other new columns have refused what does not fit.
  const filled = members.added.filter(({ type }) => type === 'Email' || type === 'Enum');
  for (const { from, to } of [...narrowed, ...filled.map((member) => ({ from: member, to: member }))]) {
    // Blank text may become null. The check below has the better message for that.
    if (keyName || !to.key)
      await session.run(`alter table ${table} alter ${quoteName(to.column)} drop not null`);
    const mayBeWritten = statements.some((sql) => namesColumn(sql, to));
    await retypeColumn(session, table, { object: object.to, from, to, mayBeWritten });
  }

  const stayRequired = members.kept.filter(
    (pair) => isNotNull(object.from, pair.from) && !narrowed.includes(pair),
  );
  const required = object.to.members.filter(
    (member) => isNotNull(object.to, member) && !stayRequired.some(({ to }) => to === member),
  );
  const checks = required.map((member) => requiredCheck(object.to, member, object));
  await runChecks(session, table, checks);
  if (keyName) {
    await runChecks(session, table, [keyCheck(object.to)]);
    await session.run(
      `alter table ${table} add constraint ${keyName} primary key (${columnList(keysOf(object.to))})`,
    );
  }

  const columns = object.to.members.map(({ column }) => column);
  for (const { column } of members.removed)
    await session.run(`alter table ${table} drop ${quoteName(restingName(column, columns))}`);
}

/** Whether the key gets other members, or values that may collide. */
function needsNewKey({ from, to, members }: ObjectDifference): boolean {
  const mayCollide = (a: MemberMeta, b: MemberMeta): boolean =>
    narrowingOf(a, b) !== undefined && (columnType(a) !== columnType(b) || b.type === 'Email');
  const same = members.kept.filter((pair) => pair.from.key && pair.to.key && !mayCollide(pair.from, pair.to));
  return same.length !== from.keys.length || same.length !== to.keys.length;
}

/** Returns the quoted name that the primary key had. */
async function dropKey(session: Session, table: string): Promise<string> {
  const [[constraint] = []] = await session.query(
    "select conname from pg_constraint where conrelid = $1::text::regclass and contype = 'p'",
    [table],
  );
  const name = quoteName(constraint!);
  await session.run(`alter table ${table} drop constraint ${name}`);
  return name;
}

function namesColumn(sql: string, { column }: MemberMeta): boolean {
  const name = column.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`(^|\\W)${name}($|\\W)`, 'i').test(sql);
}

async function runChecks(session: Session, table: string, checks: readonly RowCheck[]): Promise<void> {
  for (const check of checks) {
    const [row] = await session.query(check.sql(table));
    if (row) throw new Error(check.reason(row));
  }
}
