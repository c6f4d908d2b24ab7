import { invalidArgument, PedlarError } from '@pedlar/schema';
import { es5Class } from '../es5-class.ts';
import { Message, type Words } from '../messages/message.ts';
import { Property } from '../property.ts';
import type { RequestContext } from '../settings.ts';
import { settingsOf } from './rule-settings.ts';

/** Only `error` blocks a save. */
export const RuleSeverity = Object.freeze({
  success: 'success',
  information: 'information',
  warning: 'warning',
  error: 'error',
} as const);
export type RuleSeverity = keyof typeof RuleSeverity;

/** What a rule has to say of a model's values. */
export interface BrokenRule {
  readonly ruleName: string;
  /** From the object that was asked: `title`, or `lines[2].quantity`. An object-level rule has its object's path. */
  readonly path: string;
  readonly severity: RuleSeverity;
  readonly message: string;
}

export interface RuleResult {
  readonly message?: Words | undefined;
  readonly severity?: RuleSeverity | undefined;
}

/** Nothing or true passes. False, a message or a result does not. */
export type Verdict = RuleResult | Words | boolean | null | undefined | void;

/** For a verdict that does not pass. */
export function resultOf(verdict: Verdict): RuleResult {
  if (typeof verdict === 'string' || verdict instanceof Message) return { message: verdict };
  return (verdict || {}) as RuleResult;
}

/** The values of a rule's primary and input properties, by name. */
// oxlint-disable-next-line typescript/no-explicit-any -- a rule can serve any model
export type Inputs = Readonly<Record<string, any>>;

export interface ValidationRule {
  readonly ruleName: string;
  /** Null for a rule on the object as a whole. */
  primaryProperty: Property | null;
  message: Words | undefined;
  /** A property's rules run from the highest down. */
  priority: number;
  /** If it gives an error, the property's later rules do not run. */
  stopsProcessing: boolean;
  readonly inputProperties: Property[];
  readonly affectedProperties: Property[];

  initialize(
    primaryProperty: Property | null,
    message?: Words | null,
    priority?: number | null,
    stopsProcessing?: boolean | null,
  ): void;
  /** The rule gets that property's value too, and runs again when it changes. */
  addInputProperty(property: Property): void;
  /** That property's rules run again whenever this rule does. */
  addAffectedProperty(property: Property): void;
  /** `request` has the user and the locale that the object acts for. */
  execute(inputs: Inputs, request: RequestContext): Verdict | PromiseLike<Verdict>;
  result(message?: Words, severity?: RuleSeverity): RuleResult;
}

function checked(rule: ValidationRule, property: unknown): Property {
  if (property instanceof Property) return property;
  throw invalidArgument(`A property of the rule ${rule.ruleName}`, 'a Property', property);
}

/** The base of every rule. A rule holds no state of any object, so it may freeze itself. */
export const ValidationRule = es5Class<ValidationRule, [ruleName: string]>(
  function ValidationRuleBase(ruleName) {
    Object.assign(this, {
      ruleName,
      priority: 10,
      stopsProcessing: false,
      inputProperties: [],
      affectedProperties: [],
    });
  },
  {
    initialize(primaryProperty, ...standard) {
      this.primaryProperty = primaryProperty === null ? null : checked(this, primaryProperty);
      Object.assign(this, settingsOf(standard, 10));
    },
    addInputProperty(property) {
      this.inputProperties.push(checked(this, property));
    },
    addAffectedProperty(property) {
      this.affectedProperties.push(checked(this, property));
    },
    execute() {
      throw new PedlarError('INVALID_MODEL', `The rule ${this.ruleName} has no execute() of its own.`);
    },
    result(message, severity = 'error') {
      return { message, severity };
    },
  },
);
