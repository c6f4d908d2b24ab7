// Which equalities of a scope tell who may hold a row. A user who holds it meets at least one of them.
import { hopOf, hopsInto } from '../catalogue/scoping.ts';
import type { Hop, Table } from '../catalogue/table.ts';
import type { MemberMeta } from '@pedlar/schema';
import { conjunctsOf, type Expression, subqueryIn } from '../expression/parse.ts';
import { hasSpellings } from '../schema/columns.ts';

/** The user's `claim` is, or lists, the value of `member` at the end of `hops`, or else `constant`. */
export interface Term {
  readonly claim: string;
  readonly hops: readonly Hop[];
  readonly member?: MemberMeta;
  readonly constant?: string;
}

export interface Routing {
  /** Undefined if every user may hold any row. */
  readonly terms: readonly Term[] | undefined;
  /** A user who meets a term does hold the row. */
  readonly isExact: boolean;
}

const UNKNOWN: Routing = { terms: undefined, isExact: false };
const known = new WeakMap<Table, Routing>();

export function routingOf(table: Table): Routing {
  if (!known.has(table)) known.set(table, read(table));
  return known.get(table)!;
}

function read(table: Table): Routing {
  const { scope, leader, isScoped } = table;
  if (!isScoped) return { terms: undefined, isExact: true };
  return ofAll([
    ...(scope ? [ofCondition(table, scope.expression)] : []),
    ...(leader?.target.isScoped ? [behind([hopOf(leader)], routingOf(leader.target))] : []),
  ]);
}

/** Any one of several conditions will do. One on a member narrows more than one on a role. */
function ofAll(parts: readonly Routing[]): Routing {
  const best =
    parts.find(({ terms }) => terms?.some(({ member }) => member)) ??
    parts.find(({ terms }) => terms) ??
    UNKNOWN;
  return { terms: best.terms, isExact: best.isExact && parts.length === 1 };
}

function behind(hops: readonly Hop[], { terms, isExact }: Routing): Routing {
  return {
    terms: terms?.map((term) => (term.member ? { ...term, hops: [...hops, ...term.hops] } : term)),
    isExact: isExact && Boolean(terms?.every(({ member }) => member)),
  };
}

function ofCondition(table: Table, expression: Expression): Routing {
  if (expression.kind !== 'call') return UNKNOWN;
  const { name, args } = expression;
  if (name === 'and') return ofAll(conjunctsOf(expression).map((part) => ofCondition(table, part)));
  if (name === 'or') return ofAny(args.map((part) => ofCondition(table, part)));
  const [subject, subquery] = subqueryIn(expression) ?? [];
  if (subject && subquery) {
    const source = table.sibling(subquery.object);
    const selected: Expression = { kind: 'member', path: subquery.path };
    const parts = subquery.where ? [ofCondition(source, subquery.where)] : [];
    if (subject.kind === 'member') return behind(hopsInto(table, subject, subquery), ofAll(parts));
    const everyRow: Hop = { members: [], target: source, targetMembers: [] };
    return behind([everyRow], ofAll([ofEquality(source, selected, subject), ...parts]));
  }
  if (name !== '=' && name !== 'in') return UNKNOWN;
  const [left, ...others] = args as [Expression, ...Expression[]];
  return ofAny(others.map((right) => ofEquality(table, left, right)));
}

function ofAny(parts: readonly Routing[]): Routing {
  if (parts.length === 0 || parts.some(({ terms }) => !terms)) return UNKNOWN;
  return { terms: parts.flatMap(({ terms }) => terms!), isExact: parts.every(({ isExact }) => isExact) };
}

function ofEquality(table: Table, left: Expression, right: Expression): Routing {
  const [parameter, other] = left.kind === 'parameter' ? [left, right] : [right, left];
  // All users have the same day.
  if (parameter.kind !== 'parameter' || parameter.name === 'today') return UNKNOWN;
  const claim = parameter.name as string;
  if (other.kind === 'constant' && typeof other.value === 'string' && claim === 'roles')
    return { terms: [{ claim, hops: [], constant: other.value }], isExact: true };
  if (other.kind !== 'member') return UNKNOWN;
  const { links, member } = table.path(other.path);
  if (member.type === 'Json' || hasSpellings(member)) return UNKNOWN;
  return { terms: [{ claim, hops: links.map(hopOf), member }], isExact: true };
}

/** For the server's log at its start. */
export function routingWarnings(table: Table): string[] {
  if (!table.isDownloaded || !table.scope || routingOf(table).terms) return [];
  return [
    `The scope of ${table.id} compares no member with a claim for equality, so each change to it is tested for every device.`,
  ];
}
