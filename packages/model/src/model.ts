import { PedlarError } from '@pedlar/schema';
import { newRecord, takeHandedOver } from './graph/build.ts';
import { NODE, WHOLE } from './graph/node.ts';
import type { ModelState, RecordNode } from './graph/record-node.ts';
import type { ModelType } from './model-type.ts';
import type { BrokenRule } from './rules/validation-rule.ts';

/** What every editable object can do. Its members are accessors that `defineMembers` puts on a subclass. */
export class Model {
  readonly [NODE]: RecordNode;

  protected constructor(type: () => ModelType, values: unknown) {
    this[NODE] = (takeHandedOver() as RecordNode | undefined) ?? newRecord(type(), values);
    this[NODE].owner = this;
  }

  getModelState(): ModelState {
    return observed(this).state;
  }

  isNew(): boolean {
    return observed(this).status === 'new';
  }

  /** Whether a save would write anything, for this object or one of its children. */
  isDirty(): boolean {
    return observed(this).isDirty();
  }

  isSelfDirty(): boolean {
    return observed(this).isSelfDirty();
  }

  /** True once it is marked for removal, and after the save that removes it. */
  isDeleted(): boolean {
    return observed(this).isMarked || this[NODE].status === 'removed';
  }

  isValid(): boolean {
    return observed(this).isValid();
  }

  isSavable(): boolean {
    return this.isDirty() && (this[NODE].isMarked || this.isValid());
  }

  /** Its own, and those of its children. */
  getBrokenRules(): BrokenRule[] {
    const rules: BrokenRule[] = [];
    observed(this).collectBrokenRules('', rules);
    return rules;
  }

  /** Marks it. The next save, of itself or of its root, removes it. */
  remove(): void {
    this[NODE].markForRemoval();
  }

  /** The members and children as a plain object. */
  toJSON(): Record<string, unknown> {
    return this[NODE].toJSON();
  }
}

function observed(model: Model): RecordNode {
  model[NODE].track(WHOLE);
  return model[NODE];
}

/** Gives a class its accessors. `names` are in the order of its type's slots. */
export function defineMembers(prototype: object, names: readonly string[]): void {
  names.forEach((name, index) => {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Partial<Model>) {
        return this[NODE]?.get(index);
      },
      set(this: Model, value: unknown) {
        const node = this[NODE];
        const slot = node.type.slots[index]!;
        if (slot.child) {
          const message = `${node.type.name}.${name} cannot be replaced. Use ${name}.createItem(), and remove() on an item.`;
          throw new PedlarError('READ_ONLY', message);
        }
        node.set(slot, value);
      },
    });
  });
}
