import { rebuildOldSearchIndexes } from '@pedlar/orm';
import { quoteName } from '@pedlar/schema';
import { type Database, type Reader, type Scratch, tooLarge, type Transaction } from '@pedlar/storage';
import { type Provision, PROVISION_TABLE, type Value, type Values } from '../protocol/index.ts';
import { type Catalogue, catalogueOf } from './catalogue.ts';
import { PIECES, setUnfinishedDownload } from './download-pieces.ts';
import { entriesIn } from './outbox.ts';
import { makeRoom, usedBytes } from './room.ts';
import { confirm } from './settle.ts';
import { castShadows, holdRow, rebase } from './shadows.ts';
import { type Asked, readState, writeState } from './state.ts';
import type { SyncedTable } from './synced-table.ts';
import { forgetTouched } from './triggers.ts';
import { type RowWrite, tryWrite } from './write-rows.ts';

interface SchemaEntry {
  readonly type: string;
  readonly name: string;
  readonly table: string;
  readonly sql: string;
}

/**
 * Makes a provisioned file the device's data, in one commit, with the unconfirmed changes laid over it. All that is
 * the device's own is kept. Nothing happens if another tab has downloaded since the file was asked for.
 */
export async function adoptFile(db: Database, bytes: Uint8Array, asked: Asked): Promise<void> {
  const isLate = (current: Reader): boolean => readState(current, 'cursor') !== asked.cursor;
  const open = (): { file: Scratch; provision: Provision } => {
    const file = db.createScratch(bytes);
    return {
      file,
      provision: JSON.parse(
        file.reader.all(`select * from ${PROVISION_TABLE}`)[0]![0] as string,
      ) as Provision,
    };
  };

  // The quick way: the device's few rows move into the file, which then takes the database's place.
  const isReplaced = await db.replaceFile((current) => {
    if (isLate(current)) return undefined;
    const { file, provision } = open();
    // An older server builds search indexes of an older format.
    const objects = catalogueOf(current).modules.flatMap((module) => module.objects);
    void file.write((tx) => rebuildOldSearchIndexes(tx, objects));
    const own = ownSchema(current, file.reader);
    if (!own) return void file.close();
    const move = (tx: Transaction): void => {
      tx.all(`drop table ${PROVISION_TABLE}`);
      moveIn(current, tx, own, provision);
      finish(tx, provision, asked);
    };
    void file.write(move, { ignoresForeignKeys: true });
    // Merging can use the room that sent work gives up.
    if (file.file.size > db.sizeLimit) return void file.close();
    return file;
  });
  if (isReplaced) return;

  const merge = (tx: Transaction): void => {
    if (isLate(tx)) return;
    const allowed = Math.max(db.sizeLimit, usedBytes(tx));
    const { file, provision } = open();
    try {
      const tables = downloadedIn(catalogueOf(tx), provision);
      const refused = tables.flatMap((table) => mergeRows(file.reader, tx, table));
      finish(tx, provision, asked, refused);
      makeRoom(tx, db.sizeLimit);
      if (usedBytes(tx) > allowed) throw tooLarge();
    } finally {
      file.close();
    }
  };
  await db.write(merge, { ignoresForeignKeys: true, ignoresSizeLimit: true });
}

const downloadedIn = ({ tables }: Catalogue, { objects }: Provision): SyncedTable[] =>
  objects.flatMap((id) => tables.get(id) ?? []);

function schemaOf(db: Reader): SchemaEntry[] {
  // A full-text table makes its own helper tables.
  const rows = db.all(
    `select type, name, tbl_name, sql from sqlite_schema where sql is not null and name not glob 'pedlar_search(*)_*' and name not in ('${PROVISION_TABLE}', '${PIECES}') order by rowid`,
  ) as string[][];
  return rows.map(([type, name, table, sql]) => ({ type: type!, name: name!, table: table!, sql: sql! }));
}

/** What the device has and the file lacks. Undefined if the app has made or changed tables with SQL of its own. */
function ownSchema(current: Reader, file: Reader): SchemaEntry[] | undefined {
  const local = new Map(schemaOf(current).map((entry) => [entry.name, entry]));
  for (const { name, sql } of schemaOf(file))
    if (local.get(name)?.sql !== sql || !local.delete(name)) return undefined;
  const tables = new Set(
    catalogueOf(current).modules.flatMap(({ objects }) => objects.map(({ table }) => table)),
  );
  const isPlain = ({ name }: SchemaEntry): boolean => name.startsWith('pedlar_') || tables.has(name);
  const hasSettings = current.all(
    'select user_version or application_id from pragma_user_version, pragma_application_id',
  )[0]![0];
  return !hasSettings && [...local.values()].every(isPlain) ? [...local.values()] : undefined;
}

function moveIn(current: Reader, tx: Transaction, own: readonly SchemaEntry[], provision: Provision): void {
  const downloaded = new Set(downloadedIn(catalogueOf(current), provision).map(({ object }) => object.table));
  const isCapture = ({ name }: SchemaEntry): boolean => name.startsWith('pedlar_capture_');
  for (const entry of own) if (entry.type === 'table') tx.all(entry.sql);
  for (const entry of own) if (entry.type !== 'table' && !isCapture(entry)) tx.all(entry.sql);
  for (const { type, name } of schemaOf(current)) {
    if (type !== 'table' || downloaded.has(name) || name.startsWith('pedlar_search(')) continue;
    // A plain scan goes by rowid, which is the order of children.
    for (const row of current.all(`select * from ${quoteName(name)} not indexed`))
      tx.all(`insert into ${quoteName(name)} values (${row.map(() => '?').join(', ')})`, row);
  }
  for (const entry of own) if (isCapture(entry)) tx.all(entry.sql);
}

/** Returns the rows that the table refuses. */
function mergeRows(file: Reader, tx: Transaction, table: SyncedTable): RowWrite[] {
  const refused: RowWrite[] = [];
  const write = (key: Value[], row: Values | null): void => {
    if (tryWrite(tx, { table, key, row })) refused.push({ table, key, row });
  };
  const select = (db: Reader, column: string): string[] =>
    db.all(`select ${column} from ${table.name} order by _rowid_`).map(([json]) => json as string);
  const kept = new Set(select(file, table.keySql(table.name)));
  for (const key of select(tx, table.keySql(table.name)))
    if (!kept.has(key)) write(JSON.parse(key) as Value[], null);
  for (const json of select(file, table.rowSql(table.name))) {
    const row = JSON.parse(json) as Values;
    write(table.keyOf(row), row);
  }
  return refused;
}

/** The downloaded tables now hold the server's rows alone, but for the `refused` ones. */
function finish(
  tx: Transaction,
  provision: Provision,
  asked: Asked,
  refused: readonly RowWrite[] = [],
): void {
  const { user, witness, cursor, objects } = provision;
  const catalogue = catalogueOf(tx);
  confirm(tx, catalogue, asked.applied, objects);
  tx.all('delete from pedlar_shadows where object in (select value from json_each(?))', [
    JSON.stringify(objects),
  ]);
  for (const write of refused) holdRow(tx, write);
  for (const entry of entriesIn(tx, ['pending', 'applied']))
    castShadows(tx, catalogue, entry, (table, { key }) => table.read(tx, table.keyOf(key)));
  rebase(tx, catalogue);
  forgetTouched(tx);
  setUnfinishedDownload(tx, null);
  // Work that was sent while the file was on its way has brought a later witness.
  if (readState(tx, 'witness') === asked.witness) writeState(tx, { witness });
  writeState(tx, {
    user,
    cursor,
    cursorModules: null,
    isResending: false,
    lostWitness: null,
    isProvisioning: false,
    lastSuccess: Date.now(),
  });
}
