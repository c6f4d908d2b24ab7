// Works out what each table's scope depends on. Each step needs the one before it to have run for all tables.
import { type Expression, Parser, partsOf, type Subquery, subqueryIn } from '../expression/parse.ts';
import type { Hop, Path, Table, TableLink } from './table.ts';

export function readScope(table: Table): void {
  const { scope, follows } = table.object.sync ?? {};
  table.leader =
    follows === undefined ? table.links.find(({ isParent }) => isParent) : table.linkThrough(follows);
  if (scope === undefined) return;
  const expression = new Parser({ allowsSubqueries: true }).condition(scope);
  if (!expression) throw new Error('its scope is empty.');
  const claims: string[] = [];
  for (const [owner, part] of scopeParts(table, expression)) {
    if (part.kind === 'member') notePath(owner, owner.path(part.path));
    if (part.kind === 'select')
      notePath(owner.sibling(part.object), owner.sibling(part.object).path(part.path));
    if (part.kind !== 'parameter') continue;
    if (typeof part.name === 'number')
      throw new Error("a scope has no ? marks. Name the user's claims, as in :repId.");
    claims.push(part.name);
  }
  table.scope = { expression, claims };
}

/** Each part of a scope, those in subqueries included, with the table whose members it names. */
export function* scopeParts(table: Table, expression: Expression): Generator<[Table, Expression]> {
  for (const part of partsOf(expression)) {
    yield [table, part];
    if (part.kind === 'select' && part.where) yield* scopeParts(table.sibling(part.object), part.where);
  }
}

function notePath(table: Table, { links, member }: Path): void {
  if (links.length === 0 && member.type !== 'Json') table.filtered.add(member);
  for (const consulted of [table, ...links.map(({ target }) => target)]) consulted.isConsulted = true;
}

export function checkLeaders(table: Table): void {
  const seen = new Set([table]);
  for (let link = table.leader; link; link = link.target.leader) {
    if (seen.has(link.target)) throw new Error('following its references leads in a circle.');
    if (table.isServed && !link.target.isServed)
      throw new Error(`it follows ${link.target.id}, which has no sync.`);
    seen.add(link.target);
  }
}

export const hopOf = ({ members, target }: TableLink): Hop => ({
  members,
  target,
  targetMembers: target.keys,
});

export function watchScope(table: Table): void {
  if (!table.isDownloaded) return;
  const lead: Hop[] = [];
  for (let owner: Table | undefined = table; owner?.isScoped; owner = owner.leader?.target) {
    if (owner.scope) watch(table, lead, owner.scope.expression);
    if (owner.leader) lead.push(hopOf(owner.leader));
  }
}

/** `expression` is over the table that `lead` ends at. */
function watch(table: Table, lead: readonly Hop[], expression: Expression): void {
  const owner = lead.at(-1)?.target ?? table;
  depend(table, lead);
  for (const part of partsOf(expression)) {
    if (part.kind === 'member') {
      const { links, member } = owner.path(part.path);
      depend(table, [...lead, ...links.map(hopOf)]).watched.add(member);
    }
    const [subject, subquery] = subqueryIn(part) ?? [];
    if (!subject || !subquery) continue;

    const source = owner.sibling(subquery.object);
    const selected = source.path(subquery.path);
    (selected.links.at(-1)?.target ?? source).watched.add(selected.member);
    const chain = [...lead, ...hopsInto(owner, subject, subquery)];
    depend(table, chain);
    if (subquery.where) watch(table, chain, subquery.where);
  }
}

/** For `subject in (subquery)`: to the rows that hold the selected member, and from those back to the subquery's own. */
export function hopsInto(owner: Table, subject: Expression, subquery: Subquery): Hop[] {
  const source = owner.sibling(subquery.object);
  const selected = source.path(subquery.path);
  const holder = selected.links.at(-1)?.target ?? source;
  const from = subject.kind === 'member' ? owner.path(subject.path) : undefined;
  const across: Hop[] = from
    ? [...from.links.map(hopOf), { members: [from.member], target: holder, targetMembers: [selected.member] }]
    : [{ members: [], target: holder, targetMembers: [] }];
  const back = selected.links.map(({ members, target }, index) => ({
    members: target.keys,
    target: selected.links[index - 1]?.target ?? source,
    targetMembers: members,
  }));
  return [...across, ...back.reverse()];
}

/** Makes `table` depend on each table along `chain`, and returns the last. */
function depend(table: Table, chain: readonly Hop[]): Table {
  chain.forEach(({ members, target, targetMembers }, index) => {
    for (const member of members) (chain[index - 1]?.target ?? table).watched.add(member);
    // The log has each row's key anyway.
    if (targetMembers !== target.keys) for (const member of targetMembers) target.watched.add(member);
    const start = chain.slice(0, index + 1);
    if (!table.dependencies.some((known) => textOf(known) === textOf(start))) table.dependencies.push(start);
  });
  return chain.at(-1)?.target ?? table;
}

const textOf = (chain: readonly Hop[]): string =>
  chain
    .map(({ members, target, targetMembers }) =>
      [...members, target.object, ...targetMembers].map(({ name }) => name),
    )
    .join(';');
