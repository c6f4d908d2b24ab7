import { computedDefault, type MemberMeta } from '@pedlar/schema';
import type { Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { constantIn } from '../existing/describe.ts';
import { storedColumnOf } from '../schema/columns.ts';

/** Whether a new row that has no value for the member gets the column's default: one that a device cannot know, or must have. */
export function takesDefault(member: MemberMeta): boolean {
  const stored = storedColumnOf(member);
  if (!stored || stored.default === null) return false;
  const constant = constantIn(stored.default);
  // A module cannot have a constant such as 'uuid', which there means a new one.
  return stored.isNotNull || constant === undefined || computedDefault(member.type, constant) !== undefined;
}

/** Groups neighbours that set the same members, for one statement each. */
export function runsOf(
  { object }: Table,
  rows: readonly Values[],
): { members: MemberMeta[]; rows: Values[] }[] {
  const defaulted = new Set(object.members.filter(takesDefault));
  const runs: ReturnType<typeof runsOf> = [];
  for (const row of rows) {
    const members = object.members.filter(
      (member) => member.name in row && !(row[member.name] === null && defaulted.has(member)),
    );
    const last = runs.at(-1);
    const isSame =
      last?.members.length === members.length &&
      last.members.every((member, index) => member === members[index]);
    if (isSame) last.rows.push(row);
    else runs.push({ members, rows: [row] });
  }
  return runs;
}
