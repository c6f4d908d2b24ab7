import { isRecord, PedlarError, settled, show, type Steps } from '@pedlar/schema';
import { isSameValue, unwrapMisfit } from '../data-type.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import { rebased } from '../graph/rebase.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { batch } from '../tracking.ts';
import { callPortal, type Operation } from './context.ts';
import { takeValues } from './load.ts';
import { Outgoing } from './outgoing.ts';
import type { Intent, ItemsPlan, Plan } from './plan.ts';
import type { DaoTraits, WriteScope } from './source.ts';

/**
 * Carries out plans inside one transaction. Each object's state changes as soon as it is written, so that a later
 * save in the same transaction builds on it, and changes back if the transaction is taken back.
 */
export class Writer {
  private readonly undo: (() => void)[] = [];
  private readonly onRollback = (step: () => void): void => void this.undo.push(step);

  constructor(
    private readonly operation: Operation,
    private readonly scope: WriteScope,
  ) {
    scope.onRollback(() =>
      batch(() => {
        while (this.undo.length > 0) this.undo.pop()!();
      }),
    );
  }

  *roots(plans: readonly Plan[], intent: Intent): Steps<void> {
    if (intent === 'insert') return yield* this.insert(plans);
    for (const plan of plans) {
      const isUnstored = intent === 'save' && plan.node.status === 'new';
      if (!isUnstored) checkStored(this.outgoing(plan), plan.isMarked ? 'remove' : intent);
      if (plan.isMarked || intent === 'remove') yield* this.remove(plan);
      else yield* isUnstored ? this.insert([plan]) : this.update(plan, true);
    }
  }

  *items({ items, marked }: ItemsPlan): Steps<void> {
    // Removals come first, so that a new item may take a removed one's key.
    for (const item of marked) yield* this.remove(item);
    for (const item of items)
      if (item.node.status === 'stored' && hasChanges(item)) yield* this.update(item, false);
    yield* this.insert(items.filter(({ node }) => node.status === 'new'));
  }

  settleCollection(collection: CollectionNode, status: CollectionNode['status']): void {
    const before = collection.status;
    const change = (to: CollectionNode['status']): void => {
      collection.status = to;
      collection.changed(false);
    };
    batch(() => change(status));
    this.undo.push(() => change(before));
  }

  private *insert(plans: readonly Plan[]): Steps<void> {
    const type = plans[0]?.node.type;
    if (!type) return;
    const dao = this.operation.route.daoFor(type) as DaoTraits | undefined;
    const { dataInsert, toDto } = type.spec.extensions;
    if (dao?.insertAll && dao.isExact && !dataInsert && !toDto) {
      const rows = plans.map((plan) =>
        plan.node.holder ? this.outgoing(plan, true).values : valuesOf(plan),
      );
      dao.insertAll(this.scope.connection, rows);
      this.settleInserted(plans, rows);
    } else {
      for (const plan of plans) {
        const outgoing = this.outgoing(plan, true);
        yield* this.send(outgoing, 'dataInsert', true, 'insert', () => outgoing.toDto());
      }
    }

    for (const position of plans[0]!.children.keys()) {
      // An object that is added again has none of its earlier rows.
      for (const { children } of plans)
        for (const { node } of children[position]!.marked) this.settleRemoved(node, true);
      yield* this.insert(plans.flatMap(({ children }) => children[position]!.items));
    }
  }

  private *update(plan: Plan, isRoot: boolean): Steps<void> {
    const outgoing = this.outgoing(plan);
    const { type } = plan.node;
    checkKey(outgoing);
    const changed = type.dtoSlots.filter((slot) => outgoing.differs(slot));
    const isSelfDirty = type.valueSlots.some((slot) => outgoing.differs(slot));
    const dao = (this.operation.route.daoFor(type) ?? {}) as DaoTraits;
    const { takesChangesOnly } = dao;
    const { saved } = plan.node;

    // Such a DAO is asked even about an unchanged root: the save must fail if its row is gone.
    const isDue = type.spec.extensions.dataUpdate
      ? hasChanges(plan)
      : isSelfDirty || (isRoot && takesChangesOnly);
    if (isDue) {
      yield* this.send(outgoing, 'dataUpdate', isSelfDirty, 'update', () =>
        takesChangesOnly ? outgoing.toChanges(changed) : outgoing.toDto(),
      );
      dao.noteStart?.(this.scope.connection, () =>
        Object.fromEntries([...type.keySlots, ...changed].map(({ name, index }) => [name, saved[index]])),
      );
    }
    for (const children of plan.children) yield* this.items(children);
    if (isRoot) this.noteRead(plan.node, saved);
  }

  private noteRead({ type }: RecordNode, saved: readonly unknown[]): void {
    const dao = (this.operation.route.daoFor(type) ?? {}) as DaoTraits;
    dao.noteRead?.(this.scope.connection, () =>
      Object.fromEntries(type.dtoSlots.map(({ name, index }) => [name, saved[index]])),
    );
  }

  private *remove(plan: Plan, leavesParent = true): Steps<void> {
    const { node, children } = plan;
    for (const { items, marked } of children) {
      for (const item of marked) yield* this.remove(item);
      for (const item of items) yield* this.remove(item, false);
    }
    if (node.status === 'stored') {
      const { type } = node;
      const stored = new Outgoing(node, node.saved, this.onRollback);
      yield* settled(
        type.spec.extensions.dataRemove
          ? callPortal(this.operation, node, 'dataRemove', stored.context, true)
          : this.operation.route.call(type, 'remove', this.scope.connection, this.keyOf(stored)),
      );
      if (leavesParent) this.noteRead(node, node.saved);
    }
    this.settleRemoved(node, leavesParent);
  }

  /** What a DAO's `remove` gets. A model with no key is known by all its stored values, but only to a DAO of its own. */
  private keyOf({ node: { type }, context }: Outgoing): unknown {
    const { keySlots, dtoSlots } = type;
    if (keySlots.length === 1) return context.getValue(keySlots[0]!.name);
    if (keySlots.length === 0 && !this.operation.route.hasOwnDao(type))
      throw new PedlarError(
        'INVALID_MODEL',
        `${type.name} has no key, so its DAO cannot be told what to remove.`,
      );
    const slots = keySlots.length > 0 ? keySlots : dtoSlots;
    return Object.fromEntries(slots.map(({ name }) => [name, context.getValue(name)]));
  }

  /** One insert or update, by the model's own function or its DAO, and whatever values come back. */
  private *send(
    outgoing: Outgoing,
    portal: 'dataInsert' | 'dataUpdate',
    isSelfDirty: boolean,
    method: string,
    dto: () => unknown,
  ): Steps<void> {
    const { node } = outgoing;
    const { type, holder } = node;
    const accept = (result: unknown): void => {
      if (isRecord(result)) outgoing.during((context) => takeValues(node, result, context));
      this.settleStored(outgoing);
    };
    if (type.spec.extensions[portal]) {
      yield* settled(
        outgoing.during((context) => callPortal(this.operation, node, portal, context, isSelfDirty)),
      );
      accept(undefined);
    } else {
      accept(yield* settled(this.operation.route.call(type, method, this.scope.connection, dto())));
    }
    const by = (): Record<string, string> =>
      Object.fromEntries((holder?.links ?? []).map(({ child, parent }) => [child.name, parent.name]));
    this.scope.expect?.({ owner: node, parent: holder?.parent, by: by(), accept });
  }

  private outgoing(plan: Plan, isInsert = false): Outgoing {
    const { holder } = plan.node;
    const outgoing = new Outgoing(plan.node, valuesOf(plan), this.onRollback);
    for (const { child, parent } of isInsert ? (holder?.links ?? []) : [])
      outgoing.put(child, (holder!.parent as RecordNode).saved[parent.index]);
    return outgoing;
  }

  private settleStored({ node, values }: Outgoing): void {
    const { status, saved } = node;
    batch(() => node.settle('stored', values));
    this.undo.push(() => node.settle(status, saved));
  }

  /** `settleStored` for many, with no function kept for each. */
  private settleInserted(plans: readonly Plan[], rows: readonly (readonly unknown[])[]): void {
    const [statuses, saved] = [plans.map(({ node }) => node.status), plans.map(({ node }) => node.saved)];
    batch(() => plans.forEach(({ node }, index) => node.settle('stored', rows[index]!)));
    this.undo.push(() => plans.forEach(({ node }, index) => node.settle(statuses[index]!, saved[index]!)));
  }

  private settleRemoved(node: RecordNode, leavesParent: boolean): void {
    const { status, saved, isMarked } = node;
    const holder = leavesParent ? node.holder : undefined;
    const wasSetAside = holder?.marked?.delete(node);
    const position = batch(() => {
      node.isMarked = false;
      node.settle('removed', saved);
      return holder && !wasSetAside ? holder.takeOut(node) : -1;
    });
    this.undo.push(() => {
      node.isMarked = isMarked;
      if (wasSetAside) holder!.marked!.add(node);
      if (position >= 0) holder!.insert(node, position);
      node.settle(status, saved);
    });
  }
}

/** A save that ran after this one was planned may have brought keys and stamps from the source, which must stay. */
function valuesOf({ values, given }: Plan): readonly unknown[] {
  if (!given.next) return values;
  const merged = values.slice();
  for (let link = given; link.next; link = link.next.rest) {
    const { slot, from, to, isUndone } = link.next;
    if (!isUndone) merged[slot.index] = rebased(slot, merged[slot.index], from, to);
  }
  return merged;
}

function hasChanges(plan: Plan): boolean {
  const { node, children } = plan;
  const values = valuesOf(plan);
  if (
    node.status === 'new' ||
    (values !== node.saved &&
      node.type.valueSlots.some(({ type, index }) => !isSameValue(type, values[index], node.saved[index])))
  )
    return true;
  return children.some(({ items, marked }) => marked.length > 0 || items.some(hasChanges));
}

function checkStored(outgoing: Outgoing, intent: Intent): void {
  const { status, type } = outgoing.node;
  if (status === 'new')
    throw new PedlarError(
      'INVALID_STATE',
      `This ${type.name} has never been stored. Add it, or fetch the stored one first.`,
    );
  if (status === 'removed' && intent !== 'remove')
    throw new PedlarError('NOT_FOUND', `This ${type.name} has been deleted, so it cannot be updated.`);
  checkKey(outgoing);
}

function checkKey(outgoing: Outgoing): void {
  const { node, values } = outgoing;
  const slot = node.type.keySlots.find((key) => outgoing.differs(key));
  if (!slot) return;
  throw new PedlarError(
    'KEY_CHANGED',
    `The key ${node.type.name}.${slot.name} was changed from ${show(node.saved[slot.index])} to ${show(unwrapMisfit(values[slot.index]))}. ` +
      'A stored key cannot change: add a new object and delete the old one.',
  );
}
