import {
  REFUSED_LIMITS,
  type Refusal,
  type Settlement,
  type SyncUser,
  type Upload,
} from '@pedlar/sync/protocol';
import { isApplied } from '../data/outcomes.ts';
import { queryJson, type Session } from '../db/database.ts';

// `pedlar.refused`, as sync uses it. A row outlives its values, so that a retry is never applied beside an acceptance.

/** An upload, with all that it takes to apply it later. */
export interface KeptUpload extends Pick<Upload, 'needs' | 'changes'> {
  readonly user: SyncUser;
  readonly locale: string | undefined;
  /** The device's versions, whose names the changes have. */
  readonly modules: Readonly<Record<string, number>>;
}

const SETTLEMENT =
  "json_build_object('result', state, 'isEdited', is_edited, 'leftOut', left_out, 'note', note)";

/** Returns false if the user's unsettled uploads are at the limit. Settled ones lose their values, the oldest first. */
export async function keepRefused(
  session: Session,
  id: string,
  upload: KeptUpload,
  refusal: Refusal,
): Promise<boolean> {
  const user = upload.user.id;
  const json = JSON.stringify(upload);
  const { uploads, bytes } = REFUSED_LIMITS;
  await session.query("select pg_advisory_xact_lock(hashtext('pedlar refused'), hashtext($1))", [user]);
  const kept = await session.query(
    `insert into pedlar.refused (id, user_id, state, refusal, upload, size)
     select $1::text::uuid, $2, 'open', $3, $4, octet_length($4) from pedlar.refused where user_id = $2 and state = 'open'
     having count(*) < ${uploads} and coalesce(sum(size), 0) + octet_length($4) <= ${bytes} on conflict do nothing returning 1`,
    [id, user, JSON.stringify(refusal), json],
  );
  await session.query(
    `update pedlar.refused set upload = null, refusal = null, size = 0 where state != 'open' and id in (
       select id from (
         select id, count(*) over newest uploads, sum(size) over newest bytes from pedlar.refused where user_id = $1 and size > 0
         window newest as (order by state = 'open' desc, at desc, id)
       ) totals where uploads > ${uploads} or bytes > ${bytes})`,
    [user],
  );
  return kept.length > 0;
}

/** Gives a problem's place to its retry. If it has been settled already, that is returned, and the retry must not be applied. */
export async function supersede(
  session: Session,
  user: string,
  { replaces, earlierTries = [] }: Pick<Upload, 'replaces' | 'earlierTries'>,
): Promise<Settlement | undefined> {
  if (!replaces) return undefined;
  // A server that was restored from a backup may have an earlier try open, and know nothing of the later ones.
  for (const id of earlierTries) {
    const settlement = await close(session, user, id);
    if (settlement && settlement.result !== 'retried') return settlement;
  }
  return close(session, user, replaces);
}

async function close(session: Session, user: string, id: string): Promise<Settlement | undefined> {
  const taken = await session.query(
    `insert into pedlar.refused as earlier (id, user_id, state, decided_at) values ($1::text::uuid, $2, 'retried', now())
     on conflict (id) do update set state = 'retried', decided_at = now() where earlier.state = 'open' and earlier.user_id = $2 returning 1`,
    [id, user],
  );
  if (taken.length === 0) return (await settlementsOf(session, user, [id]))?.[id];
  // A device refuses an upload itself if a proxy does, although an earlier try may have arrived.
  return (await isApplied(session, user, id)) ? { result: 'retried' } : undefined;
}

export async function settlementsOf(
  session: Session,
  user: string,
  ids: readonly string[],
): Promise<Record<string, Settlement> | undefined> {
  if (ids.length === 0) return undefined;
  const sql = `select json_object_agg(id, ${SETTLEMENT}) from pedlar.refused where id = any ($1::text::uuid[]) and user_id = $2 and state != 'open'`;
  return queryJson(session, sql, [`{${ids.join()}}`, user], true);
}
