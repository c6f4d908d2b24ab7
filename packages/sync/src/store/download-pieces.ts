import { hasTable } from '@pedlar/orm';
import type { Reader, Transaction } from '@pedlar/storage';
import { readState, type UnfinishedDownload, writeState } from './state.ts';

/** It exists while a download is unfinished. */
export const PIECES = 'pedlar_download';

/** A download that another has overtaken does not count. */
export function unfinishedDownload(db: Reader): UnfinishedDownload | undefined {
  const download = readState(db, 'download');
  return download?.asked.cursor === readState(db, 'cursor') ? download : undefined;
}

/** Replaces any unfinished download. */
export function setUnfinishedDownload(tx: Transaction, download: UnfinishedDownload | null): void {
  if (hasTable(tx, PIECES)) tx.all(`drop table ${PIECES}`);
  if (download ?? readState(tx, 'download')) writeState(tx, { download });
}

export function savePiece(tx: Transaction, id: string, start: number, bytes: Uint8Array): void {
  if (readState(tx, 'download')?.id !== id) return;
  if (!hasTable(tx, PIECES))
    tx.all(`create table ${PIECES} (start integer primary key, bytes blob not null) strict`);
  tx.all(`replace into ${PIECES} values (?, ?)`, [start, bytes]);
}

/** Copies the stored pieces into `bytes`, and returns how far they reach with no gap. */
export function readPieces(db: Reader, id: string, bytes: Uint8Array): number {
  if (readState(db, 'download')?.id !== id || !hasTable(db, PIECES)) return 0;
  let end = 0;
  for (const [start, piece] of db.all(`select * from ${PIECES} order by start`) as [number, Uint8Array][]) {
    if (start > end) break;
    bytes.set(piece, start);
    end = Math.max(end, start + piece.length);
  }
  return end;
}
