import { PedlarError, quoteName } from '@pedlar/schema';
import { type Value } from '@pedlar/sync/protocol';
import { arrayText, type Parameters } from '../db/database.ts';
import { fromWireSql, storedColumnOf, comparableSql } from '../schema/columns.ts';
import {
  addDays,
  type Column,
  constantOf,
  inFormOf,
  isDayOperand,
  type Kind,
  kindOf,
  nativeForm,
  numberIn,
  type Operand,
  operandOf,
} from './operands.ts';
import type { Expression, Subquery } from './parse.ts';

const MOST_VALUES = 10_000;

export interface Surroundings {
  readonly parameters: Parameters;
  readonly collation: string;
  member(path: string): Column;
  parameter(name: string | number): unknown;
  /** Only a scope has it. It returns the selected column, and the clauses from `from` on. A scope can also add days to a day. */
  subquery?(subquery: Subquery): { column: Column; from: string };
}

/** Turns expressions into PostgreSQL's SQL, so that they mean what they do in a device's SQLite. Every value is bound. */
export class Compiler {
  constructor(private readonly surroundings: Surroundings) {}

  condition(expression: Expression): string {
    return this.as('truth', this.operand(expression));
  }

  /** Something to sort by. */
  value(expression: Expression): string {
    const operand = this.operand(expression);
    if ('value' in operand) return this.as(kindOf([operand]), operand);
    const { column } = operand;
    if (column && !['String', 'Email', 'Enum', 'Json'].includes(column.member.type)) return column.sql;
    return operand.kind === 'text' ? `${operand.sql} collate "C"` : operand.sql;
  }

  /** Lower case in every script. */
  lower(sql: string): string {
    return `(translate(lower(${sql} collate ${quoteName(this.surroundings.collation)}), 'ς', 'σ') collate "C")`;
  }

  private operand(expression: Expression): Operand {
    if (expression.kind === 'constant') return { value: expression.value };
    if (expression.kind === 'parameter')
      return constantOf(this.surroundings.parameter(expression.name), expression.name);
    if (expression.kind === 'call')
      return expression.name === 'in'
        ? this.among(expression.args)
        : this.call(
            expression.name,
            expression.args.map((arg) => this.operand(arg)),
          );
    return operandOf(this.surroundings.member(expression.path));
  }

  private call(name: string, args: Operand[]): Operand {
    const [first, second, third] = args as [Operand, Operand, Operand | undefined];
    const all = (kind: Kind): string[] => args.map((arg) => this.as(kind, arg));
    const of = (kind: Kind, sql: string): Operand => ({ kind, sql: `(${sql})` });
    switch (name) {
      case 'and':
      case 'or':
        return of('truth', all('truth').join(` ${name} `));
      case 'not':
        return of('truth', `not ${this.as('truth', first)}`);
      case 'between':
        return of('truth', `${this.compare('>=', first, second)} and ${this.compare('<=', first, third!)}`);
      case 'is':
        if ('value' in second && second.value === null)
          return of('truth', `${this.as(kindOf([first]), first)} is null`);
        return of('truth', this.compare('is not distinct from', first, second));
      case 'like':
        return of(
          'truth',
          `${this.lower(this.as('text', first))} like ${this.lower(this.as('text', second))} escape ${third ? this.as('text', third) : "''"}`,
        );
      case '||':
        return of('text', all('text').join(' || '));
      case '+':
      case '-':
      case '*':
        return (
          this.shiftedDay(name, first, second) ??
          of('number', args.map((arg) => this.wide(arg)).join(` ${name} `))
        );
      case '/':
      case '%':
        return of('number', `${this.as('number', first)} ${name} nullif(${this.as('number', second)}, 0)`);
      case 'lower':
      case 'upper':
        return of('text', `${name}(${this.as('text', first)} collate "C")`);
      case 'trim':
        return of('text', `trim(${this.as('text', first)})`);
      case 'length':
        return of('number', `length(${this.as('text', first)})`);
      case 'abs':
        return of('number', `abs(${this.wide(first)})`);
      case 'round':
        return of(
          'number',
          `round(${this.as('number', first)}::numeric, ${args.length > 1 ? this.as('number', second) : 0}::int)`,
        );
      case 'ifnull':
      case 'coalesce':
        return of(kindOf(args), `coalesce(${all(kindOf(args)).join(', ')})`);
      default:
        return of('truth', this.compare(name, first, second));
    }
  }

  /** Arithmetic on an existing table's `smallint` would overflow where a device's does not. */
  private wide(operand: Operand): string {
    const member = 'column' in operand ? operand.column?.member : undefined;
    const sql = this.as('number', operand);
    return member && storedColumnOf(member)?.kind === 'integer' ? `${sql}::bigint` : sql;
  }

  /** A day plus or minus a number of days. Undefined if that is not what this is. */
  private shiftedDay(operator: string, day: Operand, days: Operand): Operand | undefined {
    if (!this.surroundings.subquery || operator === '*') return undefined;
    if (!isDayOperand(day))
      return operator === '+' && isDayOperand(days) ? this.shiftedDay('+', days, day) : undefined;
    if (isDayOperand(days)) {
      const sql = `(${this.as('text', day)}::date - ${this.as('text', days)}::date)`;
      return operator === '-' ? { kind: 'number', sql } : undefined;
    }
    if ('value' in day && 'value' in days)
      return { value: addDays(day.value as string, operator, days.value) };
    const sum = `${this.as('text', day)}::date ${operator} ${this.as('number', days)}::int`;
    return { kind: 'text', sql: `to_char((${sum})::timestamp, 'YYYY-MM-DD')`, isDay: true };
  }

  /** Nulls on either side match nothing, so that `not in` is its plain opposite. */
  private inSubquery(left: Operand, subquery: Subquery): Operand {
    const { column, from } = this.surroundings.subquery!(subquery);
    const right = operandOf(column);
    const kind = kindOf([right]);
    const own = 'column' in left ? left.column : undefined;
    const subject = own?.sql ?? this.as(kind, left);
    const selected = own ? comparableSql(column.member, column.sql, own.member) : this.as(kind, right);
    const sql = `${subject} in (select ${selected} ${from} and ${selected} is not null)`;
    return { kind: 'truth', sql: `(${subject} is not null and ${sql})` };
  }

  private among([subject, ...items]: readonly Expression[]): Operand {
    const left = this.operand(subject!);
    if (items[0]?.kind === 'select') return this.inSubquery(left, items[0]);
    const list = items
      .flatMap((item) => {
        const value = item.kind === 'parameter' ? this.surroundings.parameter(item.name) : undefined;
        return item.kind === 'parameter' && Array.isArray(value)
          ? value.map((one) => constantOf(one, item.name))
          : [this.operand(item)];
      })
      .map((item) => (this.surroundings.subquery ? inFormOf(left, item) : item));
    const kind = kindOf([left, ...list]);
    const value = this.as(kind, left);
    if (list.length === 0) return { kind: 'truth', sql: `(${value} is null and false)` };
    // A claim may list more values than a statement can bind one by one.
    const isOneArray = this.surroundings.subquery && list.every((item) => 'value' in item);
    const test = isOneArray
      ? `= any (${this.array(
          kind,
          list.map((item) => item.value),
        )})`
      : `in (${list.map((item) => this.as(kind, item)).join(', ')})`;
    return { kind: 'truth', sql: `(${value} ${test})` };
  }

  private array(kind: Kind, given: readonly Value[]): string {
    const values = kind === 'text' ? given : given.map(numberIn);
    const isWhole = values.every((value) => value === null || Number.isSafeInteger(value));
    const numberType = isWhole ? 'bigint[]' : 'numeric[]';
    return this.surroundings.parameters.bind(arrayText(values), kind === 'text' ? 'text[]' : numberType);
  }

  private compare(operator: string, givenLeft: Operand, givenRight: Operand): string {
    const [left, right] = this.surroundings.subquery
      ? [inFormOf(givenRight, givenLeft), inFormOf(givenLeft, givenRight)]
      : [givenLeft, givenRight];
    // In the column's own type, an index can serve it.
    const { member, sql } = ('column' in left && left.column) || {};
    const native = member && 'value' in right ? nativeForm(member, operator, right.value) : undefined;
    if (native !== undefined)
      return `${sql} ${operator} ${fromWireSql(member!, this.as('text', { value: native }))}`;
    const kind = kindOf([left, right]);
    const collation = kind === 'text' && /^[<>]=?$/.test(operator) ? ' collate "C"' : '';
    return `${this.as(kind, left)} ${operator} ${this.as(kind, right)}${collation}`;
  }

  private as(kind: Kind, operand: Operand): string {
    if (kind === 'truth')
      return 'kind' in operand && operand.kind === 'truth'
        ? operand.sql
        : `(${this.as('number', operand)} != 0)`;
    if ('value' in operand) {
      const { parameters } = this.surroundings;
      const { value } = operand;
      if (parameters.values.length >= MOST_VALUES)
        throw new PedlarError('TOO_LARGE', `A query can have at most ${MOST_VALUES} values.`);
      if (kind === 'text') return `(${parameters.bind(value)})`;
      const number = numberIn(value);
      return `(${parameters.bind(number, number === null || Number.isSafeInteger(number) ? 'bigint' : 'numeric')})`;
    }
    if (operand.kind === kind) return operand.sql;
    if (operand.kind === 'text')
      throw new PedlarError(
        'INVALID_EXPRESSION',
        'The expression uses text where a number or a condition belongs.',
      );
    return `(${operand.sql}${operand.kind === 'truth' ? '::int' : ''}${kind === 'text' ? '::text' : ''})`;
  }
}
