import { PedlarError } from '@pedlar/schema';
import type { KeyMove } from '@pedlar/sync/protocol';
import { isAnyRefused } from '../data/outcomes.ts';
import type { Session } from '../db/database.ts';
import { withMoves } from '../sync/steps.ts';
import type { Versions } from '../sync/versions.ts';
import type { KeptUpload } from './store.ts';

const FATES: Record<string, string> = {
  accepted: 'was accepted without them, or under other keys',
  dismissed: 'was dismissed',
  retried: 'was retried by the user',
};

/** Throws if the upload uses rows of an earlier one that is not on the server as it was sent. */
export async function checkNeeds(session: Session, { user, needs }: KeptUpload): Promise<void> {
  for (const need of needs) {
    if (!(await isAnyRefused(session, user.id, [need]))) continue;
    const [[state] = []] = await session.query('select state from pedlar.refused where id = $1::text::uuid', [
      need,
    ]);
    const advice =
      state === 'open'
        ? 'Accept that one first, or edit or force this one.'
        : `That one ${FATES[state ?? ''] ?? 'was not applied'}, so its keys may be those of other rows. Edit this one, or force it if the keys are right.`;
    throw new PedlarError(
      'DEPENDS_ON_REFUSED',
      `It uses rows that an earlier upload made (${need}). ${advice}`,
    );
  }
}

/** The rows of the upload `id` have got other keys, and the open uploads that use them follow. */
export async function followMoves(
  session: Session,
  versions: Versions,
  user: string,
  id: string,
  moves: readonly KeyMove[],
): Promise<void> {
  const rows = await session.query(
    "select id, upload from pedlar.refused where user_id = $1 and state = 'open' and strpos(upload, $2) > 0 for update",
    [user, id],
  );
  for (const [other, json] of rows) {
    const upload = JSON.parse(json!) as KeptUpload;
    if (!upload.needs.includes(id)) continue;
    const moved: KeptUpload = {
      ...upload,
      needs: upload.needs.filter((need) => need !== id),
      changes: withMoves(versions.of(upload.modules, {}), upload.changes, moves),
    };
    await session.query('update pedlar.refused set upload = $2 where id = $1::text::uuid', [
      other!,
      JSON.stringify(moved),
    ]);
  }
}
