import {
  type MemberMeta,
  membersNamed,
  type ObjectMeta,
  PedlarError,
  quoteName,
  show,
  uniqueListsOf,
} from '@pedlar/schema';
import type { Reader, SqlValue, Transaction } from '@pedlar/storage';
import { toColumn } from './columns.ts';

// SQLite checks a unique index after each row, so two rows could not swap their values, and a download could not
// bring a value that an unsent row has. Triggers therefore note each duplicate, and the commit looks at those again.

export const SUSPECTS = 'pedlar_suspects';

interface Suspect {
  readonly object: string;
  readonly table: string;
  readonly members: readonly Pick<MemberMeta, 'name' | 'column'>[];
}

const hasTwinSql = ({ table, members }: Suspect, row: string): string => {
  const same = members.map(({ column }) => `twin.${quoteName(column)} = ${row}.${quoteName(column)}`);
  return `exists (select 1 from ${quoteName(table)} twin where ${same.join(' and ')} and twin._rowid_ != ${row}._rowid_)`;
};

function suspectsOf(object: ObjectMeta): Suspect[] {
  return uniqueListsOf(object).map((list) => ({
    object: object.name,
    table: object.table,
    members: list.map(({ name, column }) => ({ name, column })),
  }));
}

export function createUniqueSql(object: ObjectMeta): string[] {
  return suspectsOf(object).flatMap((suspect, index) => {
    const json = JSON.stringify(suspect).replaceAll("'", "''");
    const columns = [...suspect.members.map(({ column }) => quoteName(column)), '_rowid_'];
    const isChanged = `(${columns.map((column) => `old.${column} is not new.${column}`).join(' or ')}) and`;
    const trigger = (event: string, condition: string): string =>
      `create trigger ${quoteName(`pedlar_unique_${index}_${event}(${object.table})`)} after ${event} on ${quoteName(object.table)} ` +
      `when ${condition} ${hasTwinSql(suspect, 'new')} begin insert into ${SUSPECTS} values ('${json}', new._rowid_); end`;
    return [
      `create table if not exists ${SUSPECTS} (list text, row integer) strict`,
      trigger('insert', ''),
      trigger('update', isChanged),
    ];
  });
}

/** Throws if the transaction has made two rows share unique values. */
export function checkSuspects(tx: Transaction): void {
  if (!tx.tables.has(SUSPECTS)) return;
  for (const [json] of tx.all(`select distinct list from ${SUSPECTS}`)) {
    const suspect = JSON.parse(json as string) as Suspect;
    const columns = suspect.members.map(({ column }) => `own.${quoteName(column)}`);
    const [values] = tx.all(
      `select ${columns.join(', ')} from ${quoteName(suspect.table)} own where own._rowid_ in (select row from ${SUSPECTS} where list = ?) and ${hasTwinSql(suspect, 'own')} limit 1`,
      [json!],
    );
    if (values) throw duplicate(suspect, values);
  }
  forgetSuspects(tx);
}

/** For rows that the server has judged. */
export function forgetSuspects(tx: Transaction): void {
  if (tx.tables.has(SUSPECTS)) tx.all(`delete from ${SUSPECTS}`);
}

function duplicate({ object, members }: Suspect, values: readonly SqlValue[]): PedlarError {
  const pairs = members.map(({ name }, index) => `${name} ${show(values[index])}`);
  const message = `Another ${object} has ${pairs.join(' and ')} already, which has to be unique.`;
  return new PedlarError('DUPLICATE_KEY', message, {
    faults: [{ path: members.at(-1)!.name, message, ruleName: 'Unique' }],
  });
}

export function isTaken(
  db: Reader,
  object: ObjectMeta,
  values: Record<string, unknown>,
  except: Record<string, unknown>,
): boolean {
  const matchSql = (given: object): string =>
    membersNamed(object, Object.keys(given))
      .map(({ column }) => `${quoteName(column)} is ?`)
      .join(' and ');
  const sql = `select 1 from ${quoteName(object.table)} where ${matchSql(values)} and not (${matchSql(except)}) limit 1`;
  return (
    db.all(
      sql,
      [...Object.values(values), ...Object.values(except)].map((value) => toColumn(value)),
    ).length > 0
  );
}
