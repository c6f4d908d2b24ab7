import { PedlarError, suggest } from '@pedlar/schema';
import type { ValueType } from './data-type.ts';
import type { Source } from './portal/source.ts';
import type { Property } from './property.ts';
import type { Rule } from './rules/validation-rule.ts';

/** A property that holds a collection of child models. */
export interface ChildSpec {
  readonly name: string;
  readonly itemType: ModelType;
  /** The child's properties that hold this model's key, in the order of its key. */
  readonly by: readonly string[];
}

export interface ModelSpec {
  readonly name: string;
  readonly properties: readonly Property[];
  readonly children: readonly ChildSpec[];
  readonly rules: readonly Rule[];
  /** The values that a new object starts with. */
  readonly defaults: Readonly<Record<string, () => unknown>>;
  /** The class of the instances. Its constructor must reach `Model`'s. */
  readonly Class: new () => object;
  readonly CollectionClass: new () => object;
  source(): Source;
}

/** A position in a model's values: a property's, or a child collection's. */
export interface Slot {
  readonly index: number;
  readonly name: string;
  readonly property: Property | undefined;
  readonly type: ValueType | undefined;
  readonly rules: readonly Rule[];
  readonly child: { readonly type: ModelType; readonly by: readonly Slot[] } | undefined;
}

/** All that the objects of one model have in common, worked out once. */
export class ModelType {
  readonly name: string;
  /** The properties in their order, then the children. */
  readonly slots: readonly Slot[];
  readonly valueSlots: readonly Slot[];
  readonly childSlots: readonly Slot[];
  readonly keySlots: readonly Slot[];
  readonly mutableSlots: readonly Slot[];
  private readonly byName: ReadonlyMap<string, Slot>;

  constructor(readonly spec: ModelSpec) {
    this.name = spec.name;
    this.valueSlots = spec.properties.map((property, index) => {
      const rules = spec.rules
        .filter((rule) => rule.primaryProperty === property)
        .sort((a, b) => b.priority - a.priority);
      return { index, name: property.name, property, type: property.type, rules, child: undefined };
    });
    this.childSlots = spec.children.map(({ name, itemType, by }, index) => {
      const child = { type: itemType, by: by.map((member) => itemType.slot(member)) };
      return {
        index: spec.properties.length + index,
        name,
        property: undefined,
        type: undefined,
        rules: [],
        child,
      };
    });
    this.slots = [...this.valueSlots, ...this.childSlots];
    this.keySlots = this.valueSlots.filter(({ property }) => property?.isKey);
    this.mutableSlots = this.valueSlots.filter(({ type }) => type?.mutable);
    this.byName = new Map(this.slots.map((slot) => [slot.name, slot]));
  }

  slot(name: string): Slot {
    const slot = this.byName.get(name);
    if (slot) return slot;
    throw new PedlarError(
      'UNKNOWN_MEMBER',
      `${this.name} has no member "${name}".${suggest(name, this.byName.keys())}`,
    );
  }
}
