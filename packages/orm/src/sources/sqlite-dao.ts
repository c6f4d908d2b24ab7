import type { Dto } from '@pedlar/model';
import {
  addDifference,
  convertValue,
  isRecord,
  keysOf,
  lentKeyOf,
  type MemberMeta,
  type ObjectMeta,
  PedlarError,
  quoteName,
  show,
} from '@pedlar/schema';
import type { Reader, SqlValue, Transaction } from '@pedlar/storage';
import { TOUCHED_ROWS } from '../companion.ts';
import { columnList, toColumn, whereKey } from '../tables/columns.ts';
import { createDerived, dropDerived } from '../tables/derived.ts';
import { nextKeySql } from '../tables/next-key.ts';
import type { Query } from '../tables/select.ts';
import type { TableReader } from '../tables/table-reader.ts';

/** The search index is written out after each statement, so many rows go into one. */
const MOST_ROWS_PER_INSERT = 256;
const LEAST_ROWS_TO_REINDEX = 2000;
const MOST_PARAMETERS = 32_766;
const LONGEST_COMPARED = 200;

/** An object's values, with the members' first and in their order. */
type Values = readonly unknown[];

/** Reads and writes one object's rows in SQLite. */
export class SqliteDao {
  readonly isExact = true;
  readonly takesChangesOnly = true;
  /** Missing where each row has to be told its key. */
  readonly insertAll: ((tx: Transaction, all: readonly Values[]) => void) | undefined;
  private readonly object: ObjectMeta;
  private readonly lentKey: MemberMeta | undefined;
  private readonly table: string;
  private readonly keys: readonly MemberMeta[];
  private readonly whereKey: string;
  private readonly insertSql = new Map<number, string>();

  constructor(
    readonly reader: TableReader,
    private readonly db: Reader,
  ) {
    const object = (this.object = reader.object);
    this.table = quoteName(object.table);
    this.keys = keysOf(object);
    this.whereKey = whereKey(this.keys);
    this.lentKey = lentKeyOf(object);
    this.insertAll = this.lentKey ? undefined : (tx, all) => this.insertMany(tx, all);
  }

  fetch(_connection: unknown, key: unknown): Dto | undefined {
    return this.reader.fetch(
      this.db,
      this.keys.length === 1 ? [key] : this.keys.map(({ name }) => (key as Dto)[name]),
    );
  }

  fetchAll(_connection: unknown, query: Query): Dto[] {
    return this.reader.fetchAll(this.db, this.reader.select(query));
  }

  count(_connection: unknown, query: Query): number {
    return this.reader.count(this.db, query);
  }

  sum(_connection: unknown, query: Query & { member: string }): number {
    return this.reader.sum(this.db, query.member, query);
  }

  /** Returns the key, if the row has been given one here. */
  insert(tx: Transaction, given: Dto): Dto | undefined {
    const key = this.newKeyFor(tx, given);
    const dto = key ? { ...given, ...key } : given;
    try {
      this.insertRows(tx, [this.object.members.map(({ name }) => dto[name])]);
      return key;
    } catch (error) {
      if (!isDuplicate(error) || !this.exists(tx, dto)) throw error;
      const message = `${this.describe(dto)} exists already, and was not overwritten. Fetch it and use update(), or choose another key.`;
      throw new PedlarError('DUPLICATE_KEY', message, { cause: error });
    }
  }

  private newKeyFor(tx: Transaction, dto: Dto): Dto | undefined {
    const { object, lentKey } = this;
    if (!lentKey || dto[lentKey.name] != null) return undefined;
    return { [lentKey.name]: tx.all(`select ${nextKeySql(object, lentKey)}`)[0]![0] };
  }

  private insertMany(tx: Transaction, all: readonly Values[]): void {
    // When the table at least doubles, building its indexes anew is quicker than adding to them.
    // Unique members need their triggers meanwhile.
    const isBulk =
      !this.object.unique?.length &&
      all.length >= LEAST_ROWS_TO_REINDEX &&
      all.length >= (tx.all(`select count(*) from ${this.table}`)[0]![0] as number);
    if (isBulk) dropDerived(tx, this.object.table, { isReshaped: false });
    this.insertInBatches(tx, all);
    if (isBulk) createDerived(tx, this.reader.module, this.object);
  }

  private insertInBatches(tx: Transaction, all: readonly Values[]): void {
    const most = Math.min(MOST_ROWS_PER_INSERT, MOST_PARAMETERS / this.object.members.length);
    for (let first = 0; first < all.length;) {
      // Powers of two keep the number of different statements small.
      const rows = all.slice(first, first + 2 ** Math.floor(Math.log2(Math.min(most, all.length - first))));
      try {
        this.insertRows(tx, rows);
      } catch (error) {
        // One by one, to learn which row it is.
        if (isDuplicate(error))
          for (const row of rows)
            this.insert(
              tx,
              Object.fromEntries(this.object.members.map(({ name }, index) => [name, row[index]])),
            );
        throw error;
      }
      first += rows.length;
    }
  }

  /** Returns what its counters then hold. */
  update(tx: Transaction, given: Dto): Dto {
    const counters = this.countersAfter(tx, given);
    this.assign(tx, { ...given, ...counters });
    return counters;
  }

  private countersAfter(tx: Transaction, dto: Dto): Dto {
    const counters = this.object.members.filter(({ name, merge }) => merge && isRecord(dto[name]));
    if (counters.length === 0) return {};
    const sql = `select ${columnList(counters)} from ${this.table} ${this.whereKey}`;
    const [row = []] = tx.all(sql, valuesOf(this.keys, dto));
    const entries = counters.map((member, index) => {
      const stored = convertValue(member.type, row[index], member) as number | null;
      const sum = addDifference(stored, 0, (dto[member.name] as { add: number }).add);
      const value = convertValue(member.type, sum, member);
      if (value !== undefined) return [member.name, value];
      throw new PedlarError('INVALID_VALUE', `${this.object.name}.${member.name} cannot hold ${sum}.`);
    });
    return Object.fromEntries(entries) as Dto;
  }

  private assign(tx: Transaction, dto: Dto): void {
    const changed = this.object.members.filter(({ name, key }) => !key && Object.hasOwn(dto, name));
    if (changed.length > 0) {
      const assignments = changed.map(({ column }) => `${quoteName(column)} = ?`).join(', ');
      tx.all(
        `update ${this.table} set ${assignments} ${this.whereKey}`,
        valuesOf([...changed, ...this.keys], dto),
      );
      if (tx.changes > 0) return;
    } else if (this.exists(tx, dto)) {
      return;
    }
    throw new PedlarError(
      'NOT_FOUND',
      `${this.describe(dto)} is not in the database any more, so it was not saved. Someone else may have deleted it.`,
    );
  }

  /** Tells sync what the edit started from, as a download may have changed the row since the object was read. */
  noteStart(tx: Transaction, start: () => Dto): void {
    if (tx.tables.has(TOUCHED_ROWS)) this.note(tx, 'started', start(), Infinity);
  }

  /** Lets sync tell whether the object's key has become another row's since it was read. */
  noteRead(tx: Transaction, read: () => Dto): void {
    if (tx.tables.has(TOUCHED_ROWS)) this.note(tx, 'read', read(), LONGEST_COMPARED);
  }

  private note(tx: Transaction, touch: string, dto: Dto, longest: number): void {
    const members = this.object.members.filter(({ name, type }) => name in dto && type !== 'Binary');
    const values = Object.fromEntries(
      members
        .map((member) => [member.name, toColumn(dto[member.name], member)] as const)
        .filter(([, value]) => typeof value !== 'string' || value.length <= longest),
    );
    tx.all(`insert into ${TOUCHED_ROWS} values (?, ?, ?, ?)`, [
      touch,
      `${this.reader.module.code}.${this.object.name}`,
      JSON.stringify(valuesOf(this.keys, dto)),
      JSON.stringify(values),
    ]);
  }

  remove(tx: Transaction, key: unknown): void {
    tx.all(
      `delete from ${this.table} ${this.whereKey}`,
      this.keys.length === 1 ? [toColumn(key)] : valuesOf(this.keys, key as Dto),
    );
  }

  private insertRows(tx: Transaction, rows: readonly Values[]): void {
    const { members } = this.object;
    let sql = this.insertSql.get(rows.length);
    if (!sql) {
      const marks = `(${members.map(() => '?').join(', ')})`;
      sql = `insert into ${this.table} (${columnList(members)}) values ${rows.map(() => marks).join(', ')}`;
      this.insertSql.set(rows.length, sql);
    }
    const values: SqlValue[] = [];
    for (const row of rows)
      for (let index = 0; index < members.length; index++) values.push(toColumn(row[index], members[index]));
    tx.all(sql, values);
  }

  private exists(tx: Transaction, dto: Dto): boolean {
    return tx.all(`select 1 from ${this.table} ${this.whereKey}`, valuesOf(this.keys, dto)).length > 0;
  }

  private describe(dto: Dto): string {
    return `The ${this.object.name} with ${this.keys.map(({ name }) => `${name} ${show(dto[name])}`).join(' and ')}`;
  }
}

const isDuplicate = (error: unknown): boolean => (error as PedlarError).code === 'DUPLICATE_KEY';

function valuesOf(members: readonly MemberMeta[], dto: Dto): SqlValue[] {
  return members.map((member) => toColumn(dto[member.name], member));
}
