import { computedDefault, convertValue, type MemberFile, type MemberMeta, quoteName } from '@pedlar/schema';
import { fromWireValue, toWireValue, type Value } from '@pedlar/sync/protocol';
import Big from 'big.js';
import { queryJson, type Session } from '../db/database.ts';
import { constantIn, type StoredColumn } from '../existing/describe.ts';
import { bindColumn, isHoldableSql, toWireSql } from '../schema/columns.ts';
import { type Limits, limitsOf } from './check-limits.ts';
import type { SurveyedTable } from './survey.ts';
import { isKeptAsTotal, triggerEffectOn } from './trigger-columns.ts';

/** A member without its names and its reference. */
export type Settings = {
  -readonly [Key in Exclude<keyof MemberFile, 'name' | 'column'>]?: MemberFile[Key];
} & { type: string };

/** A column with its place in its table. */
export interface Place {
  readonly table: SurveyedTable;
  readonly column: StoredColumn;
  readonly keyColumns: readonly string[];
  /** Of all trigger functions. */
  readonly triggers: readonly string[];
  note(text: string): void;
}

const DEVICE_DIGITS = 15;
/** A column that is declared wider than this is meant for such numbers, whatever it holds today. */
const WIDEST_ORDINARY = 20;
const SAMPLED_ROWS = 100_000;
const INTEGER_BITS: Record<string, number> = { smallint: 16, integer: 32 };
const PLAIN_TYPES: Partial<Record<StoredColumn['kind'], string>> = {
  boolean: 'Boolean',
  date: 'Date',
  time: 'Time',
  timestamp: 'Timestamp',
  bytea: 'Binary',
  json: 'Json',
  array: 'Json',
};

/** The member for a column of any kind but `other`. */
export async function draftMember(session: Session, place: Place): Promise<Settings> {
  const { table, column, keyColumns } = place;
  const isKey = keyColumns.includes(column.name);
  const isReference = table.foreignKeys.some(({ columns }) => columns.includes(column.name));
  const own = table.checks
    .filter(({ columns }) => columns.join() === column.name)
    .map(({ definition }) => definition);
  const limits = [...column.domainChecks, ...own].reduce<Limits>(
    (all, check) => ({ ...all, ...limitsOf(check, column.name) }),
    {},
  );

  const settings = await typeOf(session, place, isKey || isReference);
  if (isKey) settings.key = true;
  const isServers = await addDefault(session, place, settings, isReference);
  if (column.isNotNull && !isKey && !isServers) settings.required = true;
  // In a key of several members, blank text often stands for "none".
  const isText = settings.type === 'String' && ['text', 'char'].includes(column.kind);
  const mayBeBlank =
    isText &&
    !limits.refusesBlank &&
    !limits.minLength &&
    !(limits.values && addValues(settings, limits.values, isKey || isReference));
  if (mayBeBlank && (settings.required || (isKey && keyColumns.length > 1))) settings.allowBlank = true;
  if (settings.type === 'String' && isText) addLengths(settings, column, limits);
  if (settings.type === 'Integer' || settings.type === 'Decimal')
    addRange(settings, column, limits, !isKey && !isReference && !settings.setBy);
  // The database takes a default that its own check refuses, and a check that nothing meets.
  if (settings.values && !settings.values.includes(settings.default as never)) delete settings.default;
  if (Number(settings.min) > Number(settings.max)) delete settings.max;
  return settings;
}

async function typeOf(session: Session, place: Place, isIdentifying: boolean): Promise<Settings> {
  const { kind, bareType, labels, modifiers } = place.column;
  if (kind === 'integer' || kind === 'numeric') return numberTypeOf(session, place);
  if (kind === 'float') return { type: 'Decimal', ...(bareType === 'real' && { precision: 'single' }) };
  if (kind === 'timestamptz')
    return isIdentifying && (modifiers[0] ?? 6) > 3 ? { type: 'Timestamp', utc: true } : { type: 'DateTime' };
  const settings: Settings = { type: PLAIN_TYPES[kind] ?? 'String' };
  if (kind === 'enum') addValues(settings, labels, false);
  return settings;
}

/** A number that a device cannot hold exactly is text there. Where the type alone cannot tell, the rows decide. */
async function numberTypeOf(session: Session, { table, column, note }: Place): Promise<Settings> {
  if (INTEGER_BITS[column.bareType]) return { type: 'Integer' };
  const [digits, scale = 0] = column.kind === 'integer' ? [19, 0] : column.modifiers;
  const places = digits === undefined ? undefined : scale;
  const number: Settings =
    places === 0 ? { type: 'Integer' } : { type: 'Decimal', ...(places !== undefined && { scale: places }) };
  const isPlain = scale >= 0 && scale <= Math.min(DEVICE_DIGITS, digits ?? 0);
  if (isPlain && (digits ?? Infinity) <= DEVICE_DIGITS) return number;

  const fits = {
    whole: `value between -${Number.MAX_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}`,
    scaled: `abs(value) < 1e${DEVICE_DIGITS - scale}`,
    free: `case when abs(value) < 1e${DEVICE_DIGITS} then value = value::float8::numeric else false end`,
  };
  const sample = `select ${quoteName(column.name)} from ${quoteName(table.schema)}.${quoteName(table.name)} limit ${SAMPLED_ROWS}`;
  const test = places === undefined ? fits.free : fits[places === 0 ? 'whole' : 'scaled'];
  // Oracle's integers arrive as `numeric(38, 0)`.
  const mayFit = isPlain && ((digits ?? 0) <= WIDEST_ORDINARY || places === 0);
  if (
    mayFit &&
    (await session.query(`select 1 from (${sample}) s (value) where not (${test}) limit 1`)).length === 0
  ) {
    if (column.kind === 'numeric')
      note(
        `is ${column.type}, and its values fit a number. If one may ever have more than ${DEVICE_DIGITS} digits, make it a String.`,
      );
    return number;
  }
  note(
    `is ${column.type}, with more digits than a number on a device holds. It is a String, which keeps them all.`,
  );
  const whole = digits === undefined ? '+' : `{1,${Math.max(1, digits - scale)}}`;
  const fraction = places === undefined ? '+' : `{1,${places}}`;
  return { type: 'String', pattern: `^-?\\d${whole}${(places ?? 1) > 0 ? `(\\.\\d${fraction})?` : ''}$` };
}

/** Makes it an Enum, and tells whether that was possible. */
function addValues(settings: Settings, values: readonly string[], isIdentifying: boolean): boolean {
  if (isIdentifying || values.length === 0 || values.some((value) => value.trim() === '')) return false;
  Object.assign(settings, { type: 'Enum', values: [...new Set(values)] });
  return true;
}

function addLengths(
  settings: Settings,
  { modifiers }: StoredColumn,
  { minLength = 0, maxLength }: Limits,
): void {
  const most = Math.min(modifiers[0] ?? Infinity, maxLength ?? Infinity);
  if (minLength > 1 && minLength <= most) settings.minLength = minLength;
  if (most < Infinity) settings.maxLength = most;
}

/** With `includesType`, the type's own range too, so that a user hears of it at once and not at the next sync. */
function addRange(
  settings: Settings,
  column: StoredColumn,
  { least, most, values }: Limits,
  includesType: boolean,
): void {
  if (includesType && settings.type === 'Integer' && values?.every((value) => /^-?\d+$/.test(value))) {
    Object.assign(settings, { type: 'Enum', values: [...new Set(values.map(Number))] });
    return;
  }
  const places = settings.type === 'Integer' ? 0 : settings.scale;
  const step = places === undefined ? 0 : `1e-${places}`;
  const [digits = Infinity] = column.kind === 'numeric' ? column.modifiers : [];
  const bits = INTEGER_BITS[column.bareType];
  const declared =
    digits < DEVICE_DIGITS
      ? new Big(10)
          .pow(digits - places!)
          .minus(step)
          .toNumber()
      : undefined;
  const largest = includesType ? (declared ?? (bits && 2 ** (bits - 1) - 1)) : undefined;
  const min = least
    ? new Big(least.value).plus(least.isExcluded ? step : 0).toNumber()
    : largest && -largest - (bits ? 1 : 0);
  const max = most ? new Big(most.value).minus(most.isExcluded ? step : 0).toNumber() : largest;
  const fits = (value: number | undefined): value is number =>
    convertValue(settings.type as 'Decimal', value, settings) === value;
  if (fits(min)) settings.min = min;
  if (fits(max)) settings.max = max;
}

/** Returns whether the server fills the column when a device gives it no value. */
async function addDefault(
  session: Session,
  place: Place,
  settings: Settings,
  isReference: boolean,
): Promise<boolean> {
  const { table, column, keyColumns, triggers, note } = place;
  const given = await deviceDefault(session, column, settings, isReference);
  if (given !== undefined) settings.default = given;
  const isComputed = column.default !== null && given === undefined && constantIn(column.default) !== null;
  const isNumbered = isComputed && column.default!.includes('nextval(');

  if (settings.key) {
    const isNumber = ['integer', 'numeric'].includes(column.kind) && settings.type !== 'Decimal';
    const isLoneNumber = isNumber && keyColumns.length === 1 && column.default === null;
    const earlier = table.columns.filter(
      ({ name, position }) => keyColumns.includes(name) && position < column.position,
    );
    const isFirst = !earlier.some((other) => other.default?.includes('nextval('));
    const isMade =
      isNumbered || (isComputed && keyColumns.length === 1 && constantIn(column.default!) === undefined);
    if (
      isReference ||
      !['Integer', 'String'].includes(settings.type) ||
      !(isLoneNumber || (isMade && isFirst))
    )
      return false;
    settings.setBy = 'server';
    if (isLoneNumber)
      note(
        'has no sequence, so rows from devices get keys that count downwards. If users choose the key, remove "setBy".',
      );
    return true;
  }

  const effect = triggerEffectOn(column.name, table.beforeTriggers);
  const isKept = effect === 'sets' || isKeptAsTotal(table.name, column.name, triggers);
  if (column.isGenerated || isNumbered || isKept) settings.setBy = 'server';
  if (isKept)
    note('seems to be kept by a trigger, so devices do not write it. If they should, remove "setBy".');
  return settings.setBy !== undefined || isComputed || effect !== undefined;
}

/** The default that a device can apply by itself. Undefined leaves it to the server. */
async function deviceDefault(
  session: Session,
  column: StoredColumn,
  settings: Settings,
  isReference: boolean,
): Promise<MemberFile['default']> {
  const sql = column.default ?? '';
  const { type, key } = settings;
  const isUuid = /uuid\w*\(\)/.test(sql)
    ? /^\(?[\w.]*uuid\w*\(\)\)?(::text)?$/.test(sql)
    : key && column.kind === 'uuid' && !isReference;
  if (type === 'String' && isUuid) return 'uuid';
  // The day of an order is the day on which it was taken. A time of creation is better from the server's clock.
  const isNow = /^\(*(CURRENT_DATE|CURRENT_TIMESTAMP|LOCALTIMESTAMP|now\(\)|clock_timestamp\(\))[^+-]*$/.test(
    sql,
  );
  const member = { ...settings, name: '', column: column.name, key: false } as MemberMeta;
  if (isNow && (type === 'Date' || key) && computedDefault(member.type, 'now')) return 'now';
  const isEmptyArray = sql.startsWith('ARRAY[]');
  if ((constantIn(sql) == null && !isEmptyArray) || type === 'Binary') return undefined;

  bindColumn(member, column);
  const value = `(${sql})::${column.type}`;
  const wire = await queryJson<Value>(
    session,
    `select to_json(${toWireSql(member, `(${value})`)}) where ${isHoldableSql(member, value) ?? 'true'}`,
  );
  const typed = wire === undefined ? undefined : fromWireValue(member, wire);
  if (typed == null || computedDefault(member.type, typed)) return undefined;
  return typed instanceof Date ? toWireValue(typed) : (typed as MemberFile['default']);
}
