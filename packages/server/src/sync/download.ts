import type { TableChanges, Value } from '@pedlar/sync/protocol';
import { type Caller, mayFetch } from '../data/caller.ts';
import { Scopes } from '../data/scope.ts';
import { Parameters, type Session, type Text } from '../db/database.ts';
import { routingOf } from '../routing/terms.ts';
import type { Environment } from '../schema/system.ts';
import { isUnseen, type Logged, MISSED_CHANGES, type Snapshot, summaryOf, unseenSql } from './change-log.ts';
import { movedChainsOf } from './candidates.ts';
import { changesSql, haveChanged, type Sources } from './changes-sql.ts';
import type { Position, Routes } from './standing.ts';
import { type Projection, visibleMembers } from './versions.ts';

/** Beyond this, a new file is the quicker way. */
const MOST_ROWS = 20_000;
/** With more transactions than this waiting for the router, its routes are of little use. */
const LONGEST_TAIL = 5000;

type Entry = readonly [object: string, xid: number, hasMoved: boolean];

/** One device's question: what has changed in the caller's scope since then? */
export interface Asking {
  readonly caller: Caller;
  readonly projections: readonly Projection[];
  readonly since: Position;
  /** Without them, all the log since the cursor is read. */
  readonly routes?: Routes | undefined;
  readonly isForMovesOnly?: boolean;
}

/** Reads changes for any number of devices at the session's one snapshot, and does their common work once. */
export class ChangeReader {
  private tail: Promise<Entry[] | undefined> | undefined;
  private readonly shared = new Map<string, Promise<TableChanges>>();

  constructor(
    private readonly session: Session,
    private readonly environment: Environment,
  ) {}

  /** Undefined if that is too much. */
  async read(asking: Asking): Promise<TableChanges[] | undefined> {
    const { caller, projections, since, routes } = asking;
    const tail = (routes && (await this.tailAfter(routes.routed)))?.filter(([, xid]) =>
      isUnseen(xid, since.snapshot),
    );
    const logged = tail
      ? loggedIn(tail)
      : await summaryOf(this.session, since.snapshot).then((summary) => summary.logged);
    const found = tail ? routes!.found : [];
    if (logged.has(MISSED_CHANGES) || found.some(([object]) => object === MISSED_CHANGES)) return undefined;

    const tables: TableChanges[] = [];
    let room = MOST_ROWS;
    for (const projection of projections) {
      const { table } = projection;
      const own = found.filter(([object]) => object === table.id);
      let sources: Sources = {
        hasEntries: logged.has(table.id),
        chains: movedChainsOf(table, logged),
        isForMovesOnly: asking.isForMovesOnly,
      };
      const isUnchanged =
        own.length === 0 &&
        !sources.hasEntries &&
        sources.chains.length === 0 &&
        !haveChanged(table, since.claims, caller.claims);
      if (isUnchanged || !mayFetch(table, caller)) continue;

      if (tail && routingOf(table).terms)
        sources = { ...sources, routed: { routes: routes!, tail: [...new Set(tail.map(([, xid]) => xid))] } };
      // The routes of a table that goes to everyone name no rows.
      else if (own.length > 0) sources = { ...sources, hasEntries: true, chains: table.dependencies };
      const query = (): Promise<TableChanges> => this.query(projection, sources, asking);
      const xids = [...own, ...(tail ?? []).filter(([object]) => object === table.id)].map(([, xid]) => xid);
      const changes = await (tail && !table.isScoped ? this.share(projection, caller, xids, query) : query());
      const count = changes.rows.length + changes.gone.length;
      if ((room -= count) < 0) return undefined;
      if (count > 0) tables.push(changes);
    }
    return tables;
  }

  /** Devices that have missed the same transactions get the same rows of a table with no scope. */
  private share(
    { id, table, members, keys }: Projection,
    caller: Caller,
    xids: readonly (number | null)[],
    query: () => Promise<TableChanges>,
  ): Promise<TableChanges> {
    const shown = visibleMembers({ table, members }, caller).map((member) => member?.name);
    const name = JSON.stringify([id, table.id, shown, keys.map((key) => key.name), xids.toSorted()]);
    if (!this.shared.has(name)) this.shared.set(name, query());
    return this.shared.get(name)!;
  }

  private async query(
    projection: Projection,
    sources: Sources,
    { caller, since }: Asking,
  ): Promise<TableChanges> {
    const scopes = new Scopes(caller, this.environment);
    const found = await this.session.query(
      `${changesSql(projection, sources, scopes, since)} limit ${MOST_ROWS + 1}`,
      scopes.parameters.values,
      sources.routed !== undefined,
    );
    const parse = (isHere: Text): Value[][] =>
      found.flatMap(([flag, json]) => (flag === isHere ? [JSON.parse(json!) as Value[]] : []));
    return { object: projection.id, rows: parse('t'), gone: parse('f') };
  }

  /** The entries that are not routed yet. Undefined if there are too many. */
  private tailAfter(routed: Snapshot): Promise<Entry[] | undefined> {
    const read = async (): Promise<Entry[] | undefined> => {
      const parameters = new Parameters();
      const rows = await this.session.query(
        `select object, xid, bool_or(has_moved) from (select * from pedlar.changes c where ${unseenSql('c', routed, parameters)} offset 0) c
         group by 1, 2 limit ${LONGEST_TAIL + 1}`,
        parameters.values,
        true,
      );
      return rows.length > LONGEST_TAIL
        ? undefined
        : rows.map(([object, xid, moved]) => [object!, Number(xid), moved === 't']);
    };
    return (this.tail ??= read());
  }
}

function loggedIn(entries: readonly Entry[]): Logged {
  const logged = new Map<string, boolean>();
  for (const [object, , hasMoved] of entries) logged.set(object, hasMoved || logged.get(object) === true);
  return logged;
}
