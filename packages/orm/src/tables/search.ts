import {
  invalidArgument,
  isStorableText,
  membersNamed,
  type ObjectMeta,
  parseSearch,
  PedlarError,
  quoteName,
} from '@pedlar/schema';
import type { Bound } from '../sql/parameters.ts';
import { columnList } from './columns.ts';
import { wordsOf } from './folding.ts';
import { matchQuery } from './search-tokens.ts';
import { SEARCH_FORMAT, type SearchFormat, TOKEN_FUNCTIONS } from './sql-functions.ts';

/** Each term can be a condition, and SQLite nests 1,000 at most. */
const LONGEST_SEARCH = 1000;

export const searchTableName = (table: string): string => `pedlar_search(${table})`;

const indexName = (object: ObjectMeta): string => quoteName(searchTableName(object.table));

const triggerName = (object: ObjectMeta, event: string): string => `pedlar_search_${event}(${object.table})`;

function searchedText(object: ObjectMeta, row: string): string {
  return `concat_ws(' ', ${columnList(membersNamed(object, object.search), `${row}.`)})`;
}

/**
 * A full-text table with the words of each row, kept up by triggers so that raw SQL is indexed too.
 * FTS4 would add statistics for ranking, which triple the time of indexing.
 * `replace` deletes rows without firing a trigger: their entries match no row, until an insert overwrites them.
 */
export function createSearchSql(object: ObjectMeta, format: SearchFormat = SEARCH_FORMAT): string[] {
  if (object.search.length === 0) return [];
  const [index, table] = [indexName(object), quoteName(object.table)];
  const trigger = (event: string, when: string, body: string): string =>
    `create trigger ${quoteName(triggerName(object, event))} after ${event} on ${table}${when} begin ${body} end`;
  // An older device takes a provisioned file as it is only if these statements are its own, to the letter.
  const tokens = format === 1 ? TOKEN_FUNCTIONS[1] : quoteName(TOKEN_FUNCTIONS[format]);
  const forget = (row: string): string => `delete from ${index} where docid = ${row}._rowid_;`;
  const learn = `${forget('new')} insert into ${index} (docid, words) values (new._rowid_, ${tokens}(${searchedText(object, 'new')}));`;
  const hasChanged = ` when old._rowid_ != new._rowid_ or ${searchedText(object, 'old')} != ${searchedText(object, 'new')}`;

  return [
    `create virtual table ${index} using fts3(words)`,
    `insert into ${index} (docid, words) select _rowid_, ${tokens}(${searchedText(object, table)}) from ${table} order by _rowid_`,
    trigger('insert', '', learn),
    trigger('update', hasChanged, `${forget('old')} ${learn}`),
    trigger('delete', '', forget('old')),
  ];
}

/** SQL that tells whether the object's search index is of format 1. */
export function hasOldIndexSql(object: ObjectMeta): string {
  const name = triggerName(object, 'insert').replaceAll("'", "''");
  return `exists (select 1 from sqlite_schema where name = '${name}' and instr(sql, ' ${TOKEN_FUNCTIONS[1]}('))`;
}

/** How to find the rows that match `text`: what to put before the table in `from`, and further conditions. */
export function searchSql(
  object: ObjectMeta,
  text: unknown,
): { join: Bound | undefined; conditions: Bound[] } {
  if (object.search.length === 0) {
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `${object.name} cannot be searched. List members under "search" in its module.`,
    );
  }
  if (typeof text !== 'string' || text.length > LONGEST_SEARCH || !isStorableText(text))
    throw invalidArgument('The search', `well-formed text of at most ${LONGEST_SEARCH} characters`, text);

  const table = quoteName(object.table);
  const { keys, literals } = parseSearch(text);
  const contains = `instr(pedlar_searchable(${searchedText(object, table)}), ?)`;
  const conditions = literals.map((spellings) => ({
    sql: spellings.map(() => contains).join(' or '),
    values: [...spellings],
  }));
  if (keys.length === 0) return { join: undefined, conditions };

  // The index is an old one if the new one did not fit, or if a tab with an older Pedlar has just built it again.
  const oldQuery = [...new Set(wordsOf(text))].map((word) => `${word}*`).join(' ');
  const query = `iif(${hasOldIndexSql(object)}, ?, ?)`;
  const join = `(select docid as pedlar_row from ${indexName(object)} where words match ${query}) cross join`;
  return {
    join: { sql: join, values: [oldQuery, matchQuery(keys)] },
    conditions: [{ sql: `${table}._rowid_ = pedlar_row`, values: [] }, ...conditions],
  };
}
