import { type MemberMeta, PedlarError, quoteName } from '@pedlar/schema';
import type { Values } from '@pedlar/sync/protocol';
import Big from 'big.js';
import type { Table } from '../catalogue/table.ts';
import type { Parameters, Session } from '../db/database.ts';
import { fromWireSql, holdsNumbers, isHoldableSql, storedColumnOf } from '../schema/columns.ts';

const JSON_NUMBER = /"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g;

const numbersIn = (json: unknown): string[] =>
  Array.from(String(json).matchAll(JSON_NUMBER)).flatMap(([, number]) => number ?? []);

/** Whether `after` has a number of `before` as JavaScript has rounded it. */
function hasLostDigits(before: unknown, after: unknown): boolean {
  const rounded = numbersIn(before).filter(
    (text) => text.length > 15 && Number.isFinite(+text) && !new Big(text).eq(+text),
  );
  const kept = rounded.length > 0 ? numbersIn(after) : [];
  return rounded.some(
    (text) => kept.some((other) => +other === +text) && !kept.some((other) => new Big(other).eq(text)),
  );
}

/**
 * Refuses an update that would destroy what the device could not see: a number that reached it as null, or digits that
 * it has rounded and is writing back. `from` picks the row, with `parameters`.
 */
export async function checkOverwritable(
  session: Session,
  table: Table,
  { row, values, changed }: { row: Values; values: Values; changed: readonly MemberMeta[] },
  pickRow: () => { from: string; parameters: Parameters },
): Promise<void> {
  for (const member of changed) {
    const { name, column, type, merge } = member;
    let isInexact = type === 'Json' && hasLostDigits(row[name], values[name]);
    const mayBeHidden = holdsNumbers(member) && row[name] === null && isHoldableSql(member, column);
    if (mayBeHidden || (merge && storedColumnOf(member)?.kind === 'numeric')) {
      const { from, parameters } = pickRow();
      const seen = fromWireSql(member, parameters.bind(row[name]!));
      const sql = `select 1 ${from} and r.${quoteName(column)} is distinct from ${seen}`;
      isInexact = (await session.query(sql, parameters.values, true)).length > 0;
    }
    if (!isInexact) continue;
    const message = `${table.object.name}.${name} holds a number that a device cannot hold exactly, so it cannot be changed from one.`;
    throw new PedlarError('READ_ONLY', message, { faults: [{ path: name, message }] });
  }
}
