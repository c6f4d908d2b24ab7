import { randomUUID } from 'node:crypto';
import { PedlarError } from '@pedlar/schema';
import { checksumOf, type StagedUploads, type StoredDownload, UPLOAD_LIMITS } from '@pedlar/sync/protocol';
import type { Database, Session } from '../db/database.ts';

const MOST_PER_USER = 8;
const BLOCK_BYTES = 1024 * 1024;
const OWN = 'user_id = $1 and id = $2::text::uuid';
const INSERT = `insert into pedlar.transfers values ($1, $2::text::uuid, $3::text::bigint, decode($4, 'base64'), now() + interval '7 days')
  on conflict do nothing`;
/** A finished transfer stays a while, as the answer that says so may be lost. */
const FINISH = `update pedlar.transfers set expires = least(expires, now() + interval '1 hour') where ${OWN}`;

const gone = (): PedlarError =>
  new PedlarError('NOT_FOUND', 'The server does not have this transfer any more. Sync again.');

/** Uploads and downloads that go in pieces. They are kept in the database, so that any process can take the next piece. */
export class Transfers {
  constructor(private readonly db: Database) {}

  /** Takes the piece if it is the next one, and returns how many bytes the server then has. */
  put(user: string, { id, start, text }: { id: string; start: number; text: string }): Promise<number> {
    const bytes = Buffer.from(text);
    if (start + bytes.length > UPLOAD_LIMITS.bytes)
      throw new PedlarError('TOO_LARGE', `The request is larger than ${UPLOAD_LIMITS.bytes / 1024} KB.`);
    return this.db.request(async (session) => {
      const size = await sizeOf(session, user, id);
      if (size !== start || bytes.length === 0) return size;
      if (start === 0) await makeRoom(session, user);
      await session.query(INSERT, [user, id, String(start), bytes.toString('base64')]);
      return sizeOf(session, user, id);
    });
  }

  /** The JSON of the uploads that `put` has been given. */
  async takeStaged(user: string, { id, size, checksum }: StagedUploads): Promise<string> {
    const bytes = await this.db.request(async (session) => {
      const found = await read(session, user, id, 0, size);
      const isWhole = found.length === size && checksumOf(found) === checksum;
      await session.query(isWhole ? FINISH : `delete from pedlar.transfers where ${OWN}`, [user, id]);
      return isWhole ? found : undefined;
    });
    if (!bytes) throw gone();
    return `${bytes.toString()}]`;
  }

  store(user: string, bytes: Buffer): Promise<StoredDownload> {
    const id = randomUUID();
    return this.db.request(async (session) => {
      await makeRoom(session, user);
      for (let start = 0; start < bytes.length; start += BLOCK_BYTES)
        await session.query(INSERT, [
          user,
          id,
          String(start),
          bytes.toString('base64', start, start + BLOCK_BYTES),
        ]);
      return { id, size: bytes.length };
    });
  }

  /** A part of a stored download, after its id. */
  get(user: string, { id, start, length }: { id: string; start: number; length: number }): Promise<Buffer> {
    return this.db.request(async (session) => {
      const bytes = await read(session, user, id, start, length);
      if (bytes.length === 0) throw gone();
      if (bytes.length < length) await session.query(FINISH, [user, id]);
      return Buffer.concat([Buffer.from(id), bytes]);
    });
  }
}

export async function dropExpiredTransfers(session: Session): Promise<void> {
  await session.query(
    'delete from pedlar.transfers where (user_id, id) in (select user_id, id from pedlar.transfers where expires < now())',
  );
}

async function sizeOf(session: Session, user: string, id: string): Promise<number> {
  const sql = `select coalesce(max(start + octet_length(bytes)), 0) from pedlar.transfers where ${OWN}`;
  return Number((await session.query(sql, [user, id]))[0]![0]);
}

/** For one more of this user's. Those that expire first give way. */
async function makeRoom(session: Session, user: string): Promise<void> {
  await session.query(
    `delete from pedlar.transfers where user_id = $1 and id in (
       select id from pedlar.transfers where user_id = $1 group by id order by max(expires) desc offset ${MOST_PER_USER - 1})`,
    [user],
  );
}

async function read(
  session: Session,
  user: string,
  id: string,
  start: number,
  length: number,
): Promise<Buffer> {
  const rows = await session.query(
    `select start, encode(bytes, 'base64') from pedlar.transfers
     where ${OWN} and start < $4::text::bigint and start + octet_length(bytes) > $3::text::bigint order by start`,
    [user, id, String(start), String(start + length)],
  );
  const skipped = start - Number(rows[0]?.[0] ?? start);
  return Buffer.concat(rows.map(([, block]) => Buffer.from(block!, 'base64'))).subarray(
    skipped,
    skipped + length,
  );
}
