import { lentKeyOf, type MemberMeta } from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import { queryJson, type Session } from '../db/database.ts';
import { sequenceOf } from '../existing/describe.ts';
import { columnSql, columnType, holdsNumbers, storedColumnOf, toWireSql } from '../schema/columns.ts';

export type Key = string | number;

/** A sequence may lag behind its table, whose keys were loaded by hand. This many of its values are tried. */
const MOST_TRIED = 200_000;
const MOST_PASSED = 10_000_000;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** Up to `count` keys that no row has, and that no one else will be given. There are fewer if they have run out. */
export async function freshKeys(session: Session, table: Table, count: number): Promise<Key[]> {
  const member = lentKeyOf(table.object)!;
  const found: Key[] = [];
  let size = count;
  for (let tried = 0; found.length < count && tried < MOST_TRIED; tried += size) {
    if (tried > 0) size = found.length === 0 ? Math.min(size * 4, MOST_TRIED) : count - found.length;
    const candidates = await candidatesSql(session, table, member, size);
    if (!candidates) break;
    const key = toWireSql(member, 'fresh.key');
    const free = await queryJson<Key[]>(
      session,
      `with fresh (key, place) as materialized (${candidates}) select json_agg(${key} order by place) from fresh
       where ${key} is not null and not exists (select 1 from ${table.name} r where ${columnSql('r', member)} = fresh.key)`,
    );
    for (const one of free ?? []) found.push(one);
  }
  return [...new Set(found)].slice(0, count);
}

/** Selects `count` values with their places. Undefined if there are no more. */
async function candidatesSql(
  session: Session,
  table: Table,
  member: MemberMeta,
  count: number,
): Promise<string | undefined> {
  const stored = storedColumnOf(member);
  const each = (value: string): string =>
    `select (${value})::${columnType(member)}, n from generate_series(1, ${count}) n`;
  if (stored?.default) return each(stored.default);
  if (!holdsNumbers(member) && stored?.kind !== 'integer' && stored?.kind !== 'numeric')
    return each('gen_random_uuid()');

  // The table's other writers count upwards, so these count downwards: from -1 or, if that is forbidden, from far above.
  const most = largestKeyOf(member);
  const least = Math.max(Number(member.min ?? -Infinity), -most);
  const start =
    least >= 0
      ? Math.floor(Math.min(most, Number(member.max ?? LARGEST_INTEGER)) * 0.75)
      : `(select least(min(${columnSql('r', member)}), 0) - 1 from ${table.name} r)`;
  const [[next] = []] = await session.query(
    `insert into pedlar.key_counters as counter values ($1, ${start} - ${count})
     on conflict (object) do update set next = counter.next - ${count} returning next`,
    [table.name],
  );
  const first = Number(next) + count;
  return first < least
    ? undefined
    : `${each(`${first + 1} - n::bigint`)} where ${first + 1} - n::bigint >= ${least}`;
}

export function largestKeyOf(member: MemberMeta): number {
  const { bareType, kind, modifiers = [] } = storedColumnOf(member) ?? {};
  if (bareType === 'smallint') return 2 ** 15 - 1;
  if (bareType === 'integer') return LARGEST_INTEGER;
  const digits = kind === 'numeric' ? (modifiers[0] ?? Infinity) : Infinity;
  return Math.min(10 ** digits - 1, Number.MAX_SAFE_INTEGER);
}

/**
 * Of the keys that a device has given new rows, those that cannot stay: a row has them, or the sequence has yet to hand
 * them out. With `isResent` the server was restored from a backup, so the sequence is moved past them instead.
 */
export async function unusableKeys(
  session: Session,
  table: Table,
  keys: readonly Key[],
  isResent: boolean,
): Promise<Key[]> {
  const member = lentKeyOf(table.object)!;
  const stored = storedColumnOf(member);
  const sequence = stored && sequenceOf(stored);
  const key = `(entry #>> '{}')::${columnType(member)}`;
  const last = sequence && lastValueSql(sequence);
  const given = `from jsonb_array_elements($1::text::jsonb) entry`;
  const values = [JSON.stringify(keys)];
  if (sequence && isResent)
    await session.query(
      `select count(nextval(${sequence})) from generate_series(1, (select max(${key}) - ${last} ${given} having max(${key}) - ${last} <= ${MOST_TRIED}))`,
      values,
    );
  const isTaken = `exists (select 1 from ${table.name} r where ${columnSql('r', member)} = ${key})`;
  const sql = `select json_agg(entry) ${given} where ${isTaken}${sequence ? ` or ${key} > ${last}` : ''}`;
  return (await queryJson<Key[]>(session, sql, values, true)) ?? [];
}

/** After rows were loaded with keys of their own, so that the sequence does not hand those out again. */
export async function passKeysInUse(session: Session, table: Table): Promise<void> {
  for (const member of table.keys) {
    const stored = storedColumnOf(member);
    const sequence = stored && sequenceOf(stored);
    if (!sequence) continue;
    const highest = `(select max(${columnSql('r', member)}) from ${table.name} r)`;
    // Only `nextval` can never take the sequence back past a value that someone else has just got.
    const gap = `${highest} - ${lastValueSql(sequence)}`;
    await session.query(
      `select count(nextval(${sequence})) from generate_series(1, case when has_sequence_privilege(${sequence}, 'usage') and ${gap} <= ${MOST_PASSED} then ${gap} end)`,
    );
  }
}

const lastValueSql = (sequence: string): string =>
  `(select coalesce(pg_sequence_last_value(seqrelid), seqstart - 1) from pg_sequence where seqrelid = ${sequence} and seqincrement > 0)`;
