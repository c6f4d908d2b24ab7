import { invalidArgument, isReservedMember, PedlarError } from '@pedlar/schema';
import { isPresent, type ValueType } from './data-type.ts';

export const PropertyFlag = Object.freeze({
  none: 0,
  /** Only the portal and custom setters can write it. */
  readOnly: 1,
  key: 2,
  /** It is filled from the parent's key when the child is inserted. */
  parentKey: 4,
  /** It is never stored. */
  onCtoOnly: 8,
  /** It is never sent to the client. */
  onDtoOnly: 16,
  /** The same as `onCtoOnly`. */
  notOnDto: 8,
  /** The same as `onDtoOnly`. */
  notOnCto: 16,
});

/** The key under which a model's class keeps its `ModelType`. */
export const TYPE = Symbol('type');

/** A model as the type of a property or of a collection's items. */
export interface ModelClass<Instance = unknown> {
  readonly [TYPE]: unknown;
  readonly prototype: Instance;
}

/** The stored values of one object, past custom getters, setters, flags and authorization. */
export interface ValueContext {
  readonly properties: readonly Property[];
  // oxlint-disable-next-line typescript/no-explicit-any -- a property is named by text here, so its type is not known
  getValue(name: string): any;
  setValue(name: string, value: unknown): void;
}

export interface PropertyContext extends ValueContext {
  readonly primaryProperty: Property;
}

/** Describes one property of a model. */
export class Property<
  const Name extends string = string,
  Type extends ValueType | ModelClass = ValueType | ModelClass,
> {
  readonly flags: number;

  constructor(
    readonly name: Name,
    readonly type: Type,
    flags?: number | null,
    readonly getter?: ((context: PropertyContext) => unknown) | null,
    // oxlint-disable-next-line typescript/no-explicit-any -- a setter is given whatever the app assigns
    readonly setter?: ((context: PropertyContext, value: any) => void) | null,
  ) {
    if (typeof name !== 'string' || name === '') throw invalidArgument("A property's name", 'text', name);
    if (isReservedMember(name))
      throw new PedlarError(
        'INVALID_MODEL',
        `Every model already has "${name}", so no property can have that name.`,
      );
    if (!this.isChild && typeof (type as ValueType | undefined)?.convert !== 'function') {
      throw invalidArgument(`The type of ${name}`, 'a member of DataType, or a child model', type);
    }
    this.flags = flags ?? PropertyFlag.none;
    if (!Number.isInteger(this.flags) || this.flags >>> 5 !== 0)
      throw invalidArgument(`The flags of ${name}`, 'members of PropertyFlag, joined by |', flags);
    for (const accessor of [getter, setter]) {
      if (accessor != null && typeof accessor !== 'function')
        throw invalidArgument(`The getter or setter of ${name}`, 'a function', accessor);
    }
    if (this.isChild && (getter || setter || this.flags > PropertyFlag.readOnly)) {
      throw new PedlarError(
        'INVALID_MODEL',
        `${name} holds a child, so it takes no flags, getter or setter.`,
      );
    }
    Object.freeze(this);
  }

  get isChild(): boolean {
    return typeof this.type === 'function' && TYPE in this.type;
  }

  get isReadOnly(): boolean {
    return this.isChild || this.has(PropertyFlag.readOnly);
  }

  get isKey(): boolean {
    return this.has(PropertyFlag.key);
  }

  get isParentKey(): boolean {
    return this.has(PropertyFlag.parentKey);
  }

  get isOnDto(): boolean {
    return !this.isChild && !this.has(PropertyFlag.onCtoOnly);
  }

  get isOnCto(): boolean {
    return !this.has(PropertyFlag.onDtoOnly);
  }

  /** Zero and false are values; null and blank text are not. A type that extends `dataTypes.DataType` decides itself. */
  hasValue(value: unknown): boolean {
    return value != null && ((this.type as ValueType).isPresent?.(value) ?? isPresent(value));
  }

  private has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }
}
