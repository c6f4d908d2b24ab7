import { type MemberMeta, type ObjectMeta, PedlarError, quoteName, uuid } from '@pedlar/schema';
import type { Reader } from '@pedlar/storage';

/** The keys that the server has lent, in the order of their use. Sync fills it. */
export const LENT_KEYS = 'pedlar_keys';

/** The trigger that takes a used key out of `LENT_KEYS`. Only a table that syncs has one. */
export const keyTriggerName = (table: string): string => `pedlar_capture_key(${table})`;

/** SQL for a new row's key. It is the column's default, so raw inserts get one too. */
export function nextKeySql({ table }: ObjectMeta, { column, type }: MemberMeta): string {
  const call = `pedlar_next_key('${JSON.stringify([table, column, type]).replaceAll("'", "''")}')`;
  return type === 'Integer' ? `cast(${call} as integer)` : call;
}

/** The SQL function `pedlar_next_key`. A table that does not sync counts on from its highest key. */
export function nextKey(argument: string, select: Reader['all']): string {
  const [table, column, type] = JSON.parse(argument) as [string, string, string];
  const isSynced = select('select 1 from sqlite_schema where name = ?', [keyTriggerName(table)]).length > 0;
  const rows = `from ${quoteName(table)} pedlar_row`;
  const key = `pedlar_row.${quoteName(column)}`;
  if (!isSynced)
    return type === 'Integer'
      ? String(select(`select max(coalesce(max(${key}), 0), 0) + 1 ${rows}`)[0]![0])
      : uuid();

  const [[lent] = []] = select(
    `select key from ${LENT_KEYS} lent where tbl = ? and not exists (select 1 ${rows} where ${key} = lent.key)
     order by position limit 1`,
    [table],
  );
  if (lent !== undefined) return String(lent);
  throw new PedlarError(
    'OUT_OF_KEYS',
    `This device has no key left for a new row of ${table}, so it was not saved. Each sync brings more. Sync, and save again.`,
  );
}
