import { type Base, gone, type StoredRecord } from './format.ts';
import { causeName, isLostConnection, type Link, together } from './link.ts';

/**
 * Appends record number `seq`, durably. Gives the log's base, or undefined if another tab took that number.
 * All requests are sent at once and committed unanswered, so a tab that freezes here blocks no other.
 */
export async function append(
  link: Link,
  database: string,
  seq: number,
  record: StoredRecord,
  mayRetry = true,
): Promise<Base | undefined> {
  try {
    const base = (await link.commit(['log', 'meta'], (tx) => {
      const meta = tx.objectStore('meta');
      tx.objectStore('log').add(record, seq);
      // Without this, the loss of the last record could not be told from its never having been written.
      meta.put(seq, 'head');
      return meta.get('base');
    })) as Base | undefined;
    if (base?.database !== database) throw gone();
    // A snapshot had freed that number. Readers skip what lies below the base; the next snapshot deletes it.
    return base.seq < seq ? base : undefined;
  } catch (error) {
    if (causeName(error) === 'ConstraintError') return undefined;
    if (!isLostConnection(error)) throw error;

    // The answer was lost, and the record may or may not have been stored.
    const [base, stored] = (await link.read(['log', 'meta'], (tx) =>
      together((add) => {
        add(tx.objectStore('meta').get('base'));
        add(tx.objectStore('log').get(seq));
      }),
    )) as [Base | undefined, StoredRecord | undefined];
    if (base?.database !== database) throw gone();
    if (base.seq >= seq || (!stored && !mayRetry)) throw error;
    if (!stored) return append(link, database, seq, record, false);
    return stored.writer === record.writer && stored.checksum === record.checksum ? base : undefined;
  }
}
