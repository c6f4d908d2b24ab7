import { invalidArgument, PedlarError } from '@pedlar/schema';
import { es5Class } from './es5-class.ts';

/** Named whole numbers. The members are the object's own properties that hold a number. */
export interface Enumeration {
  /** The name of its class. */
  readonly $name: string;
  count(): number;
  /** Throws `INVALID_ARGUMENT` if no member has that value. */
  getName(value: number): string;
  /** Throws `INVALID_ARGUMENT` if no member has that name. */
  getValue(name: string): number;
  isMemberName(name: string): boolean;
  hasMember(value: unknown): boolean;
  /** Throws `INVALID_ARGUMENT`, with `message` if one is given, if no member has that value. */
  check(value: unknown, message?: string): void;
}

export function membersOf(enumeration: Enumeration): Map<string, number> {
  return new Map(Object.entries(enumeration).filter(([, value]) => typeof value === 'number'));
}

/**
 * The base of an enumeration, which `new dataTypes.Enum(…)` turns into a type.
 *
 * ```js
 * class Size extends Enumeration { small = 0; large = 1; }
 * new Size().getName(1); // 'large'
 * ```
 */
export const Enumeration = /* @__PURE__ */ es5Class<Enumeration, []>(
  function EnumerationBase() {
    Object.assign(this, { $name: this.constructor.name });
  },
  {
    count() {
      return membersOf(this).size;
    },
    getName(value) {
      this.check(value);
      return [...membersOf(this)].find(([, other]) => other === value)![0];
    },
    getValue(name) {
      if (this.isMemberName(name)) return membersOf(this).get(name)!;
      throw invalidArgument('The name', `that of a member of ${this.$name}`, name);
    },
    isMemberName(name) {
      return membersOf(this).has(name);
    },
    hasMember(value) {
      return [...membersOf(this).values()].includes(value as number);
    },
    check(value, message) {
      if (this.hasMember(value)) return;
      throw message
        ? new PedlarError('INVALID_ARGUMENT', String(message))
        : invalidArgument('The value', `that of a member of ${this.$name}`, value);
    },
  },
);
