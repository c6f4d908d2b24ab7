import { type Intent, type Model, save } from '@pedlar/model';
import { type MaybePromise, run, Turns } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { Outcome, promised } from './calls/outcome.ts';
import { execute, type ExecuteResult, query, type RawRow } from './raw-sql.ts';
import type { Session } from './session.ts';
import type { Params } from './sql/parameters.ts';
import { parseScript } from './sql/script.ts';
import type { Sql } from './sql/template.ts';

/** The steps of one transaction. Each is whole or not at all; none is durable before the transaction is. */
export interface AppTransaction {
  add(item: Model): Promise<void>;
  update(item: Model): Promise<void>;
  del(item: Model): Promise<void>;
  execute(sql: string | Sql, params?: Params): Promise<ExecuteResult>;
  query<Row = RawRow>(sql: string | Sql, params?: Params): Row[];
}

/** Runs the app's callback in `tx`. A step that fails with no one listening fails the transaction. */
export async function runAppTransaction<T>(
  session: Session,
  tx: Transaction,
  work: (tx: AppTransaction) => T,
): Promise<Awaited<T>> {
  const failures: { outcome: Outcome<unknown>; error: unknown }[] = [];
  const unfinished = new Set<Promise<unknown>>();
  const turns = new Turns();
  let isOver = false;

  function step<R>(act: () => MaybePromise<R>): Promise<R> {
    // Steps hold savepoints, so one that has to wait makes the later ones wait too.
    const result = promised(() => turns.take(act));
    const isLate = isOver;
    const outcome: Outcome<R> = Outcome.of(result, (error) => isLate && session.calls.report(error));
    const noted: Promise<unknown> = result
      .catch((error: unknown) => failures.push({ outcome, error }))
      .then(() => unfinished.delete(noted));
    unfinished.add(noted);
    return outcome;
  }

  const saving = (intent: Intent) => (item: Model) =>
    step(() => {
      const node = session.localNodeOf(item);
      return run(tx.atomically(() => save([node], intent, session.local.within(tx))));
    });

  try {
    const result = await work({
      add: saving('insert'),
      update: saving('update'),
      del: saving('remove'),
      execute: (sql, params) =>
        step(() => {
          const statements = parseScript(sql, params);
          const act = (): ExecuteResult => execute(tx, statements);
          // Releasing a savepoint of ours would release the app's own with it.
          const hasSavepoints = statements.some(({ verb }) =>
            ['savepoint', 'release', 'rollback'].includes(verb),
          );
          return hasSavepoints ? act() : run(tx.atomically(act));
        }),
      query: <Row>(sql: string | Sql, params?: Params) => query(tx, parseScript(sql, params)) as Row[],
    });
    while (unfinished.size > 0) await Promise.all(unfinished);
    const unheard = failures.find(({ outcome }) => !outcome.isHeard);
    if (unheard) throw unheard.error;
    return result;
  } finally {
    isOver = true;
  }
}
