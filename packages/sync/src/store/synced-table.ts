import {
  keysOf,
  type Link,
  linksOf,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
  quoteName,
} from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { policyOf, type Value, type Values } from '../protocol/index.ts';

/** SQLite's functions take at most 1,000 arguments. */
const MEMBERS_PER_CALL = 400;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Reads and writes one object's rows on the device, in the protocol's values. */
export class SyncedTable {
  /** `Code.Name` */
  readonly id: string;
  readonly name: string;
  readonly keys: readonly MemberMeta[];
  readonly links: readonly Link[];
  /** False for an `up` object, whose rows no download brings. */
  readonly isDownloaded: boolean;
  private readonly readSql: string;
  private readonly writeSql: string;
  private readonly deleteSql: string;

  constructor(
    readonly module: ModuleMeta,
    readonly object: ObjectMeta,
  ) {
    const { members } = object;
    const name = (this.name = quoteName(object.table));
    this.id = `${module.code}.${object.name}`;
    this.keys = keysOf(object);
    this.links = linksOf(module, object);
    this.isDownloaded = policyOf(module, object).mayRead;
    const columns = members.map(({ column }) => quoteName(column));
    const keyColumns = this.keys.map(({ column }) => quoteName(column));
    const byKey = keyColumns.map((column) => `${column} = ?`).join(' and ');
    const marks = members.map(({ type }) => (type === 'Binary' ? 'unhex(?)' : '?'));
    const others = columns.filter((column) => !keyColumns.includes(column));
    const [stored, given] = [others.join(', '), others.map((column) => `excluded.${column}`).join(', ')];
    const onConflict =
      others.length === 0
        ? 'nothing'
        : `update set (${stored}) = (${given}) where (${stored}) is not (${given})`;
    this.readSql = `select cast(${this.rowSql(name)} as blob) from ${name} where ${byKey}`;
    this.writeSql = `insert into ${name} (${columns.join(', ')}) values (${marks.join(', ')}) on conflict (${keyColumns.join(', ')}) do ${onConflict}`;
    this.deleteSql = `delete from ${name} where ${byKey}`;
  }

  /** The SQL for a row as a JSON object. */
  rowSql(row: string): string {
    const { members } = this.object;
    const pairsSql = (first: number, prefix: string): string =>
      members
        .slice(first, first + MEMBERS_PER_CALL)
        .map((member) => `'${prefix}${member.name}', ${valueSql(member, row)}`)
        .join(', ');
    let sql = `json_object(${pairsSql(0, '')})`;
    for (let first = MEMBERS_PER_CALL; first < members.length; first += MEMBERS_PER_CALL)
      sql = `json_insert(${sql}, ${pairsSql(first, '$.')})`;
    return sql;
  }

  /** The SQL for a row's key as a JSON array. */
  keySql(row: string): string {
    return `json_array(${this.keys.map((member) => valueSql(member, row)).join(', ')})`;
  }

  member(name: string): MemberMeta | undefined {
    return this.object.members.find((member) => member.name === name);
  }

  /** `values`, with the members that it lacks taken from the row on the device. */
  completed(db: Reader, values: Values): Values {
    if (this.object.members.every(({ name }) => name in values)) return values;
    return { ...this.read(db, this.keyOf(values)), ...values };
  }

  keyOf(values: Values): Value[] {
    return this.keys.map(({ name }) => values[name] ?? null);
  }

  valuesOf(row: readonly Value[], members = this.object.members): Values {
    return Object.fromEntries(members.map(({ name }, index) => [name, row[index] ?? null]));
  }

  read(db: Reader, key: readonly Value[]): Values | null {
    const bytes = db.all(this.readSql, key)[0]?.[0] as Uint8Array | undefined;
    try {
      return bytes ? (JSON.parse(strictUtf8.decode(bytes)) as Values) : null;
    } catch (cause) {
      throw new PedlarError(
        'INVALID_VALUE',
        `A row of ${this.object.table} holds text that is not well formed, such as a lone surrogate. The server could not store it.`,
        { cause },
      );
    }
  }

  /** Null deletes the row. */
  write(tx: Transaction, key: readonly Value[], values: Values | null): void {
    if (!values) tx.all(this.deleteSql, key);
    else
      tx.all(
        this.writeSql,
        this.object.members.map(({ name }) => values[name] ?? null),
      );
  }
}

function valueSql({ column, type }: MemberMeta, row: string): string {
  const value = `${row}.${quoteName(column)}`;
  if (type === 'Binary') return `iif(${value} is null, null, lower(hex(${value})))`;
  // Text that came out of a JSON function would otherwise be embedded, and not quoted.
  return type === 'String' || type === 'Email' || type === 'Json' ? `${value} || ''` : value;
}
