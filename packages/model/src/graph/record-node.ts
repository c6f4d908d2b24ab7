import { copyValue, fit, isSameValue, Misfit } from '../data-type.ts';
import type { ModelType, Slot } from '../model-type.ts';
import { type Finding, findBrokenRules } from '../rules/evaluate.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { batch } from '../tracking.ts';
import type { CollectionNode } from './collection-node.ts';
import { Node } from './node.ts';

export type ModelState = 'pristine' | 'created' | 'changed' | 'markedForRemoval' | 'removed';

/** The values of one model, and how they stand to what its source holds. */
export class RecordNode extends Node {
  /** What the source holds. It is replaced and never changed, and `values` is the same array until an edit. */
  saved: readonly unknown[];
  isMarked = false;
  /** The values that it began with, which plans and `saved` may share. */
  private readonly initial: readonly unknown[];
  private findings: readonly Finding[] | undefined = undefined;

  constructor(
    readonly type: ModelType,
    public values: unknown[],
    public status: 'new' | 'stored' | 'removed',
  ) {
    super();
    this.saved = this.initial = values;
  }

  get state(): ModelState {
    if (this.status === 'removed') return 'removed';
    if (this.isMarked) return this.status === 'new' && this.parent ? 'removed' : 'markedForRemoval';
    if (this.status === 'new') return 'created';
    return this.isDirty() ? 'changed' : 'pristine';
  }

  get(index: number): unknown {
    this.track(index);
    const value = this.values[index];
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Node) return value.owner;
    if (value instanceof Misfit) return value.value;
    // The app gets its own Date or bytes, so that a change in place differs from what was saved.
    if (value === this.initial[index])
      this.ownValues()[index] = copyValue(this.type.slots[index]!.type, value);
    return this.values[index];
  }

  set(slot: Slot, input: unknown): void {
    const value = fit(slot.type!, input);
    if (!isSameValue(slot.type, value, this.values[slot.index])) batch(() => this.put(slot, value));
    // A field that was given 1.004 has to show 1, even though the value was 1 before.
    else if (value !== input && !(value instanceof Misfit) && !slot.type!.mutable) this.signal(slot.index);
  }

  /** Stores a value that has been fitted. Call inside `batch`. */
  put(slot: Slot, value: unknown): void {
    this.ownValues()[slot.index] = value;
    this.findings = undefined;
    this.signal(slot.index);
    this.changed();
  }

  /** The values as they are now. Later edits do not reach it. */
  snapshot(): readonly unknown[] {
    if (this.values === this.initial) return this.initial;
    const values = this.values.slice();
    for (const { index, type } of this.type.mutableSlots) values[index] = copyValue(type, values[index]);
    return values;
  }

  /** Records what the source holds. Call inside `batch`. */
  settle(status: RecordNode['status'], saved: readonly unknown[]): void {
    this.status = status;
    this.saved = saved;
    this.changed();
  }

  child(slot: Slot): CollectionNode {
    return this.values[slot.index] as CollectionNode;
  }

  hasChanged({ index, type }: Slot): boolean {
    return !isSameValue(type, this.values[index], this.saved[index]);
  }

  isSelfDirty(): boolean {
    if (this.status === 'removed') return false;
    if (this.status === 'new' || this.isMarked) return true;
    return this.values !== this.saved && this.type.valueSlots.some((slot) => this.hasChanged(slot));
  }

  isDirty(): boolean {
    if (this.status === 'removed') return false;
    return this.isSelfDirty() || this.type.childSlots.some((slot) => this.child(slot).isDirty());
  }

  /** Takes in what the app did to Dates and bytes in place, which no setter saw. Call inside `batch`. */
  noticeMutations(): void {
    for (const slot of this.type.mutableSlots) {
      const value = this.values[slot.index];
      if (!this.hasChanged(slot) || value instanceof Misfit) continue;
      this.put(slot, slot.type!.convert(value) === undefined ? new Misfit(value) : value);
    }
    for (const slot of this.type.childSlots)
      for (const item of this.child(slot).items) item.noticeMutations();
  }

  isValid(): boolean {
    return (
      this.ownFindings().length === 0 && this.type.childSlots.every((slot) => this.child(slot).isValid())
    );
  }

  collectBrokenRules(path: string, into: BrokenRule[]): void {
    const pathTo = (name: string): string => (path ? `${path}.${name}` : name);
    for (const { slot, ruleName, message } of this.ownFindings()) {
      into.push({ ruleName, path: pathTo(slot.name), severity: 'error', message: String(message) });
    }
    for (const slot of this.type.childSlots) this.child(slot).collectBrokenRules(pathTo(slot.name), into);
  }

  markForRemoval(): void {
    if (this.isMarked || this.status === 'removed') return;
    batch(() => {
      this.isMarked = true;
      this.changed();
      (this.parent as CollectionNode | undefined)?.setAside(this);
    });
  }

  toJSON(): Record<string, unknown> {
    const entries = this.type.slots.map((slot) => [
      slot.name,
      slot.child ? this.child(slot).toJSON() : this.get(slot.index),
    ]);
    return Object.fromEntries(entries) as Record<string, unknown>;
  }

  forgetFindings(): void {
    this.findings = undefined;
  }

  protected childChanged(): void {}

  private ownFindings(): readonly Finding[] {
    return (this.findings ??= findBrokenRules(
      this.type,
      this.values,
      (this.parent as CollectionNode | undefined)?.by,
    ));
  }

  private ownValues(): unknown[] {
    if (this.values === this.initial) this.values = this.values.slice();
    return this.values;
  }
}
