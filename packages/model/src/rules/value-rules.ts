import { invalidArgument, isRecord } from '@pedlar/schema';
import type { ValueType } from '../data-type.ts';
import { builtIn, labelOf, type Words } from '../messages/message.ts';
import type { Property } from '../property.ts';
import type { RequestContext } from '../settings.ts';
import { type RuleSettings, settingsOf, type Standard } from './rule-settings.ts';
import { type Inputs, type RuleSeverity, ValidationRule, type Verdict } from './validation-rule.ts';

/** How `expression` judges null. */
export const nullResultOption = Object.freeze({
  returnTrue: 0,
  returnFalse: 1,
  convertToEmptyString: 2,
} as const);
type NullResultOption = (typeof nullResultOption)[keyof typeof nullResultOption];

type Bound = number | string | Date;
type Sized = string | number | { readonly length: number };

/** A rule on one value, which can be asked with no object of inputs made for it. */
export class ValueRule extends ValidationRule {
  constructor(
    name: string,
    property: Property,
    readonly judge: (value: never) => Verdict,
    { message, priority, stopsProcessing }: RuleSettings,
    /** The length or value that it compares with, for screens. */
    readonly limit?: unknown,
  ) {
    super(name);
    this.initialize(property ?? undefined, message, priority, stopsProcessing);
  }

  override execute(inputs: Inputs): Verdict {
    return this.judge(inputs[this.primaryProperty!.name] as never);
  }
}

/** Only `required` judges null and empty text. Text of spaces is judged like any other. */
function comparing<Limit, Value>(
  key: 'minLength' | 'maxLength' | 'lengthIs' | 'minValue' | 'maxValue' | 'expression',
  readLimit: (limit: Limit, property: Property) => unknown,
  holds: (value: Value, limit: Limit) => boolean,
) {
  return (property: Property, given: Limit, ...standard: Standard): ValidationRule => {
    const limit = readLimit(given, property) as Limit;
    if (limit == null)
      throw invalidArgument(`The limit of ${key}`, `one that suits ${property?.name}`, given);
    const judge = (value: Value): boolean => value == null || value === '' || holds(value, limit);
    const name = key[0]!.toUpperCase() + key.slice(1);
    return new ValueRule(
      name,
      property,
      judge,
      settingsOf(standard, 10, builtIn(key, labelOf(property?.name), limit)),
      limit,
    );
  };
}

const asLength = (limit: number): unknown => (Number.isInteger(limit) && limit >= 0 ? limit : undefined);
const asValue = (limit: Bound, property: Property): unknown =>
  Number.isFinite(limit) ? limit : (property?.type as ValueType)?.convert?.(limit);

/** Text is measured in code points, as SQLite and PostgreSQL measure it. */
function lengthOf(value: Sized): number {
  if (typeof value === 'object') return value.length;
  const text = String(value);
  return /[\ud800-\udbff]/.test(text) ? Array.from(text).length : text.length;
}

// Unlike `test`, `search` keeps no place between calls with a global pattern.
const matches = (value: unknown, pattern: RegExp): boolean => String(value).search(pattern) >= 0;
const matching = comparing(
  'expression',
  (pattern: RegExp) => (pattern instanceof RegExp ? pattern : undefined),
  matches,
);

/** With a `nullResultOption`, empty text has to match too, and the option decides on null. */
function expression(property: Property, pattern: RegExp, ...standard: Standard): ValidationRule;
function expression(
  property: Property,
  pattern: RegExp,
  option: NullResultOption,
  ...standard: Standard
): ValidationRule;
function expression(property: Property, pattern: RegExp, ...args: unknown[]): ValidationRule {
  const [option, ...standard] = args as [unknown, ...Standard];
  if (typeof option !== 'number') return matching(property, pattern, ...(args as Standard));
  const rule = matching(property, pattern, ...standard);
  // In the order of the options' values.
  const verdictOnNull = [true, false, matches('', pattern)][option];
  if (verdictOnNull === undefined)
    throw invalidArgument('The option of expression', 'a member of nullResultOption', option);
  return Object.assign(rule, {
    judge: (value: unknown) => (value == null ? verdictOnNull : matches(value, pattern)),
  });
}

export interface CustomRuleOptions {
  readonly name?: string;
  readonly message?: Words;
  readonly severity?: RuleSeverity;
  readonly priority?: number;
  readonly stopsProcessing?: boolean;
  readonly inputs?: readonly Property[];
  readonly affects?: readonly Property[];
}

/** What is not a list counts as one property, so that the rule refuses it by name. */
function listOf(properties: Iterable<Property> | undefined): Iterable<Property> {
  return Symbol.iterator in Object(properties ?? []) ? (properties ?? []) : [properties as never];
}

/** A rule from a plain function. With no property it judges the object, and `value` is undefined. */
function custom(
  property: Property | null,
  judge: (value: Inputs[string], inputs: Inputs, request: RequestContext) => Verdict | PromiseLike<Verdict>,
  options: CustomRuleOptions = {},
): ValidationRule {
  if (typeof judge !== 'function')
    throw invalidArgument('The second argument of custom', 'a function', judge);
  if (!isRecord(options as unknown)) throw invalidArgument('The options of custom', 'an object', options);
  const rule = new ValidationRule(options.name ?? (judge.name || 'Custom'));
  rule.initialize(property, options.message, options.priority, options.stopsProcessing);
  for (const input of listOf(options.inputs)) rule.addInputProperty(input);
  for (const affected of listOf(options.affects)) rule.addAffectedProperty(affected);
  return Object.assign(rule, {
    severity: options.severity,
    execute: (inputs: Inputs, request: RequestContext) =>
      judge(property ? inputs[property.name] : undefined, inputs, request),
  });
}

export const valueRules = {
  required: (property: Property, ...standard: Standard): ValidationRule =>
    new ValueRule(
      'Required',
      property,
      (value) => property.hasValue(value),
      settingsOf(standard, 50, builtIn('required', labelOf(property?.name))),
    ),
  minLength: comparing('minLength', asLength, (value: Sized, least) => lengthOf(value) >= least),
  maxLength: comparing('maxLength', asLength, (value: Sized, most) => lengthOf(value) <= most),
  lengthIs: comparing('lengthIs', asLength, (value: Sized, length) => lengthOf(value) === length),
  minValue: comparing('minValue', asValue, (value: Bound, least) => value >= least),
  maxValue: comparing('maxValue', asValue, (value: Bound, most) => value <= most),
  expression,

  /** Always gives its message, as information. */
  information: (
    property: Property,
    message: Words,
    priority?: number | null,
    stopsProcessing?: boolean | null,
  ): ValidationRule =>
    new ValueRule(
      'Information',
      property,
      () => ({ severity: 'information' }),
      settingsOf([message, priority, stopsProcessing], 1),
    ),

  /** Has the rules of `dependants` run again whenever `property` changes. */
  dependency(
    property: Property,
    dependants: Property | readonly Property[],
    ...[message, priority, stopsProcessing]: Standard
  ): ValidationRule {
    const rule = new ValueRule(
      'Dependency',
      property,
      () => true,
      settingsOf([message, priority, stopsProcessing], -100),
    );
    for (const dependant of [dependants].flat()) rule.addAffectedProperty(dependant);
    return rule;
  },
  custom,
  nullResultOption,
};

/** As `required`, but blank text is a value. */
export function notNull(property: Property): ValidationRule {
  const settings = settingsOf([], 50, builtIn('required', labelOf(property.name)));
  return new ValueRule('NotNull', property, (value) => value !== null, settings);
}
