import { type RequestContext, UserInfo } from '@pedlar/model';
import type { MemberMeta } from '@pedlar/schema';
import type { SyncUser } from '@pedlar/sync/protocol';
import type { Path, Table, TableLink } from '../catalogue/table.ts';
import { Parameters } from '../db/database.ts';
import { Compiler, isConstant } from '../expression/compile.ts';
import { partsOf } from '../expression/parse.ts';
import { columnSql, matchSql } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { enteredBySql } from './origins.ts';

/** Who is asking. */
export interface Caller extends RequestContext {
  readonly identity: SyncUser;
  /** The office is writing in this user's name. No scope, direction or authorization holds it back. */
  readonly isOffice?: boolean;
}

export const callerOf = (identity: SyncUser, locale?: string): Caller => ({
  identity,
  locale,
  user: new UserInfo(identity.id, identity.roles, identity.claims),
});

/** What to put after `from`, and after `where`, to get the row of `table` with this key under the name `alias`. */
export type Lookup = (table: Table, key: readonly string[], alias: string) => [from: string, where: string];

const currentRow: Lookup = (table, key, alias) => [
  `${table.name} ${alias}`,
  matchSql(alias, table.keys, key),
];

export function mayFetch(table: Table, caller: Caller): boolean {
  return (
    table.policy.mayRead &&
    table.type.guard.allows(caller, 'fetchObject') &&
    (!table.parent || mayFetch(table.parent.target, caller))
  );
}

export function maySee({ type }: Table, member: MemberMeta, caller: Caller): boolean {
  return caller.isOffice || type.guard.allows(caller, 'readProperty', type.slot(member.name).property);
}

/** Throws unless the caller's roles allow the write. */
export function checkAllowed(
  { type }: Table,
  caller: Caller,
  action: 'createObject' | 'updateObject' | 'removeObject' | 'writeProperty',
  member?: MemberMeta,
): void {
  if (!caller.isOffice) type.guard.check(caller, action, member && type.slot(member.name).property);
}

/** Writes the parts of one statement that depend on who is asking. */
export class Scopes {
  readonly parameters = new Parameters();
  private aliases = 0;

  constructor(
    readonly caller: Caller,
    readonly environment: Environment,
  ) {}

  alias(): string {
    return `pedlar_${this.aliases++}`;
  }

  /** True for a row in the caller's scope. `lookUp` finds the rows that it refers to. */
  includes(table: Table, row: string, lookUp = currentRow): string {
    if (!table.isScoped || this.caller.isOffice) return 'true';
    if (!table.scope)
      return `exists (${this.through(
        table.leader!,
        row,
        lookUp,
        () => '1',
        (alias) => this.includes(table.leader!.target, alias, lookUp),
      )})`;
    if (!this.hasClaims(table)) return 'false';
    const compiler = new Compiler({
      parameters: this.parameters,
      collation: this.environment.collation,
      member: (text) => this.follow(table.path(text), row, lookUp, () => 'true'),
      parameter: (name) => this.caller.identity.claims[name],
    });
    return compiler.condition(table.scope.expression);
  }

  /** The caller's scope, as far as authorization lets them read it. */
  readable(table: Table, row: string): string {
    return mayFetch(table, this.caller) ? this.includes(table, row) : 'false';
  }

  /** The caller's scope and, of an `up` object, only the rows that they have entered. */
  writable(table: Table, row: string): string {
    const scope = this.includes(table, row);
    return table.policy.mayRead || this.caller.isOffice
      ? scope
      : `(${scope} and ${this.entered(table, row)})`;
  }

  private entered(table: Table, row: string): string {
    const { parent } = table;
    if (!parent) return enteredBySql(table, row, this.parameters.bind(this.caller.identity.id));
    const select = this.through(
      parent,
      row,
      currentRow,
      () => '1',
      (alias) => this.entered(parent.target, alias),
    );
    return `exists (${select})`;
  }

  /** The SQL for the member at a path's end. A row that fails `filter` is as good as missing. */
  follow(
    { links: [link, ...links], member }: Path,
    row: string,
    lookUp: Lookup | undefined,
    filter: (table: Table, row: string) => string,
  ): { member: MemberMeta; sql: string } {
    if (!link) return { member, sql: columnSql(row, member) };
    const inner = (alias: string): string => this.follow({ links, member }, alias, lookUp, filter).sql;
    return {
      member,
      sql: `(${this.through(link, row, lookUp ?? currentRow, inner, (alias) => filter(link.target, alias))})`,
    };
  }

  private through(
    { members, target }: TableLink,
    row: string,
    lookUp: Lookup,
    select: (alias: string) => string,
    filter: (alias: string) => string,
  ): string {
    const alias = this.alias();
    const [from, where] = lookUp(
      target,
      members.map((member) => columnSql(row, member)),
      alias,
    );
    return `select ${select(alias)} from ${from} where ${where} and ${filter(alias)}`;
  }

  /** One claim that is missing, or of no use where it stands, closes the whole scope, whatever `or` and `not` say. */
  private hasClaims({ scope }: Table): boolean {
    const { claims } = this.caller.identity;
    const parts = [...partsOf(scope!.expression)];
    const listed = parts.flatMap((part) =>
      part.kind === 'call' && part.name === 'in' ? part.args.slice(1) : [],
    );
    return parts.every((part) => {
      if (part.kind !== 'parameter') return true;
      const value = Object.hasOwn(claims, part.name) ? claims[part.name] : null;
      return (
        value !== null &&
        (Array.isArray(value) && listed.includes(part) ? value.every(isConstant) : isConstant(value))
      );
    });
  }
}
