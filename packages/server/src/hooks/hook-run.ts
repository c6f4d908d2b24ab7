import { createHash } from 'node:crypto';
import type { Dto } from '@pedlar/model';
import { PedlarError } from '@pedlar/schema';
import { canonical, toWireValue, toWireValues, type Value, type Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { Access } from '../data/access.ts';
import type { Caller } from '../data/caller.ts';
import { dtoOf, Reader } from '../data/reader.ts';
import type { WriteObserver } from '../data/writer.ts';
import type { Session } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { storeEvent } from './events.ts';
import { runHook } from './hook-transaction.ts';
import type { HookTransaction, ObjectChange } from './hooks.ts';

/** One transaction that writes for a user. */
export interface Writing {
  /** The upload's, or the remote write's. */
  readonly id: string;
  readonly caller: Caller;
  /** The office is accepting it whatever the rules say. */
  readonly isForced?: boolean;
}

interface Touched {
  readonly table: Table;
  readonly key: Value[];
  /** Null for a new row, and undefined if only its children have been written. */
  before?: Values | null;
}

/** Access for a user's writes, which run the app's hooks. */
export function writingAccess(engine: Engine, session: Session, writing: Writing): Access {
  const { catalogue, queries } = engine;
  const observer = catalogue.tables.some(({ hooks }) => hooks)
    ? new HookRun(engine, session, writing)
    : undefined;
  return new Access(session, catalogue, queries, writing.caller, {
    ignoresRules: writing.isForced,
    observer,
  });
}

const typed = (table: Table, row: Values): Dto =>
  dtoOf(
    table,
    table.object.members.map(({ name }) => row[name] ?? null),
  );

class HookRun implements WriteObserver {
  private readonly touched = new Map<string, Touched>();
  private readonly caller: Caller;

  constructor(
    private readonly engine: Engine,
    private readonly session: Session,
    private readonly writing: Writing,
  ) {
    this.caller = { ...writing.caller, isOffice: true, isHook: true };
  }

  async beforeWrite(table: Table, before: Values | null, after: Values | null): Promise<Values> {
    const { hooks, object } = table;
    if (!hooks?.beforeWrite) return {};
    const row = typed(table, (after ?? before)!);
    const change = changeOf(table, row, before && typed(table, before), after !== null);
    await this.call(table, 'beforeWrite', (tx) => hooks.beforeWrite!(change, tx));
    if (!after) return {};
    const earlier = typed(table, after);
    const edited = Object.entries(row).filter(([name, value]) => {
      const member = object.members.find((each) => each.name === name);
      return !member || toWireValue(value ?? null, member) !== toWireValue(earlier[name], member);
    });
    const values = toWireValues(object, Object.fromEntries(edited));
    const key = table.keys.find(
      (member) => member.name in values && canonical(member, after[member.name]!) !== values[member.name],
    );
    if (key)
      throw new PedlarError(
        'KEY_CHANGED',
        `The hook of ${table.id} cannot change the key ${key.name}, which the device relies on.`,
      );
    return values;
  }

  written(table: Table, before: Values | null, after: Values | null): void {
    const entry = this.entryOf(
      table,
      table.keys.map(({ name }) => (after ?? before)![name]!),
    );
    if (entry && entry.before === undefined) entry.before = before;
    const { parent } = table;
    for (const row of [before, after])
      if (row && parent)
        this.entryOf(
          parent.target,
          parent.members.map(({ name }) => row[name]!),
        );
  }

  async finish(): Promise<void> {
    // The map grows as it is walked, by the parents of parents.
    for (const entry of this.touched.values()) {
      const { hooks, parent } = entry.table;
      const change = hooks?.beforeCommit || parent ? await this.changeTo(entry) : undefined;
      if (!change) continue;
      if (parent)
        this.entryOf(
          parent.target,
          parent.members.map(({ name }) => toWireValue(change.row[name])),
        );
      if (!hooks?.beforeCommit) continue;
      const shown = JSON.stringify(change.row);
      await this.call(entry.table, 'beforeCommit', (tx) => hooks.beforeCommit!(change, tx));
      if (JSON.stringify(change.row) !== shown)
        throw new Error(
          `The hook ${entry.table.id}.beforeCommit has changed a row that is written already. Use tx.update().`,
        );
    }
    for (const entry of this.touched.values()) {
      const change = entry.table.hooks?.afterCommit && (await this.changeTo(entry));
      if (!change) continue;
      const key = JSON.stringify(entry.key);
      const { id, caller } = this.writing;
      const hash = createHash('sha256')
        .update([caller.identity.id, id, change.object, key].join('\n'))
        .digest('hex');
      await storeEvent(this.session, key, { ...change, id: hash.slice(0, 32), user: caller.identity });
    }
  }

  /** Undefined if the transaction has left no trace of the row. */
  private async changeTo({ table, key, before }: Touched): Promise<ObjectChange | undefined> {
    const whole = await new Reader(this.session, this.engine.catalogue, this.caller).lockWhole(table, key);
    const earlier = before && typed(table, before);
    if (!whole) return earlier ? changeOf(table, earlier, earlier, false) : undefined;
    const members = Object.fromEntries(table.object.members.map(({ name }) => [name, whole[name]]));
    return changeOf(table, whole, earlier === undefined ? members : earlier, true);
  }

  private entryOf(table: Table, key: Value[]): Touched | undefined {
    if (!table.hasHooks) return undefined;
    const id = table.id + JSON.stringify(key);
    if (!this.touched.has(id)) this.touched.set(id, { table, key });
    return this.touched.get(id);
  }

  private call(table: Table, name: string, hook: (tx: HookTransaction) => unknown): Promise<void> {
    const { catalogue, queries } = this.engine;
    const isForced = this.writing.isForced ?? false;
    const accessTo = (session: Session): Access =>
      new Access(session, catalogue, queries, this.caller, { ignoresRules: isForced });
    return runHook(`${table.id}.${name}`, hook, { session: this.session, accessTo, isForced });
  }
}

function changeOf({ id }: Table, row: Dto, before: Dto | null, isKept: boolean): ObjectChange {
  if (!isKept) return { object: id, action: 'delete', row, before: undefined };
  return { object: id, action: before ? 'update' : 'insert', row, before: before ?? undefined };
}
