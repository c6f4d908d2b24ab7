import { invalidArgument } from '@pedlar/schema';
import { type AppTransaction, runAppTransaction } from './app-transaction.ts';
import { execute, type ExecuteResult, query, type RawRow } from './raw-sql.ts';
import type { Session } from './session.ts';
import type { Params } from './sql/parameters.ts';
import { parseScript } from './sql/script.ts';
import type { Sql } from './sql/template.ts';

/** `$ma.db`: the local database in plain SQL, over tables and columns. */
export interface AppDatabase {
  /** Runs one statement that only reads, and gives its rows at once. */
  query<Row = RawRow>(sql: string | Sql, params?: Params): Row[];
  /** Runs one or more statements as one transaction, and settles once that is durable. */
  execute(sql: string | Sql, params?: Params): Promise<ExecuteResult>;
  /**
   * Stores all that `work` does through `tx` or, if it throws, none of it. Other writes wait meanwhile.
   * If another tab commits first, `work` is rolled back and run again.
   */
  transaction<T>(work: (tx: AppTransaction) => T): Promise<Awaited<T>>;
}

export function appDatabase(session: Session): AppDatabase {
  const { db, calls } = session;
  return {
    query: <Row>(sql: string | Sql, params?: Params) => query(db, parseScript(sql, params)) as Row[],

    execute: (sql, params) =>
      calls.write(() => {
        const statements = parseScript(sql, params);
        const isBare = statements.length === 1 && statements[0]!.verb === 'vacuum';
        return db.write((tx) => execute(tx, statements), { isBare });
      }),

    transaction: (work) =>
      calls.write(() => {
        if (typeof work !== 'function')
          throw invalidArgument('The argument of transaction', 'a function', work);
        return db.write((tx) => runAppTransaction(session, tx, work), { isInteractive: true });
      }),
  };
}
