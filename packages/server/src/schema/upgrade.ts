import {
  differenceOf,
  type ModuleDifference,
  type ModuleMeta,
  narrowingOf,
  type ObjectDifference,
  quoteName,
} from '@pedlar/schema';
import { checkDiscarded, restingName, stepsBetween } from '@pedlar/orm/portable';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Session } from '../db/database.ts';
import { columnList, columnType } from './columns.ts';
import { columnDefinition, createTableSql } from './tables.ts';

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
  const difference = differenceOf(from, to);
  const { kept, added, removed } = difference;
  const steps = stepsBetween(from, to, difference, migrations, 'the server');

  const nameOf = (table: string): string => `${quoteName(catalogue.environment.schema)}.${quoteName(table)}`;
  const tables = to.objects.map(({ table }) => table);
  for (const { table } of from.objects) await dropOwn(session, nameOf(table));
  await rename(session, difference, tables, nameOf);
  for (const object of added) await session.run(createTableSql(catalogue.table(`${to.code}.${object.name}`)));
  for (const object of kept) await loosen(session, nameOf(object.to.table), object);

  const discarded = new Set<string>();
  const migration: ServerMigration = {
    from: from.version,
    execute: async (sql, params) => void (await session.query(sql, textsOf(params))),
    async query(sql, params) {
      const asJson = `select to_json(pedlar_row) from (${sql.replace(/;\s*$/, '')}\n) pedlar_row`;
      return (await session.query(asJson, textsOf(params))).map(([json]) => JSON.parse(json!));
    },
    discard: (...subjects) => subjects.forEach((subject) => discarded.add(subject)),
  };
  for (const step of steps) await step(migration);
  checkDiscarded(difference, discarded);

  for (const { table } of removed) await session.run(`drop table ${nameOf(restingName(table, tables))}`);
  for (const object of kept) await tighten(session, nameOf(object.to.table), object);
}

const textsOf = (params: Params = []): (string | null)[] =>
  params.map((value) =>
    value instanceof Date ? value.toISOString() : value === null ? null : String(value),
  );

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
  nameOf: (table: string) => string,
): Promise<void> {
  const swap = async (pairs: string[][], sql: (from: string, to: string) => string): Promise<void> => {
    const changed = pairs.filter(([from, to]) => from !== to);
    for (const [index, [from]] of changed.entries()) await session.run(sql(from!, `pedlar_spare_${index}`));
    for (const [index, [, to]] of changed.entries()) await session.run(sql(`pedlar_spare_${index}`, to!));
  };
  await swap(
    [
      ...kept.map(({ from, to }) => [from.table, to.table]),
      ...removed.map(({ table }) => [table, restingName(table, tables)]),
    ],
    (from, to) => `alter table ${nameOf(from)} rename to ${quoteName(to)}`,
  );
  for (const { to: object, members } of kept) {
    const columns = object.members.map(({ column }) => column);
    await swap(
      [
        ...members.kept.map(({ from, to }) => [from.column, to.column]),
        ...members.removed.map(({ column }) => [column, restingName(column, columns)]),
      ],
      (from, to) => `alter table ${nameOf(object.table)} rename ${quoteName(from)} to ${quoteName(to)}`,
    );
  }
}

const retypedIn = ({ members }: ObjectDifference): ObjectDifference['members']['kept'] =>
  members.kept.filter(({ from, to }) => columnType(from) !== columnType(to));

/** A column whose type changes is text meanwhile, so that a migration can put anything into it. */
async function loosen(session: Session, table: string, object: ObjectDifference): Promise<void> {
  for (const member of object.members.added)
    await session.run(`alter table ${table} add ${columnDefinition(member)}`);
  for (const { from, to } of retypedIn(object)) {
    const column = quoteName(to.column);
    const type = from.type === 'Decimal' && to.type === 'Decimal' ? 'numeric' : 'text';
    await session.run(`alter table ${table} alter ${column} drop default, alter ${column} type ${type}`);
  }
}

async function tighten(session: Session, table: string, object: ObjectDifference): Promise<void> {
  for (const { from, to } of retypedIn(object)) {
    const column = quoteName(to.column);
    if (to.type === 'Decimal' && to.scale !== undefined && narrowingOf(from, to)) {
      const [tooFine] = await session.query(
        `select ${column} from ${table} where ${column}::numeric != round(${column}::numeric, ${to.scale}) limit 1`,
      );
      if (tooFine)
        throw new Error(
          `${object.to.name}.${to.name} holds ${tooFine[0]}, which has more than ${to.scale} places. A migration has to change such values`,
        );
    }
    await session.run(
      `alter table ${table} alter ${column} type ${columnType(to)} using ${column}::${columnType(to)}`,
    );
  }

  const keys = object.to.members.filter(({ key }) => key);
  const earlierKeys = object.from.members
    .filter(({ key }) => key)
    .map((key) => object.members.kept.find(({ from }) => from === key)?.to);
  if (keys.length !== earlierKeys.length || keys.some((key) => !earlierKeys.includes(key))) {
    const [[constraint] = []] = await session.query(
      "select conname from pg_constraint where conrelid = $1::text::regclass and contype = 'p'",
      [table],
    );
    await session.run(
      `alter table ${table} drop constraint ${quoteName(constraint!)}, add primary key (${columnList(keys)})`,
    );
  }
  const columns = object.to.members.map(({ column }) => column);
  for (const { column } of object.members.removed)
    await session.run(`alter table ${table} drop ${quoteName(restingName(column, columns))}`);
}
