import type { Value, Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { literal, type Session } from '../db/database.ts';
import { cellsSql, matchSql } from '../schema/columns.ts';
import { logKeySql, rowKeySql } from '../schema/tables.ts';

// `pedlar.origins` knows who entered a row, and in which order. That is needed for the roots of `up` objects, which
// belong to their makers, and for children whose keys do not tell their order. The tables themselves get no column.

/** The condition that the origin `origin` is that of `row`. */
export const originOfSql = (table: Table, row: string): string =>
  `origin.object = ${literal(table.id)} and origin.key = ${rowKeySql(table, row)}`;

export const enteredBySql = (table: Table, row: string, user: string): string =>
  `exists (select 1 from pedlar.origins origin where ${originOfSql(table, row)} and origin.user_id = ${user})`;

/** Children sort by this, with nulls first, and then by their keys. */
export const positionSql = (table: Table, row: string): string =>
  `(select origin.position from pedlar.origins origin where ${originOfSql(table, row)})`;

export const belongsToMaker = (table: Table): boolean =>
  table.policy.mayWrite && !table.policy.mayRead && !table.parent;

export const hasOrigins = (table: Table): boolean => belongsToMaker(table) || table.parent !== undefined;

/** Records the rows that one transaction inserts. */
export class Origins {
  /** By the table of children: the keys of new parents that have none of those yet. */
  private readonly childless = new Map<string, Set<string>>();

  constructor(
    private readonly session: Session,
    private readonly user: string,
  ) {}

  async note(table: Table, rows: readonly Values[]): Promise<void> {
    const keyOf = (row: Values): Value[] => table.keys.map(({ name }) => row[name]!);
    for (const { object } of table.object.children)
      this.childless.set(
        `${table.module.code}.${object}`,
        new Set(rows.map((row) => JSON.stringify(keyOf(row)))),
      );
    if (!hasOrigins(table) || (table.parent && this.areInKeyOrder(table, rows))) return;
    const key = logKeySql(table.keys, cellsSql(table.keys, 'entry'));
    await this.session.query(
      `insert into pedlar.origins (object, key, user_id) select ${literal(table.id)}, ${key}, $1 from json_array_elements($2::text::json) entry
       on conflict (object, key) do update set user_id = excluded.user_id, position = excluded.position`,
      [this.user, JSON.stringify(rows.map(keyOf))],
      true,
    );
  }

  /** Whether they are the first children of their parents, and are numbered upwards. */
  private areInKeyOrder({ id, keys, parent }: Table, rows: readonly Values[]): boolean {
    const childless = this.childless.get(id);
    const previous = new Map<string, Values>();
    return rows.every((row) => {
      const parentKey = JSON.stringify(parent!.members.map(({ name }) => row[name]));
      const earlier = previous.get(parentKey);
      previous.set(parentKey, row);
      if (!earlier) return childless?.delete(parentKey);
      const { name } = keys.find((key) => earlier[key.name] !== row[key.name])!;
      return typeof row[name] === 'number' && row[name] > (earlier[name] as number);
    });
  }
}

/** Gives the rows that have no origin to the user whose upload wrote them last, which has the same transaction id. */
export async function inferMakers(session: Session, table: Table): Promise<void> {
  await session.query(
    `insert into pedlar.origins (object, key, user_id) select ${literal(table.id)}, ${rowKeySql(table, 'r')}, writer.user_id
     from ${table.name} r join (
       select xmin::text xid, min(user_id) user_id from pedlar.outcomes group by 1 having count(distinct user_id) = 1
     ) writer on writer.xid = r.xmin::text on conflict do nothing`,
  );
}

/** Forgets the rows that other programs have deleted. */
export async function dropStaleOrigins(session: Session, table: Table): Promise<void> {
  const row = `select 1 from ${table.name} r where ${matchSql('r', table.keys, cellsSql(table.keys, 'origin.key'))}`;
  await session.query(
    `delete from pedlar.origins origin where object = ${literal(table.id)} and not exists (${row})`,
  );
}
