import type { Table, TableLink } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import { columnSql, matchSql } from '../schema/columns.ts';

export function sameKeySql({ keys }: Table, one: string, other: string): string {
  const values = keys.map((key) => columnSql(other, key));
  return matchSql(one, keys, values);
}

/** The rows of an object that stays on devices never get to the server, so references to them are not checked. */
export const checkedLinks = (table: Table): TableLink[] =>
  table.links.filter(({ target }) => target.isServed || !table.isServed || target.object.existing);

/** Runs an insert, an update or a delete, and returns the number of its rows. */
export async function countChanged(session: Session, sql: string): Promise<number> {
  const rows = await session.query(`with done as (${sql} returning 1) select count(*) from done`);
  return Number(rows[0]![0]);
}
