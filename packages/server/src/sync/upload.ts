import { lentKeyOf, PedlarError } from '@pedlar/schema';
import {
  type Change,
  type Clash,
  type KeyMove,
  mergedValue,
  type Outcome,
  type Values,
} from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Access } from '../data/access.ts';
import { maySee } from '../data/caller.ts';
import { fitted } from '../data/row-values.ts';
import { WriteOrder } from '../data/write-order.ts';
import { notFound } from '../data/writer.ts';
import { freshKeys, type Key, unusableKeys } from '../keys/fresh-keys.ts';
import { clashingIn, Echoes } from './clashes.ts';
import { rekeyedAmong } from './rekeyed.ts';
import { checkRowsAreKnown, noteResent } from './resent.ts';
import { type Step, stepsOf } from './steps.ts';
import { type Dialect, projectionOf } from './versions.ts';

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
  /** If so, when it last heard from the server before that, in ms. */
  readonly knownAt?: number | undefined;
  /** See `WriteOrder`. */
  readonly isCareful?: boolean;
  /** The changes win every clash. */
  readonly isForced?: boolean;
  readonly echoes?: Echoes;
}

/** Applies one device transaction, judging each change against the values that it started from. */
export function applyChanges(
  access: Access,
  catalogue: Catalogue,
  dialects: readonly Dialect[],
  changes: readonly Change[],
  options: Applying,
): Promise<Outcome> {
  return new UploadWriter(access, catalogue, dialects, changes, options).apply();
}

/** The members that a change gives values, and that have been removed since the device's version. */
export function droppedIn(dialects: readonly Dialect[], { object, after }: Change): string[] {
  const { members } = projectionOf(dialects, object);
  return Object.keys(after ?? {}).filter((name) => members.get(name) === null && after![name] !== null);
}

class UploadWriter {
  private readonly order: WriteOrder;
  private readonly echoes: Echoes;
  private readonly moves: KeyMove[] = [];
  private readonly clashes: Clash[] = [];
  private readonly rekeyed: number[] = [];
  /** By the change's index: a row as it was before this upload's own triggers and cascades changed it. */
  private readonly starts = new Map<number, Values | undefined>();
  private steps: Map<Table, Step[]>;

  constructor(
    private readonly access: Access,
    private readonly catalogue: Catalogue,
    private readonly dialects: readonly Dialect[],
    private readonly changes: readonly Change[],
    private readonly options: Applying,
  ) {
    this.order = new WriteOrder(access.session, access.writer, options.isCareful ?? false);
    this.echoes = options.echoes ?? new Echoes();
    this.steps = stepsOf(dialects, changes, []);
  }

  async apply(): Promise<Outcome> {
    const { tables } = this.catalogue;
    const stepsIn = (table: Table): Step[] => this.steps.get(table) ?? [];
    const written = tables.filter((table) => this.steps.has(table));
    for (const table of written)
      await this.replaceUnusableKeys(
        table,
        stepsIn(table).filter(({ before }) => !before),
      );
    const { knownAt } = this.options;
    if (knownAt) await checkRowsAreKnown(this.access, written.flatMap(stepsIn), knownAt);
    const hasSideEffects = written.some(({ stored, hasHooks }) => stored || hasHooks);
    for (const step of hasSideEffects && this.changes.length > 1 ? written.flatMap(stepsIn) : [])
      if (step.before && step.table.policy.mayWrite)
        this.starts.set(step.index, await this.access.writer.finder.lock(step.table, step.key));

    for (const table of written) {
      const inserts = stepsIn(table).filter(({ before }) => !before);
      const batches = this.order.isCareful ? inserts.map((step) => [step]) : [inserts];
      for (const batch of batches)
        if (batch.length > 0) await this.order.attempt({ run: () => this.insert(table, batch) });
      for (const step of stepsIn(table)) if (step.before && step.after) await this.update(step);
    }
    // Children go first, so that any that are left over are ones the device never saw.
    await this.removeAll(
      written
        .toReversed()
        .flatMap(stepsIn)
        .filter(({ after }) => !after),
    );
    await this.order.finish();
    return this.outcome();
  }

  private outcome(): Outcome {
    const { clashes, moves, rekeyed } = this;
    const dropped = this.changes.flatMap((change, index) => {
      const members = droppedIn(this.dialects, change);
      return members.length > 0 ? { change: index, members } : [];
    });
    return {
      ...(clashes.length > 0 && { clashes }),
      ...(dropped.length > 0 && { dropped }),
      ...(moves.length > 0 && { moves }),
      ...(rekeyed.length > 0 && { rekeyed }),
    };
  }

  /** A device that was restored from a backup uses its lent keys again. Both rows have to arrive. */
  private async replaceUnusableKeys(table: Table, inserts: readonly Step[]): Promise<void> {
    const member = lentKeyOf(table.object);
    if (!member || inserts.length === 0 || !table.policy.mayWrite) return;
    table.checkUsable();
    const { session } = this.access;
    const keys = inserts.flatMap(
      ({ after }) => fitted(table, { [member.name]: after![member.name] ?? null })[member.name] ?? [],
    );
    const unusable = await unusableKeys(session, table, [...new Set(keys)], this.options.isResent ?? false);
    if (unusable.length === 0) return;
    const fresh = await freshKeys(session, table, unusable.length);
    if (fresh.length < unusable.length)
      throw new PedlarError('OUT_OF_KEYS', `The keys of ${table.id} have run out.`);
    this.move(
      unusable.map((from, index) => ({ object: inserts[0]!.projection.id, from, to: fresh[index]! })),
    );
  }

  private move(moves: readonly KeyMove[]): void {
    if (moves.length === 0) return;
    for (const move of moves) {
      const earlier = this.moves.findIndex(({ object, to }) => object === move.object && to === move.from);
      if (earlier < 0) this.moves.push(move);
      else this.moves[earlier] = { ...this.moves[earlier]!, to: move.to };
    }
    this.steps = stepsOf(this.dialects, this.changes, this.moves);
  }

  private async insert(table: Table, steps: readonly Step[]): Promise<void> {
    const rows = steps.map(({ after }) => after!);
    const stored = await this.access.writer.insert(table, rows);
    if (table.stored || table.hooks)
      rows.forEach((row, index) => this.echoes.note(table, row, stored[index]!));
    this.rekeyed.push(...rekeyedAmong(table, steps, stored, [...this.steps.values()].flat()));
    const name = lentKeyOf(table.object)?.name;
    const object = steps[0]!.projection.id;
    // A trigger may have given the row a key of its own choice.
    const pairs = name
      ? rows.map((row, index) => ({ object, from: row[name] as Key, to: stored[index]![name] as Key }))
      : [];
    this.move(pairs.filter(({ from, to }) => from !== to && from != null));
    const hasNewKey = (row: Values): boolean =>
      this.moves.some((move) => move.object === object && move.to === row[name!]);
    if (this.options.isResent) await noteResent(this.access, table, stored, hasNewKey);
  }

  private async update(step: Step): Promise<void> {
    const { table, key, before, after } = step;
    const { writer } = this.access;
    const row = await writer.finder.lock(table, key);
    if (!row) throw this.options.isResent ? notYetResent(table) : notFound(table, key);
    const clashing = await this.clashingIn(step, row);
    const lost = clashing.length > 0 && table.policy.conflict === 'server' ? Object.keys(after!) : clashing;
    const values: Values = {};
    for (const member of table.object.members) {
      const { name } = member;
      if (name in after! && !lost.includes(name))
        values[name] =
          name in before! ? mergedValue(member, row[name]!, before![name]!, after![name]!) : after![name]!;
    }
    const run = async (): Promise<void> =>
      this.echoes.note(table, values, await writer.update(table, row, values));
    await this.order.attempt({ run, update: { table, row, values } });
    if (lost.length > 0) this.clashes.push(this.clashOf(step, lost, row));
  }

  /** A delete that would cascade waits for the others, which may remove the rows concerned. */
  private async removeAll(steps: readonly Step[]): Promise<void> {
    for (let waiting = steps; waiting.length > 0;) {
      const next: Step[] = [];
      for (const step of waiting) if (!(await this.remove(step))) next.unshift(step);
      if (next.length === waiting.length)
        throw new WholeConflict(next[0]!.table, { change: next[0]!.index, server: {} });
      waiting = next;
    }
  }

  /** Returns false if it has to wait. */
  private async remove(step: Step): Promise<boolean> {
    const { table, key, index } = step;
    const { writer } = this.access;
    const row = await writer.finder.lock(table, key);
    if (!row && this.options.isResent && !this.starts.get(index)) throw notYetResent(table);
    if (!row) return true;
    const clashing = await this.clashingIn(step, row);
    const isChecked = !this.winsClashes(table);
    if (clashing.length > 0 || (isChecked && (await writer.finder.childrenOf(table, row)).length > 0))
      throw new WholeConflict(table, this.clashOf(step, clashing, row));
    if (isChecked && (await writer.finder.hasDependants(table, row))) return false;
    await this.order.attempt({ run: () => writer.remove(table, row) });
    return true;
  }

  /** Work that is sent again arrives in any order, so the last to come is not the latest. */
  private winsClashes({ policy }: Table): boolean {
    return this.options.isForced || (policy.conflict === 'device' && !this.options.isResent);
  }

  private async clashingIn(step: Step, row: Values): Promise<string[]> {
    if (this.winsClashes(step.table)) return [];
    return clashingIn(
      this.access,
      this.echoes,
      step,
      this.starts.get(step.index) ?? row,
      this.options.isResent,
    );
  }

  private clashOf({ index, projection, table }: Step, names: readonly string[], row: Values): Clash {
    const entries = [...projection.members].flatMap(([name, member]) =>
      member && names.includes(member.name)
        ? [[name, maySee(table, member, this.access.caller) ? row[member.name] : null]]
        : [],
    );
    return { change: index, server: Object.fromEntries(entries) as Values };
  }
}

const notYetResent = (table: Table): PedlarError =>
  new PedlarError(
    'NOT_FOUND',
    `The server was restored from a backup that lacks this ${table.object.name}. If another device sends it again, retry this change.`,
  );
