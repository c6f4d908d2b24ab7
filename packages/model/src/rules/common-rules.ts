import { builtIn, type Message } from '../messages/message.ts';
import type { Property } from '../property.ts';
import type { Rule } from './validation-rule.ts';

type Bound = number | string | Date;

/** Only `required` judges an absent value. */
function rule<T>(ruleName: string, property: Property, message: Message, holds: (value: T) => boolean): Rule {
  const isBrokenBy = (value: unknown): boolean => property.hasValue(value) && !holds(value as T);
  return { ruleName, primaryProperty: property, priority: 10, message, isBrokenBy };
}

/** Text is measured in code points, as SQLite and PostgreSQL measure it. */
const lengthOf = (value: string | Uint8Array): number =>
  typeof value === 'string' && /[\ud800-\udbff]/.test(value) ? Array.from(value).length : value.length;

export const commonRules = {
  required: (property: Property): Rule => ({
    ruleName: 'Required',
    primaryProperty: property,
    priority: 50,
    message: builtIn('required', property.name),
    isBrokenBy: (value) => !property.hasValue(value),
  }),
  minLength: (property: Property, least: number): Rule =>
    rule(
      'MinLength',
      property,
      builtIn('minLength', property.name, least),
      (value: string) => lengthOf(value) >= least,
    ),
  maxLength: (property: Property, most: number): Rule =>
    rule(
      'MaxLength',
      property,
      builtIn('maxLength', property.name, most),
      (value: string) => lengthOf(value) <= most,
    ),
  minValue: (property: Property, least: Bound): Rule =>
    rule('MinValue', property, builtIn('minValue', property.name, least), (value: Bound) => value >= least),
  maxValue: (property: Property, most: Bound): Rule =>
    rule('MaxValue', property, builtIn('maxValue', property.name, most), (value: Bound) => value <= most),
  expression: (property: Property, pattern: RegExp): Rule =>
    rule(
      'Expression',
      property,
      builtIn('expression', property.name),
      (value: string) => value.search(pattern) >= 0,
    ),
};
