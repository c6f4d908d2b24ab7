// An audience is a text that stands for some users: those with one value of one claim, one user, or everyone.
// A row's audiences are worked out in SQL, and a user's here. The two must spell a value alike.
import { toWireValue, type Value } from '@pedlar/sync/protocol';
import Big from 'big.js';
import type { Table } from '../catalogue/table.ts';
import { type Claims, claimValue } from '../data/scope-claims.ts';
import { literal } from '../db/database.ts';
import { inFormOf, isConstant, kindOf, numberIn, operandOf } from '../expression/operands.ts';
import { columnSql } from '../schema/columns.ts';
import { routingOf, type Term } from './terms.ts';

export const EVERYONE = '*';
/** Longer ones are cut, as an index takes no long texts. That can only add users. */
const LONGEST = 200;
/** A device with more is served as if nothing were routed. */
const MOST_AUDIENCES = 2000;

const cut = (text: string): string => (text.length > LONGEST ? [...text].slice(0, LONGEST).join('') : text);

const comparesNumbers = ({ member }: Term): boolean =>
  member !== undefined && kindOf([operandOf({ member, sql: '' })]) === 'number';

function textFor({ member }: Term, value: Value): Value {
  return member ? (inFormOf(operandOf({ member, sql: '' }), { value }) as { value: Value }).value : value;
}

export const userAudienceSql = (user: string): string => `left('@' || (${user}), ${LONGEST})`;

/** `row` is the one at the end of the term's hops. */
export function audienceSql(term: Term, row: string): string {
  const { claim, member, constant } = term;
  if (!member) return `${literal(cut(`${claim}=${constant}`))}::text`;
  const { sql } = operandOf({ member, sql: columnSql(row, member) }) as { sql: string };
  const value = comparesNumbers(term) ? `'#' || trim_scale((${sql})::numeric)` : `'=' || (${sql})`;
  return `left(${literal(claim)} || ${value}, ${LONGEST}) collate "default"`;
}

/** Those of a user who downloads these tables. Undefined if there are too many. */
export function audiencesOf(user: string, claims: Claims, tables: readonly Table[]): string[] | undefined {
  const audiences = new Set([EVERYONE, cut(`@${user}`)]);
  for (const term of tables.flatMap((table) => routingOf(table).terms ?? [])) {
    const isNumber = comparesNumbers(term);
    for (const given of [claimValue(claims, term.claim)].flat()) {
      const wire = isConstant(given) ? toWireValue(given) : null;
      const value = isNumber ? numberIn(wire) : textFor(term, wire);
      if (value === null || (isNumber && !Number.isFinite(value))) continue;
      audiences.add(cut(isNumber ? `${term.claim}#${new Big(value).toFixed()}` : `${term.claim}=${value}`));
    }
  }
  return audiences.size > MOST_AUDIENCES ? undefined : [...audiences];
}
