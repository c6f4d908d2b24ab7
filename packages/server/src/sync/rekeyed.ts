import { lentKeyOf, type MemberMeta, PedlarError } from '@pedlar/schema';
import { canonical, type Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { describeRow } from '../data/row-values.ts';
import { storedColumnOf } from '../schema/columns.ts';
import type { Step } from './steps.ts';

/** Other columns may only respell a value, under which its row is still found. */
const storesAsGiven = (member: MemberMeta): boolean =>
  ['text', 'integer'].includes(storedColumnOf(member)?.kind ?? 'text');

/**
 * The places of the inserts whose keys, chosen on the device, a trigger has replaced. `stored` has their rows.
 * It throws if one of `all` steps refers to such a row, as the old key may be another row's.
 */
export function rekeyedAmong(
  table: Table,
  inserts: readonly Step[],
  stored: readonly Values[],
  all: readonly Step[],
): number[] {
  const keys = table.keys.filter((key) => key !== lentKeyOf(table.object) && storesAsGiven(key));
  const rekeyed = inserts.filter(({ after }, index) =>
    keys.some(
      (key) =>
        after![key.name] != null &&
        canonical(key, after![key.name]!) !== canonical(key, stored[index]![key.name]!),
    ),
  );
  for (const { after: row } of rekeyed) {
    const refersToRow = ({ table: { links }, after }: Step): boolean =>
      links.some(
        ({ members, target }) =>
          target === table &&
          members.every(({ name }, index) => after?.[name] === row![table.keys[index]!.name]),
      );
    if (all.some(refersToRow))
      throw new PedlarError(
        'INVALID_VALUE',
        `A trigger of the database gives the ${describeRow(table, row!)} another key, and other rows of this change refer to it by the old one.`,
      );
  }
  return rekeyed.map(({ index }) => index);
}
