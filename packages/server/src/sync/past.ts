import { quoteName } from '@pedlar/schema';
import type { Table } from '../catalogue/table.ts';
import type { Moment } from '../data/scope.ts';
import { literal, type Parameters } from '../db/database.ts';
import { cellsSql, columnsSql, columnType, hasSpellings, matchSql } from '../schema/columns.ts';
import { logKeySql } from '../schema/tables.ts';
import { type Snapshot, unseenSql } from './change-log.ts';

/** Moves go first: what another trigger writes to the row in answer to one may be logged before it. */
const FIRST_ENTRY = 'has_moved desc, id';

/** The tables as they were at a snapshot. A row is in the first log entry after it or, with none, still in its table. */
export class Past implements Moment {
  private readonly unseen: string;

  constructor(since: Snapshot, parameters: Parameters) {
    this.unseen = unseenSql('c', since, parameters);
  }

  /** The condition that the log entry `c` is one of the table's, and came after the snapshot. */
  entriesOf({ id }: Table): string {
    return `c.object = ${literal(id)} and ${this.unseen}`;
  }

  row(table: Table, key: readonly string[], alias: string): [from: string, where: string] {
    const entries = this.entriesFor(table, key);
    const first = `select earlier ${entries} order by ${FIRST_ENTRY} limit 1`;
    const unchanged = `${matchSql('u', table.keys, key)} and not exists (select 1 ${entries} offset 0)`;
    return [unionSql(table, first, unchanged, alias), 'true'];
  }

  rows(table: Table, alias: string): string {
    const firsts = `select distinct on (key) earlier from pedlar.changes c where ${this.entriesOf(table)} order by key, ${FIRST_ENTRY}`;
    const unchanged = `not exists (select 1 ${this.entriesFor(table, columnsSql('u', table.keys))} offset 0)`;
    return unionSql(table, firsts, unchanged, alias);
  }

  /** The clauses for the log entries `c` of one row. */
  entriesFor(table: Table, key: readonly string[]): string {
    const { keys } = table;
    const match = keys.some(hasSpellings)
      ? `case when c.object = ${literal(table.id)} then (${cellsSql(keys, 'c.key').join()}) = (${key.join()}) end`
      : `c.key = ${logKeySql(keys, key)}`;
    // Only the index on keys is to serve it, whatever the log's statistics say.
    return `from pedlar.changes c where ${match} and (${this.entriesOf(table)})${keys.some(hasSpellings) ? '' : ' is true'}`;
  }
}

/** What to put after `from` to get the watched members out of an entry's `earlier`. */
export function earlierSql({ watched }: Table, entry: string, alias: string): string {
  const columns = Array.from(watched, (member) => `${quoteName(member.column)} ${columnType(member)}`);
  return `jsonb_to_record(${entry}.earlier) as ${alias} (${columns.join(', ') || 'pedlar_none int'})`;
}

function unionSql(table: Table, entries: string, unchanged: string, alias: string): string {
  const columns = (row: string): string => ['1', ...columnsSql(row, [...table.watched])].join(', ');
  const logged = `select ${columns('w')} from (${entries}) f, ${earlierSql(table, 'f', 'w')} where f.earlier is not null`;
  return `(${logged} union all select ${columns('u')} from ${table.name} u where ${unchanged}) ${alias}`;
}
