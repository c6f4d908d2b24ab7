import type { Session } from './database.ts';
import { parameterText } from './named-parameters.ts';

// For SQL that the app's server code gives: PostgreSQL's own, with `$1` for values.

export async function executeSql(
  session: Session,
  sql: string,
  params: readonly unknown[] = [],
): Promise<void> {
  await session.query(sql, params.map(parameterText));
}

/** The rows are objects, with values as JSON has them. */
export async function selectRows<Row>(
  session: Session,
  sql: string,
  params: readonly unknown[] = [],
): Promise<Row[]> {
  const asJson = `with pedlar_row as (${sql.replace(/;\s*$/, '')}\n) select to_json(pedlar_row) from pedlar_row`;
  return (await session.query(asJson, params.map(parameterText))).map(([json]) => JSON.parse(json!) as Row);
}

const TEXTS_AND_COMMENTS = /--.*|\/\*[^]*?\*\/|(\$\w*\$)[^]*?\1|'[^']*'|"[^"]*"/g;
const TRANSACTION_CONTROL =
  /(?:^|;)\s*(begin|start|commit|end|abort|prepare\s+transaction|rollback(?![\w\s]*\bto\b))\b/i;

/** The word with which `sql` would begin or end a transaction, if it has one. */
export const transactionControlIn = (sql: string): string | undefined =>
  TRANSACTION_CONTROL.exec(sql.replace(TEXTS_AND_COMMENTS, ' '))?.[1];
