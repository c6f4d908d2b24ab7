import { type Companion, hasTable, TOUCHED_ROWS } from '@pedlar/orm';
import { inReferenceOrder, type ModuleMeta, PedlarError, quoteName } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import type { Owner } from '../identity.ts';
import { onlyAdds, policyOf, type Value } from '../protocol/index.ts';
import { capture, enqueue } from './capture.ts';
import { Catalogue, catalogueOf } from './catalogue.ts';
import { setUnfinishedDownload } from './download-pieces.ts';
import { dropUndownloaded, followUpgrade } from './follow-upgrade.ts';
import { prepareLentKeys } from './lent-keys.ts';
import { readState, writeState } from './state.ts';
import type { SyncedTable } from './synced-table.ts';
import { createTriggers, dropTriggers, forbidRows, forgetTouched, type TouchedRow } from './triggers.ts';

/** docs/stored-format.md describes these. */
const FORMAT = 1;
const TABLES = [
  'create table pedlar_sync (name text primary key, value text not null) strict, without rowid',
  'create table pedlar_outbox (seq integer primary key, id text not null unique, state text not null, at real not null, needs text not null, changes text not null, reason text not null) strict',
  'create index pedlar_outbox_by_state on pedlar_outbox (state)',
  'create table pedlar_shadows (object text, key text, row text not null, creator text, primary key (object, key)) strict',
  `create table ${TOUCHED_ROWS} (touch text, object text, key text, row text) strict`,
];

/** Keeps a database's outbox. One that has ever synced goes on keeping it, even if the app is started without `sync`. */
export function captureChanges(owner: Pick<Owner, 'id'> | undefined): Companion {
  const isWanted = owner !== undefined;
  return {
    isReady: (db) => (hasTable(db, 'pedlar_sync') ? isCurrent(db) : !isWanted),
    prepare: (tx, isUnmigrated = false) =>
      void ((isWanted || hasTable(tx, 'pedlar_sync')) && prepare(tx, owner?.id, isUnmigrated)),
    beforeCommit: (tx) => void (tx.tables.has(TOUCHED_ROWS) && capture(tx)),
  };
}

function isCurrent(db: Reader): boolean {
  if (readState(db, 'format')! > FORMAT)
    throw new PedlarError(
      'STORAGE_TOO_NEW',
      'A newer version of Pedlar wrote this outbox. Update the app, or reload it. The data is untouched.',
    );
  return readState(db, 'definitions') === catalogueOf(db).definitions;
}

function prepare(tx: Transaction, owner: string | undefined, isUnmigrated: boolean): void {
  if (!hasTable(tx, 'pedlar_sync')) for (const sql of TABLES) tx.all(sql);
  const user = readState(tx, 'user')?.id ?? owner;
  if (owner !== undefined && user !== owner)
    throw new PedlarError(
      'WRONG_USER',
      `This is the data of ${user}, and ${owner} is signed in. Nothing was changed.`,
    );
  const now = catalogueOf(tx);
  dropTriggers(tx);
  for (const table of now.tables.values()) createTriggers(tx, table);
  for (const module of now.modules)
    for (const object of module.objects) if (policyOf(module, object).isRemote) forbidRows(tx, object);
  const earlier = new Catalogue(readState(tx, 'definitions') ?? '[]');
  prepareLentKeys(tx, earlier, now);
  dropUndownloaded(tx, earlier, now);
  // What migrations did is not uploaded: the server runs its own.
  forgetTouched(tx);
  if (isCurrent(tx)) return;

  const hasGrown = (from: ModuleMeta): boolean =>
    now.modules.some((to) => to.code === from.code && onlyAdds(from, to));
  const keepsRows = isUnmigrated && readState(tx, 'cursor') !== null && earlier.modules.every(hasGrown);
  followUpgrade(tx, earlier, now, keepsRows);
  setUnfinishedDownload(tx, null);
  writeState(tx, { format: FORMAT, definitions: now.definitions });
  writeState(
    tx,
    keepsRows ? { cursorModules: readState(tx, 'cursorModules') ?? earlier.versions } : { cursor: null },
  );
  const hasSynced = ({ module, object }: SyncedTable): boolean =>
    [object.name, object.renamedFrom ?? []]
      .flat()
      .some((name) => earlier.tables.has(`${module.code}.${name}`)) ||
    [...earlier.tables.values()].some((table) => table.object.table === object.table);
  for (const module of now.modules) {
    for (const object of inReferenceOrder(module)) {
      const table = now.tables.get(`${module.code}.${object.name}`);
      if (table && !hasSynced(table) && policyOf(module, object).mayWrite) enqueueExisting(tx, now, table);
    }
  }
}

/** Rows from before an object began to sync would otherwise be lost to the first download. Each root is one upload. */
function enqueueExisting(tx: Transaction, catalogue: Catalogue, table: SyncedTable): void {
  if (table.links.some(({ isParent }) => isParent)) return;
  for (const key of keysIn(tx, table)) enqueue(tx, catalogue, withChildren(tx, catalogue, table, key));
}

function withChildren(tx: Transaction, catalogue: Catalogue, table: SyncedTable, key: Value[]): TouchedRow[] {
  const children = table.object.children.flatMap(({ object }) => {
    const child = catalogue.tables.get(`${table.module.code}.${object}`)!;
    return keysIn(tx, child, key).flatMap((childKey) => withChildren(tx, catalogue, child, childKey));
  });
  return [{ object: table.id, key, before: null }, ...children];
}

function keysIn(db: Reader, table: SyncedTable, parentKey: readonly Value[] = []): Value[][] {
  const by = parentKey.map((_, index) => `${quoteName(table.links[0]!.members[index]!.column)} = ?`);
  const sql = `select ${table.keySql(table.name)} from ${table.name} where ${['true', ...by].join(' and ')} order by _rowid_`;
  return db.all(sql, parentKey).map(([key]) => JSON.parse(key as string) as Value[]);
}
