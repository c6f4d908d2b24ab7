import { queryJson, type Session } from '../db/database.ts';

/** The kinds of column that Pedlar tells apart. A domain has the kind of its base type. */
export type ColumnKind =
  | 'text'
  | 'char'
  | 'uuid'
  | 'enum'
  | 'address'
  | 'integer'
  | 'numeric'
  | 'float'
  | 'boolean'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'timestamptz'
  | 'bytea'
  | 'json'
  | 'array'
  | 'other';

/** A column as PostgreSQL's catalogue has it. */
export interface StoredColumn {
  readonly name: string;
  readonly position: number;
  readonly kind: ColumnKind;
  /** The base type with its modifiers, such as `character varying(5)`. */
  readonly type: string;
  /** The same without them. A cast to it cuts nothing off. */
  readonly bareType: string;
  readonly modifiers: readonly number[];
  readonly isNotNull: boolean;
  /** SQL. For an identity column it is a call of `nextval`. */
  readonly default: string | null;
  /** No insert or update may set it, except an identity's by overriding. */
  readonly isGenerated: boolean;
  readonly isIdentity: boolean;
  /** Values that are spelt differently can be equal, as in `citext`. */
  readonly ignoresCase: boolean;
  /** Those of an enum type. */
  readonly labels: readonly string[];
  /** The checks of its domains, as PostgreSQL prints them. */
  readonly domainChecks: readonly string[];
}

export interface StoredIndex {
  readonly name: string;
  readonly columns: readonly string[];
  readonly isUnique: boolean;
  readonly isPrimary: boolean;
  /** It has no expression and no condition. */
  readonly isPlain: boolean;
}

export type Privilege = 'select' | 'insert' | 'update' | 'delete' | 'trigger';

export interface StoredTable {
  readonly oid: string;
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'view' | 'materialized view' | 'foreign table';
  /** Those of the role that is connected. */
  readonly privileges: readonly Privilege[];
  /** Row-level security may hide some of its rows from that role. */
  readonly hidesRows: boolean;
  /** Other tables inherit from it, and its keys are not unique among them. */
  readonly isInherited: boolean;
  readonly hasInsertRule: boolean;
  readonly columns: readonly StoredColumn[];
  readonly indexes: readonly StoredIndex[];
}

const KINDS: Record<string, ColumnKind> = {
  text: 'text',
  varchar: 'text',
  citext: 'text',
  bpchar: 'char',
  uuid: 'uuid',
  inet: 'address',
  cidr: 'address',
  macaddr: 'address',
  int2: 'integer',
  int4: 'integer',
  int8: 'integer',
  numeric: 'numeric',
  float4: 'float',
  float8: 'float',
  bool: 'boolean',
  date: 'date',
  time: 'time',
  timestamp: 'timestamp',
  timestamptz: 'timestamptz',
  bytea: 'bytea',
  json: 'json',
  jsonb: 'json',
};

/** A column's type, and then the base type of each domain in turn. */
const TYPE_CHAIN = `with recursive chain (type, modifier, depth) as (
    select a.atttypid, a.atttypmod, 0
    union all select typbasetype, typtypmod, depth + 1 from chain join pg_type on oid = type and typtype = 'd')
  select (array_agg(type order by depth desc))[1] base, max(modifier) modifier, bool_or(typnotnull) is_not_null, array_agg(type) types,
    (array_agg(typdefault order by depth) filter (where typdefault is not null))[1] fallback
  from chain join pg_type on oid = type`;

const COLUMNS = `select json_agg(json_build_object(
    'name', attname, 'position', attnum,
    'baseName', case base.typtype when 'e' then '' else base.typname end,
    'elementName', (select case when e.typtype in ('e', 'd') then '' else e.typname end from pg_type e where e.typarray = base.oid),
    'type', format_type(base.oid, chain.modifier), 'bareType', format_type(base.oid, -1),
    'isNotNull', attnotnull or chain.is_not_null,
    'default', case
      when attidentity != '' then format('nextval(%L::regclass)', (select objid::regclass from pg_depend
        where classid = 'pg_class'::regclass and refobjid = attrelid and refobjsubid = attnum and deptype = 'i' limit 1))
      when attgenerated = '' then coalesce(pg_get_expr(adbin, adrelid), chain.fallback) end,
    'isGenerated', attgenerated != '' or attidentity = 'a', 'isIdentity', attidentity != '',
    'ignoresCase', base.typname = 'citext' or exists (select 1 from pg_collation where oid = attcollation and not collisdeterministic),
    'labels', array(select enumlabel from pg_enum where enumtypid = base.oid order by enumsortorder),
    'domainChecks', array(select pg_get_constraintdef(k.oid) from pg_constraint k where contypid = any (chain.types) and contype = 'c' order by conname)
  ) order by attnum)
  from pg_attribute a cross join lateral (${TYPE_CHAIN}) chain join pg_type base on base.oid = chain.base
  left join pg_attrdef on adrelid = attrelid and adnum = attnum
  where attrelid = c.oid and attnum > 0 and not attisdropped`;

/** SQL for the names of a table's columns, from an array of their numbers. */
export const columnNamesSql = (table: string, numbers: string): string =>
  `array(select attname from unnest(${numbers}) with ordinality n (number, place)
    join pg_attribute on attrelid = ${table} and attnum = number order by place)`;

const INDEXES = `select json_agg(json_build_object(
    'name', i.relname, 'columns', ${columnNamesSql('indrelid', '(indkey::int2[])[:indnkeyatts - 1]')},
    'isUnique', indisunique, 'isPrimary', indisprimary, 'isPlain', indexprs is null and indpred is null
  ) order by not indisprimary, i.relname)
  from pg_index join pg_class i on i.oid = indexrelid join pg_am on pg_am.oid = i.relam
  where indrelid = c.oid and indisvalid and amname = 'btree'`;

const READ_POLICIES = `select 1 from pg_policy where polrelid = c.oid and polcmd in ('r', '*')
  and exists (select 1 from unnest(polroles) role where case when role = 0 then true else pg_has_role(role, 'usage') end)`;
const HIDES_ROWS = `row_security_active(c.oid) and (
  not exists (${READ_POLICIES} and polpermissive and pg_get_expr(polqual, polrelid) = 'true')
  or exists (${READ_POLICIES} and not polpermissive and pg_get_expr(polqual, polrelid) != 'true'))`;

const TABLES = `select json_agg(json_build_object(
    'oid', c.oid::text, 'schema', nspname, 'name', relname,
    'kind', case relkind when 'v' then 'view' when 'm' then 'materialized view' when 'f' then 'foreign table' else 'table' end,
    'privileges', array(select p from unnest(array['select', 'insert', 'update', 'delete', 'trigger']) p
      where has_schema_privilege(n.oid, 'usage')
        and case when p in ('delete', 'trigger') then has_table_privilege(c.oid, p) else has_any_column_privilege(c.oid, p) end),
    'hidesRows', ${HIDES_ROWS},
    'isInherited', relkind = 'r' and exists (select 1 from pg_inherits where inhparent = c.oid),
    'hasInsertRule', exists (select 1 from pg_rewrite where ev_class = c.oid and ev_type = '3' and is_instead),
    'columns', coalesce((${COLUMNS}), '[]'), 'indexes', coalesce((${INDEXES}), '[]')
  ) order by nspname, relname)
  from pg_class c join pg_namespace n on n.oid = relnamespace
  where relkind in ('r', 'p', 'v', 'm', 'f')
    and (nspname, relname) in (select (entry ->> 0)::name, (entry ->> 1)::name from json_array_elements($1::text::json) entry)`;

type RawColumn = Omit<StoredColumn, 'kind' | 'modifiers'> & { baseName: string; elementName: string | null };

/** The tables and views of these names that exist. */
export async function describeTables(
  session: Session,
  names: readonly (readonly [schema: string, table: string])[],
): Promise<StoredTable[]> {
  if (names.length === 0) return [];
  type Raw = Omit<StoredTable, 'columns'> & { columns: RawColumn[] };
  const tables = (await queryJson<Raw[]>(session, TABLES, [JSON.stringify(names)])) ?? [];
  return tables.map((table) => ({ ...table, columns: table.columns.map(toColumn) }));
}

function toColumn({ baseName, elementName, ...column }: RawColumn): StoredColumn {
  const modifiers = /\(([-\d,]+)\)/.exec(column.type)?.[1]?.split(',').map(Number) ?? [];
  const kindOf = (name: string): ColumnKind => (name === '' ? 'enum' : (KINDS[name] ?? 'other'));
  if (elementName === null) return { ...column, modifiers, kind: kindOf(baseName) };
  return { ...column, modifiers, kind: kindOf(elementName) === 'other' ? 'other' : 'array' };
}

/** SQL for the sequence that is all of a column's default, if there is one. */
export const sequenceOf = (column: StoredColumn): string | undefined =>
  /^nextval\(('(?:[^']|'')+'::regclass)\)$/.exec(column.default ?? '')?.[1];

/** The text of a default that is a constant, or null for `NULL`. Undefined if PostgreSQL computes it. */
export function constantIn(sql: string): string | null | undefined {
  const [, quoted, bare] =
    /^\(*(?:'((?:[^']|'')*)'|(-?[\d.]+|true|false|NULL))(?:\)|::[\w ."]+(?:\([\d,]+\))?[\w ]*(?:\[\])?)*$/.exec(
      sql,
    ) ?? [];
  return bare === 'NULL' ? null : (quoted?.replaceAll("''", "'") ?? bare);
}
