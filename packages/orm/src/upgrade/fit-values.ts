import { type MemberMeta, type ObjectMeta, quoteName } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { toColumn } from '../tables/columns.ts';
import { fitJson, fitValue } from './value-checks.ts';

/** Brings the values of `members` to their types' stored form. One that would not survive that stops the upgrade. */
export function fitValues(tx: Transaction, object: ObjectMeta, members: readonly MemberMeta[]): void {
  const table = quoteName(object.table);
  for (const member of members) {
    const column = quoteName(member.column);
    for (const [rowid, stored] of tx.all(
      `select _rowid_, ${column} from ${table} where ${column} is not null`,
    )) {
      const fitted =
        member.type === 'Json' ? fitJson(object, member, stored) : toColumn(fitValue(object, member, stored));
      if (fitted !== stored && (member.type !== 'Binary' || fitted === null))
        tx.all(`update ${table} set ${column} = ? where _rowid_ = ?`, [fitted, rowid!]);
    }
  }
}
