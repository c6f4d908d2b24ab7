import { isStorableText, PedlarError } from '@pedlar/schema';
import { userIdOf } from '@pedlar/sync/protocol';
import type { Database } from '../db/database.ts';
import type { IdentityProvider } from './identity-provider.ts';

// A provider gives its users new tokens at any time, so they are shut out by their ids.

const FULL_ID = /^https?:\/\/\S+ /;

/** Lets commands, which are not told the provider, find the id for a subject. */
export async function recordIssuer(db: Database, provider: IdentityProvider | undefined): Promise<void> {
  if (!provider) return;
  await db.query('insert into pedlar.issuers values ($1) on conflict do nothing', [provider.issuer]);
}

/** The ids that a full id or a subject stands for. A subject has one at each provider that the server has had. */
export async function providerIdsOf(db: Database, name: string): Promise<string[]> {
  if (typeof name !== 'string' || name === '' || !isStorableText(name)) return [];
  const rows = await db.query('select issuer from pedlar.issuers order by issuer');
  const issuers = rows.map(([issuer]) => issuer!);
  if (issuers.some((issuer) => name.startsWith(userIdOf(issuer, '')))) return [name];
  if (issuers.length > 0 && FULL_ID.test(name))
    throw new PedlarError('NOT_FOUND', `There is no user "${name}". The issuers are: ${issuers.join(', ')}.`);
  return issuers.map((issuer) => userIdOf(issuer, name));
}

export async function addRevocations(db: Database, ids: readonly string[]): Promise<void> {
  const sql =
    'insert into pedlar.revoked select json_array_elements_text($1::text::json) on conflict do nothing';
  await db.query(sql, [JSON.stringify(ids)]);
}

/** Returns the ids that were revoked. */
export async function removeRevocations(db: Database, ids: readonly string[]): Promise<string[]> {
  const sql =
    'delete from pedlar.revoked where user_id in (select json_array_elements_text($1::text::json)) returning user_id';
  const rows = await db.query(sql, [JSON.stringify(ids)]);
  return rows.map(([id]) => id!);
}
