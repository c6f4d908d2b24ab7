import type { Table } from '../catalogue/table.ts';
import { literal, type Parameters } from '../db/database.ts';
import { cellsSql, columnList, columnsSql, joinSql, matchSql } from '../schema/columns.ts';
import { rowKeySql } from '../schema/tables.ts';
import { ledSql, movedChainsOf } from '../sync/candidates.ts';
import { type Logged, MISSED_CHANGES, oneXidSql, type Snapshot, unseenSql } from '../sync/change-log.ts';
import { earlierSql } from '../sync/past.ts';
import { audienceSql, EVERYONE, userAudienceSql } from './audiences.ts';
import { routingOf, type Term } from './terms.ts';

/**
 * Writes the statement that routes one batch: the log entries after one snapshot. A device's cursor may lie anywhere in
 * the batch, so a row's audiences come from every version that it, and each row that it depends on, has had in it.
 */
export class RouteSql {
  private readonly unseen: string;
  /** By table: the name of the query with the versions that its rows no longer have. */
  private readonly earlierVersions = new Map<Table, string>();

  constructor(
    since: Snapshot,
    /** Its number: the `nextIn` of the snapshot at its end. */
    private readonly batch: number,
    private readonly parameters: Parameters,
  ) {
    this.unseen = unseenSql('c', since, parameters);
  }

  /** Undefined if the batch concerns no device. */
  insert(tables: readonly Table[], logged: Logged): string | undefined {
    const selects = tables.flatMap((table) => this.routesOf(table, logged) ?? []);
    if (logged.has('') || logged.has(MISSED_CHANGES))
      selects.push(`select distinct coalesce(${userAudienceSql('c.key ->> 0')}, '${EVERYONE}'), c.xid, c.object, null::jsonb, true
        from pedlar.changes c where c.object in ('', '${MISSED_CHANGES}') and ${this.unseen}`);
    if (selects.length === 0) return undefined;
    const versions = Array.from(
      this.earlierVersions,
      ([table, name]) => `${name} as materialized (${this.earlierVersionsSql(table)})`,
    );
    return `${versions.length > 0 ? `with ${versions.join(', ')}` : ''}
      insert into pedlar.routes (batch, audience, xid, object, key, is_certain)
      select ${this.parameters.bind(this.batch, 'bigint')}, * from (${selects.map((sql) => `(${sql})`).join(' union all ')}) routes`;
  }

  private routesOf(table: Table, logged: Logged): string | undefined {
    const chains = movedChainsOf(table, logged);
    if (!table.isDownloaded || !(logged.has(table.id) || chains.length > 0)) return undefined;
    const { terms, isExact } = routingOf(table);
    const id = literal(table.id);
    if (!terms) {
      const causes = [table, ...chains.map((chain) => chain.at(-1)!.target)].map((cause) =>
        literal(cause.id),
      );
      return `select distinct '${EVERYONE}'::text, c.xid, ${id}::text, null::jsonb, ${isExact} from pedlar.changes c
        where c.object in (${[...new Set(causes)].join()}) and ${this.unseen} and (c.object = ${id} or c.has_moved)`;
    }

    const keys = columnList(table.keys);
    const sources = [
      `select true, c.xid, ${cellsSql(table.keys, 'c.key').join(', ')} from pedlar.changes c where ${this.entriesOf(table)}`,
      ...chains.map(
        (chain) => `select false, * from (${ledSql(table, chain, (target) => this.entriesOf(target))}) led`,
      ),
    ];
    const rows = `select bool_or(pedlar_own) pedlar_own, ${oneXidSql('pedlar_xid')} pedlar_xid, ${rowKeySql(table, 'a')} pedlar_key, ${keys}
      from (${sources.join(' union all ')}) a (pedlar_own, pedlar_xid, ${keys}) group by pedlar_key, ${keys}`;
    const audiences = terms.map(
      (term) =>
        `select ${audienceSql(term, `v${term.hops.length}`)}, k.pedlar_xid, k.pedlar_key, k.pedlar_own from k ${this.joinsOf(table, term, logged)}`,
    );
    return `with k as materialized (${rows}) select distinct audience, xid, ${id}::text, key, is_own and ${isExact}
      from (${audiences.join(' union all ')}) found (audience, xid, key, is_own) where audience is not null`;
  }

  /** From the row `k`, along the term's hops. The row at their end is `v` with their number. */
  private joinsOf(table: Table, { hops, member }: Term, logged: Logged): string {
    if (!member) return '';
    const own = `join ${this.versionsOf(table, logged)} v0 on ${matchSql('v0', table.keys, columnsSql('k', table.keys))}`;
    const others = hops.map(
      ({ members, target, targetMembers }, index) =>
        `join ${this.versionsOf(target, logged)} v${index + 1} on ${joinSql(`v${index + 1}`, targetMembers, `v${index}`, members)}`,
    );
    return [own, ...others].join(' ');
  }

  private versionsOf(table: Table, logged: Logged): string {
    if (!logged.get(table.id)) return table.name;
    if (!this.earlierVersions.has(table))
      this.earlierVersions.set(table, `pedlar_earlier_${this.earlierVersions.size}`);
    const columns = columnList([...table.keys, ...this.watchedOf(table)]);
    return `(select ${columns} from ${table.name} union all select * from ${this.earlierVersions.get(table)})`;
  }

  private earlierVersionsSql(table: Table): string {
    const columns = [...cellsSql(table.keys, 'c.key'), ...columnsSql('w', this.watchedOf(table))];
    return `select ${columns.join(', ')} from pedlar.changes c, ${earlierSql(table, 'c', 'w')}
      where ${this.entriesOf(table)} and c.has_moved and c.earlier is not null`;
  }

  private watchedOf({ watched }: Table): Table['keys'] {
    return [...watched].filter(({ key }) => !key);
  }

  private entriesOf({ id }: Table): string {
    return `c.object = ${literal(id)} and ${this.unseen}`;
  }
}
