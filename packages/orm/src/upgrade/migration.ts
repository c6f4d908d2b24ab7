import { invalidArgument, isRecord, PedlarError, suggest } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { execute, type ExecuteResult, query, type RawRow } from '../raw-sql.ts';
import type { Params } from '../sql/parameters.ts';
import { parseScript } from '../sql/script.ts';
import type { Sql } from '../sql/template.ts';

/** What a migration works with. Tables and columns have their new names; removed ones are still there. */
export interface Migration {
  /** The version that this device is coming from. */
  readonly from: number;
  query<Row = RawRow>(sql: string | Sql, params?: Params): Row[];
  execute(sql: string | Sql, params?: Params): ExecuteResult;
  /** Lets the data of removed objects and members go: `'Visit'`, `'Customer.fax'`. */
  discard(...subjects: string[]): void;
}

/** For one module, by the version that each leads to. */
export type ModuleMigrations = Readonly<Record<number, (migration: Migration) => unknown>>;

export function checkMigrations(
  input: unknown,
  codes: readonly string[],
): Readonly<Record<string, ModuleMigrations>> {
  if (!isRecord(input)) throw invalidArgument('migrations', 'an object with a member for each module', input);
  for (const [code, steps] of Object.entries(input)) {
    if (!codes.includes(code))
      throw new PedlarError(
        'INVALID_ARGUMENT',
        `migrations names no module: "${code}".${suggest(code, codes)}`,
      );
    const isSound =
      isRecord(steps) &&
      Object.entries(steps).every(([version, step]) => /^\d+$/.test(version) && typeof step === 'function');
    if (!isSound)
      throw invalidArgument(`migrations.${code}`, 'an object with a function for each version number', steps);
  }
  return input as Record<string, ModuleMigrations>;
}

/** Runs the migrations in their order, and gives what they discarded. */
export async function runMigrations(
  tx: Transaction,
  from: number,
  steps: readonly ModuleMigrations[number][],
): Promise<Set<string>> {
  const discarded = new Set<string>();
  const migration: Migration = {
    from,
    query: <Row>(sql: string | Sql, params?: Params) => query(tx, parseScript(sql, params)) as Row[],
    execute: (sql, params) => execute(tx, parseScript(sql, params)),
    discard: (...subjects) => subjects.forEach((subject) => discarded.add(subject)),
  };
  for (const step of steps) await step(migration);
  return discarded;
}
