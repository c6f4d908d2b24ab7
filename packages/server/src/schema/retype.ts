import { formatInstant, type MemberMeta, type ObjectMeta, quoteName } from '@pedlar/schema';
import { fitJson, fitValue } from '@pedlar/orm/portable';
import { literal, type Session, type Text } from '../db/database.ts';
import { columnType } from './columns.ts';

const BATCH_SIZE = 10_000;
const BYTEA = /^\\x([\da-f]{2})*$/;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

export interface Retyping {
  readonly object: ObjectMeta;
  readonly from: MemberMeta;
  readonly to: MemberMeta;
  /** A migration's statement names the column, and so may have written to it. */
  readonly mayBeWritten: boolean;
}

/** Gives a column its new type. Its values are converted as on a device, because PostgreSQL's casts guess and cut. */
export async function retypeColumn(session: Session, table: string, retyping: Retyping): Promise<void> {
  const { from, to } = retyping;
  const column = quoteName(to.column);
  const replacements = new Map<string, Text>();
  for await (const text of distinctTexts(session, table, column)) {
    const replacement =
      to.type === 'Json'
        ? fitJson(retyping.object, to, spellAsDevice(text, from))
        : textOf(fitText(text, retyping), text);
    if (replacement !== text) replacements.set(text, replacement);
  }
  const type = columnType(to);
  if (type === columnType(from) && replacements.size === 0) return;

  // An update would fire the triggers of others, and could not change a column's type.
  const json = `${literal(JSON.stringify(Object.fromEntries(replacements)))}::jsonb`;
  const text = `case when ${json} ? ${column}::text then ${json} ->> ${column}::text else ${column}::text end`;
  await session.run(`alter table ${table} alter ${column} type ${type} using (${text})::${type}`);
}

async function* distinctTexts(session: Session, table: string, column: string): AsyncGenerator<string> {
  await session.run(
    `declare pedlar_values no scroll cursor for select distinct ${column}::text from ${table} where ${column} is not null`,
  );
  for (;;) {
    const rows = await session.query(`fetch ${BATCH_SIZE} from pedlar_values`);
    for (const [text] of rows) yield text!;
    if (rows.length < BATCH_SIZE) break;
  }
  await session.run('close pedlar_values');
}

function fitText(text: string, { object, from, to, mayBeWritten }: Retyping): unknown {
  const mayBeBytes = from.type === 'Binary' || (to.type === 'Binary' && mayBeWritten);
  if (mayBeBytes && BYTEA.test(text)) return fitValue(object, to, Buffer.from(text.slice(2), 'hex'));
  // Text that a migration wrote keeps its spelling.
  const isFinal = mayBeWritten && (to.type === 'String' || to.values?.includes(text));
  const spelling = isFinal ? text : spellAsDevice(text, from);
  return fitValue(object, to, to.type === 'DateTime' ? withZone(spelling) : spelling);
}

/** From PostgreSQL's spelling of a member's value to a device's. */
function spellAsDevice(text: string, { type }: MemberMeta): string {
  if (type === 'Boolean') return text.replace(/^true$/, '1').replace(/^false$/, '0');
  if (type === 'Decimal' && /^-?\d+\.\d+$/.test(text)) return text.replace(/\.?0+$/, '');
  if (type === 'Timestamp') return text.replace(/\+00$/, '');
  if (type !== 'DateTime') return text;
  const [, seconds, fraction] = /^([\d-]+ [\d:]+)(\.\d+)?\+00$/.exec(text) ?? [];
  return seconds === undefined ? text : seconds + (fraction?.padEnd(4, '0') ?? '');
}

/** The server's local time is UTC, which PostgreSQL writes as `+00`. */
function withZone(text: string): string {
  return text.trim().replace(/(\d[T ]\d\d:[\d:.]+)(\+00)?$/, '$1Z');
}

/** The text that PostgreSQL casts to `value`. It is `original` where that will do. */
function textOf(value: unknown, original: string): Text {
  if (value === null) return null;
  if (value instanceof Uint8Array) return original;
  if (value instanceof Date) return `${formatInstant(value)}+00`;
  const isSameFraction =
    !Number.isInteger(value) && PLAIN_NUMBER.test(original) && Number(original) === value;
  return isSameFraction ? original : String(value);
}
