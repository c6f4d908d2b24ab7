import { defaultOf } from '@pedlar/model';
import { computedDefault, type MemberMeta, PedlarError, quoteName, show } from '@pedlar/schema';
import { canonical, fromWireValue, toWireValue, type Value, type Values } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import { cellsSql, columnList, fromWireSql, matchSql, rowSql } from '../schema/columns.ts';
import { belongsToMaker, hasOrigins, originOfSql, Origins } from './origins.ts';
import { RuleCheck } from './rule-check.ts';
import { type Caller, checkAllowed, maySee, Scopes } from './scope.ts';

const keyOf = (table: Table, values: Values): Value[] => table.keys.map(({ name }) => values[name] ?? null);
const describe = (table: Table, values: Values): string =>
  `${table.object.name} ${keyOf(table, values).map(show).join(', ')}`;

/**
 * Every write that a user causes goes through here, inside one transaction: direction, scope, authorization and,
 * in `finish`, rules. Anything that it throws must roll the transaction back.
 */
export class Writer {
  private readonly rules: RuleCheck;
  private readonly origins: Origins;
  /** Rows that were outside the scope as they were written, which a later write may have fixed. */
  private readonly doubtful: [Table, Values][] = [];

  constructor(
    private readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly caller: Caller,
    private readonly ignoresRules = false,
  ) {
    this.rules = new RuleCheck(session, catalogue, caller);
    this.origins = new Origins(session, caller.identity.id);
  }

  /** Members that are left out get their defaults. Gives the rows as they are stored. */
  async insert(table: Table, given: readonly Values[]): Promise<Values[]> {
    this.authorize(table, 'createObject');
    const { members } = table.object;
    const rows = given.map((values) => {
      const fallback = (member: MemberMeta): Value =>
        toWireValue(fromWireValue(member, toWireValue(defaultOf(member)() ?? null)));
      const row = Object.fromEntries(
        members.map((member) => [
          member.name,
          member.name in values ? values[member.name]! : fallback(member),
        ]),
      );
      const isSet = (member: MemberMeta): boolean =>
        table.type.guard.guards('writeProperty', table.type.slot(member.name).property) &&
        row[member.name] !== null &&
        !computedDefault(member.type, member.default) &&
        canonical(member, row[member.name]!) !== fallback(member);
      this.checkMembers(table, members.filter(isSet));
      return this.fitted(table, row);
    });
    for (const row of rows) await this.rules.checkPresent(table, row);

    const scopes = this.scopes();
    const json = scopes.parameters.bind(
      JSON.stringify(rows.map((row) => members.map(({ name }) => row[name]))),
      'json',
    );
    const stored = await this.written(
      table,
      scopes,
      `insert into ${table.name} as r (${columnList(members)}) select ${cellsSql(members, 'v').join(', ')} from json_array_elements(${json}) v on conflict (${columnList(table.keys)}) do nothing`,
      belongsToMaker(table) ? 'includes' : 'writable',
    );
    if (stored.length < rows.length) {
      const made = new Set(stored.map((row) => JSON.stringify(keyOf(table, row))));
      const taken = rows.find((row) => !made.delete(JSON.stringify(keyOf(table, row))))!;
      throw new PedlarError(
        'DUPLICATE_KEY',
        `The server already has a ${describe(table, taken)}, and it was not overwritten. Choose another key.`,
      );
    }
    await this.origins.note(table, stored);
    for (const row of stored) this.rules.note(table, null, row);
    return stored;
  }

  /** Locks a row for `update` or `remove`, and gives it. Undefined if there is none. */
  async lock(table: Table, key: Values): Promise<Values | undefined> {
    this.checkDirection(table);
    const scopes = this.scopes();
    const from = `from ${table.name} r where ${this.byKey(table, key, scopes)}`;
    const isTheirs = scopes.writable(table, 'r');
    const { values } = scopes.parameters;
    // Another user's row is neither locked nor waited for.
    const sql = `select ${rowSql('r', table.object.members)} ${from} and ${isTheirs} for no key update of r`;
    const [found] = await this.session.query(sql, values, true);
    if (found) return valuesOf(table, found[0]!);
    const [other] = await this.session.query(`select ${isTheirs} ${from}`, values, true);
    if (other && other[0] !== 't') throw notTheirs(table, key);
    return other && this.lock(table, key);
  }

  /** `row` is what `lock` gave. */
  async update(table: Table, row: Values, given: Values): Promise<Values> {
    this.authorize(table, 'updateObject');
    const values = this.fitted(table, given);
    const changed = table.object.members.filter(({ name }) => name in values && values[name] !== row[name]);
    if (changed.some(({ key }) => key))
      throw new PedlarError('KEY_CHANGED', `The key of the ${describe(table, row)} cannot change.`);
    // Whether a hidden member would change must not show, or its value could be guessed.
    const hidden = table.object.members.filter(
      (member) => member.name in values && !member.key && !maySee(table, member, this.caller),
    );
    this.checkMembers(table, [...changed, ...hidden]);
    if (changed.length === 0) return row;
    await this.rules.checkPresent(table, { ...row, ...values });

    const scopes = this.scopes();
    const assignments = changed.map(
      (member) =>
        `${quoteName(member.column)} = ${fromWireSql(member, scopes.parameters.bind(values[member.name]!))}`,
    );
    const [stored = row] = await this.written(
      table,
      scopes,
      `update ${table.name} r set ${assignments.join(', ')} where ${this.byKey(table, row, scopes)}`,
    );
    this.rules.note(table, row, stored);
    return stored;
  }

  /** `row` is what `lock` gave. Its children go with it. */
  async remove(table: Table, row: Values): Promise<void> {
    this.authorize(table, 'removeObject');
    for (const [child, childRow] of await this.childrenOf(table, row)) await this.remove(child, childRow);
    const scopes = this.scopes();
    const deletion = `delete from ${table.name} r where ${this.byKey(table, row, scopes)}`;
    await this.session.query(
      hasOrigins(table)
        ? `with gone as (${deletion} returning ${columnList(table.keys)}) delete from pedlar.origins origin using gone where ${originOfSql(table, 'gone')}`
        : deletion,
      scopes.parameters.values,
      true,
    );
    this.rules.note(table, row, null);
  }

  /** It keeps others from adding children until the transaction ends. */
  async childrenOf(table: Table, row: Values): Promise<[Table, Values][]> {
    const found: [Table, Values][] = [];
    for (const [index, { object }] of table.object.children.entries()) {
      const [child, scopes] = [this.catalogue.sibling(table, object), this.scopes()];
      const key = this.keySql(table, row, scopes);
      if (index === 0)
        await this.session.query(
          `select 1 from ${table.name} r where ${matchSql('r', table.keys, key)} for update`,
          scopes.parameters.values,
          true,
        );
      const sql = `select ${rowSql('r', child.object.members)} from ${child.name} r where ${matchSql('r', child.parent!.members, key)}`;
      for (const [json] of await this.session.query(sql, scopes.parameters.values, true))
        found.push([child, valuesOf(child, json!)]);
    }
    return found;
  }

  async finish(): Promise<void> {
    for (const [table, row] of this.doubtful)
      await this.lock(table, row).catch((error: PedlarError) =>
        Promise.reject(error.code === 'NOT_AUTHORIZED' ? outOfScope(table, row) : error),
      );
    if (!this.ignoresRules) await this.rules.run();
  }

  private async written(
    table: Table,
    scopes: Scopes,
    sql: string,
    test: 'includes' | 'writable' = 'writable',
  ): Promise<Values[]> {
    const rows = await this.session.query(
      `${sql} returning ${rowSql('r', table.object.members)}, ${scopes[test](table, 'r')}`,
      scopes.parameters.values,
      true,
    );
    return rows.map(([json, isInScope]) => {
      const row = valuesOf(table, json!);
      if (isInScope !== 't') this.doubtful.push([table, row]);
      return row;
    });
  }

  private fitted({ object }: Table, values: Values): Values {
    const entries = object.members.flatMap((member) => {
      if (!(member.name in values)) return [];
      const converted = fromWireValue(member, values[member.name]!);
      if (converted !== undefined) return [[member.name, toWireValue(converted)]];
      const message = `${object.name}.${member.name} is ${member.type}, and cannot be ${show(values[member.name])}.`;
      throw new PedlarError('INVALID_VALUE', message, { faults: [{ path: member.name, message }] });
    });
    return Object.fromEntries(entries) as Values;
  }

  private authorize(table: Table, action: 'createObject' | 'updateObject' | 'removeObject'): void {
    this.checkDirection(table);
    checkAllowed(table, this.caller, action);
  }

  private checkDirection(table: Table): void {
    if (!(this.caller.isOffice ? table.isServed : table.policy.mayWrite))
      throw new PedlarError(
        'READ_ONLY',
        `${table.id} cannot be changed on the server: its sync does not go up.`,
      );
  }

  private checkMembers(table: Table, members: readonly MemberMeta[]): void {
    for (const member of members) checkAllowed(table, this.caller, 'writeProperty', member);
  }

  private keySql(table: Table, values: Values, scopes: Scopes): string[] {
    const key = this.fitted(
      table,
      Object.fromEntries(table.keys.map(({ name }) => [name, values[name] ?? null])),
    );
    return table.keys.map((member) => fromWireSql(member, scopes.parameters.bind(key[member.name]!)));
  }

  byKey(table: Table, values: Values, scopes: Scopes): string {
    return matchSql('r', table.keys, this.keySql(table, values, scopes));
  }

  scopes(): Scopes {
    return new Scopes(this.caller, this.catalogue.environment);
  }
}

function valuesOf({ object }: Table, json: string): Values {
  const row = JSON.parse(json) as Value[];
  return Object.fromEntries(
    object.members.map((member, index) => [
      member.name,
      member.type === 'Decimal' ? canonical(member, row[index]!) : row[index]!,
    ]),
  );
}

// The user is told of a key that they sent themselves, and of nothing else.
export const notFound = (table: Table, key: Values): PedlarError =>
  new PedlarError('NOT_FOUND', `The ${describe(table, key)} has been deleted on the server.`);
const notTheirs = (table: Table, key: Values): PedlarError =>
  new PedlarError('NOT_AUTHORIZED', `The ${describe(table, key)} is not yours to change, or no longer.`);
const outOfScope = (table: Table, key: Values): PedlarError =>
  new PedlarError('NOT_AUTHORIZED', `The ${describe(table, key)} would be outside your scope.`);
