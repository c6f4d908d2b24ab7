import type { MemberMeta } from '@pedlar/schema';
import type { Value } from '@pedlar/sync/protocol';
import type { Session } from '../db/database.ts';
import { columnSql, rowSql } from '../schema/columns.ts';

/** How many rows of each kind a dry run shows. */
export const SAMPLE_ROWS = 10;

/** Values by member name, in the protocol's form, except that booleans are true and false. */
export type RowValues = Record<string, Value | boolean>;

/** The first rows of each kind. It is filled in a dry run only. */
export interface Sample {
  readonly inserted: RowValues[];
  /** `before` and `after` have only the members that differ. */
  readonly updated: { key: RowValues; before: RowValues; after: RowValues }[];
  readonly deleted: RowValues[];
}

/** What one file does to its table. A table that loses children with their parents has a result with no file. */
export interface ImportResult {
  readonly path: string | undefined;
  readonly object: string;
  readonly rows: number;
  readonly inserted: number;
  readonly updated: number;
  /** If a table has several files, the last one has this count. */
  readonly deleted: number;
  readonly notices: readonly string[];
  readonly sample: Sample;
}

export const emptySample = (): Sample => ({ inserted: [], updated: [], deleted: [] });

/** Reads a cell that `rowSql` has made. */
export function rowValues(members: readonly MemberMeta[], json: string): RowValues {
  const values = JSON.parse(json) as Value[];
  const entries = members.map(({ name, type }, index) => {
    const value = values[index] ?? null;
    return [name, type === 'Boolean' && value !== null ? value === 1 : value];
  });
  return Object.fromEntries(entries) as RowValues;
}

/** The first rows, by key, of a `from` clause that calls them `r`. */
export async function firstRows(
  session: Session,
  members: readonly MemberMeta[],
  from: string,
): Promise<RowValues[]> {
  const order = members.filter(({ key }) => key).map((key) => columnSql('r', key));
  const rows = await session.query(
    `select ${rowSql('r', members)} from ${from} order by ${order.join(', ')} limit ${SAMPLE_ROWS}`,
  );
  return rows.map(([json]) => rowValues(members, json!));
}
