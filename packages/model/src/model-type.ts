import { PedlarError, show, suggest } from '@pedlar/schema';
import type { ValueType } from './data-type.ts';
import { Listeners } from './events.ts';
import { type Kind, KINDS, type Traits } from './kinds.ts';
import type { Extensions } from './portal/extensions.ts';
import type { Dao, ModelInfo, Source } from './portal/source.ts';
import { type ModelClass, type Property, TYPE } from './property.ts';
import { AuthorizationRule, Guard } from './rules/authorization.ts';
import { RuleSet } from './rules/rule-set.ts';
import { type Inputs, ValidationRule, type Verdict } from './rules/validation-rule.ts';
import { valueRules } from './rules/value-rules.ts';
import type { RequestContext } from './settings.ts';

/** A plain function is a rule on the whole object, and gets all its values. */
export type Rule =
  | ValidationRule
  | AuthorizationRule
  | ((values: Inputs, request: RequestContext) => Verdict | PromiseLike<Verdict>);

export interface ModelSpec {
  readonly kind: Kind;
  readonly name: string;
  readonly properties: readonly Property[];
  /** For a collection. */
  readonly itemType?: ModelType | undefined;
  /** In place of `itemType`, for a collection whose items are of the model that holds it. */
  readonly itemName?: string | undefined;
  readonly rules: readonly Rule[];
  readonly dao?: Dao | string | undefined;
  readonly extensions: Extensions;
  readonly isSynchronous: boolean;
  /** The class of the instances. Its constructor must take the node that `wrap` hands over. */
  readonly Class: new () => object;
  /** For the objects of a module. */
  readonly generated?: {
    readonly module: string;
    readonly defaults: Readonly<Record<string, () => unknown>>;
    /** By a child property's name: the child's properties that hold this model's key, in its order. */
    readonly by: Readonly<Record<string, readonly string[]>>;
    readonly counters: readonly string[];
    /** The sources of its own database, which go before those that are configured. */
    source(name: string): Source | undefined;
  };
}

/** A child's property, and the parent's that it is filled from. */
export interface Link {
  readonly child: Slot;
  readonly parent: Slot;
}

/** A position in a model's values. */
export interface Slot {
  readonly index: number;
  readonly name: string;
  readonly property: Property;
  /** Undefined for a child. */
  readonly type: ValueType | undefined;
  readonly child: { readonly type: ModelType; readonly links: readonly Link[] } | undefined;
  /** Reading it involves no getter and no authorization. */
  readonly isPlain: boolean;
  /** An edit of it is a difference, to be added to whatever its source holds. */
  readonly isCounter: boolean;
}

export const typeOfClass = (Class: ModelClass): ModelType => Class[TYPE] as ModelType;

/** All that the objects of one model have in common, worked out once. */
export class ModelType {
  readonly name: string;
  readonly traits: Traits;
  readonly slots: readonly Slot[];
  readonly valueSlots: readonly Slot[];
  readonly dtoSlots: readonly Slot[];
  readonly childSlots: readonly Slot[];
  readonly keySlots: readonly Slot[];
  readonly mutableSlots: readonly Slot[];
  readonly ruleSet: RuleSet;
  readonly guard: Guard;
  readonly listeners = new Listeners();
  readonly info: ModelInfo;
  private itemType: ModelType | undefined;
  private readonly byName: ReadonlyMap<string, Slot>;

  constructor(readonly spec: ModelSpec) {
    const { name, properties, rules } = spec;
    this.name = name;
    this.itemType = spec.itemType;
    this.traits = KINDS[spec.kind];
    this.guard = new Guard(
      name,
      rules.filter((rule) => rule instanceof AuthorizationRule),
    );

    const slots = properties.map((property, index) => ({
      index,
      name: property.name,
      property,
      type: property.isChild ? undefined : (property.type as ValueType),
      child: undefined as Slot['child'],
      isPlain: !property.getter && !this.guard.guards('readProperty', property),
      isCounter: spec.generated?.counters.includes(property.name) ?? false,
    }));
    this.slots = slots;
    this.byName = new Map(slots.map((slot) => [slot.name, slot]));
    this.valueSlots = slots.filter(({ type }) => type);
    this.dtoSlots = this.valueSlots.filter(({ property }) => property.isOnDto);
    this.keySlots = slots.filter(({ property }) => property.isKey);
    this.mutableSlots = slots.filter(({ type }) => type?.mutable);
    this.childSlots = slots.filter(({ type }) => !type);
    for (const slot of slots.filter(({ type }) => !type)) {
      const type = typeOfClass(slot.property.type as ModelClass);
      if (type.spec.itemName !== undefined) type.itemType = this;
      slot.child = { type, links: this.linksTo(type.recordType, spec.generated?.by[slot.name]) };
    }
    this.ruleSet = new RuleSet(
      name,
      slots,
      rules.flatMap((rule) => this.validationRuleOf(rule)),
    );
    this.info = this.describe();
    for (const { child } of this.childSlots)
      if (child!.type.itemType === this) Object.assign(child!.type.info, { itemType: this.info });
  }

  /** A collection's item type; any other type itself. */
  get recordType(): ModelType {
    return this.itemType ?? this;
  }

  findSlot(name: string): Slot | undefined {
    return this.byName.get(name);
  }

  slot(name: string): Slot {
    const slot = this.findSlot(name);
    if (slot) return slot;
    throw new PedlarError(
      'UNKNOWN_MEMBER',
      `${this.name} has no member ${show(name)}.${typeof name === 'string' ? suggest(name, this.byName.keys()) : ''}`,
    );
  }

  private validationRuleOf(rule: Rule): ValidationRule[] {
    if (rule instanceof ValidationRule) return [rule];
    if (typeof rule === 'function')
      return [
        valueRules.custom(null, (_, values, request) => rule(values, request), {
          name: rule.name || 'Custom',
        }),
      ];
    if (rule instanceof AuthorizationRule && !rule.action)
      throw new PedlarError(
        'INVALID_MODEL',
        `The rule ${rule.ruleName} of ${this.name} has not called initialize().`,
      );
    const isKnown =
      rule instanceof AuthorizationRule &&
      (typeof rule.target !== 'object' || !rule.target || this.spec.properties.includes(rule.target));
    if (isKnown) return [];
    throw new PedlarError(
      'INVALID_MODEL',
      `One of the rules of ${this.name} is no rule, or guards a property that ${this.name} does not have.`,
    );
  }

  /**
   * A `parentKey` takes the parent's key of the same name, or else the first that no other has taken, or else any
   * property of the same name.
   */
  private linksTo(child: ModelType, by: readonly string[] | undefined): Link[] {
    if (by) return by.map((name, index) => ({ child: child.slot(name), parent: this.keySlots[index]! }));
    const wanted = child.slots.filter(({ property }) => property.isParentKey);
    const namesake = (slot: Slot): Slot | undefined =>
      this.slots.find(({ name, property }) => name === slot.name && (property.isKey || property.isParentKey));
    const spare = this.keySlots.filter((key) => !wanted.some((slot) => namesake(slot) === key));
    return wanted.flatMap((slot) => {
      const parent =
        namesake(slot) ?? spare.shift() ?? this.valueSlots.find(({ name }) => name === slot.name);
      if (parent) return { child: slot, parent };
      if (!child.traits.isEditable) return [];
      throw new PedlarError(
        'INVALID_MODEL',
        `${child.name}.${slot.name} is a parentKey, and ${this.name} has no key to fill it from.`,
      );
    });
  }

  private describe(): ModelInfo {
    return {
      name: this.name,
      module: this.spec.generated?.module,
      properties: this.dtoSlots.map(({ property }) => property),
      keys: this.keySlots.map(({ name }) => name),
      itemType: this.spec.itemType?.info,
      children: this.childSlots.map(({ name, child }) => ({
        name,
        model: child!.type.info,
        by: Object.fromEntries(child!.links.map((link) => [link.child.name, link.parent.name])),
      })),
    };
  }
}
