import type { ModelType } from '@pedlar/model';
import { element } from '../frame/element.ts';
import { drawChange, headingOf, type Slot, slotOf, startOf, typeOfChange, UUID } from './changes.ts';
import { paged } from './parts.ts';
import type { Change, SyncSource } from './source.ts';
import { differenceField, leaveOutField, type ValueField, valueField } from './value-field.ts';

/** The types that have a field. */
const EDITABLE = /^(String|Email|Integer|Decimal|Boolean|Date|DateTime|Time|Timestamp|Enum)$/;

/** The fields with which the user corrects the values of one problem. */
export class Correction {
  readonly element: HTMLElement;
  private readonly fields: { field: ValueField; index: number }[] = [];

  constructor(
    private readonly sync: SyncSource,
    private readonly changes: readonly Change[],
  ) {
    this.element = paged(changes, (change, index) => this.draw(change, index));
  }

  /** False if a field refuses its text. The first such field then has the focus. */
  check(): boolean {
    const refusing = this.fields.filter(({ field }) => !field.check());
    refusing[0]?.field.input.focus();
    return refusing.length === 0;
  }

  readonly edit = (changes: Change[]): void => {
    for (const { field, index } of this.fields) field.apply(changes[index]!.values);
  };

  private draw(change: Change, index: number): HTMLElement {
    const type = typeOfChange(this.sync, change);
    const fields = type
      ? Object.keys(change.values).flatMap((name) => this.fieldFor(type, change, name) ?? [])
      : [];
    if (fields.length === 0) return drawChange(this.sync, change);
    this.fields.push(...fields.map((field) => ({ field, index })));
    // The user needs both sides of a conflict to choose a value.
    const heading = change.server ? drawChange(this.sync, change) : headingOf(change);
    return element(
      'div',
      { className: 'pedlar-sync-change' },
      heading,
      ...fields.map((field) => field.element),
    );
  }

  /** Other rows of the transaction may refer to a key, and would then belong to the wrong row. */
  private canChangeKey({ action, key }: Change, name: string): boolean {
    const isGenerated = UUID.test(String(key[name]));
    return action === 'insert' && this.changes.length === 1 && !isGenerated;
  }

  private fieldFor(type: ModelType, change: Change, name: string): ValueField | undefined {
    const slot = slotOf(type, name);
    if (!slot) return leaveOutField(name);
    const isFixedKey = name in change.key && !this.canChangeKey(change, name);
    if (isFixedKey || slot.property.isReadOnly || !EDITABLE.test(slot.type!.name)) return undefined;
    const start = startOf(change, slot);
    if (start !== undefined) return differenceField(slot, start, change.values[name] as number);
    return valueField(slot, change.values[name], name in change.key || isRequired(type, slot));
  }
}

const isRequired = (type: ModelType, slot: Slot): boolean =>
  type.ruleSet.checks[slot.index]!.rules.some(({ rule }) => rule.ruleName === 'Required');
