import { addDifference } from '@pedlar/schema';
import { copyValue, fit, isSameValue, unwrapMisfit } from '../data-type.ts';
import { rebased } from '../graph/rebase.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { Slot } from '../model-type.ts';
import type { ValueContext } from '../property.ts';
import { batch } from '../tracking.ts';
import type { Dto } from './source.ts';

/** The values of one object on their way to the source, and what the source changes in them. */
export class Outgoing {
  private isCopy = false;

  constructor(
    readonly node: RecordNode,
    public values: readonly unknown[],
    private readonly onRollback: (undo: () => void) => void,
  ) {}

  get context(): ValueContext {
    const { node } = this;
    return {
      properties: node.type.spec.properties,
      getValue: (name) => this.get(node.type.slot(name)),
      setValue: (name, value) => {
        const slot = node.type.slot(name);
        this.put(slot, slot.type ? fit(slot.type, value) : node.set(slot, value));
      },
    };
  }

  /**
   * Runs one of the model's own functions. What it assigns to `this` before it returns counts as set through its
   * context. A later assignment cannot be told from an edit by the app.
   */
  during<T>(work: (context: ValueContext) => T): T {
    const { node, context } = this;
    const seen = node.values.slice();
    let isRunning = true;
    const takeAssigned = (): void => {
      for (const slot of isRunning ? node.type.valueSlots : []) {
        const before = seen[slot.index];
        const value = node.values[slot.index];
        if (isSameValue(slot.type, before, value)) continue;
        seen[slot.index] = value;
        this.replace(slot, copyValue(slot.type, value));
        this.onRollback(() => node.values[slot.index] === value && node.put(slot, before));
      }
    };
    const getValue = (name: string): unknown => {
      takeAssigned();
      return context.getValue(name);
    };
    const setValue = (name: string, value: unknown): void => {
      const { index, isCounter } = node.type.slot(name);
      if (isCounter) takeAssigned();
      context.setValue(name, value);
      // The object may now hold that value plus a later edit, which is no assignment.
      if (isCounter) seen[index] = node.values[index];
    };
    try {
      return work({ ...context, getValue, setValue });
    } finally {
      takeAssigned();
      isRunning = false;
    }
  }

  /** The object takes the value too, unless the app has edited that property since it asked for the save. */
  put(slot: Slot, value: unknown): void {
    const { node } = this;
    const { type, index } = slot;
    const before = node.values[index];
    const from = this.values[index];
    if (!this.replace(slot, value)) return;
    const shown = rebased(slot, before, from, value);
    if (shown === before) return;
    batch(() => node.put(slot, copyValue(type, shown)));
    this.onRollback(() => {
      const current = node.values[index];
      const restored = rebased(slot, current, shown, before);
      if (restored !== current) node.put(slot, restored);
    });
  }

  differs({ type, index }: Slot): boolean {
    return !isSameValue(type, this.values[index], this.node.saved[index]);
  }

  /** Dates and bytes are copied for a DAO that may keep them. */
  toDto(slots = this.node.type.dtoSlots): Dto {
    const { toDto } = this.node.type.spec.extensions;
    if (toDto) return this.during((context) => toDto.call(this.node.owner, context));
    const dto: Dto = {};
    for (const slot of slots) dto[slot.name] = this.get(slot);
    return dto;
  }

  /** The keys and the `changed` values. A counter is given as `{ add }`. */
  toChanges(changed: readonly Slot[]): Dto {
    const { type, saved } = this.node;
    const dto = this.toDto([...type.keySlots, ...changed]);
    for (const { name, index, isCounter } of type.valueSlots) {
      const value = dto[name];
      if (isCounter && typeof value === 'number')
        dto[name] = { add: addDifference(0, saved[index] as number | null, value) };
    }
    return dto;
  }

  /** Tells whether the value is another. Saves that are waiting get it too. */
  private replace(slot: Slot, value: unknown): boolean {
    const { node } = this;
    const from = this.values[slot.index];
    if (isSameValue(slot.type, from, value)) return false;
    const step = { slot, from, to: value, isUndone: false, rest: {} };
    (node.given ??= {}).next = step;
    node.given = step.rest;
    this.onRollback(() => (step.isUndone = true));

    if (!this.isCopy) this.values = this.values.slice();
    this.isCopy = true;
    (this.values as unknown[])[slot.index] = value;
    return true;
  }

  private get(slot: Slot): unknown {
    return slot.type ? unwrapMisfit(copyValue(slot.type, this.values[slot.index])) : this.node.get(slot);
  }
}
