import type { Session } from '../db/database.ts';

/** Tables of the schema `pedlar` that a database of version 0.1.0 lacks. That version ignores them. */
const ADDED_TABLES = {
  refused: `(id uuid primary key, user_id text not null, at timestamptz not null default now(), state text not null,
    refusal text, upload text, size int not null default 0, decided_at timestamptz, note text, is_edited boolean not null default false,
    left_out jsonb not null default '[]');
    create index on pedlar.refused (user_id)`,
  origins: '(object text, key jsonb, user_id text not null, position bigserial, primary key (object, key))',
  transfers: `(user_id text, id uuid, start bigint, bytes bytea not null, expires timestamptz not null,
    primary key (user_id, id, start))`,
  triggers: '(object text primary key, fingerprint text not null)',
  key_counters: '(object text primary key, next bigint not null)',
  hooks: '(object text primary key)',
  events: `(position bigserial primary key, object text not null, key text not null, event text not null,
    due timestamptz not null default now(), attempts int not null default 0);
    create index on pedlar.events (object, key, position)`,
  routers: '(name text primary key, floor bigint not null, routed text not null)',
  routes: `(audience text collate "C" not null, batch bigint not null, xid bigint not null, object text not null, key jsonb, is_certain boolean not null);
    create index on pedlar.routes (audience, batch);
    create index on pedlar.routes (batch);
    alter table pedlar.routes replica identity full;
    create index on pedlar.changes (object, xid)`,
  founding: '(at timestamptz primary key); insert into pedlar.founding values (now())',
  forgotten: '(user_id text primary key, until timestamptz not null, filter bytea not null)',
  issuers: '(issuer text primary key)',
  revoked: '(user_id text primary key, at timestamptz not null default now())',
};

export async function addMissingTables(session: Session): Promise<void> {
  const present = (await session.query("select tablename from pg_tables where schemaname = 'pedlar'")).flat();
  for (const [name, definition] of Object.entries(ADDED_TABLES))
    if (!present.includes(name)) await session.run(`create table pedlar.${name} ${definition}`);
}
