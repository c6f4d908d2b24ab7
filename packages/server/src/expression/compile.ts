import { convertValue, isStorableText, type MemberMeta, PedlarError, quoteName, show } from '@pedlar/schema';
import { toWireValue, type Value } from '@pedlar/sync/protocol';
import type { Parameters } from '../db/database.ts';
import { columnType, fromWireSql, toWireSql } from '../schema/columns.ts';
import type { Expression } from './parse.ts';

const MOST_VALUES = 10_000;
const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;

type Kind = 'text' | 'number' | 'truth';

/** A constant has no SQL until it is known what it is compared with. */
type Operand =
  | { readonly kind: Kind; readonly sql: string; readonly column?: { member: MemberMeta; sql: string } }
  | { readonly value: Value };

export interface Surroundings {
  readonly parameters: Parameters;
  readonly collation: string;
  member(path: string): { member: MemberMeta; sql: string };
  parameter(name: string | number): unknown;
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
    const sql = operand.column?.sql ?? operand.sql;
    return (operand.column ? columnType(operand.column.member) : operand.kind) === 'text'
      ? `${sql} collate "C"`
      : sql;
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
    const column = this.surroundings.member(expression.path);
    const isNumber = /^(bigint|numeric|boolean)/.test(columnType(column.member));
    return { kind: isNumber ? 'number' : 'text', sql: toWireSql(column.member, column.sql), column };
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
        return of('number', all('number').join(` ${name} `));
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
        return of('number', `abs(${this.as('number', first)})`);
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

  private among([subject, ...items]: readonly Expression[]): Operand {
    const left = this.operand(subject!);
    const list = items.flatMap((item) => {
      const value = item.kind === 'parameter' ? this.surroundings.parameter(item.name) : undefined;
      return item.kind === 'parameter' && Array.isArray(value)
        ? value.map((one) => constantOf(one, item.name))
        : [this.operand(item)];
    });
    const kind = kindOf([left, ...list]);
    return {
      kind: 'truth',
      sql:
        list.length === 0
          ? `(${this.as(kind, left)} is null and false)`
          : `(${this.as(kind, left)} in (${list.map((item) => this.as(kind, item)).join(', ')}))`,
    };
  }

  private compare(operator: string, left: Operand, right: Operand): string {
    // In the column's own type, an index can serve it.
    const { member, sql } = ('column' in left && left.column) || {};
    if (
      member?.type.startsWith('Date') &&
      'value' in right &&
      typeof right.value === 'string' &&
      toWireValue(convertValue(member.type, right.value, member)) === right.value
    )
      return `${sql} ${operator} ${fromWireSql(member, this.as('text', right))}`;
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
      // Text that is no number equals none.
      const number = typeof value === 'string' ? (NUMBER.test(value) ? Number(value) : null) : value;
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

/** The kind in which to compare: a member's or a function's goes before a constant's. */
function kindOf(operands: readonly Operand[]): 'text' | 'number' {
  const typed = operands.find((operand) => 'kind' in operand);
  if (typed) return typed.kind === 'text' ? 'text' : 'number';
  return operands.some((operand) => 'value' in operand && typeof operand.value === 'number')
    ? 'number'
    : 'text';
}

export function isConstant(value: unknown): boolean {
  if (typeof value === 'string') return isStorableText(value);
  return (
    value === null ||
    typeof value === 'boolean' ||
    Number.isFinite(value) ||
    value instanceof Uint8Array ||
    (value instanceof Date && !Number.isNaN(value.getTime()))
  );
}

function constantOf(value: unknown, name: string | number): Operand {
  if (isConstant(value)) return { value: toWireValue(value) };
  throw new PedlarError(
    'INVALID_PARAMETER',
    `Parameter ${name} is ${show(value)}. Pass text, a finite number, a boolean, a Date, a Uint8Array or null.`,
  );
}
