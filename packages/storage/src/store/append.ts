import { type Base, damaged, type StoredRecord } from './format.ts';
import { causeName, isLostConnection, type Link, together } from './link.ts';

/**
 * Appends a record, durably. Gives the log's base, or undefined if another tab took its number.
 * All requests are sent at once and committed unanswered, so a tab that freezes here blocks no other.
 */
export async function append(link: Link, record: StoredRecord, mayRetry = true): Promise<Base | undefined> {
  const { seq } = record;
  try {
    const base = (await link.commit(['log', 'meta'], (tx) => {
      tx.objectStore('log').add(record, seq);
      return tx.objectStore('meta').get('base');
    })) as Base | undefined;
    if (!base) throw damaged("the log's base");
    // The number may have been vacated. Readers skip such a record, and the next snapshot deletes it.
    return base.freed < seq ? base : undefined;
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
    if (!base) throw damaged("the log's base");
    if (base.freed >= seq || (!stored && !mayRetry)) throw error;
    if (!stored) return append(link, record, false);
    return stored.writer === record.writer && stored.checksum === record.checksum ? base : undefined;
  }
}
