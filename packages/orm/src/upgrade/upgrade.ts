import {
  differenceOf,
  isSameDefinition,
  type MemberMeta,
  type ModuleMeta,
  narrowingOf,
  type ObjectDifference,
  type ObjectMeta,
  quoteName,
  rootOf,
} from '@pedlar/schema';
import { explainBrokenReference, type Transaction } from '@pedlar/storage';
import { createTableSql, defaultSql, isNotNull } from '../tables/definition.ts';
import { createDerived, dropDerived } from '../tables/derived.ts';
import { hasTable } from '../tables/has-table.ts';
import { checkDiscarded, stepsBetween } from './data-loss-checks.ts';
import { fitValues } from './fit-values.ts';
import { type ModuleMigrations, runMigrations } from './migration.ts';
import { loosen, tighten } from './rebuild.ts';
import { applyRenames, restingName } from './renames.ts';
import { digitChecks, keyCheck, requiredCheck, type RowCheck, uniqueChecks } from './row-checks.ts';
import { columnsOf, isSameName } from './stored-columns.ts';

/** Takes a module's tables from one version to a later one. It throws rather than lose a value unasked. */
export async function upgrade(
  tx: Transaction,
  from: ModuleMeta,
  to: ModuleMeta,
  migrations: ModuleMigrations,
): Promise<void> {
  const difference = differenceOf(from, to);
  const { kept, added, removed } = difference;
  const steps = stepsBetween(from, to, difference, migrations, 'start()');

  const reshaped = kept.filter(
    (object) =>
      createTableSql(from, object.from) !== createTableSql(to, object.to) || retypedIn(object).length > 0,
  );
  const changed = kept.filter(
    (object) => reshaped.includes(object) || !isSameDefinition(object.from, object.to),
  );
  const danglingBefore = countDangling(tx, from);

  for (const { table } of [...changed.map((object) => object.from), ...removed]) dropDerived(tx, table);
  applyRenames(tx, difference);
  for (const object of added) tx.all(createTableSql(to, object));
  for (const object of reshaped)
    if (steps.length > 0 || object.members.added.some((member) => member.required && !defaultSql(member)))
      loosen(tx, object.to, retypedIn(object));

  const discarded = await runMigrations(tx, from.version, steps);
  checkDiscarded(difference, discarded);

  const tables = to.objects.map(({ table }) => table);
  for (const { table } of removed) tx.all(`drop table if exists ${quoteName(restingName(table, tables))}`);
  for (const object of reshaped) {
    const columns = object.to.members.map(({ column }) => column);
    if (steps.length > 0) fitValues(tx, object.to, [...retypedIn(object), ...object.members.added]);
    checkRequiredAndKeys(tx, object.to, object);
    tighten(
      tx,
      to,
      object.to,
      object.members.removed.map(({ column }) => restingName(column, columns)),
    );
  }
  for (const object of changed) runChecks(tx, object.to, digitChecks(object));
  for (const object of to.objects.filter((one) => !isSynced(tx, to, one))) {
    // Rows that synced until now may break any list.
    const earlier = kept.find((pair) => pair.to === object && !isSynced(tx, from, pair.from));
    runChecks(tx, object, uniqueChecks(object, earlier));
  }
  for (const object of [...changed.map((one) => one.to), ...added]) {
    dropDerived(tx, object.table);
    createDerived(tx, to, object);
  }
  if (countDangling(tx, to) > danglingBefore) throw explainBrokenReference(tx);
  checkViewsAndTriggers(tx);
}

/** Takes over the tables of a file that Pedlar did not make, or whose record of its modules is lost. */
export function adopt(tx: Transaction, module: ModuleMeta): void {
  for (const object of module.objects) {
    if (columnsOf(tx, object.table).length === 0) {
      tx.all(createTableSql(module, object));
      continue;
    }
    dropDerived(tx, object.table);
    loosen(tx, object, object.members);
    fitValues(tx, object, object.members);
    checkRequiredAndKeys(tx, object);
    tighten(tx, module, object, []);
  }
}

function runChecks(tx: Transaction, object: ObjectMeta, checks: readonly RowCheck[]): void {
  for (const check of checks) {
    const [row] = tx.all(check.sql(quoteName(object.table)));
    if (row) throw new Error(check.reason(row));
  }
}

/** Checks what the table's final form insists on. */
function checkRequiredAndKeys(tx: Transaction, object: ObjectMeta, difference?: ObjectDifference): void {
  // A new column that is not there yet gets its default.
  const columns = columnsOf(tx, object.table);
  const required = object.members.filter(
    (member) => isNotNull(object, member) && columns.some(({ name }) => isSameName(name, member.column)),
  );
  const checks = required.map((member) => requiredCheck(object, member, difference));
  runChecks(tx, object, [...checks, keyCheck(object)]);
}

/** The server is the judge of what is unique in an object that syncs. A child syncs with its parent. */
function isSynced(tx: Transaction, module: ModuleMeta, object: ObjectMeta): boolean {
  return rootOf(module, object).sync !== undefined && hasTable(tx, 'pedlar_sync');
}

function retypedIn({ members }: ObjectDifference): MemberMeta[] {
  return members.kept.filter(({ from, to }) => narrowingOf(from, to)).map(({ to }) => to);
}

/** An existing table may get a reference to rows that only the next sync brings. */
function countDangling(tx: Transaction, module: ModuleMeta): number {
  const exempt = module.objects.filter((object) => object.existing && isSynced(tx, module, object));
  const sql =
    'select count(*) from pragma_foreign_key_check where "table" not in (select value from json_each(?))';
  return tx.all(sql, [JSON.stringify(exempt.map(({ table }) => table))])[0]![0] as number;
}

/** A rename makes SQLite check every view and trigger, which it otherwise does only when one is used. */
function checkViewsAndTriggers(tx: Transaction): void {
  tx.all('alter table pedlar_modules rename column definition to definition');
}
