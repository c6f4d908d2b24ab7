import { type MemberMeta, PedlarError } from '@pedlar/schema';
import { type Values } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import type { Privilege } from '../existing/describe.ts';
import { comparableSql, fromWireSql, matchSql, rowSql } from '../schema/columns.ts';
import { type Caller } from './caller.ts';
import { describeRow, fitted, valuesOf } from './row-values.ts';
import { Scopes } from './scope.ts';

/** Finds and locks the rows that a user's transaction is about to change, within their scope. */
export class RowFinder {
  constructor(
    private readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly caller: Caller,
  ) {}

  /** Locks a row for `update` or `remove`, and returns it. Undefined if there is none. */
  async lock(table: Table, key: Values): Promise<Values | undefined> {
    this.checkDirection(table);
    const scopes = this.scopes();
    const from = `from ${table.name} r where ${this.byKey(table, key, scopes)}`;
    const isTheirs = scopes.writable(table, 'r');
    const { values } = scopes.parameters;
    // Another user's row is neither locked nor waited for.
    const lock = mayDo(table, 'update') ? 'for no key update of r' : '';
    const sql = `select ${rowSql('r', table.object.members)} ${from} and ${isTheirs} ${lock}`;
    const [found] = await this.session.query(sql, values, true);
    if (found && table.stored?.isInherited) await this.checkIsAlone(table, key);
    if (found) return valuesOf(table, found[0]!);
    const [other] = await this.session.query(
      `select ${isTheirs} ${from} ${table.stored ? 'limit 1' : ''}`,
      values,
      true,
    );
    if (other && other[0] !== 't') throw notTheirs(table, key);
    // A policy of row-level security may show a row, and not let it be locked.
    if (other && table.stored && (await this.session.query(sql, values, true)).length === 0)
      throw notTheirs(table, key);
    return other && this.lock(table, key);
  }

  /** It keeps others from adding children until the transaction ends. */
  async childrenOf(table: Table, row: Values): Promise<[Table, Values][]> {
    const found: [Table, Values][] = [];
    if (table.object.children.length > 0) await this.lockAgainstReferences(table, row);
    for (const { object } of table.object.children) {
      const child = table.sibling(object);
      child.checkUsable();
      const scopes = this.scopes();
      const from = this.referringSql(table, row, child, child.parent!.members, scopes);
      const sql = `select ${rowSql('r', child.object.members)} ${from}`;
      for (const [json] of await this.session.query(sql, scopes.parameters.values, true))
        found.push([child, valuesOf(child, json!)]);
    }
    return found;
  }

  /** Whether deleting the row would cascade to rows that the user could have deleted with it, and has not. */
  async hasDependants(table: Table, row: Values): Promise<boolean> {
    for (const other of this.catalogue.tables.filter(
      ({ isDownloaded, policy }) => isDownloaded && policy.mayWrite,
    )) {
      for (const { members, target, onDelete } of other.links) {
        if (target !== table || onDelete !== 'cascade') continue;
        await this.lockAgainstReferences(table, row);
        const scopes = this.scopes();
        const from = this.referringSql(table, row, other, members, scopes);
        const isOther = other === table ? `not (${this.byKey(table, row, scopes)})` : 'true';
        const sql = `select 1 ${from} and ${isOther} and ${scopes.readable(other, 'r')} limit 1`;
        if ((await this.session.query(sql, scopes.parameters.values, true)).length > 0) return true;
      }
    }
    return false;
  }

  /** In any user's scope. */
  async exists(table: Table, key: Values): Promise<boolean> {
    return (await this.countOf(table, key)) > 0;
  }

  byKey(table: Table, values: Values, scopes: Scopes): string {
    return matchSql('r', table.keys, this.keySql(table, values, scopes));
  }

  scopes(): Scopes {
    return new Scopes(this.caller, this.catalogue.environment);
  }

  checkDirection(table: Table): void {
    const { isOffice, isHook } = this.caller;
    if (!isHook && !(isOffice ? table.isServed : table.policy.mayWrite))
      throw new PedlarError(
        'READ_ONLY',
        `${table.id} cannot be changed on the server: its sync does not go up.`,
      );
    table.checkUsable();
  }

  private async countOf(table: Table, key: Values): Promise<number> {
    const scopes = this.scopes();
    const sql = `select 1 from ${table.name} r where ${this.byKey(table, key, scopes)}`;
    return (await this.session.query(sql, scopes.parameters.values, true)).length;
  }

  private async checkIsAlone(table: Table, key: Values): Promise<void> {
    if ((await this.countOf(table, key)) < 2) return;
    throw new PedlarError(
      'DUPLICATE_KEY',
      `The ${describeRow(table, key)} cannot be changed, as a table that inherits from ${table.shownName} has another row with its key.`,
    );
  }

  private async lockAgainstReferences(table: Table, row: Values): Promise<void> {
    if (!mayDo(table, 'update')) return;
    const scopes = this.scopes();
    const sql = `select 1 from ${table.name} r where ${this.byKey(table, row, scopes)} for update`;
    await this.session.query(sql, scopes.parameters.values, true);
  }

  /** The clauses for the rows of `other` whose `members` hold the key of `row`. */
  private referringSql(
    table: Table,
    row: Values,
    other: Table,
    members: readonly MemberMeta[],
    scopes: Scopes,
  ): string {
    const key = this.keySql(table, row, scopes).map((sql, index) =>
      comparableSql(table.keys[index]!, sql, members[index]!),
    );
    return `from ${other.name} r where ${matchSql('r', members, key)}`;
  }

  private keySql(table: Table, values: Values, scopes: Scopes): string[] {
    const key = fitted(table, Object.fromEntries(table.keys.map(({ name }) => [name, values[name] ?? null])));
    return table.keys.map((member) => fromWireSql(member, scopes.parameters.bind(key[member.name]!)));
  }
}

export const mayDo = ({ stored }: Table, privilege: Privilege): boolean =>
  stored?.privileges.includes(privilege) ?? true;

const notTheirs = (table: Table, key: Values): PedlarError =>
  new PedlarError('NOT_AUTHORIZED', `The ${describeRow(table, key)} is not yours to change, or no longer.`);
