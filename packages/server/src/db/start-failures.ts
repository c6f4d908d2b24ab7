import { messageOf, PedlarError } from '@pedlar/schema';
import { ConnectFailure } from './connector.ts';
import { type Database, isPassing, sqlStateOf } from './database.ts';

const NAMES = `select quote_ident(current_user),
  quote_ident(coalesce((array_remove(current_schemas(false), 'pedlar'))[1], 'public')),
  exists (select from pg_namespace where nspname = 'pedlar')`;

/** Turns a failure of the database at the start into a `PedlarError` that says what to do. Returns other errors as they are. */
export async function explainStartFailure(db: Database, cause: unknown): Promise<unknown> {
  if (cause instanceof ConnectFailure)
    return new PedlarError('SERVER_UNAVAILABLE', `The database cannot be used. ${cause.details}`);
  const state = sqlStateOf(cause);
  if (!state) return cause;
  const advice = await adviceFor(db, state).catch(() => undefined);
  if (cause instanceof PedlarError)
    return advice ? new PedlarError(cause.code, `${cause.message} ${advice}`, { cause }) : cause;
  const code = isPassing(cause) ? 'SERVER_UNAVAILABLE' : 'INVALID_ARGUMENT';
  const message = `The database cannot be used: ${messageOf(cause)}. ${advice ?? "PostgreSQL's log has the details."}`;
  return new PedlarError(code, message, { cause });
}

async function adviceFor(db: Database, state: string): Promise<string | undefined> {
  if (state === '25006')
    return 'The database is read-only. Name the primary in the URL, alone or with its standbys.';
  if (state !== '42501' && state !== '3F000') return undefined;
  const [[role, schema, hasOwnSchema] = []] = await db.query(NAMES);
  if (hasOwnSchema === 'f') return `Have an administrator run: create schema pedlar authorization ${role};`;
  return (
    `The role has to own Pedlar's tables, and to have a schema besides pedlar on its search_path. ` +
    `Have an administrator run: grant usage, create on schema pedlar, ${schema} to ${role};`
  );
}
