import type { Reader, Transaction } from '@pedlar/storage';

/** Shares of the size limit. */
const TIGHT = 0.5;
const NEARLY_FULL = 0.9;
const FOR_SENT_WORK = 0.1;

export function usedBytes(db: Reader): number {
  const sql =
    'select (page_count - freelist_count) * page_size from pragma_page_count, pragma_freelist_count, pragma_page_size';
  return db.all(sql)[0]![0] as number;
}

/** Sent work is kept in case the server is restored. In a database that is filling up, the oldest gives way. */
export function makeRoom(tx: Transaction, sizeLimit: number): void {
  if (usedBytes(tx) < sizeLimit * TIGHT) return;
  keepSentWork(tx, sizeLimit * FOR_SENT_WORK);
  if (usedBytes(tx) > sizeLimit * NEARLY_FULL) keepSentWork(tx, 0);
}

function keepSentWork(tx: Transaction, bytes: number): void {
  const totals =
    "select seq, sum(octet_length(changes) + 200) over (order by seq desc) total from pedlar_outbox where state = 'done'";
  tx.all(`delete from pedlar_outbox where seq in (select seq from (${totals}) where total > ?)`, [bytes]);
}
