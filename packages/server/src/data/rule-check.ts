import { checkStored } from '@pedlar/model';
import type { MemberMeta } from '@pedlar/schema';
import { toWireValue, type Value, type Values } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import { dtoOf, Reader } from './reader.ts';
import { type Caller, checkAllowed } from './caller.ts';
import { takesDefault } from './insert-runs.ts';

interface Written {
  readonly table: Table;
  readonly key: Value[];
  /** Null once it is deleted, and undefined if only its children have changed. */
  row: Values | null | undefined;
  isNew: boolean;
}

const pick = (members: readonly MemberMeta[], values: Values): Value[] =>
  members.map(({ name }) => values[name] ?? null);

/** Runs the rules of every object that one transaction has written, on what it then holds. */
export class RuleCheck {
  private readonly written = new Map<string, Written>();

  constructor(
    private readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly caller: Caller,
  ) {}

  note(table: Table, before: Values | null, after: Values | null): void {
    const entry = this.entryOf(table, pick(table.keys, (after ?? before)!));
    entry.row = after;
    entry.isNew ||= !before;
    for (const row of [before, after])
      if (row && table.parent) this.entryOf(table.parent.target, pick(table.parent.members, row));
  }

  /** A missing value would break the table's constraint first, and the rule says it better. */
  async checkPresent(table: Table, row: Values): Promise<void> {
    const isMissing = (member: MemberMeta): boolean =>
      member.required && row[member.name] === null && !takesDefault(member);
    if (table.object.members.some(isMissing)) await this.checkAlone(table, row);
  }

  async run(): Promise<void> {
    const reader = new Reader(this.session, this.catalogue, this.caller);
    // The map grows as it is walked, by the parents of parents.
    for (const { table, key, row, isNew } of this.written.values()) {
      if (row === null) continue;
      // Changing a child is changing its parent.
      if (!isNew) checkAllowed(table, this.caller, 'updateObject');
      const needsWhole = table.hasCustomRules && table.object.children.length > 0;
      if (row && !needsWhole) await this.checkAlone(table, row);
      if (!needsWhole && (row || !table.parent)) continue;

      const whole = await reader.lockWhole(table, key);
      if (whole && needsWhole) await checkStored(table.type, whole);
      if (whole && table.parent)
        this.entryOf(
          table.parent.target,
          table.parent.members.map(({ name }) => toWireValue(whole[name])),
        );
    }
  }

  private checkAlone(table: Table, row: Values): Promise<void> {
    return checkStored(table.type, dtoOf(table, pick(table.object.members, row)));
  }

  private entryOf(table: Table, key: Value[]): Written {
    const id = table.id + JSON.stringify(key);
    if (!this.written.has(id)) this.written.set(id, { table, key, row: undefined, isNew: false });
    return this.written.get(id)!;
  }
}
