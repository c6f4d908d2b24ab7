import type { MemberMeta } from '@pedlar/schema';
import type { Path, Table, TableLink } from '../catalogue/table.ts';
import { Parameters } from '../db/database.ts';
import { Compiler } from '../expression/compile.ts';
import type { Column } from '../expression/operands.ts';
import { columnSql, isHoldableSql, matchSql, valuesForSql } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { type Caller, callerOf, mayFetch } from './caller.ts';
import { enteredBySql } from './origins.ts';
import { type Claims, claimValue, usablePart } from './scope-claims.ts';

/** The tables at one moment. Of a past one, they have only the members that scopes depend on. */
export interface Moment {
  /** What to put after `from`, and after `where`, to get the row with this key under the name `alias`. */
  row(table: Table, key: readonly string[], alias: string): [from: string, where: string];
  /** What to put after `from` to get all rows. */
  rows(table: Table, alias: string): string;
}

const NOW: Moment = {
  row: (table, key, alias) => [`${table.name} ${alias}`, matchSql(alias, table.keys, key)],
  rows: (table, alias) => `${table.name} ${alias}`,
};

/** Throws for a scope that no request could use, such as one that does sums with text. */
export function checkCompiles(table: Table, environment: Environment): void {
  if (!table.scope) return;
  const values = Object.fromEntries(table.scope.claims.map((name) => [name, '2000-01-01']));
  const scopes = new Scopes(callerOf({ id: '', roles: [], claims: {} }), environment);
  // A claim may be a day or a number, and a scope that works with either is sound.
  try {
    scopes.includes(table, 'r', NOW, { values, computed: [] });
  } catch {
    const numbers = Object.fromEntries(
      table.scope.claims.map((name) => [name, name === 'today' ? values[name] : 1]),
    );
    scopes.includes(table, 'r', NOW, { values: numbers, computed: [] });
  }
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

  /** True for a row in the caller's scope, as it is at `moment` with these `claims`. */
  includes(table: Table, row: string, moment = NOW, claims = this.caller.claims): string {
    table.checkUsable();
    if (!table.isScoped || this.caller.isOffice) return 'true';
    const { scope, leader } = table;
    const expression = scope && usablePart(table, scope.expression, claims);
    if (scope && !expression) return 'false';
    const conditions = expression ? [this.compilerFor(table, row, moment, claims).condition(expression)] : [];
    if (leader?.target.isScoped) {
      const isIncluded = (alias: string): string => this.includes(leader.target, alias, moment, claims);
      conditions.push(`exists (${this.through(leader, row, moment, () => '1', isIncluded)})`);
    }
    return `(${conditions.join(' and ')})`;
  }

  /** The caller's scope, as far as authorization lets them read it. A row whose key no device can hold is left out. */
  readable(table: Table, row: string): string {
    if (!mayFetch(table, this.caller)) return 'false';
    const keys = table.object.existing ? table.keys : [];
    const tests = keys.map(
      (key) => isHoldableSql(key, columnSql(row, key)) ?? `${columnSql(row, key)} is not null`,
    );
    return [this.includes(table, row), ...tests].join(' and ');
  }

  /** The caller's scope and, of an `up` object, only the rows that they have entered. */
  writable(table: Table, row: string): string {
    const scope = this.includes(table, row);
    return table.policy.mayRead || this.caller.isOffice
      ? scope
      : `(${scope} and ${this.entered(table, row)})`;
  }

  /** The SQL for the member at a path's end. A row that fails `filter` is as good as missing. */
  follow(
    { links: [link, ...links], member }: Path,
    row: string,
    filter: (table: Table, row: string) => string,
    moment = NOW,
  ): { member: MemberMeta; sql: string } {
    if (!link) return { member, sql: columnSql(row, member) };
    const inner = (alias: string): string => this.follow({ links, member }, alias, filter, moment).sql;
    return {
      member,
      sql: `(${this.through(link, row, moment, inner, (alias) => filter(link.target, alias))})`,
    };
  }

  private compilerFor(table: Table, row: string, moment: Moment, claims: Claims): Compiler {
    const columnAt = (owner: Table, path: string, alias: string): Column =>
      this.follow(owner.path(path), alias, () => 'true', moment);
    return new Compiler({
      parameters: this.parameters,
      collation: this.environment.collation,
      member: (path) => columnAt(table, path, row),
      parameter: (name) => claimValue(claims, name as string),
      subquery: ({ object, path, where }) => {
        const source = table.sibling(object);
        source.checkUsable();
        const alias = this.alias();
        const condition = where ? this.compilerFor(source, alias, moment, claims).condition(where) : 'true';
        return {
          column: columnAt(source, path, alias),
          from: `from ${moment.rows(source, alias)} where ${condition}`,
        };
      },
    });
  }

  private entered(table: Table, row: string): string {
    const { parent } = table;
    if (!parent) return enteredBySql(table, row, this.parameters.bind(this.caller.identity.id));
    const isEntered = (alias: string): string => this.entered(parent.target, alias);
    return `exists (${this.through(parent, row, NOW, () => '1', isEntered)})`;
  }

  private through(
    { members, target }: TableLink,
    row: string,
    moment: Moment,
    select: (alias: string) => string,
    filter: (alias: string) => string,
  ): string {
    target.checkUsable();
    const alias = this.alias();
    const [from, where] = moment.row(target, valuesForSql(row, members, target.keys), alias);
    return `select ${select(alias)} from ${from} where ${where} and ${filter(alias)}`;
  }
}
