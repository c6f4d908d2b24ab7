import type { Dto } from '@pedlar/model';
import { checkOptions, invalidArgument, isRecord, PedlarError } from '@pedlar/schema';
import type { SyncUser } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { DataAccess } from '../data/access.ts';
import { arrayText, type Session } from '../db/database.ts';

/** What one transaction does to one object. */
export interface ObjectChange {
  /** `Code.Name` */
  readonly object: string;
  readonly action: 'insert' | 'update' | 'delete';
  /** The members as the write leaves them or, for a delete, finds them. */
  readonly row: Dto;
  /** For an update: the members as they were. */
  readonly before: Dto | undefined;
}

/** A change that has been committed. */
export interface CommittedChange extends ObjectChange {
  /** The same at each delivery, so that the receiver can ignore a repeat. */
  readonly id: string;
  readonly user: SyncUser;
}

/** The upload's own transaction. No scope, direction or role limits it, and its writes run no hooks. */
export interface HookTransaction extends DataAccess {
  /** Waits until no other transaction has a lock of this name, and holds it until the commit. Read after it, not before. */
  lock(...name: (string | number)[]): Promise<void>;
  /** Refuses the whole upload, by throwing. It returns only if the office is accepting the upload by force. */
  refuse(message: string, options?: { member?: string }): void;
  /** Both take PostgreSQL's SQL, with `$1` for values. */
  select<Row = Record<string, unknown>>(sql: string, params?: readonly unknown[]): Promise<Row[]>;
  execute(sql: string, params?: readonly unknown[]): Promise<void>;
}

/** The app's server code for one object. The first two may run several times for one upload, so keep their effects in `tx`. */
export interface ObjectHooks {
  /** Before each row is written. It may set members of `change.row`. */
  beforeWrite?(change: ObjectChange, tx: HookTransaction): unknown;
  /** Once all rows are written and their rules hold. It also runs if only a child has changed, and `row` has the children. */
  beforeCommit?(change: ObjectChange, tx: HookTransaction): unknown;
  /** After the commit, at least once, even across restarts. If it throws, it is called again later. */
  afterCommit?(change: CommittedChange): unknown;
}

const NAMES = ['beforeWrite', 'beforeCommit', 'afterCommit'] as const;

/** Gives each table its hooks. The keys of `given` are `Code.Name`, or names that only one module has. */
export function attachHooks(catalogue: Catalogue, given: Readonly<Record<string, ObjectHooks>>): void {
  if (!isRecord(given)) throw invalidArgument('hooks', 'an object with the hooks of each object', given);
  for (const [name, hooks] of Object.entries<ObjectHooks>(given)) {
    checkOptions(`the hooks of ${name}`, hooks, [...NAMES]);
    for (const hook of NAMES)
      if (hooks[hook] !== undefined && typeof hooks[hook] !== 'function')
        throw invalidArgument(`The hook ${name}.${hook}`, 'a function', hooks[hook]);
    const table = catalogue.table(name);
    if (table.hooks) throw new PedlarError('INVALID_ARGUMENT', `hooks names ${table.id} twice.`);
    table.hooks = hooks;
  }
}

const idsWithHooks = (tables: readonly Table[]): string =>
  arrayText(tables.flatMap(({ id, hooks }) => (hooks ? id : [])));

/** Stores which objects have hooks on the server, for `checkHasHooks`. */
export async function recordHooks(session: Session, { tables }: Catalogue): Promise<void> {
  const unhooked = arrayText(tables.flatMap(({ id, hooks }) => (hooks ? [] : id)));
  await session.query('delete from pedlar.hooks where object = any ($1::text::text[])', [unhooked]);
  await session.query('insert into pedlar.hooks select unnest($1::text::text[]) on conflict do nothing', [
    idsWithHooks(tables),
  ]);
}

/** A command that lacks the server's hooks would write past them. */
export async function checkHasHooks(session: Session, { tables }: Catalogue): Promise<void> {
  const recorded = (await session.query('select object from pedlar.hooks')).flat();
  const lacking = tables.find(({ id, hooks }) => !hooks && recorded.includes(id));
  if (lacking)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `The server has hooks for ${lacking.id}, and they have to run here too. Give the server's --config.`,
    );
}
