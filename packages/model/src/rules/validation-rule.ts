import type { Message } from '../messages/message.ts';
import type { Property } from '../property.ts';

/** A rule that a model's values break. */
export interface BrokenRule {
  readonly ruleName: string;
  /** From the object that was asked: `title`, or `lines[2].quantity`. */
  readonly path: string;
  readonly severity: 'error';
  readonly message: string;
}

/** Judges the value of one property. The rules of a property run from the highest priority down. */
export interface Rule {
  readonly ruleName: string;
  readonly primaryProperty: Property;
  readonly priority: number;
  readonly message: Message;
  isBrokenBy(value: unknown): boolean;
}
