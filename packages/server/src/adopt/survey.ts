import { PedlarError, suggest } from '@pedlar/schema';
import { queryJson, type Session } from '../db/database.ts';
import { columnNamesSql, describeTables, type StoredTable } from '../existing/describe.ts';

/** What to adopt. With no schema it is the first on the search path, and with no table it is all of them. */
export interface Selection {
  readonly schemas: readonly string[];
  /** Each is `name` or `schema.name`. */
  readonly tables: readonly string[];
}

export type TableName = readonly [schema: string, table: string];

export interface ForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: TableName;
  readonly targetColumns: readonly string[];
  /** `confdeltype`: `c` is cascade, and `n` is set null. */
  readonly onDelete: string;
}

export interface Check {
  readonly name: string;
  readonly columns: readonly string[];
  readonly definition: string;
}

/** A table with all that adopting needs to know of it. */
export interface SurveyedTable extends StoredTable {
  readonly foreignKeys: readonly ForeignKey[];
  readonly checks: readonly Check[];
  /** The source of each trigger function that runs before its rows are written. */
  readonly beforeTriggers: readonly string[];
}

export interface Survey {
  readonly tables: readonly SurveyedTable[];
  /** The source of every trigger function, any of which may write to any table. */
  readonly triggers: readonly string[];
  /** Those that have tables, and that were not looked at. */
  readonly otherSchemas: readonly string[];
}

const ALL_TABLES = `select nspname, relname from pg_class c join pg_namespace n on n.oid = relnamespace
  where relkind in ('r', 'p', 'v', 'm', 'f') and not relispartition and nspname !~ '^(pg_|information_schema$|pedlar$)'
    and not exists (select 1 from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
  order by 1, 2`;

// A reference to a partitioned table is repeated for each partition. `moddatetime` names its column as an argument.
const DETAILS = `select json_build_object(
  'foreignKeys', array(select json_build_object('name', conname, 'columns', ${columnNamesSql('conrelid', 'conkey')},
      'target', array[nspname, relname], 'targetColumns', ${columnNamesSql('confrelid', 'confkey')},
      'onDelete', case when confdelsetcols is null then confdeltype else 'a' end)
    from pg_constraint join pg_class t on t.oid = confrelid join pg_namespace n on n.oid = t.relnamespace
    where conrelid = $1::text::oid and contype = 'f' and conparentid = 0 order by conkey, conname),
  'checks', array(select json_build_object('name', conname, 'columns', ${columnNamesSql('conrelid', 'conkey')}, 'definition', pg_get_constraintdef(oid))
    from pg_constraint where conrelid = $1::text::oid and contype in ('c', 'x') order by conname),
  'beforeTriggers', array(select case when proname = 'moddatetime' then format('new."%s" :=', split_part(encode(tgargs, 'escape'), '\\000', 1)) else prosrc end
    from pg_trigger join pg_proc p on p.oid = tgfoid where tgrelid = $1::text::oid and tgtype & 3 = 3 and tgenabled != 'D'))`;

const TRIGGERS = `select prosrc from pg_proc where oid in (select tgfoid from pg_trigger where not tgisinternal and tgenabled != 'D')`;

export const isSameTable = (a: TableName, b: TableName): boolean => a[0] === b[0] && a[1] === b[1];

/** Whether `name`, as `--table` takes it, means this table. */
export const namesTable = (name: string, [schema, table]: TableName): boolean =>
  name === table || name === `${schema}.${table}`;

interface Surveying {
  readonly defaultSchema: string;
  /** To be read whatever is selected. */
  readonly known: readonly TableName[];
  /** Pedlar's own tables. */
  readonly skipped: readonly TableName[];
  /** The selection is that of an earlier run, so a name that has gone is no slip. */
  readonly isRemembered: boolean;
}

export async function surveyDatabase(
  session: Session,
  selection: Selection,
  { defaultSchema, known, skipped, isRemembered }: Surveying,
): Promise<Survey> {
  const found = (await session.query(ALL_TABLES)) as unknown as TableName[];
  const all = found.filter((name) => !skipped.some((other) => isSameTable(name, other)));
  const chosen = select(all, selection, defaultSchema, isRemembered);
  const tables: SurveyedTable[] = [];
  for (const table of await describeTables(session, [...chosen, ...known]))
    tables.push({ ...table, ...(await queryJson<SurveyedTable>(session, DETAILS, [table.oid]))! });
  const schemas = new Set(all.map(([schema]) => schema));
  return {
    tables,
    triggers: (await session.query(TRIGGERS)).flat() as string[],
    otherSchemas:
      selection.tables.length > 0
        ? []
        : [...schemas].filter((name) => !tables.some(({ schema }) => schema === name)),
  };
}

function select(
  all: readonly TableName[],
  selection: Selection,
  defaultSchema: string,
  isRemembered: boolean,
): TableName[] {
  const schemaNames = all.map(([schema]) => schema);
  const unknown = selection.schemas.find((schema) => !schemaNames.includes(schema));
  if (unknown !== undefined && !isRemembered)
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `There is no schema "${unknown}" with tables.${suggest(unknown, schemaNames)}`,
    );
  const schemas = selection.schemas.length > 0 ? selection.schemas : [defaultSchema];
  const inSchemas = all.filter(([schema]) => schemas.includes(schema));
  if (selection.tables.length === 0) return inSchemas;
  return selection.tables.flatMap((name) => {
    const named = [inSchemas, all]
      .map((tables) => tables.filter((table) => namesTable(name, table)))
      .find(({ length }) => length > 0);
    if (named || isRemembered) return named ?? [];
    const names = all.map((table) => (name.includes('.') ? table.join('.') : table[1]));
    throw new PedlarError('INVALID_ARGUMENT', `There is no table "${name}" to adopt.${suggest(name, names)}`);
  });
}
