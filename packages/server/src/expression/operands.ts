// The parts of an expression on their way to SQL.
import { convertValue, isDay, isStorableText, type MemberMeta, PedlarError, show } from '@pedlar/schema';
import { toWireValue, type Value } from '@pedlar/sync/protocol';
import { holdsDays, holdsNumbers, numberSql, storedColumnOf, toWireSql } from '../schema/columns.ts';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;

export type Kind = 'text' | 'number' | 'truth';

export interface Column {
  readonly member: MemberMeta;
  readonly sql: string;
}

/** A constant has no SQL until it is known what it is compared with. */
export type Operand =
  | { readonly kind: Kind; readonly sql: string; readonly column?: Column; readonly isDay?: boolean }
  | { readonly value: Value };

export function operandOf(column: Column): Operand {
  const { member, sql } = column;
  if (holdsNumbers(member)) return { kind: 'number', sql: numberSql(member, sql), column };
  const kind = member.type === 'Boolean' ? 'number' : 'text';
  return { kind, sql: toWireSql(member, sql), column, isDay: member.type === 'Date' };
}

/** Text that is no number equals none. */
export function numberIn(value: Value): number | null {
  if (typeof value !== 'string') return value;
  return NUMBER.test(value) ? Number(value) : null;
}

export const isDayOperand = (operand: Operand): boolean =>
  'value' in operand ? typeof operand.value === 'string' && isDay(operand.value) : operand.isDay === true;

export function addDays(day: string, operator: string, given: Value): string | null {
  const days = numberIn(given);
  if (!Number.isInteger(days)) return null;
  const time = Date.parse(day) + (operator === '+' ? days! : -days!) * 86_400_000;
  return new Date(Math.min(Math.max(time, Date.parse('0001-01-01')), Date.parse('9999-12-31')))
    .toISOString()
    .slice(0, 10);
}

/** The value as the column's type can take it, if comparing in that type has the same result as comparing text. */
export function nativeForm(member: MemberMeta, operator: string, value: Value): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (holdsDays(member)) {
    if (toWireValue(convertValue(member.type, value, member)) === value) return value;
    return isDay(value) && ['>=', '<'].includes(operator) ? `${value} 00:00:00` : undefined;
  }
  const kind = operator === '=' ? storedColumnOf(member)?.kind : undefined;
  const isSame = kind === 'uuid' ? UUID.test(value) : kind === 'char' && !value.endsWith(' ');
  return isSame ? value : undefined;
}

/** A time in ISO's form, as a claim may have it, in the form of the column that it is compared with. */
export function inFormOf(other: Operand, operand: Operand): Operand {
  const member = 'column' in other ? other.column?.member : undefined;
  if (!member || !holdsDays(member) || !('value' in operand) || !/^[\d-]+T/.test(String(operand.value)))
    return operand;
  const time = convertValue(member.type, operand.value, member);
  return time === undefined ? operand : { value: toWireValue(time) };
}

/** The kind in which to compare: a member's or a function's goes before a constant's. */
export function kindOf(operands: readonly Operand[]): 'text' | 'number' {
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

export function constantOf(value: unknown, name: string | number): Operand {
  if (isConstant(value)) return { value: toWireValue(value) };
  throw new PedlarError(
    'INVALID_PARAMETER',
    `Parameter ${name} is ${show(value)}. Pass text, a finite number, a boolean, a Date, a Uint8Array or null.`,
  );
}
