// Finds the scopes that give no rows by mistake, which shows in no other way.
import { convertValue, isDay, type MemberMeta, show } from '@pedlar/schema';
import { type Claims, isUsable } from '../data/scope-claims.ts';
import { conjunctsOf, type Expression, partsOf, subqueryIn } from '../expression/parse.ts';
import { holdsDays, holdsNumbers } from '../schema/columns.ts';
import { scopeParts } from './scoping.ts';
import type { Table } from './table.ts';

const EQUALITIES = ['=', 'in', 'is'];
const ORDERINGS = ['<', '<=', '>', '>=', 'between'];

interface Comparison {
  readonly path: string;
  readonly member: MemberMeta;
  readonly operator: string;
  readonly other: Expression;
}

function* comparisonsIn(table: Table): Generator<Comparison> {
  for (const [owner, part] of table.scope ? scopeParts(table, table.scope.expression) : []) {
    if (part.kind !== 'call' || ![...EQUALITIES, ...ORDERINGS].includes(part.name)) continue;
    const [first, ...rest] = part.args as [Expression, ...Expression[]];
    for (const [subject, other] of rest.flatMap((arg) => [[first, arg] as const, [arg, first] as const]))
      if (subject.kind === 'member')
        yield { path: subject.path, member: owner.path(subject.path).member, operator: part.name, other };
  }
}

function fits({ member, operator }: Comparison, value: unknown): boolean {
  const isOrdering = ORDERINGS.includes(operator);
  if (holdsNumbers(member) && isOrdering) return convertValue('Decimal', value, {}) != null;
  if (holdsDays(member) && isOrdering) return typeof value === 'string' && /^\d{4}/.test(value);
  if (member.type === 'Boolean') return [0, 1].includes(Number(value));
  return isOrdering || convertValue(member.type, value, member) != null;
}

/** Throws for a subquery whose values cannot be compared. */
export function checkSubqueries(table: Table): void {
  for (const [owner, part] of table.scope ? scopeParts(table, table.scope.expression) : []) {
    const [subject, subquery] = subqueryIn(part) ?? [];
    if (subject?.kind !== 'member' || !subquery) continue;
    const { member } = owner.path(subject.path);
    const selected = owner.sibling(subquery.object).path(subquery.path).member;
    const familyOf = (one: MemberMeta): string =>
      holdsNumbers(one) ? 'number' : one.type.replace(/Email|Enum/, 'String');
    if (familyOf(member) !== familyOf(selected) || member.type === 'Json')
      throw new Error(
        `its scope compares [${subject.path}], which is ${member.type}, with ${subquery.object}.${subquery.path}, which is ${selected.type}.`,
      );
  }
}

/** The conditions in a scope that cannot work for any user. */
export function scopeWarnings(table: Table): string[] {
  const reasons = [...comparisonsIn(table)].flatMap((comparison) => reasonAgainst(comparison) ?? []);
  const wanted = new Map<string, unknown>();
  for (const part of table.scope ? conjunctsOf(table.scope.expression) : []) {
    const [left, right] = part.kind === 'call' && part.name === '=' ? part.args : [];
    if (left?.kind !== 'member' || right?.kind !== 'constant') continue;
    const earlier = wanted.get(left.path) ?? right.value;
    if (String(earlier) !== String(right.value))
      reasons.push(`[${left.path}] cannot be both ${show(earlier)} and ${show(right.value)}`);
    wanted.set(left.path, right.value);
  }
  return reasons.map(
    (reason) => `A condition in the scope of ${table.id} can never match as it is meant: ${reason}.`,
  );
}

function reasonAgainst(comparison: Comparison): string | undefined {
  const { path, member, operator, other } = comparison;
  const subject = `[${path}] is ${member.type}`;
  if (other.kind === 'constant') {
    if (other.value === null)
      return operator === 'is' ? undefined : `write "[${path}] is null" to test for null`;
    return fits(comparison, other.value) ? undefined : `${subject}, and cannot be ${show(other.value)}`;
  }
  if (other.kind === 'parameter' && other.name === 'roles' && operator !== 'in')
    return ':roles is a list, so it needs "in"';
  const isFromToday = [...partsOf(other)].some((part) => part.kind === 'parameter' && part.name === 'today');
  const takesDays = holdsDays(member) || member.type === 'String';
  if (isFromToday && !takesDays) return `${subject}, and :today is a day`;
  const isArithmetic = other.kind === 'call' && ['*', '/', '%'].includes(other.name);
  return isArithmetic && holdsDays(member) ? `${subject}, and is compared with a number` : undefined;
}

/** What is wrong with one user's claims, for this table's scope and those that it follows. */
export function claimFaults(table: Table, claims: Claims): string[] {
  const faults = table.leader ? claimFaults(table.leader.target, claims) : [];
  for (const name of table.scope?.claims ?? []) {
    if (claims.values[name] == null) faults.push(`the claim ${name} is missing`);
    else if (!isUsable(table, name, claims)) faults.push(`the claim ${name} is not a single value`);
  }
  for (const comparison of comparisonsIn(table)) {
    const { path, member, other } = comparison;
    const isShifted = other.kind === 'call' && ['+', '-'].includes(other.name) && holdsDays(member);
    const parameter = isShifted ? other.args[0]! : other;
    if (parameter.kind !== 'parameter') continue;
    const values = [claims.values[parameter.name] ?? []].flat();
    const mismatch = values.find((value) => (isShifted ? !isDay(String(value)) : !fits(comparison, value)));
    if (mismatch != null)
      faults.push(`the claim ${parameter.name} has ${show(mismatch)}, and [${path}] is ${member.type}`);
  }
  return [...new Set(faults)];
}
