import { AsyncLocalStorage } from 'node:async_hooks';
import { configure, type Dto, settings, type Source, TRANSACT, type TransactingSource } from '@pedlar/model';
import { findMember } from '@pedlar/orm/portable';
import { invalidArgument, isRecord, lentKeyOf, PedlarError } from '@pedlar/schema';
import { mergedValue, type SyncUser, toWireValues, type Values } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { isPassing, type Session } from '../db/database.ts';
import { freshKeys } from '../keys/fresh-keys.ts';
import { columnList } from '../schema/columns.ts';
import type { Query } from './clauses.ts';
import type { NamedQueries } from './named-queries.ts';
import { dtoOf, Reader } from './reader.ts';
import { type Caller, mayFetch, maySee } from './caller.ts';
import { notFound, Writer, type WriterOptions } from './writer.ts';

/** The data as one user may reach it, inside one transaction. `object` is `Code.Name`. It is what a command's DAO gets as its connection. */
export interface DataAccess {
  readonly user: SyncUser;
  fetch(object: string, key: unknown): Promise<Dto | undefined>;
  fetchAll(object: string, query?: Query): Promise<Dto[]>;
  count(object: string, query?: Query): Promise<number>;
  sum(object: string, query: Query & { member: string }): Promise<number>;
  /** One row, without children. Gives it as it is stored. */
  insert(object: string, values: Dto): Promise<Dto>;
  /** `values` has the key, and the members to set. A counter also takes `{ add: -1 }`. */
  update(object: string, values: Dto): Promise<Dto>;
  remove(object: string, key: unknown): Promise<void>;
  query(name: string, params?: Record<string, unknown>): Promise<Dto[]>;
}

const current = new AsyncLocalStorage<Access>();
let followsRequests: unknown;

export class Access implements DataAccess {
  readonly user: SyncUser;
  readonly writer: Writer;
  private readonly reader: Reader;

  constructor(
    readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly queries: NamedQueries,
    readonly caller: Caller,
    options: WriterOptions = {},
  ) {
    this.user = caller.identity;
    this.reader = new Reader(session, catalogue, caller);
    this.writer = new Writer(session, catalogue, caller, options);
  }

  /** Runs `work` as this user, for models and business classes too, and then the rules of all that it wrote. */
  run<T>(work: () => Promise<T>): Promise<T> {
    if (!settings.request || settings.request !== followsRequests) {
      const earlier = settings.request;
      configure({
        request: (followsRequests = () =>
          current.getStore()?.caller ?? (earlier ? earlier() : settings)) as () => Caller,
      });
    }
    return current.run(this, async () => {
      try {
        const result = await work();
        await this.writer.finish();
        return result;
      } catch (error) {
        if ((error as PedlarError | undefined)?.code !== 'BROKEN_RULES') throw error;
        // A rule whose read has failed counts as broken. The session still has that failure, which may be one that passes.
        const failure = await this.session.run('select').catch((cause: unknown) => cause);
        throw isPassing(failure) ? failure : error;
      }
    });
  }

  async fetch(object: string, key: unknown): Promise<Dto | undefined> {
    return this.reader.fetch(this.catalogue.table(object), key);
  }

  async fetchAll(object: string, query: Query = {}): Promise<Dto[]> {
    return this.reader.fetchAll(this.catalogue.table(object), query);
  }

  async count(object: string, query: Query = {}): Promise<number> {
    return this.reader.count(this.catalogue.table(object), query);
  }

  async sum(object: string, query: Query & { member: string }): Promise<number> {
    return this.reader.sum(this.catalogue.table(object), query);
  }

  async insert(object: string, given: Dto): Promise<Dto> {
    const table = this.catalogue.table(object);
    const values = toValues(table, given);
    const [key, second] = table.keys;
    const lent = lentKeyOf(table.object);
    const mayWrite = table.policy.mayWrite || this.caller.isHook;
    table.checkUsable();
    if (lent && mayWrite) {
      // A key of the user's choice might be one that the sequence hands out later.
      if (values[lent.name] == null || !this.caller.isOffice) values[lent.name] = await this.freshKey(table);
    } else if (!second && key!.type === 'Integer' && values[key!.name] == null && mayWrite) {
      await this.session.query('select pg_advisory_xact_lock(hashtext($1))', [table.id]);
      values[key!.name] = Number(
        (
          await this.session.query(`select coalesce(max(${columnList([key!])}), 0) + 1 from ${table.name}`)
        )[0]![0],
      );
    }
    return this.shown(table, (await this.writer.insert(table, [values]))[0]!);
  }

  async update(object: string, given: Dto): Promise<Dto> {
    const table = this.catalogue.table(object);
    const counters = table.object.members.filter(({ name, merge }) => merge && isRecord(given?.[name]));
    const differences = Object.fromEntries(
      counters.map(({ name }) => [name, (given[name] as Dto).add ?? NaN]),
    );
    const values = toValues(table, counters.length > 0 ? { ...given, ...differences } : given);
    const row = await this.writer.finder.lock(table, values);
    if (!row) throw notFound(table, values);
    for (const member of counters)
      values[member.name] = mergedValue(member, row[member.name]!, 0, values[member.name]!);
    const stored = this.shown(table, await this.writer.update(table, row, values));
    // The answer to a write must be no way to read.
    return mayFetch(table, this.caller)
      ? stored
      : Object.fromEntries(Object.entries(given).filter(([name]) => !(name in differences)));
  }

  async remove(object: string, key: unknown): Promise<void> {
    const table = this.catalogue.table(object);
    const row = await this.writer.finder.lock(
      table,
      toValues(table, isRecord(key) && !(key instanceof Date) ? key : { [table.keys[0]!.name]: key }),
    );
    if (row) await this.writer.remove(table, row);
  }

  query(name: string, params: Record<string, unknown> = {}): Promise<Dto[]> {
    return this.queries.run(this.session, this.caller, name, params);
  }

  private async freshKey(table: Table): Promise<string | number> {
    const [key] = await freshKeys(this.session, table, 1);
    if (key !== undefined) return key;
    throw new PedlarError('OUT_OF_KEYS', `The keys of ${table.id} have run out.`);
  }

  private shown(table: Table, row: Values): Dto {
    return dtoOf(
      table,
      table.object.members.map((member) => (maySee(table, member, this.caller) ? row[member.name]! : null)),
    );
  }
}

function toValues({ object }: Table, dto: unknown): Values {
  if (!isRecord(dto)) throw invalidArgument(`The values of a ${object.name}`, 'an object', dto);
  const named = Object.entries(dto).map(([name, value]) => [findMember(object, name).name, value]);
  return toWireValues(object, Object.fromEntries(named) as Dto);
}

function currentAccess(): Access {
  const access = current.getStore();
  if (access) return access;
  throw new PedlarError(
    'INVALID_STATE',
    'On the server, business objects can be used only in a rule or a command, where there is a user.',
  );
}

/** What generated classes use on the server, in rules and commands: the data as the current user may reach it. */
export const requestSource: Source = {
  daoFor({ module, name }) {
    const methods = ['fetch', 'fetchAll', 'count', 'sum', 'insert', 'update', 'remove'] as const;
    const bound = methods.map((method) => [
      method,
      (_: unknown, argument: never) => currentAccess()[method](module ? `${module}.${name}` : name, argument),
    ]);
    return { takesChangesOnly: true, ...Object.fromEntries(bound) } as object;
  },
  [TRANSACT]: (work) => work({ connection: currentAccess(), onRollback() {} }),
} satisfies TransactingSource as Source;
