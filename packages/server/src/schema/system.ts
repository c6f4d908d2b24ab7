import { randomBytes } from 'node:crypto';
import { PedlarError } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { literal, type Session } from '../db/database.ts';
import { addMissingTables } from './added-tables.ts';

/** The version of the `pedlar` schema. docs/stored-format.md describes it. */
const FORMAT = 1;
const OLDEST_POSTGRES = 15;

const TABLES = `
  create table pedlar.state (format int not null, secret text not null, epoch uuid not null, origin text not null, horizon bigint not null);
  create table pedlar.modules (code text, version int, definition text not null, primary key (code, version));
  create table pedlar.changes (
    id bigserial,
    xid bigint not null default pg_current_xact_id()::text::bigint,
    at timestamptz not null default now(),
    object text not null,
    key jsonb not null,
    earlier jsonb,
    has_moved boolean not null
  );
  create index on pedlar.changes (xid);
  create index on pedlar.changes (key);
  create table pedlar.outcomes (id uuid, user_id text, at timestamptz not null default now(), outcome text not null, primary key (id, user_id));
  create table pedlar.witnesses (run uuid primary key, beat bigint not null);
  create table pedlar.users (name text primary key, password text, roles jsonb not null, claims jsonb not null, generation uuid not null);
  create table pedlar.attempts (subject text primary key, count int not null, until timestamptz not null);
  -- They have no key, which a publication for all tables would otherwise insist on.
  alter table pedlar.changes replica identity full;
  alter table pedlar.state replica identity full;`;

/** Facts about a database that hold for as long as it is open. */
export interface Environment {
  /** Signs tokens and cursors. It is made at random with the database. */
  readonly secret: Uint8Array;
  /** The schema of the modules' tables: the first on the search path but `pedlar`, which a role of that name has there. */
  readonly schema: string;
  /** A collation that knows the letter case of every script. */
  readonly collation: string;
  /** SQL for a text that changes when the database is loaded from a dump, which gives it other transaction ids. */
  readonly originSql: string;
}

/** Makes processes that start together take turns, until their transactions end. */
export async function lockSchema(session: Session): Promise<void> {
  await session.query("select pg_advisory_xact_lock(hashtext('pedlar schema'))");
}

/** SQL for whether the database has another version of a module than this process. */
export function isOvertakenSql({ modules }: Catalogue): string {
  const tests = modules.map(
    ({ meta }) =>
      `(select max(version) from pedlar.modules where code = ${literal(meta.code)}) is distinct from ${meta.version}`,
  );
  return `(${tests.join(' or ') || 'false'})`;
}

/** It reads no table of Pedlar's, and so has no secret. It throws for a database that cannot be used. */
export async function readEnvironment(session: Session): Promise<Environment> {
  const [version, encoding, schema, collation, knowsCluster] = (
    await session.query(`
      select current_setting('server_version_num')::int / 10000, current_setting('server_encoding'),
        (array_remove(current_schemas(false), 'pedlar'))[1],
        (select collname from pg_collation where collname in ('pg_c_utf8', 'und-x-icu', 'C.utf8', 'default')
          order by array_position(array['pg_c_utf8', 'und-x-icu', 'C.utf8', 'default'], collname::text) limit 1),
        has_function_privilege('pg_control_system()', 'execute')`)
  )[0]!;
  if (Number(version) < OLDEST_POSTGRES)
    throw unfit(`it is PostgreSQL ${version}, and must be ${OLDEST_POSTGRES} or later`);
  if (encoding !== 'UTF8') throw unfit(`its encoding is ${encoding}, and must be UTF8`);
  const cluster = knowsCluster === 't' ? '(select system_identifier from pg_control_system())' : "''";
  return {
    secret: new Uint8Array(),
    schema: schema ?? 'public',
    collation: collation!,
    originSql: `concat_ws(' ', ${cluster}, (select oid from pg_database where datname = current_database()), 'pedlar.changes'::regclass::oid)`,
  };
}

/** Makes what is missing of the schema `pedlar`, and holds its lock until the session's transaction ends. */
export async function installSystem(session: Session): Promise<Environment> {
  const environment = await readEnvironment(session);
  await lockSchema(session);
  if (!(await hasSystem(session))) {
    // Even with `if not exists`, this needs the right to create schemas.
    if ((await session.query("select 1 from pg_namespace where nspname = 'pedlar'")).length === 0)
      await session.run('create schema pedlar');
    await session.run(TABLES);
    await session.query(`insert into pedlar.state values (${FORMAT}, $1, gen_random_uuid(), '', 0)`, [
      randomBytes(32).toString('hex'),
    ]);
  }
  const [[format, secret, readOnly] = []] = await session.query(
    "select format, secret, current_setting('transaction_read_only') from pedlar.state",
  );
  if (Number(format) > FORMAT)
    throw new PedlarError(
      'STORAGE_TOO_NEW',
      'A newer version of Pedlar has written this database. Update Pedlar. The data is untouched.',
    );
  if (readOnly === 'off') await addMissingTables(session);
  return { ...environment, secret: Buffer.from(secret!, 'hex') };
}

export async function hasSystem(session: Session): Promise<boolean> {
  const sql = "select 1 from pg_tables where schemaname = 'pedlar' and tablename = 'state'";
  return (await session.query(sql)).length > 0;
}

const unfit = (reason: string): PedlarError =>
  new PedlarError('INVALID_ARGUMENT', `The database cannot be used: ${reason}.`);
