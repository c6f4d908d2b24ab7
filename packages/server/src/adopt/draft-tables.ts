import { sqlNameFault } from '@pedlar/schema';
import type { Session } from '../db/database.ts';
import type { StoredColumn } from '../existing/describe.ts';
import { mismatchOf } from '../existing/fit.ts';
import { limitsOf } from './check-limits.ts';
import { draftMember, type Settings } from './draft-member.ts';
import { type ForeignKey, isSameTable, type Survey, type SurveyedTable, type TableName } from './survey.ts';

export interface ColumnDraft {
  readonly name: string;
  readonly position: number;
  readonly settings: Settings;
}

export interface ReferenceDraft {
  readonly target: TableName;
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly onDelete?: string;
}

/** What a table's object would be, under the database's own names. */
export interface TableDraft {
  readonly name: TableName;
  readonly columns: readonly ColumnDraft[];
  readonly unique: readonly (readonly string[])[];
  readonly references: ReferenceDraft[];
}

/** Hears of what is left out, and of guesses. */
export type Note = (subject: string, text: string) => void;

const ON_DELETE: Record<string, string> = { c: 'cascade', n: 'setNull' };
const READ_REMOTELY =
  'To read it online, add its object by hand, with a key and "sync": { "remote": true, "direction": "down" }.';

/** `known` tables have objects already, so they are drafted even without a key. */
export async function draftTables(
  session: Session,
  survey: Survey,
  known: readonly TableName[],
  note: Note,
): Promise<TableDraft[]> {
  const drafts = new Map<SurveyedTable, TableDraft>();
  for (const table of survey.tables) {
    const isKnown = known.some((name) => isSameTable(name, [table.schema, table.name]));
    const key = keyOf(table);
    const reason = reasonAgainst(table, key);
    if (reason && !(isKnown && table.privileges.includes('select')))
      note(shown(table), `is left out: ${reason}`);
    else drafts.set(table, await draftTable(session, table, key ?? [], survey.triggers, note));
  }
  for (const [table, draft] of drafts)
    for (const key of table.foreignKeys) addReference(table, draft, key, drafts, note);
  return [...drafts.values()];
}

const shown = ({ schema, name }: SurveyedTable): string => `${schema}.${name}`;

/** The primary key or, without one, a unique index on columns that are never null. */
function keyOf({ indexes, columns }: SurveyedTable): readonly string[] | undefined {
  const isFilled = (name: string): boolean =>
    columns.some((column) => column.name === name && column.isNotNull);
  return indexes.find((index) => index.isUnique && index.isPlain && index.columns.every(isFilled))?.columns;
}

function reasonAgainst(table: SurveyedTable, key: readonly string[] | undefined): string | undefined {
  if (!table.privileges.includes('select')) return 'this role may not read it.';
  if (table.kind !== 'table')
    return `it is a ${table.kind}, whose changes cannot be logged. ${READ_REMOTELY}`;
  if (!key) return `it has no primary key, so its rows cannot be told apart. ${READ_REMOTELY}`;
  const odd = table.columns.find(
    (column) =>
      key.includes(column.name) &&
      (reasonAgainstColumn(table, column) || ['bytea', 'json', 'array'].includes(column.kind)),
  );
  return odd && `its key has the column ${odd.name} (${odd.type}), which cannot be a key on a device.`;
}

function reasonAgainstColumn({ columns }: SurveyedTable, column: StoredColumn): string | undefined {
  if (column.kind === 'other') return `Pedlar has no type for ${column.type}.`;
  const namesake = columns.find(({ name }) => name.toLowerCase() === column.name.toLowerCase())!;
  if (namesake !== column) return `a device cannot tell its name from ${namesake.name}.`;
  return sqlNameFault(column.name);
}

async function draftTable(
  session: Session,
  table: SurveyedTable,
  keyColumns: readonly string[],
  triggers: readonly string[],
  note: Note,
): Promise<TableDraft> {
  const columns: ColumnDraft[] = [];
  for (const column of table.columns) {
    const { name, position } = column;
    const noteOnColumn = (text: string): void => note(`${shown(table)}.${name}`, text);
    const reason = reasonAgainstColumn(table, column);
    const blocksInserts = column.isNotNull && column.default === null && !column.isGenerated;
    if (reason)
      noteOnColumn(
        `is left out, and left alone: ${reason}${blocksInserts ? ' It is not null, so an insert needs a trigger to fill it.' : ''}`,
      );
    else
      columns.push({
        name,
        position,
        settings: await draftMember(session, { table, column, keyColumns, triggers, note: noteOnColumn }),
      });
  }

  const unique: (readonly string[])[] = [];
  const isComparable = (name: string): boolean =>
    columns.some(
      (column) =>
        column.name === name && !column.settings.setBy && !['Binary', 'Json'].includes(column.settings.type),
    );
  for (const index of table.indexes.filter(({ isUnique }) => isUnique)) {
    const isImplied = (list: readonly string[]): boolean =>
      list.length > 0 && list.every((name) => index.columns.includes(name));
    if (index.isPlain && [keyColumns, ...unique].some(isImplied)) continue;
    if (index.isPlain && index.columns.every(isComparable)) unique.push(index.columns);
    else note(shown(table), `has the unique index ${index.name}, which only the server checks.`);
  }
  for (const { name, columns: checked, definition } of table.checks)
    if (checked.length !== 1 || !limitsOf(definition, checked[0]!))
      note(shown(table), `has the constraint ${name}, which only the server checks.`);
  return { name: [table.schema, table.name], columns, unique, references: [] };
}

function addReference(
  table: SurveyedTable,
  draft: TableDraft,
  key: ForeignKey,
  drafts: ReadonlyMap<SurveyedTable, TableDraft>,
  note: Note,
): void {
  const { target, columns, targetColumns } = key;
  const leaveOut = (reason: string): void =>
    note(shown(table), `has the reference ${key.name}, which only the server checks: ${reason}.`);
  const targetDraft = [...drafts.values()].find(({ name }) => isSameTable(name, target));
  if (!targetDraft) return leaveOut(`${target.join('.')} is not adopted`);
  const keys = targetDraft.columns.filter(({ settings }) => settings.key);
  if (keys.length !== targetColumns.length || keys.some(({ name }) => !targetColumns.includes(name)))
    return leaveOut(`it does not refer to the key of ${target.join('.')}`);

  for (const { name, settings } of keys) {
    const ownName = columns[targetColumns.indexOf(name)];
    const own = draft.columns.find((column) => column.name === ownName)?.settings;
    const stored = table.columns.find((column) => column.name === ownName)!;
    if (!own || (own.type !== settings.type && mismatchOf(settings as never, stored)))
      return leaveOut('its columns have other types than the key');
    if (own.type !== settings.type) takeType(own, settings);
  }
  const onDelete = ON_DELETE[key.onDelete];
  draft.references.push({ target, columns, targetColumns, ...(onDelete && { onDelete }) });
}

/** The keys that mean something for one type only. */
export const TYPE_KEYS = [
  'type',
  'scale',
  'precision',
  'utc',
  'values',
  'pattern',
  'min',
  'max',
  'minLength',
  'maxLength',
  'allowBlank',
  'default',
] as const;

/** A reference must have the type of the key, which may have been chosen by the rows. */
function takeType(settings: Settings, from: Settings): void {
  for (const key of TYPE_KEYS) {
    if (from[key] === undefined || key === 'default') Reflect.deleteProperty(settings, key);
    else Object.assign(settings, { [key]: from[key] });
  }
}
