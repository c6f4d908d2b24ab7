import { PedlarError } from '@pedlar/schema';
import {
  canonical,
  type Change,
  type Clash,
  isQuantity,
  mergedValue,
  type Outcome,
  type Values,
} from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Access } from '../data/access.ts';
import { maySee } from '../data/scope.ts';
import { WriteOrder } from '../data/write-order.ts';
import { notFound } from '../data/writer.ts';
import { type Dialect, type Projection, projectionOf } from './versions.ts';

/** A conflict that cannot be settled member by member, and so refuses its whole transaction. */
export class WholeConflict extends PedlarError {
  constructor(
    table: Table,
    readonly clash: Clash,
  ) {
    super('CONFLICT', `Someone else has changed this ${table.object.name} since, so it was not deleted.`);
  }
}

export interface Applying {
  /** The device is sending its work again, after the server was restored. */
  readonly isResent?: boolean;
  /** See `WriteOrder`. */
  readonly isCareful?: boolean;
  /** The changes win every clash. */
  readonly isForced?: boolean;
}

/** A change under the server's names. */
interface Step extends Omit<Change, 'object'> {
  readonly index: number;
  readonly projection: Projection;
  readonly table: Table;
  readonly winsClashes: boolean;
}

/** Applies one device transaction, judging each change against the values that it started from. */
export async function applyChanges(
  access: Access,
  catalogue: Catalogue,
  dialects: readonly Dialect[],
  changes: readonly Change[],
  { isResent = false, isCareful = false, isForced = false }: Applying,
): Promise<Outcome> {
  const order = new WriteOrder(access.session, access.writer, isCareful);
  const byTable = new Map<Table, Step[]>(catalogue.tables.map((table) => [table, []]));
  // Every upload takes its locks in one order, so that two seldom wait for each other.
  const inOrder = changes
    .map((change, index) => translate(dialects, change, index, isForced))
    .map((step) => ({
      step,
      key: step.before ? JSON.stringify(step.table.keys.map(({ name }) => step.key[name])) : '',
    }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  for (const { step } of inOrder) byTable.get(step.table)!.push(step);

  const clashes: Clash[] = [];
  for (const [table, steps] of byTable) {
    const inserts = steps.filter(({ before }) => !before);
    const rows = inserts.map(({ after }) => after!);
    if (rows.length > 0) await order.attempt({ run: () => access.writer.insert(table, rows) });
    for (const step of steps)
      if (step.before && step.after) clashes.push(...(await update(access, order, step, isResent)));
  }
  // Children go first, so that any that are left over are ones the device never saw.
  for (const steps of [...byTable.values()].reverse())
    for (const step of steps) if (!step.after) await remove(access, step, isResent);
  await order.finish();
  const dropped = changes.flatMap((change, index) => {
    const members = droppedIn(dialects, change);
    return members.length > 0 ? { change: index, members } : [];
  });
  return { ...(clashes.length > 0 && { clashes }), ...(dropped.length > 0 && { dropped }) };
}

/** The members that a change gives values, and that have been removed since the device's version. */
export function droppedIn(dialects: readonly Dialect[], { object, after }: Change): string[] {
  const { members } = projectionOf(dialects, object);
  return Object.keys(after ?? {}).filter((name) => members.get(name) === null && after![name] !== null);
}

const notYetResent = (table: Table): PedlarError =>
  new PedlarError(
    'NOT_FOUND',
    `The server was restored from a backup that lacks this ${table.object.name}. If another device sends it again, retry this change.`,
  );

function translate(
  dialects: readonly Dialect[],
  { object, key, before, after }: Change,
  index: number,
  isForced: boolean,
): Step {
  const projection = projectionOf(dialects, object);
  const renamed = (values: Values, isSet: boolean): Values => {
    const result: Values = {};
    for (const [name, value] of Object.entries(values)) {
      const member = projection.members.get(name);
      if (member) result[member.name] = value;
      else if (member === undefined && value !== null && isSet)
        throw new PedlarError('UNKNOWN_MEMBER', `On the server, ${object} has no member "${name}".`);
    }
    return result;
  };
  return {
    index,
    projection,
    table: projection.table,
    winsClashes: isForced || projection.table.policy.conflict === 'device',
    key: renamed(key, true),
    before: before && renamed(before, false),
    after: after && renamed(after, true),
  };
}

/** The members that someone else has changed since the device read them. */
function clashingIn({ caller }: Access, { table, before, after, winsClashes }: Step, row: Values): string[] {
  if (winsClashes) return [];
  const clashing = table.object.members.filter((member) => {
    const { name } = member;
    if (!(name in (after ?? before!)) || !maySee(table, member, caller)) return false;
    // The office has added it to the change.
    if (caller.isOffice && !(name in before!)) return false;
    if (canonical(member, before![name] ?? null) === row[name]) return false;
    if (!after) return true;
    // An upgrade on the device may have left it no number to count from.
    if (member.merge && after[name] !== null && typeof canonical(member, before![name] ?? null) !== 'string')
      return false;
    const isSameResult = canonical(member, after[name]!) === row[name];
    return !isSameResult || (isQuantity(member) && row[name] !== null);
  });
  return clashing.map(({ name }) => name);
}

function clashOf(
  { caller }: Access,
  { index, projection, table }: Step,
  names: readonly string[],
  row: Values,
): Clash {
  const entries = [...projection.members].flatMap(([name, member]) =>
    member && names.includes(member.name)
      ? [[name, maySee(table, member, caller) ? row[member.name] : null]]
      : [],
  );
  return { change: index, server: Object.fromEntries(entries) as Values };
}

async function update(access: Access, order: WriteOrder, step: Step, isResent: boolean): Promise<Clash[]> {
  const { table, key, before, after } = step;
  const row = await access.writer.lock(table, key);
  if (!row) throw isResent ? notYetResent(table) : notFound(table, key);
  const clashing = clashingIn(access, step, row);
  const lost = clashing.length > 0 && table.policy.conflict === 'server' ? Object.keys(after!) : clashing;
  const values: Values = {};
  for (const member of table.object.members) {
    const { name } = member;
    if (name in after! && !lost.includes(name))
      values[name] =
        name in before! ? mergedValue(member, row[name]!, before![name]!, after![name]!) : after![name]!;
  }
  await order.attempt({
    run: () => access.writer.update(table, row, values),
    update: { table, row, values },
  });
  return lost.length > 0 ? [clashOf(access, step, lost, row)] : [];
}

async function remove(access: Access, step: Step, isResent: boolean): Promise<void> {
  const { table, key } = step;
  const row = await access.writer.lock(table, key);
  if (!row && isResent) throw notYetResent(table);
  if (!row) return;
  const clashing = clashingIn(access, step, row);
  const hasNewChildren = !step.winsClashes && (await access.writer.childrenOf(table, row)).length > 0;
  if (clashing.length > 0 || hasNewChildren)
    throw new WholeConflict(table, clashOf(access, step, clashing, row));
  await access.writer.remove(table, row);
}
