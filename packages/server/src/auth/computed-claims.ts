import { invalidArgument, isRecord, messageOf, PedlarError } from '@pedlar/schema';
import type { SyncUser } from '@pedlar/sync/protocol';
import type { Logger } from 'pino';
import { bindNames, namesIn } from '../db/named-parameters.ts';
import { type Database, isPassing, type Session, SNAPSHOT, sqlStateOf, type Text } from '../db/database.ts';
import { isConstant } from '../expression/operands.ts';

const BEGIN = `${SNAPSHOT}; set local statement_timeout = '15s'`;

/** Each row's one value, or the items of that if it is an array. Sorted, so that equal lists are equal texts. */
const listSql = (sql: string): string =>
  `select coalesce(jsonb_agg(distinct item order by item), '[]')
   from (${sql}\n) pedlar_row (value), jsonb_path_query(to_jsonb(pedlar_row.value), 'lax $[*]') item where item != 'null'`;

/** Claims that the server works out with the app's SQL, for each request. */
export class ComputedClaims {
  readonly names: readonly string[];

  constructor(private readonly queries: Readonly<Record<string, string>>) {
    if (!isRecord(queries)) throw invalidArgument('claims', 'an object with a select for each name', queries);
    this.names = Object.keys(queries);
    this.names.forEach((name, index) => {
      const sql = queries[name];
      if (typeof sql !== 'string' || !/^[a-z_]\w*$/i.test(name) || name === 'sub')
        throw invalidArgument(`The claim ${name}`, 'a select, under a plain name other than sub', sql);
      const later = namesIn(sql).find((used) => this.names.indexOf(used) > index);
      if (later)
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `The claim ${name} uses :${later}, so list ${later} before it.`,
        );
    });
  }

  uses(claim: string): boolean {
    return Object.values(this.queries).some((sql) => namesIn(sql).includes(claim));
  }

  /** Throws for SQL that PostgreSQL cannot run. */
  async check(session: Session): Promise<void> {
    for (const name of this.names) {
      const values: Text[] = [];
      const sql = bindNames(this.queries[name]!, values, () => null);
      try {
        await session.query(`explain select (${sql}\n)`, values);
      } catch (cause) {
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `The claim ${name} needs a select of one column, and its SQL fails: ${messageOf(cause)}.`,
          { cause },
        );
      }
    }
  }

  /** The user with these claims added. One that needs a claim which the user lacks, or which does not fit, is left out. */
  async addTo(db: Database, user: SyncUser, today: string, log: Logger): Promise<SyncUser> {
    if (this.names.length === 0) return user;
    const claims = { ...user.claims };
    for (const name of this.names) {
      const known: Record<string, unknown> = { roles: user.roles, today, ...claims };
      const needed = namesIn(this.queries[name]!);
      delete claims[name];
      if (!needed.every((used) => known[used] != null && [known[used]].flat().every(isConstant))) continue;
      const values: Text[] = [];
      const sql = listSql(bindNames(this.queries[name]!, values, (used) => known[used]));
      try {
        const [[list] = []] = await db.request((session) => session.query(sql, values, true), BEGIN);
        claims[name] = JSON.parse(list!);
      } catch (error) {
        if (isPassing(error)) throw error;
        log.warn({ user: user.id, claim: name, cause: messageOf(error) }, 'A claim cannot be computed');
        // A fault of the query's own must not empty the devices.
        if (!/^22(P02|00[378])$/.test(sqlStateOf(error) ?? ''))
          throw new PedlarError(
            'SERVER_UNAVAILABLE',
            `The claim ${name} cannot be computed. The server's log has the cause.`,
          );
      }
    }
    return { ...user, claims };
  }
}
