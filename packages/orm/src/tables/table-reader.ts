import type { Dto } from '@pedlar/model';
import {
  keysOf,
  type MemberMeta,
  membersNamed,
  type ModuleMeta,
  type ObjectMeta,
  objectNamed,
  PedlarError,
  quoteName,
  roundDecimal,
} from '@pedlar/schema';
import type { Reader, Row, SqlValue } from '@pedlar/storage';
import Big from 'big.js';
import { findMember } from '../sql/expression.ts';
import type { Bound } from '../sql/parameters.ts';
import { columnList, columnReader, keyToColumn, whereKey } from './columns.ts';
import { orderSql, type Query, selectSql } from './select.ts';

interface Children {
  readonly name: string;
  readonly reader: TableReader;
  /** Where the parent's key is in a child's row. */
  readonly by: readonly number[];
  /** Selects the children of the parents whose keys are in one JSON array. */
  readonly sql: string;
}

/** Reads one object's rows with their children: one statement for each table, however many rows. */
export class TableReader {
  private readonly columns: string;
  private readonly keys: readonly MemberMeta[];
  private readonly byKeySql: string;
  private readonly fields: readonly { name: string; read: ((stored: SqlValue) => unknown) | undefined }[];
  /** Filling a copy of this is quicker than adding each name to an empty object. */
  private readonly blank: Dto;
  private readonly children: readonly Children[];

  constructor(
    readonly module: ModuleMeta,
    readonly object: ObjectMeta,
  ) {
    const table = quoteName(object.table);
    this.keys = keysOf(object);
    this.columns = columnList(object.members, `${table}.`);
    this.byKeySql = `select ${this.columns} from ${table} ${whereKey(this.keys)}`;
    this.fields = object.members.map((member) => ({ name: member.name, read: columnReader(object, member) }));
    this.blank = Object.fromEntries(object.members.map(({ name }) => [name, null]));
    this.children = object.children.map(({ name, object: childName, by, order }) => {
      const reader = new TableReader(module, objectNamed(module, childName));
      const members = membersNamed(reader.object, by);
      const parents = `select ${by.map((_, index) => `value ->> ${index}`).join(', ')} from json_each(?)`;
      const childTable = quoteName(reader.object.table);
      const sortKeys = [...(order ? [orderSql(reader, order)] : []), '_rowid_'].join('\n, ');
      const sql = `select ${reader.columns} from ${childTable} where (${columnList(members)}) in (${parents}) order by ${sortKeys}`;
      return { name, reader, by: members.map((member) => reader.object.members.indexOf(member)), sql };
    });
  }

  fetch(db: Reader, key: readonly unknown[]): Dto | undefined {
    const values = this.keys.map((member, index) => keyToColumn(this.object, member, key[index]));
    return this.toDtos(db, db.all(this.byKeySql, values))[0];
  }

  select(query: Query): Bound {
    return selectSql(this, this.columns, query);
  }

  fetchAll(db: Reader, { sql, values }: Bound): Dto[] {
    return this.toDtos(db, db.all(sql, values));
  }

  /** In the order of `rowids`. */
  fetchByRowids(db: Reader, rowids: readonly SqlValue[]): Dto[] {
    const table = quoteName(this.object.table);
    const sql = `select ${this.columns} from json_each(?) pedlar_ids cross join ${table} on ${table}._rowid_ = pedlar_ids.value`;
    return this.toDtos(db, db.all(sql, [`[${rowids.join()}]`]));
  }

  /** The statements that read the children, to any depth. */
  childStatements(): string[] {
    return this.children.flatMap(({ sql, reader }) => [sql, ...reader.childStatements()]);
  }

  count(db: Reader, query: Query): number {
    const { sql, values } = selectSql(this, 'count(*)', query);
    return db.all(sql, values)[0]![0] as number;
  }

  /** Adds whole units of the last place as integers. Values that raw SQL left unrounded are added in decimal. */
  sum(db: Reader, name: string, query: Query): number {
    const member = findMember(this.object, name);
    const subject = `${this.object.name}.${member.name}`;
    if (member.type !== 'Integer' && member.type !== 'Decimal') {
      throw new PedlarError(
        'INVALID_ARGUMENT',
        `${subject} is ${member.type}, and only an Integer or a Decimal can be summed.`,
      );
    }
    const column = columnList([member], `${quoteName(this.object.table)}.`);
    const scale = member.scale ?? 0;
    const units = member.type === 'Integer' ? column : `cast(round(${column} * 1e${scale}) as integer)`;
    const isWhole = member.type === 'Integer' ? 'true' : `${units} / 1e${scale} = ${column}`;
    const columns = `sum(${units}) filter (where ${isWhole}), json_group_array(${column}) filter (where not ${isWhole})`;
    const { sql, values } = selectSql(this, columns, query);
    const [wholeUnits, others] = db.all(sql, values)[0]!;

    const read = columnReader(this.object, member)!;
    const total = (JSON.parse(others as string) as number[])
      .reduce((sum, value) => sum.plus(read(value) as number), new Big(`${wholeUnits ?? 0}e-${scale}`))
      .toFixed();
    const result = member.type === 'Decimal' ? roundDecimal(total, member.scale) : Number(total);
    if (result !== undefined && Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result;
    throw new PedlarError(
      'INVALID_VALUE',
      `The sum of ${subject} is ${total}, which has too many digits for a number to hold exactly.`,
    );
  }

  private toDtos(db: Reader, rows: readonly Row[]): Dto[] {
    const { fields, blank } = this;
    const dtos = rows.map((row) => {
      const dto = { ...blank };
      for (let index = 0; index < fields.length; index++) {
        const { name, read } = fields[index]!;
        const stored = row[index]!;
        dto[name] = read && stored !== null ? read(stored) : stored;
      }
      return dto;
    });
    if (rows.length > 0) for (const children of this.children) this.attach(db, children, rows, dtos);
    return dtos;
  }

  private attach(
    db: Reader,
    { name, reader, by, sql }: Children,
    rows: readonly Row[],
    dtos: readonly Dto[],
  ): void {
    const keyOf = (row: Row, positions: readonly number[]): string =>
      JSON.stringify(positions.map((at) => row[at]));
    const keyPositions = this.keys.map((key) => this.object.members.indexOf(key));
    const lists = new Map(
      rows.map((row, index) => [keyOf(row, keyPositions), (dtos[index]![name] = [] as Dto[])]),
    );
    const childRows = db.all(sql, [`[${[...lists.keys()].join()}]`]);
    reader.toDtos(db, childRows).forEach((dto, index) => lists.get(keyOf(childRows[index]!, by))!.push(dto));
  }
}
