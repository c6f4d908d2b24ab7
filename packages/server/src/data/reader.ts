import type { Dto } from '@pedlar/model';
import { findMember, rangeOf } from '@pedlar/orm/portable';
import { convertValue, isRecord, type MemberMeta, PedlarError, roundDecimal, show } from '@pedlar/schema';
import { fromWireValue, type Value } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Session, SqlFault, type Text } from '../db/database.ts';
import { columnSql, fromWireSql, joinSql, matchSql, numberSql, rowSql } from '../schema/columns.ts';
import { childOrderSql, clausesOf, type Query, visible } from './clauses.ts';
import { type Caller, mayFetch, maySee } from './caller.ts';
import { Scopes } from './scope.ts';

export const MOST_ROWS_READ = 10_000;

/** Reads objects with their children, within the caller's scope and rights. */
export class Reader {
  constructor(
    private readonly session: Session,
    private readonly catalogue: Catalogue,
    private readonly caller: Caller,
  ) {}

  /** `filter` is a key, or values that the row must have. */
  async fetch(table: Table, filter: unknown): Promise<Dto | undefined> {
    const wanted = isRecord(filter) && !(filter instanceof Date) ? filter : { [table.keys[0]!.name]: filter };
    const entries = Object.entries(wanted).map(([name, value]) => {
      const member = findMember(table.object, name);
      const converted = convertValue(member.type, value, member);
      if (converted === undefined)
        throw new PedlarError(
          'INVALID_PARAMETER',
          `${table.object.name}.${member.name} is ${member.type}, and cannot be ${show(value)}.`,
        );
      return [`[${member.name}] ${converted === null ? 'is' : '='} ?`, converted] as const;
    });
    const query = {
      where: entries.map(([test]) => test).join(' and '),
      params: entries.map(([, value]) => value),
      limit: 1,
    };
    return (await this.fetchAll(table, query))[0];
  }

  async fetchAll(table: Table, query: Query): Promise<Dto[]> {
    const { scopes, from, order } = clausesOf(table, query, this.caller, this.catalogue.environment);
    const { limit: wanted = Infinity, offset = 0 } = rangeOf(query);
    const limit = Math.min(wanted, MOST_ROWS_READ + 1);
    const rows = await this.evaluate(
      `select ${this.treeSql(table, 'r', scopes, true)} ${from} order by ${order()} limit ${limit} offset ${offset}`,
      scopes.parameters.values,
    );
    if (rows.length > MOST_ROWS_READ)
      throw new PedlarError(
        'TOO_LARGE',
        `More than ${MOST_ROWS_READ} objects match. Read them in pages, with limit and offset.`,
      );
    return rows.map(([json]) => this.toDto(table, JSON.parse(json!) as Tree));
  }

  async count(table: Table, query: Query): Promise<number> {
    const { scopes, from } = clausesOf(table, query, this.caller, this.catalogue.environment);
    return Number((await this.evaluate(`select count(*) ${from}`, scopes.parameters.values))[0]![0]);
  }

  async sum(table: Table, query: Query & { member: string }): Promise<number> {
    const { scopes, from } = clausesOf(table, query, this.caller, this.catalogue.environment);
    const member = visible(table, findMember(table.object, String(query.member)), this.caller);
    const subject = `${table.object.name}.${member.name}`;
    if (member.type !== 'Integer' && member.type !== 'Decimal')
      throw new PedlarError(
        'INVALID_ARGUMENT',
        `${subject} is ${member.type}, and only an Integer or a Decimal can be summed.`,
      );
    const total = (
      await this.evaluate(
        `select coalesce(sum(${numberSql(member, columnSql('r', member))}), 0) ${from}`,
        scopes.parameters.values,
      )
    )[0]![0]!;
    const result = member.type === 'Decimal' ? roundDecimal(total, member.scale) : Number(total);
    if (result !== undefined && Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result;
    throw new PedlarError(
      'INVALID_VALUE',
      `The sum of ${subject} has too many digits for a number to hold exactly.`,
    );
  }

  /** For rules: all of an object, whatever the caller may see. It is locked first, so that no one changes it meanwhile. */
  async lockWhole(table: Table, key: readonly Value[]): Promise<Dto | undefined> {
    const scopes = new Scopes(this.caller, this.catalogue.environment);
    const from = `from ${table.name} r where ${matchSql(
      'r',
      table.keys,
      table.keys.map((member, index) => fromWireSql(member, scopes.parameters.bind(key[index]!))),
    )}`;
    if (table.object.children.length > 0)
      await this.session.query(`select 1 ${from} for no key update`, [...scopes.parameters.values], true);
    const [[json] = []] = await this.session.query(
      `select ${this.treeSql(table, 'r', scopes, false)} ${from}`,
      scopes.parameters.values,
      true,
    );
    return json ? this.toDto(table, JSON.parse(json) as Tree) : undefined;
  }

  /** Which row fails first depends on the plan, and that on other users' rows. So all such failures read alike. */
  private evaluate(sql: string, values: readonly Text[]): Promise<Text[][]> {
    return this.session.query(sql, values).catch((cause: unknown) => {
      if (!(cause instanceof SqlFault && cause.state.startsWith('22'))) throw cause;
      throw new PedlarError(
        'INVALID_VALUE',
        'The expression cannot be worked out: a number is out of range, or a pattern or its escape character is faulty.',
      );
    });
  }

  private treeSql(table: Table, row: string, scopes: Scopes, isGuarded: boolean): string {
    const members = table.object.members.map((member) =>
      !isGuarded || maySee(table, member, this.caller) ? member : undefined,
    );
    const children = table.object.children.map(({ object }) => {
      const [child, alias] = [table.sibling(object), scopes.alias()];
      child.checkUsable();
      if (isGuarded && !mayFetch(child, this.caller)) return "'[]'::json";
      const match = joinSql(alias, child.parent!.members, row, table.keys);
      const order = childOrderSql(child, alias, scopes);
      return `(select coalesce(json_agg(${this.treeSql(child, alias, scopes, isGuarded)} order by ${order}), '[]') from ${child.name} ${alias} where ${match})`;
    });
    return `json_build_array(${[rowSql(row, members), ...children].join(', ')})`;
  }

  private toDto(table: Table, [row, ...children]: Tree): Dto {
    const dto = dtoOf(table, row);
    table.object.children.forEach(
      ({ name, object }, index) =>
        (dto[name] = children[index]!.map((child) => this.toDto(table.sibling(object), child))),
    );
    return dto;
  }
}

type Tree = [row: Value[], ...children: Tree[][]];

/** A value that another writer has stored, and that does not fit, is given as it is. */
export function dtoOf({ object }: Table, row: readonly Value[]): Dto {
  return Object.fromEntries(
    object.members.map((member, index) => [member.name, typedValue(member, row[index]!)]),
  );
}

function typedValue(member: MemberMeta, value: Value): unknown {
  const converted = fromWireValue(member, value);
  return converted === undefined || (converted === null && member.type !== 'Json') ? value : converted;
}
