import { messageOf, PedlarError } from '@pedlar/schema';
import type { Access } from '../data/access.ts';
import { executeSql, selectRows, transactionControlIn } from '../db/app-sql.ts';
import { type Session, sqlStateOf } from '../db/database.ts';
import type { HookTransaction } from './hooks.ts';

const LONGEST_HOOK_MS = 30_000;

interface Surroundings {
  readonly session: Session;
  readonly isForced: boolean;
  accessTo(session: Session): Access;
}

/** Runs one hook inside the session's transaction. Once it has ended, or taken too long, it cannot use that any more. */
export async function runHook(
  name: string,
  hook: (tx: HookTransaction) => unknown,
  { session, isForced, accessTo }: Surroundings,
): Promise<void> {
  let hasEnded = false;
  const whileRunning = <T>(work: () => Promise<T>): Promise<T> =>
    hasEnded
      ? Promise.reject(
          new PedlarError('TRANSACTION_ENDED', `The hook ${name} has ended. Await every call of tx.`),
        )
      : work();
  const own: Session = {
    query: (...args) => whileRunning(() => session.query(...args)),
    run: (script) => whileRunning(() => session.run(script)),
  };
  const unfinished = new Set<Promise<unknown>>();
  const track = (call: Promise<unknown>): void => {
    const end = (): boolean => unfinished.delete(call);
    unfinished.add(call);
    call.then(end, end);
  };
  const access = accessTo(own);
  let fault: Error | undefined;
  const tx = transactionOf(name, access, isForced, track, (error) => (fault ??= error));
  const work = async (): Promise<void> => {
    await hook(tx);
    // A write that the hook did not await still belongs to the upload.
    await Promise.all(unfinished);
  };
  try {
    await withDeadline(access.run(work), LONGEST_HOOK_MS, name);
  } catch (error) {
    throw fault ?? error;
  } finally {
    hasEnded = true;
  }
  // The hook has caught it, but the transaction has failed all the same.
  if (fault) throw fault;
}

export async function withDeadline<T>(work: Promise<T>, ms: number, name: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`The hook ${name} has not ended after ${ms / 1000} s.`)),
      ms,
    ).unref();
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

function transactionOf(
  name: string,
  access: Access,
  isForced: boolean,
  onCall: (call: Promise<unknown>) => void,
  onFault: (error: Error) => void,
): HookTransaction {
  const { session, user } = access;
  const tracked =
    <Args extends unknown[], T>(method: (...args: Args) => Promise<T>) =>
    (...args: Args): Promise<T> => {
      const call = method(...args);
      onCall(call);
      return call;
    };
  // A misspelt name would otherwise pass for a database that is away, and hold up the device for good.
  const lasting = (error: unknown): never => {
    if (!sqlStateOf(error)?.startsWith('42')) throw error;
    const fault = new Error(`The SQL of the hook ${name} is faulty: ${messageOf(error)}.`);
    onFault(fault);
    throw fault;
  };
  return {
    user,
    fetch: tracked(access.fetch.bind(access)),
    fetchAll: tracked(access.fetchAll.bind(access)),
    count: tracked(access.count.bind(access)),
    sum: tracked(access.sum.bind(access)),
    insert: tracked(access.insert.bind(access)),
    update: tracked(access.update.bind(access)),
    remove: tracked(access.remove.bind(access)),
    query: tracked(access.query.bind(access)),
    select: tracked((sql, params) => selectRows<never>(session, sql, params).catch(lasting)),
    execute: tracked(async (sql, params) => {
      const word = transactionControlIn(sql);
      if (word)
        throw new Error(`The hook ${name} runs inside the upload's transaction, and cannot use "${word}".`);
      await executeSql(session, sql, params).catch(lasting);
    }),
    lock: tracked((...parts) =>
      executeSql(session, 'select pg_advisory_xact_lock(hashtextextended($1, 0))', [
        `pedlar hook ${parts.join(' ')}`,
      ]),
    ),
    refuse(message, { member = '' } = {}) {
      if (isForced) return;
      throw new PedlarError('BROKEN_RULES', String(message), {
        faults: [{ path: member, message: String(message), ruleName: name }],
      });
    },
  };
}
