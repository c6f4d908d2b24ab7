import type { MemberMeta } from '@pedlar/schema';
import { canonical, isQuantity, type Value, type Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import type { Access } from '../data/access.ts';
import { maySee } from '../data/caller.ts';
import { keyOf } from '../data/row-values.ts';
import { Parameters } from '../db/database.ts';
import { fromWireSql, storedColumnOf, toWireSql } from '../schema/columns.ts';

/** Columns that store a value in a spelling of their own: padded, rounded, or in lower case. */
const RESPELLING = ['char', 'uuid', 'address', 'numeric', 'time', 'timestamp', 'timestamptz', 'array'];

/**
 * What defaults, triggers and hooks have made of the values in one request's uploads. The device did not know that when
 * it made the later ones, so starting from its own value is no clash.
 */
export class Echoes {
  private readonly known = new Map<string, { sent: Value; stored: Value }>();

  note(table: Table, sent: Values, stored: Values): void {
    for (const member of table.object.members) {
      const value = sent[member.name];
      if (value === undefined || value === stored[member.name] || member.merge) continue;
      this.known.set(idOf(table, stored, member), {
        sent: canonical(member, value),
        stored: stored[member.name]!,
      });
    }
  }

  explains(table: Table, row: Values, member: MemberMeta, start: Value): boolean {
    const echo = this.known.get(idOf(table, row, member));
    return echo?.sent === start && echo.stored === row[member.name];
  }
}

const idOf = (table: Table, row: Values, { name }: MemberMeta): string =>
  JSON.stringify([table.id, keyOf(table, row), name]);

/** The members that someone else has changed since the device read them. `after` is null for a delete. */
export async function clashingIn(
  access: Access,
  echoes: Echoes,
  { table, before, after }: { table: Table; before: Values | null; after: Values | null },
  row: Values,
  isResent = false,
): Promise<string[]> {
  const { caller } = access;
  const clashing: string[] = [];
  for (const member of table.object.members) {
    const { name } = member;
    if (!(name in (after ?? before!)) || member.setBy || !maySee(table, member, caller)) continue;
    // The office has added it to the change.
    if (caller.isOffice && !(name in before!)) continue;
    const start = canonical(member, before![name] ?? null);
    const stored = canonical(member, row[name]!);
    if (start === stored || echoes.explains(table, row, member, start)) continue;
    // An upgrade on the device may have left it no number to count from.
    if (after && member.merge && after[name] !== null && typeof start !== 'string') continue;
    // After a restore, the edit may undo one that another device has yet to send again.
    const isSameResult = !isResent && after && canonical(member, after[name]!) === stored;
    if (isSameResult && !(isQuantity(member) && stored !== null)) continue;
    if ((await asStored(access, member, start)) !== stored) clashing.push(name);
  }
  return clashing;
}

/** What a value becomes when an existing column stores it. */
async function asStored({ session }: Access, member: MemberMeta, value: Value): Promise<Value> {
  const column = storedColumnOf(member);
  if (typeof value !== 'string' || !column || !RESPELLING.includes(column.kind) || member.merge) return value;
  const parameters = new Parameters();
  const stored = `(${fromWireSql(member, parameters.bind(value))})::${column.type}`;
  const [[text] = []] = await session.query(`select ${toWireSql(member, stored)}`, parameters.values, true);
  return canonical(member, text!);
}
