import { isSameDefinition, type ModuleFile, PedlarError } from '@pedlar/schema';
import { type Session, SNAPSHOT } from '../db/database.ts';
import { type DatabaseOptions, openDatabase } from '../db/open.ts';
import { explainStartFailure } from '../db/start-failures.ts';
import { readEnvironment } from '../schema/system.ts';
import { draftTables, type TableDraft } from './draft-tables.ts';
import { mergeObjects, tableNameOf } from './merge.ts';
import { namesTable, type Selection, surveyDatabase, type TableName } from './survey.ts';

/** What one run saw. The next compares with it, to tell the developer's edits from the database's changes. */
export interface AdoptionRecord extends Selection {
  readonly drafts: readonly TableDraft[];
}

export interface AdoptOptions extends DatabaseOptions, Selection {
  readonly code: string;
  /** The module as it is, and the record of the run that last wrote it. */
  readonly module?: ModuleFile | undefined;
  readonly record?: AdoptionRecord | undefined;
}

export interface Adoption {
  readonly module: ModuleFile;
  readonly record: AdoptionRecord;
  /** What was left out and why, what was guessed, and what has changed. */
  readonly notes: readonly string[];
}

/** Describes a database's own tables as a module. It only reads. */
export async function adoptDatabase(options: AdoptOptions): Promise<Adoption> {
  const db = await openDatabase(options, true);
  try {
    return await db.transaction(
      (session) => adopt(session, options),
      `${SNAPSHOT}; set local datestyle = 'ISO'`,
    );
  } catch (error) {
    throw await explainStartFailure(db, error);
  } finally {
    await db.close();
  }
}

async function adopt(session: Session, options: AdoptOptions): Promise<Adoption> {
  const { code, module, record } = options;
  const notes: string[] = [];
  const note = (subject: string, text: string): void => void notes.push(`${subject} ${text}`);
  const { schema: defaultSchema } = await readEnvironment(session);
  const hasFlags = options.schemas.length + options.tables.length > 0;
  const { schemas, tables } = hasFlags || !record ? options : record;

  const objects = module?.objects ?? [];
  const known = objects
    .filter(({ existing }) => existing)
    .map((object) => tableNameOf(object, defaultSchema));
  const made = [...objects, ...(await servedObjects(session))].filter(({ existing }) => !existing);
  const skipped = made.map((object) => tableNameOf(object, defaultSchema));
  const survey = await surveyDatabase(
    session,
    { schemas, tables },
    { defaultSchema, known, skipped, isRemembered: !hasFlags },
  );
  if (
    known.length > 0 &&
    !survey.tables.some(({ schema, name }) => known.some((table) => namesTable(`${schema}.${name}`, table)))
  )
    throw new PedlarError(
      'INVALID_ARGUMENT',
      'The database has none of the module\'s tables, so the file was left alone. Check --database. For a table that was renamed, first give its object the new name as "serverTable".',
    );
  const drafts = await draftTables(session, survey, known, note);
  for (const schema of survey.otherSchemas)
    note(`The schema ${schema}`, `is left out. To adopt it too, name each schema with --schema.`);

  const earlier = record?.drafts ?? [];
  const isAskedFor = (table: TableName): boolean => options.tables.some((name) => namesTable(name, table));
  const merged = mergeObjects(objects, {
    drafts,
    earlier,
    stored: survey.tables,
    defaultSchema,
    isAskedFor,
    note,
  });
  if (merged.length === 0)
    throw new PedlarError('INVALID_ARGUMENT', ['There is no table to adopt.', ...notes].join('\n  '));
  const version = (module?.version ?? 0) + (isSameDefinition(merged, objects) ? 0 : 1);
  const unseen = earlier.filter(({ name }) => !drafts.some((draft) => isSameDefinition(draft.name, name)));
  return {
    module: { ...module, code, version, objects: merged },
    record: { schemas, tables, drafts: [...drafts, ...unseen] },
    notes,
  };
}

/** The objects of the modules that this database serves, if this role may know. */
async function servedObjects(session: Session): Promise<ModuleFile['objects']> {
  const readable = `select 1 from pg_class c join pg_namespace n on n.oid = relnamespace
    where nspname = 'pedlar' and relname = 'modules' and has_schema_privilege(n.oid, 'usage') and has_table_privilege(c.oid, 'select')`;
  if ((await session.query(readable)).length === 0) return [];
  const rows = await session.query(
    'select distinct on (code) definition from pedlar.modules order by code, version desc',
  );
  return rows.flatMap(([definition]) => (JSON.parse(definition!) as ModuleFile).objects);
}
