// Old outcomes are dropped, but their ids stay in a Bloom filter of fixed size for each user. A device that may not have
// heard of them, such as one restored from an old backup, has its uploads checked against that.
import { createHash } from 'node:crypto';
import { PedlarError } from '@pedlar/schema';
import type { Database, Session } from '../db/database.ts';

/** After 50,000 ids, one new id in 150 seems to be among them. */
const FILTER_BYTES = 64 * 1024;
const HASHES = 7;

function bitsOf(id: string): number[] {
  const digest = createHash('sha256').update(id.toLowerCase()).digest();
  return Array.from({ length: HASHES }, (_, index) => digest.readUInt32LE(index * 4) % (FILTER_BYTES * 8));
}

/** Drops outcomes, and settled refusals, that are older than `days`. */
export async function forgetOutcomes(db: Database, days: number): Promise<void> {
  const cutoff = `now() - ${days} * interval '1 day'`;
  const isOld = `o.at < ${cutoff} and not exists (select 1 from pedlar.refused r where r.id = o.id and (r.decided_at < ${cutoff}) is not true)`;
  const oldRefusal = `decided_at < ${cutoff}`;
  const users = await db.transaction((session) =>
    session.query(
      `select user_id, array_agg(id) from (select user_id, id from pedlar.outcomes o where ${isOld}
         union select user_id, id from pedlar.refused where ${oldRefusal}) old group by user_id`,
    ),
  );
  for (const [user, ids] of users) await db.transaction((session) => forget(session, user!, ids!));
}

async function forget(session: Session, user: string, ids: string): Promise<void> {
  const [[stored] = []] = await session.query(
    `insert into pedlar.forgotten as known values ($1, '-infinity', '') on conflict (user_id) do update set until = known.until returning encode(filter, 'hex')`,
    [user],
  );
  const filter = Buffer.alloc(FILTER_BYTES);
  filter.write(stored!, 'hex');
  for (const bit of ids.slice(1, -1).split(',').flatMap(bitsOf)) filter[bit >> 3]! |= 1 << (bit & 7);
  await session.query(
    `with outcomes as (delete from pedlar.outcomes where user_id = $1 and id = any ($2::text::uuid[]) returning at),
       refusals as (delete from pedlar.refused where user_id = $1 and id = any ($2::text::uuid[]) returning decided_at)
     update pedlar.forgotten set filter = decode($3, 'hex'),
       until = greatest(until, (select max(at) from outcomes), (select max(decided_at) from refusals), to_timestamp(0)) where user_id = $1`,
    [user, ids, filter.toString('hex')],
  );
}

/** A device's later requests have a fresh witness, and may still be sending the same old outbox. */
export async function prolongDoubt(db: Database, user: string): Promise<void> {
  await db.query(
    "update pedlar.forgotten set until = greatest(until, now() + interval '10 minutes') where user_id = $1",
    [user],
  );
}

/** Throws if one of these uploads seems to have had an outcome. */
export async function checkNotForgotten(
  session: Session,
  user: string,
  ids: readonly string[],
): Promise<void> {
  const found = await session.query(
    `select 1 from pedlar.forgotten, json_array_elements($2::text::json) bits where user_id = $1
       and not exists (select 1 from json_array_elements_text(bits) bit where get_bit(filter, bit::int) = 0) limit 1`,
    [user, JSON.stringify(ids.map(bitsOf))],
    true,
  );
  if (found.length > 0)
    throw new PedlarError(
      'INVALID_STATE',
      'This change seems to have reached the server long ago, so it was not made again. Retry it only if it is missing.',
    );
}
