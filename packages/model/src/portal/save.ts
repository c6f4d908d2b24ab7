import { listFaults, type MaybePromise, PedlarError, run, settled, show, type Steps } from '@pedlar/schema';
import { copyValue, isSameValue } from '../data-type.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { Slot } from '../model-type.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { batch } from '../tracking.ts';
import { type Plan, planOf } from './plan.ts';
import type { Dto, Source, WriteScope } from './source.ts';

/** `save` does whichever of the others the object's state calls for. */
export type Intent = 'save' | 'insert' | 'update' | 'remove';

const MOST_FAULTS_SHOWN = 20;

/** Writes objects of one type with their children, as they are now, in one transaction. If it fails, they are as before. */
export function save(nodes: readonly RecordNode[], intent: Intent, source: Source): MaybePromise<void> {
  if (intent !== 'remove') batch(() => checkRules(nodes, intent));
  const plans = nodes.map(planOf);
  return source.write((scope) => batch(() => run(new Save(source, scope).all(plans, intent))));
}

class Save {
  private readonly undo: (() => void)[] = [];

  constructor(
    private readonly source: Source,
    private readonly scope: WriteScope,
  ) {
    scope.onRollback(() =>
      batch(() => {
        while (this.undo.length > 0) this.undo.pop()!();
      }),
    );
  }

  *all(plans: readonly Plan[], intent: Intent): Steps<void> {
    if (intent === 'insert') return yield* this.insert(plans);
    for (const plan of plans) {
      const isUnstored = intent === 'save' && plan.node.status === 'new';
      if (!isUnstored) checkStored(plan, intent);
      if (plan.isMarked || intent === 'remove') yield* this.remove(plan);
      else yield* isUnstored ? this.insert([plan]) : this.update(plan, true);
    }
  }

  private *insert(plans: readonly Plan[]): Steps<void> {
    const type = plans[0]?.node.type;
    if (!type) return;
    const dao = this.source.daoFor(type);
    const sent = plans.map((plan) => this.withParentKey(plan));
    const dtos = sent.map((values) => toDto(type.valueSlots, values));
    if (dao.insertAll) yield* settled(dao.insertAll(this.scope.connection, dtos));
    else for (const dto of dtos) yield* settled(dao.insert(this.scope.connection, dto));
    plans.forEach(({ node }, index) => this.settleStored(node, sent[index]!));

    for (const position of type.childSlots.keys()) {
      // An object that is added again has none of its earlier rows.
      for (const { children } of plans)
        for (const { node } of children[position]!.marked) this.settleRemoved(node, true);
      yield* this.insert(plans.flatMap(({ children }) => children[position]!.items));
    }
  }

  private *update(plan: Plan, isRoot: boolean): Steps<void> {
    const { node } = plan;
    const { type } = node;
    const values = withStoredKey(plan);
    if (values !== node.saved) checkKey({ ...plan, values });
    const changed =
      values === node.saved ? [] : type.valueSlots.filter((slot) => differs({ ...plan, values }, slot));
    // A root is written even if it is unchanged: the save must fail if its row is gone.
    if (isRoot || changed.length > 0) {
      yield* settled(
        this.source.daoFor(type).update(this.scope.connection, toDto([...type.keySlots, ...changed], values)),
      );
      this.settleStored(node, values);
    }
    for (const { items, marked } of plan.children) {
      // Removals come first, so that a new item may take a removed one's key.
      for (const item of marked) yield* this.remove(item);
      for (const item of items) if (item.node.status === 'stored') yield* this.update(item, false);
      yield* this.insert(items.filter((item) => item.node.status === 'new'));
    }
  }

  private *remove({ node, children }: Plan, leavesParent = true): Steps<void> {
    for (const { items, marked } of children) {
      for (const item of marked) yield* this.remove(item);
      for (const item of items) yield* this.remove(item, false);
    }
    if (node.status === 'stored') {
      const { keySlots } = node.type;
      const key = keySlots.length === 1 ? node.saved[keySlots[0]!.index] : toDto(keySlots, node.saved);
      yield* settled(this.source.daoFor(node.type).remove(this.scope.connection, key));
    }
    this.settleRemoved(node, leavesParent);
  }

  private withParentKey({ node, values }: Plan): readonly unknown[] {
    const collection = node.parent as CollectionNode | undefined;
    if (!collection) return values;
    const parent = collection.parent as RecordNode;
    const filled = values.slice();
    collection.by.forEach((slot, position) => {
      const key = (filled[slot.index] = parent.saved[parent.type.keySlots[position]!.index]);
      const before = node.values[slot.index];
      if (isSameValue(slot.type, key, before)) return;
      batch(() => node.put(slot, copyValue(slot.type, key)));
      this.undo.push(() => node.put(slot, before));
    });
    return filled;
  }

  // These record at once what the source now holds, so that a later save in the same transaction builds on it.

  private settleStored(node: RecordNode, values: readonly unknown[]): void {
    const { status, saved } = node;
    batch(() => node.settle('stored', values));
    this.undo.push(() => node.settle(status, saved));
  }

  private settleRemoved(node: RecordNode, leavesParent: boolean): void {
    const { status, saved, isMarked } = node;
    const collection = leavesParent ? (node.parent as CollectionNode | undefined) : undefined;
    const wasSetAside = collection?.marked?.delete(node);
    const position = batch(() => {
      node.isMarked = false;
      node.settle('removed', saved);
      return collection && !wasSetAside ? collection.takeOut(node) : -1;
    });
    this.undo.push(() => {
      node.isMarked = isMarked;
      if (wasSetAside) collection!.marked!.add(node);
      if (position >= 0) collection!.insert(node, position);
      node.settle(status, saved);
    });
  }
}

function toDto(slots: readonly Slot[], values: readonly unknown[]): Dto {
  const dto: Dto = {};
  for (const { name, index } of slots) dto[name] = values[index];
  return dto;
}

/** A child that was planned before its first save had no parent's key yet. */
function withStoredKey({ node, values }: Plan): readonly unknown[] {
  const by = (node.parent as CollectionNode | undefined)?.by ?? [];
  if (values === node.saved || by.length === 0) return values;
  return values.map((value, index) =>
    by.some((slot) => slot.index === index && !node.hasChanged(slot)) ? node.saved[index] : value,
  );
}

function differs({ node, values }: Plan, { type, index }: Slot): boolean {
  return !isSameValue(type, values[index], node.saved[index]);
}

function checkRules(nodes: readonly RecordNode[], intent: Intent): void {
  const broken: BrokenRule[] = [];
  nodes.forEach((node, index) => {
    if (node.isMarked && intent === 'insert') {
      throw new PedlarError(
        'INVALID_STATE',
        `This ${node.type.name} is marked for removal, so it cannot be added.`,
      );
    }
    if (node.isMarked) return;
    node.noticeMutations();
    if (!node.isValid()) node.collectBrokenRules(nodes.length > 1 ? `[${index}]` : '', broken);
  });
  if (broken.length === 0) return;
  const more = broken.length > MOST_FAULTS_SHOWN ? `\n  and ${broken.length - MOST_FAULTS_SHOWN} more` : '';
  const message = `${nodes[0]!.type.name} was not saved:${listFaults(broken.slice(0, MOST_FAULTS_SHOWN))}${more}`;
  throw new PedlarError('BROKEN_RULES', message, { faults: broken });
}

function checkStored(plan: Plan, intent: Intent): void {
  const { status, type } = plan.node;
  if (status === 'new') {
    throw new PedlarError(
      'INVALID_STATE',
      `This ${type.name} has never been stored. Add it, or fetch the stored one first.`,
    );
  }
  if (status === 'removed' && intent !== 'remove' && !plan.isMarked) {
    throw new PedlarError(
      'NOT_FOUND',
      `This ${type.name} has been deleted, so it cannot be updated. Add it to store it again.`,
    );
  }
  checkKey({ ...plan, values: withStoredKey(plan) });
}

function checkKey(plan: Plan): void {
  const { node, values } = plan;
  const slot = node.type.keySlots.find((key) => differs(plan, key));
  if (!slot) return;
  throw new PedlarError(
    'KEY_CHANGED',
    `The key ${node.type.name}.${slot.name} was changed from ${show(node.saved[slot.index])} to ${show(values[slot.index])}. ` +
      'A stored key cannot change: add a new object and delete the old one.',
  );
}
