import { type MemberMeta, messageOf, PedlarError, uniqueListsOf } from '@pedlar/schema';
import type { Refusal } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Database, isPassing, literal, type Session, SqlFault } from '../db/database.ts';
import { uniqueName } from '../schema/tables.ts';

const CLAIM =
  'insert into pedlar.outcomes (id, user_id, outcome) values ($1::text::uuid, $2, $3) on conflict do nothing returning 1';
const USUAL = '{}';

/**
 * Runs `work` in a transaction, unless this user's transaction `id` has an outcome already, and gives the outcome that is
 * stored. A repeat that arrives meanwhile waits on the row. `refused` throws, or returns the work whose outcome stands for the failure.
 */
export async function once(
  db: Database,
  user: string,
  id: string,
  work: (session: Session) => Promise<string>,
  refused: (error: unknown) => (session: Session) => Promise<string>,
): Promise<{ outcome: string; isRepeat: boolean }> {
  const attempt = (own: typeof work): Promise<string | undefined> =>
    db.request(async (session) => {
      if ((await session.query(CLAIM, [id, user, USUAL], true)).length === 0) return undefined;
      const result = await own(session);
      await store(session, user, id, result);
      return result;
    });
  const outcome = await attempt(work).catch((error: unknown) =>
    isPassing(error) ? Promise.reject(error) : attempt(refused(error)),
  );
  if (outcome !== undefined) return { outcome, isRepeat: false };
  return {
    outcome: (
      await db.query('select outcome from pedlar.outcomes where id = $1::text::uuid and user_id = $2', [
        id,
        user,
      ])
    )[0]![0]!,
    isRepeat: true,
  };
}

/** Transactions of one user, and the work that gives an outcome for each. */
export interface Share {
  readonly user: string;
  readonly ids: readonly string[];
  work(session: Session): Promise<string[]>;
}

/**
 * Runs several shares in one transaction, and stores their outcomes. It throws if any is a repeat.
 * It holds its locks for longer than one alone would, and so it does not wait for any.
 */
export function onceTogether(db: Database, shares: readonly Share[]): Promise<string[][]> {
  const claims = shares.flatMap(({ user, ids }) =>
    ids.map((id) => `(${literal(id)}, ${literal(user)}, '${USUAL}')`),
  );
  const begin = `begin isolation level read committed; set local lock_timeout = '100ms'; set local idle_in_transaction_session_timeout = '2min';
    insert into pedlar.outcomes (id, user_id, outcome) values ${claims.join(', ')}`;
  return db.transaction(async (session) => {
    const all: string[][] = [];
    for (const { user, ids, work } of shares) {
      const outcomes = await work(session);
      for (const [index, outcome] of outcomes.entries()) await store(session, user, ids[index]!, outcome);
      all.push(outcomes);
    }
    return all;
  }, begin);
}

async function store(session: Session, user: string, id: string, outcome: string): Promise<void> {
  if (outcome !== USUAL)
    await session.query(
      'update pedlar.outcomes set outcome = $3 where id = $1::text::uuid and user_id = $2',
      [id, user, outcome],
    );
}

/** For a refused upload that the office has accepted. */
export async function markApplied(session: Session, user: string, id: string): Promise<void> {
  await session.query('update pedlar.outcomes set outcome = $3 where id = $1::text::uuid and user_id = $2', [
    id,
    user,
    USUAL,
  ]);
}

export async function isApplied(session: Session, user: string, id: string): Promise<boolean> {
  const sql = `select 1 from pedlar.outcomes where id = $1::text::uuid and user_id = $2 and not starts_with(outcome, '{"refusal"')`;
  return (await session.query(sql, [id, user])).length > 0;
}

/** An upload whose rows a trigger has given other keys counts too. */
export async function isAnyRefused(session: Session, user: string, ids: readonly string[]): Promise<boolean> {
  if (ids.length === 0) return false;
  const sql = `select 1 from pedlar.outcomes where id = any ($1::text::uuid[]) and user_id = $2 and (starts_with(outcome, '{"refusal"') or outcome like '%"rekeyed":[%]}') limit 1`;
  return (await session.query(sql, [`{${ids.join()}}`, user], true)).length > 0;
}

/** What a user may be told of a failure that their request caused. Undefined for any other. PostgreSQL's details can show others' rows. */
export function refusalOf(error: unknown, catalogue?: Catalogue): Refusal | undefined {
  if (error instanceof PedlarError) {
    if (error.code === 'SOURCE_FAILED' && error.cause instanceof SqlFault)
      return refusalOf(error.cause, catalogue);
    return {
      code: error.code,
      message: error.message,
      ...(error.faults.length > 0 && { faults: error.faults }),
    };
  }
  if (!(error instanceof SqlFault)) return undefined;
  const { state, table } = error;
  const isOwn = error.constraint?.startsWith('pedlar_') ?? true;
  if (state === '23503' || state === '23001')
    return {
      code: 'BROKEN_REFERENCE',
      message: `A row of ${table} would refer to one that the server does not have: it has been deleted or was never accepted, or it is still in use.${isOwn ? '' : ` The constraint is ${error.constraint}.`}`,
    };
  if (state === '23505') return duplicateOf(error, catalogue);
  if (state === '57014') return { code: 'TOO_LARGE', message: 'The query took too long. Narrow it.' };
  return /^(0A|2[23]|428C9|54|P0)/.test(state)
    ? { code: 'INVALID_VALUE', message: `The database refuses it: ${messageOf(error)}.` }
    : undefined;
}

function duplicateOf({ table: tableName, constraint }: SqlFault, catalogue: Catalogue | undefined): Refusal {
  const [table, members] =
    catalogue?.tables.flatMap((one) => {
      const list = one.serverName === tableName && membersOfIndex(one, constraint);
      return list ? [[one, list] as const] : [];
    })[0] ?? [];
  if (!table || !members)
    return {
      code: 'DUPLICATE_KEY',
      message: `A row of ${tableName} already has one of these values, which has to be unique${constraint ? ` (${constraint})` : ''}.`,
    };
  const names = members.map(({ name }) => name);
  const message = `Another ${table.object.name} has the same ${names.join(' and ')}, which has to be unique.`;
  return { code: 'DUPLICATE_KEY', message, faults: [{ path: names.at(-1)!, message, ruleName: 'Unique' }] };
}

function membersOfIndex(table: Table, name: string | undefined): MemberMeta[] | undefined {
  if (!table.stored) return uniqueListsOf(table.object).find((list) => uniqueName(table, list) === name);
  const columns = table.stored.indexes.find((index) => index.name === name)?.columns ?? [];
  const members = columns.flatMap(
    (column) => table.object.members.find((member) => member.column === column) ?? [],
  );
  return members.length > 0 ? members : undefined;
}
