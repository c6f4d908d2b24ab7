import { PedlarError } from '@pedlar/schema';
import type { Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import type { Access } from '../data/access.ts';
import { describeRow, fitted, keyOf } from '../data/row-values.ts';
import { literal, Parameters } from '../db/database.ts';
import { cellsSql, matchSql } from '../schema/columns.ts';
import { logKeySql, rowKeySql } from '../schema/tables.ts';
import { RESENT_ROW } from './change-log.ts';
import type { Step } from './steps.ts';

// After a restore, a key that a lost row had may go to a new row. Work that is sent again must not land on that one.

/** Notes rows that are back. Those with new keys are known only to this user's device. */
export async function noteResent(
  { session, caller }: Access,
  table: Table,
  rows: readonly Values[],
  hasNewKey: (row: Values) => boolean,
): Promise<void> {
  if (!table.isLogged) return;
  const parameters = new Parameters();
  const entries = rows.map((row) => [
    ...keyOf(table, row),
    hasNewKey(row) ? [table.id, caller.identity.id] : [table.id],
  ]);
  await session.query(
    `insert into pedlar.changes (object, key, earlier, has_moved)
     select ${literal(RESENT_ROW)}, ${logKeySql(table.keys, cellsSql(table.keys, 'v'))}, v -> -1, false
     from jsonb_array_elements(${parameters.bind(JSON.stringify(entries), 'jsonb')}) v`,
    parameters.values,
  );
}

/** Throws if a step changes, or refers to, a row that was made after `knownAt` and is no lost row that has come back. */
export async function checkRowsAreKnown(
  access: Access,
  steps: readonly Step[],
  knownAt: number,
): Promise<void> {
  // A database that was built anew, and loaded again, has only rows that are newer.
  const isRestored = 'select 1 from pedlar.founding where at < to_timestamp($1::text::float8)';
  if ((await access.session.query(isRestored, [String(knownAt / 1000)], true)).length === 0) return;
  for (const [table, keys] of usedRows(steps)) {
    if (!table.isLogged || keys.size === 0) continue;
    const scopes = access.writer.finder.scopes();
    const { parameters } = scopes;
    const entries = `from pedlar.changes c where c.key = ${rowKeySql(table, 'r')} and c.at > to_timestamp(${parameters.bind(knownAt / 1000, 'float8')})`;
    const marks = [[table.id], [table.id, access.caller.identity.id]].map((mark) =>
      parameters.bind(JSON.stringify(mark), 'jsonb'),
    );
    const [[found] = []] = await access.session.query(
      `select v from jsonb_array_elements(${parameters.bind(`[${[...keys].join()}]`, 'jsonb')}) v
       join ${table.name} r on ${matchSql('r', table.keys, cellsSql(table.keys, 'v'))}
       where ${scopes.readable(table, 'r')}
         and (select c.earlier is null ${entries} and c.object = ${literal(table.id)} and c.has_moved order by c.id limit 1)
         and not exists (select 1 ${entries} and c.object = ${literal(RESENT_ROW)} and c.earlier in (${marks.join()})) limit 1`,
      parameters.values,
    );
    if (!found) continue;
    const key = JSON.parse(found) as Values[string][];
    const row = Object.fromEntries(table.keys.map(({ name }, index) => [name, key[index]!]));
    throw new PedlarError(
      'NOT_FOUND',
      `The server was restored from a backup, and its ${describeRow(table, row)} was made after that. It may not be the one that this change was meant for. Check that before you retry it.`,
    );
  }
}

/** As JSON, the keys of the rows that the steps change or refer to, and do not make. */
function usedRows(steps: readonly Step[]): Map<Table, Set<string>> {
  const used = new Map<Table, Set<string>>();
  const keysOf = (table: Table): Set<string> => used.get(table) ?? used.set(table, new Set()).get(table)!;
  const textOf = (table: Table, key: Values): string => JSON.stringify(keyOf(table, fitted(table, key)));
  for (const { table, key, before, after } of steps) {
    if (before) keysOf(table).add(textOf(table, key));
    for (const { members, target } of after ? table.links : []) {
      const values = members.map(({ name }) => after![name] ?? key[name] ?? null);
      const entries = target.keys.map(({ name }, index) => [name, values[index]!]);
      if (!values.includes(null)) keysOf(target).add(textOf(target, Object.fromEntries(entries) as Values));
    }
  }
  for (const { table, key, before } of steps) if (!before) keysOf(table).delete(textOf(table, key));
  return used;
}
