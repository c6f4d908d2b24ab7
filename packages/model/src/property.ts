import type { ValueType } from './data-type.ts';

export const PropertyFlag = Object.freeze({ none: 0, key: 2 });

/** Describes one property of a model. */
export class Property {
  constructor(
    readonly name: string,
    readonly type: ValueType,
    readonly flags: number = PropertyFlag.none,
  ) {}

  get isKey(): boolean {
    return (this.flags & PropertyFlag.key) !== 0;
  }

  /** Zero and false are values; null and blank text are not. */
  hasValue(value: unknown): boolean {
    return value != null && (typeof value !== 'string' || value.trim() !== '');
  }
}
