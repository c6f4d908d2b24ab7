import { defaultOf } from '@pedlar/model';
import { computedDefault, type MemberMeta, PedlarError, quoteName } from '@pedlar/schema';
import { canonical, toWireValue, type Value, type Values } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import { cellsSql, columnList, fromWireSql, rowSql } from '../schema/columns.ts';
import { type Caller, checkAllowed, maySee } from './caller.ts';
import { checkOverwritable } from './exactness.ts';
import { runsOf } from './insert-runs.ts';
import { belongsToMaker, hasOrigins, originOfSql, Origins } from './origins.ts';
import { dtoOf } from './reader.ts';
import { mayDo, RowFinder } from './row-finder.ts';
import { describeRow, fitted, keyOf, valuesOf } from './row-values.ts';
import { RuleCheck } from './rule-check.ts';
import type { Scopes } from './scope.ts';

const PRIVILEGES = { createObject: 'insert', updateObject: 'update', removeObject: 'delete' } as const;

/** Hears of each write. `before` is null for an insert, and `after` for a delete. */
export interface WriteObserver {
  /** Returns values to write in addition, which the user's roles need not allow. */
  beforeWrite(table: Table, before: Values | null, after: Values | null): Promise<Values>;
  written(table: Table, before: Values | null, after: Values | null): void;
  /** After the rules have held. */
  finish(): Promise<void>;
}

export interface WriterOptions {
  readonly ignoresRules?: boolean | undefined;
  readonly observer?: WriteObserver | undefined;
}

/**
 * Every write that a user causes goes through here, inside one transaction: direction, scope, authorization and,
 * in `finish`, rules. Anything that it throws must roll the transaction back.
 */
export class Writer {
  readonly finder: RowFinder;
  private readonly rules: RuleCheck;
  private readonly origins: Origins;
  /** Rows that were outside the scope as they were written, which a later write may have fixed. */
  private readonly doubtful: [Table, Values][] = [];
  /** Rows whose delete a trigger has skipped. */
  private readonly kept: [Table, Values][] = [];
  private writes = 0;

  constructor(
    private readonly session: Session,
    catalogue: Catalogue,
    private readonly caller: Caller,
    private readonly options: WriterOptions = {},
  ) {
    this.finder = new RowFinder(session, catalogue, caller);
    this.rules = new RuleCheck(session, catalogue, caller);
    this.origins = new Origins(session, caller.identity.id);
  }

  /** Members that are left out get their defaults. Returns the rows as they are stored, in the same order. */
  async insert(table: Table, given: readonly Values[]): Promise<Values[]> {
    this.authorize(table, 'createObject');
    const { observer } = this.options;
    const rows = given.map((values) => this.newRow(table, values));
    for (const row of rows) {
      if (observer) Object.assign(row, await observer.beforeWrite(table, null, row));
      await this.rules.checkPresent(table, row);
    }
    const stored: Values[] = [];
    for (const run of runsOf(table, rows))
      for (const row of await this.insertRun(table, run.members, run.rows)) stored.push(row);
    await this.origins.note(table, stored);
    for (const row of stored) this.note(table, null, row);
    return stored;
  }

  /** `row` is what `finder.lock` returned. */
  async update(table: Table, row: Values, given: Values): Promise<Values> {
    this.authorize(table, 'updateObject');
    const { members } = table.object;
    const values = fitted(table, this.withoutServersOwn(table, given));
    const changedNow = (): MemberMeta[] =>
      members.filter(({ name }) => name in values && values[name] !== row[name]);
    if (changedNow().some(({ key }) => key))
      throw new PedlarError('KEY_CHANGED', `The key of the ${describeRow(table, row)} cannot change.`);
    // Whether a hidden member would change must not show, or its value could be guessed.
    const hidden = members.filter(
      (member) => member.name in values && !member.key && !maySee(table, member, this.caller),
    );
    this.checkMembers(table, [...changedNow(), ...hidden]);
    if (changedNow().length === 0) return row;
    Object.assign(values, await this.options.observer?.beforeWrite(table, row, { ...row, ...values }));
    const changed = changedNow();
    if (changed.length === 0) return row;
    await this.rules.checkPresent(table, { ...row, ...values });
    await checkOverwritable(this.session, table, { row, values, changed }, () => {
      const scopes = this.finder.scopes();
      return {
        from: `from ${table.name} r where ${this.finder.byKey(table, row, scopes)}`,
        parameters: scopes.parameters,
      };
    });

    const scopes = this.finder.scopes();
    const assignments = changed.map(
      (member) =>
        `${quoteName(member.column)} = ${fromWireSql(member, scopes.parameters.bind(values[member.name]!))}`,
    );
    const [stored] = await this.written(
      table,
      scopes,
      `update ${table.name} r set ${assignments.join(', ')} where ${this.finder.byKey(table, row, scopes)}`,
    );
    if (!stored) throw skipped(table, row);
    this.note(table, row, stored);
    return stored;
  }

  /** `row` is what `finder.lock` returned. Its children go with it. */
  async remove(table: Table, row: Values): Promise<void> {
    this.authorize(table, 'removeObject');
    const cells = table.object.members.map(({ name }) => row[name]!);
    if (!this.caller.isOffice) table.type.guard.checkRemoval(this.caller, () => dtoOf(table, cells));
    await this.options.observer?.beforeWrite(table, row, null);
    for (const [child, childRow] of await this.finder.childrenOf(table, row))
      await this.remove(child, childRow);
    const scopes = this.finder.scopes();
    const deletion = `delete from ${table.name} r where ${this.finder.byKey(table, row, scopes)}`;
    await this.session.query(
      hasOrigins(table)
        ? `with gone as (${deletion} returning ${columnList(table.keys)}) delete from pedlar.origins origin using gone where ${originOfSql(table, 'gone')}`
        : deletion,
      scopes.parameters.values,
      true,
    );
    if (table.stored && (await this.finder.exists(table, row))) this.kept.push([table, row]);
    this.note(table, row, null);
  }

  async finish(): Promise<void> {
    // The other writes may be the device's cascade from a row that is still there.
    if (this.kept.length > 0 && this.writes > this.kept.length) throw skipped(...this.kept[0]!);
    for (const [table, row] of this.doubtful)
      await this.finder
        .lock(table, row)
        .catch((error: PedlarError) =>
          Promise.reject(error.code === 'NOT_AUTHORIZED' ? outOfScope(table, row) : error),
        );
    if (!this.options.ignoresRules) await this.rules.run();
    await this.options.observer?.finish();
  }

  /** It lacks the members that the server sets. */
  private newRow(table: Table, given: Values): Values {
    const fallback = (member: MemberMeta): Value =>
      canonical(member, toWireValue(defaultOf(member)() ?? null, member));
    const defaults = table.object.members.flatMap((member) =>
      member.name in given || (member.setBy && !member.key) ? [] : [[member.name, fallback(member)] as const],
    );
    const row = { ...Object.fromEntries(defaults), ...this.withoutServersOwn(table, given) };
    const isSet = (member: MemberMeta): boolean =>
      table.type.guard.guards('writeProperty', table.type.slot(member.name).property) &&
      row[member.name] != null &&
      !computedDefault(member.type, member.default) &&
      canonical(member, row[member.name]!) !== fallback(member);
    this.checkMembers(table, table.object.members.filter(isSet));
    return fitted(table, row);
  }

  private withoutServersOwn({ object }: Table, given: Values): Values {
    const owned = this.caller.isHook ? [] : object.members.filter(({ setBy, key }) => setBy && !key);
    if (owned.length === 0) return given;
    return Object.fromEntries(
      Object.entries(given).filter(([name]) => !owned.some((member) => member.name === name)),
    );
  }

  private async insertRun(
    table: Table,
    members: readonly MemberMeta[],
    rows: readonly Values[],
  ): Promise<Values[]> {
    const scopes = this.finder.scopes();
    const json = scopes.parameters.bind(
      JSON.stringify(rows.map((row) => members.map(({ name }) => row[name]))),
      'json',
    );
    const select = `select ${cellsSql(members, 'v').join(', ')} from json_array_elements(${json}) v`;
    // An existing key may be deferrable, which `on conflict` refuses, or an identity.
    const source = table.stored
      ? `overriding system value ${select}`
      : `${select} on conflict (${columnList(table.keys)}) do nothing`;
    const sql = `insert into ${table.name} as r (${columnList(members)}) ${source}`;
    const stored = await this.written(table, scopes, sql, belongsToMaker(table) ? 'includes' : 'writable');
    if (stored.length === rows.length) return stored;

    const made = new Set(stored.map((row) => JSON.stringify(keyOf(table, row))));
    const missing = rows.find((row) => !made.delete(JSON.stringify(keyOf(table, row))))!;
    const probe = this.finder.scopes();
    const exists = `select 1 from ${table.name} r where ${this.finder.byKey(table, missing, probe)}`;
    if ((await this.session.query(exists, probe.parameters.values)).length === 0)
      throw skipped(table, missing);
    // A trigger has put them into tables that inherit from this one.
    if (table.stored)
      return Promise.all(
        rows.map(async (row) => (await this.finder.lock(table, row)) ?? Promise.reject(skipped(table, row))),
      );
    throw new PedlarError(
      'DUPLICATE_KEY',
      `The server already has a ${describeRow(table, missing)}, and it was not overwritten. Choose another key.`,
    );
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

  private note(table: Table, before: Values | null, after: Values | null): void {
    this.writes++;
    this.rules.note(table, before, after);
    this.options.observer?.written(table, before, after);
  }

  private authorize(table: Table, action: keyof typeof PRIVILEGES): void {
    this.finder.checkDirection(table);
    checkAllowed(table, this.caller, action);
    if (!mayDo(table, PRIVILEGES[action]))
      throw new PedlarError(
        'NOT_AUTHORIZED',
        `The database does not let the server ${PRIVILEGES[action]} rows of ${table.shownName}.`,
      );
  }

  private checkMembers(table: Table, members: readonly MemberMeta[]): void {
    for (const member of members) checkAllowed(table, this.caller, 'writeProperty', member);
  }
}

export const notFound = (table: Table, key: Values): PedlarError =>
  new PedlarError(
    'NOT_FOUND',
    `The ${describeRow(table, key)} has been deleted on the server, or never got there.`,
  );
const outOfScope = (table: Table, key: Values): PedlarError =>
  new PedlarError('NOT_AUTHORIZED', `The ${describeRow(table, key)} would be outside your scope.`);
const skipped = (table: Table, key: Values): PedlarError =>
  new PedlarError(
    'INVALID_VALUE',
    `A trigger or a policy of the database has kept the ${describeRow(table, key)} from being written.`,
  );
