import { PedlarError } from '@pedlar/schema';
import { copyValue, fit, isSameValue, Misfit, unwrapMisfit } from '../data-type.ts';
import { inWords } from '../messages/message.ts';
import type { ModelType, Slot } from '../model-type.ts';
import type { ValueContext } from '../property.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { type Finding, Validation } from '../rules/validation.ts';
import { type RequestContext, requestOf } from '../settings.ts';
import { batch } from '../tracking.ts';
import { type CollectionNode, ITEMS } from './collection-node.ts';
import { type ModelState, Node, WHOLE } from './node.ts';

/** The end of a chain of the values that saves have brought from the source. Only waiting saves hold earlier links. */
export interface Given {
  next?: {
    readonly slot: Slot;
    readonly from: unknown;
    readonly to: unknown;
    isUndone: boolean;
    readonly rest: Given;
  };
}

/** The property that the app read last, while `readMember` wants to know. */
export const lastRead: { isWanted: boolean; node?: RecordNode | undefined; slot?: Slot } = {
  isWanted: false,
};

/** The values of one model, and how they stand to what its source holds. */
export class RecordNode extends Node {
  /** What the source holds. It is replaced and never changed. */
  saved: readonly unknown[];
  isMarked = false;
  given: Given | undefined = undefined;
  /** The values that it began with, which plans and `saved` may share. `values` is this array until an edit. */
  private initial: readonly unknown[];
  private validation: Validation | undefined = undefined;

  constructor(
    type: ModelType,
    request: RequestContext | undefined,
    public values: unknown[],
    public status: 'new' | 'stored' | 'removed',
  ) {
    super(type, request);
    this.saved = this.initial = values;
  }

  /** The collection that it is in. A single child has one too. */
  get holder(): CollectionNode | undefined {
    return this.parent as CollectionNode | undefined;
  }

  get state(): ModelState {
    if (this.status === 'removed') return 'removed';
    if (this.isMarked) return this.status === 'new' && this.parent ? 'removed' : 'markedForRemoval';
    if (this.status === 'new') return 'created';
    return this.isDirty() ? 'changed' : 'pristine';
  }

  get findings(): readonly Finding[] {
    return this.judged().findings;
  }

  /** A property as the app reads it: null if the user may not. */
  read(index: number): unknown {
    const slot = this.type.slots[index]!;
    const value =
      slot.isPlain || this.type.guard.allows(this.request, 'readProperty', slot.property)
        ? this.present(slot)
        : null;
    if (lastRead.isWanted) Object.assign(lastRead, { node: this, slot });
    return value;
  }

  /** A property through its custom getter, if it has one. */
  present(slot: Slot): unknown {
    const { property } = slot;
    return property.getter
      ? property.getter({ ...this.context(slot), primaryProperty: property })
      : this.get(slot);
  }

  get({ index, type }: Slot): unknown {
    this.track(index);
    const value = this.values[index];
    if (typeof value !== 'object' || value === null) return value;
    if (!type) return (value as CollectionNode).face;
    // The app gets its own Date or bytes, so that a change in place differs from what was saved.
    if (type.mutable && value === this.initial[index]) this.ownValues()[index] = copyValue(type, value);
    return unwrapMisfit(this.values[index]);
  }

  isWritable({ property }: Slot): boolean {
    return (
      this.type.traits.isEditable &&
      !property.isReadOnly &&
      this.type.guard.allows(this.request, 'writeProperty', property)
    );
  }

  /** An assignment by the app. */
  write(slot: Slot, input: unknown): void {
    const { name, property, child } = slot;
    if (!this.type.traits.isEditable || property.isReadOnly) {
      const mend = child?.type.traits.isCollection
        ? ` Use ${name}.createItem(), and remove() on an item.`
        : '';
      throw new PedlarError('READ_ONLY', `${this.type.name}.${name} is read-only.${mend}`);
    }
    this.type.guard.check(this.request, 'writeProperty', property);
    batch(() => {
      if (this.holder?.single === this) this.holder.bringBackSingle();
      if (property.setter) property.setter({ ...this.context(slot), primaryProperty: property }, input);
      else this.set(slot, input);
      // At once, so that an asynchronous rule has started by the time that anyone asks.
      this.judged().refresh();
    });
  }

  /** Call inside `batch`. */
  set(slot: Slot, input: unknown): void {
    if (!slot.type)
      throw new PedlarError('READ_ONLY', `${this.type.name}.${slot.name} holds a child, and cannot be set.`);
    const value = fit(slot.type, input);
    if (!isSameValue(slot.type, value, this.values[slot.index])) this.put(slot, value);
    // A field that was given 1.004 has to show 1, even though the value was 1 before.
    else if (value !== input && !(value instanceof Misfit) && !slot.type.mutable) this.signal(slot.index);
  }

  /** Stores a value that has been fitted. Call inside `batch`. */
  put(slot: Slot, value: unknown): void {
    this.ownValues()[slot.index] = value;
    this.validation?.markStale(this.type.ruleSet.staleAfter[slot.index]!);
    this.signal(slot.index);
    this.changed();
  }

  /** For the app's own functions. Only the getter of `own`, which is the one asking, is passed over. */
  context(own?: Slot): ValueContext {
    return {
      properties: this.type.spec.properties,
      getValue: (name) => {
        const slot = this.type.slot(name);
        return own && slot !== own ? this.present(slot) : this.get(slot);
      },
      setValue: (name, value) => batch(() => this.set(this.type.slot(name), value)),
    };
  }

  /** The values as they are now. Later edits do not reach it. */
  snapshot(): readonly unknown[] {
    if (this.values === this.initial) return this.initial;
    const values = this.values.slice();
    for (const { index, type } of this.type.mutableSlots) values[index] = copyValue(type, values[index]);
    return values;
  }

  /** Makes what the portal has set while creating or fetching it the starting point. */
  beginAfresh(): void {
    this.values = this.snapshot() as unknown[];
    this.saved = this.initial = this.values;
  }

  /** Records what the source holds. Call inside `batch`. */
  settle(status: RecordNode['status'], saved: readonly unknown[]): void {
    if ((status === 'removed') !== (this.status === 'removed'))
      for (const slot of this.type.childSlots) this.child(slot).signal(ITEMS);
    this.status = status;
    this.saved = saved;
    this.changed(false);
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

  prepareToSave(): void {
    for (const slot of this.values === this.initial ? [] : this.type.mutableSlots) {
      const value = this.values[slot.index];
      if (!this.hasChanged(slot) || value instanceof Misfit) continue;
      this.put(slot, slot.type!.convert(value) === undefined ? new Misfit(value) : value);
    }
    if (this.validation?.askAgain()) this.changed(false);
    for (const slot of this.type.childSlots) this.child(slot).prepareToSave();
  }

  recheck(): void {
    this.forgetFindings();
    this.changed(false);
    for (const slot of this.type.childSlots) this.child(slot).recheck();
  }

  isValid(): boolean {
    const validation = this.judged();
    if (validation.isBusy || validation.findings.some(({ severity }) => severity === 'error')) return false;
    return this.type.childSlots.every((slot) => this.child(slot).isValid());
  }

  collectAnswers(into: Promise<void>[]): void {
    into.push(...this.judged().answers);
    for (const slot of this.type.childSlots) this.child(slot).collectAnswers(into);
  }

  collectBrokenRules(path: string, into: BrokenRule[]): void {
    const pathTo = (name: string | undefined): string => (path && name ? `${path}.${name}` : (name ?? path));
    for (const { check, ruleName, severity, message } of this.findings) {
      into.push({
        ruleName,
        path: pathTo(check.slot?.name),
        severity,
        message: inWords(message, requestOf(this.request).locale),
      });
    }
    for (const slot of this.type.childSlots) this.child(slot).collectBrokenRules(pathTo(slot.name), into);
  }

  isRemovable(): boolean {
    return this.type.guard.removalDenial(this.request, () => this.storedValues()) === undefined;
  }

  checkRemovable(): void {
    this.type.guard.checkRemoval(this.request, () => this.storedValues());
  }

  markForRemoval(): void {
    if (this.isMarked || this.status === 'removed') return;
    if (this.status === 'stored') this.checkRemovable();
    batch(() => {
      this.isMarked = true;
      this.changed();
      this.holder?.setAside(this);
    });
  }

  toJSON(): Record<string, unknown> {
    const readable = this.type.slots.filter(
      ({ property }) => property.isOnCto && this.type.guard.allows(this.request, 'readProperty', property),
    );
    return Object.fromEntries(
      readable.map((slot) => [slot.name, slot.child ? this.child(slot).toJSON() : this.present(slot)]),
    );
  }

  /** Its place in the graph has changed, and with it which values have to be there. */
  forgetFindings(): void {
    this.validation?.markStale(this.type.ruleSet.checks);
  }

  /** A sibling has changed or gone, and may have freed a value. */
  recheckDuplicates(): void {
    if (this.validation?.doubtDuplicates()) this.changed(false);
  }

  judgedAnew(): void {
    this.changed(false);
  }

  protected childChanged(child: Node, isEdit: boolean): void {
    if (isEdit) this.validation?.markStale(this.type.ruleSet.staleAfter[this.values.indexOf(child)]!);
  }

  private storedValues(): Record<string, unknown> {
    this.track(WHOLE);
    return Object.fromEntries(
      this.type.valueSlots.map(({ name, type, index }) => [
        name,
        unwrapMisfit(copyValue(type, this.saved[index])),
      ]),
    );
  }

  private judged(): Validation {
    return (this.validation ??= new Validation(this));
  }

  private ownValues(): unknown[] {
    if (this.values === this.initial) this.values = this.values.slice();
    return this.values;
  }
}
