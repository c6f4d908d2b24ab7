import { type MemberMeta, quoteName } from '@pedlar/schema';
import type { Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { type Session, SqlFault } from '../db/database.ts';
import { columnType, holdsDays, holdsNumbers } from '../schema/columns.ts';
import type { Writer } from './writer.ts';

/** Writes that wait in a long chain are given stand-in values after this many rounds. */
const REFERENCES_TO_COLUMN = `select 1 from pg_constraint join pg_attribute on attrelid = confrelid and attnum = any (confkey)
  where confrelid = to_regclass($1) and attname = $2`;
const MOST_ROUNDS = 4;

const INDEX_COLUMNS = `select attname from pg_index join pg_class on pg_class.oid = indexrelid join pg_attribute on attrelid = indrelid
  where (indrelid = $1::text::regclass or indrelid in (select relid from pg_partition_tree($1::text::regclass))) and relname = $2 and (attnum = any (indkey) or exists (
    select 1 from pg_depend where classid = 'pg_class'::regclass and objid = indexrelid and refobjid = indrelid and refobjsubid = attnum))`;

export interface Write {
  run(): Promise<unknown>;
  /** For an update: the row as it is, and the values that it is to get. */
  readonly update?: { readonly table: Table; readonly row: Values; readonly values: Values };
}

interface Waiting extends Write {
  readonly fault: SqlFault;
  /** The indexes in which its row has a stand-in value. */
  readonly vacated: Set<string | undefined>;
}

/** Whether another order of the writes might have got past the error. Pedlar's own constraints wait for the commit. */
export function dependsOnOrder(error: unknown): boolean {
  return (
    error instanceof SqlFault &&
    /^23(505|503|001|P01)$/.test(error.state) &&
    !error.constraint?.startsWith('pedlar_')
  );
}

/**
 * An upload has each row's last state, and not the steps that led there. A unique index that a DBA has added is checked
 * after each row, so a careful order lets the writes that it refuses wait for the others.
 */
export class WriteOrder {
  private readonly waiting: Waiting[] = [];

  constructor(
    private readonly session: Session,
    private readonly writer: Writer,
    readonly isCareful: boolean,
  ) {}

  async attempt(write: Write | Waiting): Promise<void> {
    if (!this.isCareful) return void (await write.run());
    const fault = await this.faultOf(write.run, dependsOnOrder);
    if (fault) this.waiting.push({ vacated: new Set(), ...write, fault });
  }

  /** Throws if some values are true duplicates. */
  async finish(): Promise<void> {
    for (let round = 1; this.waiting.length > 0; round++) {
      const writes = this.waiting.splice(0).reverse();
      for (const write of writes) await this.attempt(write);
      const isStuck = this.waiting.length === writes.length;
      if (!isStuck && round < MOST_ROUNDS) continue;
      let hasVacated = false;
      for (const write of this.waiting) if (await this.vacate(write)) hasVacated = true;
      if (isStuck && !hasVacated) throw this.waiting[0]!.fault;
    }
  }

  /** Frees a row's old value for another row, by giving it one that no row has. */
  private async vacate({ update, fault, vacated }: Waiting): Promise<boolean> {
    if (!update || !fault.constraint || vacated.has(fault.constraint)) return false;
    vacated.add(fault.constraint);
    const { table, row, values } = update;
    const columns = (await this.session.query(INDEX_COLUMNS, [table.name, fault.constraint])).flat();
    const members = table.object.members.filter(
      ({ name, column }) => columns.includes(column) && name in values && values[name] !== row[name],
    );
    for (const member of members) {
      // A reference would follow the row to null, and not back.
      const isReferenced =
        (await this.session.query(REFERENCES_TO_COLUMN, [table.name, member.column])).length > 0;
      for (const standIn of standInsFor(table, member).filter((sql) => !isReferenced || sql !== 'null')) {
        const scopes = this.writer.finder.scopes();
        const sql = `update ${table.name} r set ${quoteName(member.column)} = ${standIn} where ${this.writer.finder.byKey(table, row, scopes)}`;
        const refusal = await this.faultOf(
          () => this.session.query(sql, scopes.parameters.values),
          (error) => /^(2[23]|P0)/.test(error.state),
        );
        if (!refusal) return true;
      }
    }
    return false;
  }

  private async faultOf(
    work: () => Promise<unknown>,
    isExpected: (error: SqlFault) => boolean,
  ): Promise<SqlFault | undefined> {
    await this.session.run('savepoint pedlar_write');
    try {
      await work();
      await this.session.run('release pedlar_write');
      return undefined;
    } catch (error) {
      if (!(error instanceof SqlFault && isExpected(error))) throw error;
      await this.session.run('rollback to pedlar_write; release pedlar_write');
      return error;
    }
  }
}

/** SQL for values to try, as the table's other constraints may refuse some. */
function standInsFor(table: Table, member: MemberMeta): string[] {
  const column = quoteName(member.column);
  const type = columnType(member);
  const random = 'gen_random_uuid()::text';
  if (type === 'uuid') return ['null', 'gen_random_uuid()'];
  if (/^(text|citext|character varying|bpchar)$/.test(type))
    return ['null', random, `left(${random}, length(${column}))`];
  if (!holdsNumbers(member) && !holdsDays(member)) return ['null'];
  const step = holdsDays(member) && member.type !== 'Date' ? "interval '1 day'" : '1';
  return [
    'null',
    `(select max(${column}) + ${step} from ${table.name})`,
    `(select min(${column}) - ${step} from ${table.name})`,
  ];
}
