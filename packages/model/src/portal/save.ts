import { listFaults, type MaybePromise, PedlarError, run, settled, show, type Steps } from '@pedlar/schema';
import { copyValue, isSameValue } from '../data-type.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { ModelType, Slot } from '../model-type.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { batch } from '../tracking.ts';
import type { Dao, Dto, Source, WriteScope } from './source.ts';

/** `save` does whichever of the others the object's state calls for. */
export type Intent = 'save' | 'insert' | 'update' | 'remove';

const MOST_FAULTS_SHOWN = 20;

/** Writes objects of one type, with their children, in one transaction. If it fails, they are as before. */
export function save(nodes: readonly RecordNode[], intent: Intent, source: Source): MaybePromise<void> {
  return source.write((scope) => batch(() => run(new Save(source, scope).all(nodes, intent))));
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

  *all(nodes: readonly RecordNode[], intent: Intent): Steps<void> {
    if (intent !== 'remove') checkRules(nodes, intent);
    if (intent === 'insert') return yield* this.insert(nodes);
    for (const node of nodes) {
      if (intent === 'save' && node.status === 'new' && !node.isMarked) yield* this.insert([node]);
      else if (intent === 'save' && node.status === 'new') this.settle(node, 'removed');
      else if (checkStored(node, intent).isMarked || intent === 'remove') yield* this.remove(node);
      else yield* this.update(node, true);
    }
  }

  private *insert(nodes: readonly RecordNode[]): Steps<void> {
    const type = nodes[0]?.type;
    if (!type) return;
    const dao = this.daoFor(type);
    const sent = nodes.map((node) => this.snapshot(this.takeParentKey(node)));
    const dtos = sent.map((values) => toDto(type.valueSlots, values));
    if (dao.insertAll) yield* settled(dao.insertAll(this.scope.connection, dtos));
    else for (const dto of dtos) yield* settled(dao.insert(this.scope.connection, dto));
    nodes.forEach((node, index) => this.settle(node, 'stored', sent[index]));

    for (const slot of type.childSlots) {
      // An object that is added again has none of its earlier rows.
      for (const node of nodes)
        for (const item of node.child(slot).marked ?? []) this.settle(item, 'removed');
      yield* this.insert(nodes.flatMap((node) => node.child(slot).items));
    }
  }

  private *update(node: RecordNode, isRoot: boolean): Steps<void> {
    const { type } = node;
    // A root is written even if it is unchanged: the save must fail if its row is gone.
    if (isRoot || node.isSelfDirty()) {
      checkKey(node);
      const sent = this.snapshot(node);
      const slots = type.valueSlots.filter((slot) => slot.property!.isKey || node.hasChanged(slot));
      yield* settled(this.daoFor(type).update(this.scope.connection, toDto(slots, sent)));
      this.settle(node, 'stored', sent);
    }
    for (const slot of type.childSlots) {
      const { marked, items } = node.child(slot);
      // Removals come first, so that a new item may take a removed one's key.
      for (const item of marked ?? []) yield* this.remove(item);
      for (const item of items.filter(({ status }) => status === 'stored')) {
        if (item.isDirty()) yield* this.update(item, false);
      }
      yield* this.insert(items.filter(({ status }) => status === 'new'));
    }
  }

  private *remove(node: RecordNode, leavesParent = true): Steps<void> {
    const { type } = node;
    for (const slot of type.childSlots) {
      const { marked = [], items } = node.child(slot);
      for (const item of marked) yield* this.remove(item);
      for (const item of items) yield* this.remove(item, false);
    }
    if (node.status === 'stored') {
      const [only, ...others] = type.keySlots;
      const key = others.length === 0 ? node.saved[only!.index] : toDto(type.keySlots, node.saved);
      yield* settled(this.daoFor(type).remove(this.scope.connection, key));
    }
    this.settle(node, 'removed', node.saved, leavesParent);
  }

  private takeParentKey(node: RecordNode): RecordNode {
    const collection = node.parent as CollectionNode | undefined;
    const parent = collection?.parent as RecordNode | undefined;
    collection?.by.forEach((slot, position) => {
      const key = parent!.values[parent!.type.keySlots[position]!.index];
      const before = node.values[slot.index];
      if (isSameValue(slot.type, key, before)) return;
      batch(() => node.put(slot, copyValue(slot.type, key)));
      this.undo.push(() => node.put(slot, before));
    });
    return node;
  }

  /** The values as they are sent. The app may go on editing while the save is under way. */
  private snapshot(node: RecordNode): readonly unknown[] {
    if (node.values === node.saved) return node.saved;
    const values = node.values.slice();
    for (const { index, type } of node.type.mutableSlots) values[index] = copyValue(type, values[index]);
    return values;
  }

  /** Records at once what the source now holds, so that a later save in the same transaction builds on it. */
  private settle(
    node: RecordNode,
    status: 'stored' | 'removed',
    values = node.saved,
    leavesParent = true,
  ): void {
    const { status: statusBefore, saved, isMarked } = node;
    const collection =
      status === 'removed' && leavesParent ? (node.parent as CollectionNode | undefined) : undefined;
    const wasSetAside = collection?.marked?.delete(node);
    const position = batch(() => {
      node.status = status;
      node.saved = values;
      node.isMarked = false;
      node.changed();
      return collection && !wasSetAside ? collection.takeOut(node) : -1;
    });
    this.undo.push(() => {
      // The app may have marked it in the meantime.
      const isMarkedSince = node.isMarked;
      node.status = statusBefore;
      node.saved = saved;
      node.isMarked ||= isMarked;
      if (wasSetAside) collection!.marked!.add(node);
      if (position >= 0) collection!.insert(node, position);
      if (
        isMarkedSince &&
        statusBefore === 'new' &&
        (node.parent as CollectionNode | undefined)?.marked?.delete(node)
      ) {
        node.status = 'removed';
      }
      node.changed();
    });
  }

  private daoFor(type: ModelType): Dao {
    return this.source.daoFor(type);
  }
}

function toDto(slots: readonly Slot[], values: readonly unknown[]): Dto {
  const dto: Dto = {};
  for (const { name, index } of slots) dto[name] = values[index];
  return dto;
}

function checkRules(nodes: readonly RecordNode[], intent: Intent): void {
  const broken: BrokenRule[] = [];
  nodes.forEach((node, index) => {
    if (node.isMarked && intent !== 'insert') return;
    node.noticeMutations();
    if (!node.isValid()) node.collectBrokenRules(nodes.length > 1 ? `[${index}]` : '', broken);
  });
  if (broken.length === 0) return;
  const more = broken.length > MOST_FAULTS_SHOWN ? `\n  and ${broken.length - MOST_FAULTS_SHOWN} more` : '';
  const message = `${nodes[0]!.type.name} was not saved:${listFaults(broken.slice(0, MOST_FAULTS_SHOWN))}${more}`;
  throw new PedlarError('BROKEN_RULES', message, { faults: broken });
}

function checkStored(node: RecordNode, intent: Intent): RecordNode {
  const { name } = node.type;
  if (node.status === 'new') {
    throw new PedlarError(
      'INVALID_STATE',
      `This ${name} has never been stored. Add it, or fetch the stored one first.`,
    );
  }
  if (node.status === 'removed' && intent !== 'remove') {
    throw new PedlarError(
      'NOT_FOUND',
      `This ${name} has been deleted, so it cannot be updated. Add it to store it again.`,
    );
  }
  checkKey(node);
  return node;
}

function checkKey(node: RecordNode): void {
  const slot = node.type.keySlots.find((key) => node.hasChanged(key));
  if (!slot) return;
  throw new PedlarError(
    'KEY_CHANGED',
    `The key ${node.type.name}.${slot.name} was changed from ${show(node.saved[slot.index])} to ${show(node.get(slot.index))}. ` +
      'A stored key cannot change: add a new object and delete the old one.',
  );
}
