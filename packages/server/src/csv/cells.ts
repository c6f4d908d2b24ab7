import { convertValue, type MemberMeta, show } from '@pedlar/schema';
import type { Value } from '@pedlar/sync/protocol';
import { holdsDays, holdsNumbers, storedColumnOf } from '../schema/columns.ts';
import { type DateOrder, instantOf, isNoDate, readingsOfDate, timeOf, timestampOf } from './dates.ts';
import { MANGLED, unguardText } from './formulas.ts';
import type { Layout } from './layout.ts';
import { type Notices, shellWord } from './messages.ts';
import { isNullWord, NullWords } from './nulls.ts';
import { type DecimalMark, plainNumber, readingsOfNumber, splitCurrency } from './numbers.ts';
import type { CsvOptions } from './options.ts';
import type { CellDetail } from './row.ts';

const TRUE = /^(true|t|yes|y|x|-?1([.,]0+)?|on|ja|j|wahr|oui|vrai|s[ií]|verdadero|vero|waar)$/i;
const FALSE = /^(false|f|no|n|0([.,]0+)?|off|nein|falsch|non|faux|falso|nee|onwaar)$/i;
const LOST_DIGITS = 'has lost digits in a spreadsheet. Format the column as text, and export it again';
const SPREADSHEET_ERROR = /^#(N\/A|NV|(REF|BEZUG|VALUE|WERT|DIV\/0|NUM|NULL)!|NAME\?|#{4,})$/;
/** What Business Central, .NET and Access store for no date. */
const PLACEHOLDER_DAYS = ['1753-01-01', '0001-01-01', '1899-12-30'];
const CODE_PAGE_DOUBT =
  /[\u0080-\u009f\ufffd]|\p{L}[‚„†‡ˆ‰‹›™¡¢£¤¥¦§¨©¬¯±³µ¶¸¹¼½¾¿×÷”˜ƒ]\p{L}|\p{Ll}[ŠŽŸŒÀ-ÖØ-Þ]|[À-ÿ]{5}|Ã[\u00a0-¿]/u;

/** A cell that cannot be read. */
export class CellFault extends Error {}

/** Reads one file's cells. It is shown all of them first, as one cell may settle how another is meant. */
export class CellReader {
  private readonly marks = new Set<DecimalMark>();
  private orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  private readonly nulls: NullWords;
  private readonly currencies = new Map<MemberMeta, string>();

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    private readonly notices: Notices,
  ) {
    this.nulls = new NullWords(options);
  }

  learn(member: MemberMeta, cell: string, detail: CellDetail | undefined): void {
    const { type } = member;
    if (!isText(member) && type !== 'Json') this.nulls.learn(cell, detail);
    if (detail && detail.kind !== 'quoted') return;
    if (type === 'Decimal' || type === 'Integer') {
      if (!/[.,]/.test(cell)) return;
      const [mark, other] = Object.keys(readingsOfNumber(cell));
      if (mark && !other) this.marks.add(mark as DecimalMark);
    } else if (holdsDays(member) && !/^\d{4}/.test(cell)) {
      const { days, isMarked } = readingsOfDate(cell);
      if (!isMarked && Object.keys(days).length > 0)
        this.orders = this.orders.filter((order) => order in days);
    }
  }

  /** Whether it is a number that an existing column holds and a device cannot, as an export writes it. It goes in as it is. */
  isVerbatim(member: MemberMeta, cell: string, detail: CellDetail | undefined): boolean {
    const kind = storedColumnOf(member)?.kind;
    if (!holdsNumbers(member) || (kind !== 'float' && kind !== 'numeric')) return false;
    if (/^-?Infinity$/.test(cell)) return true;
    if (cell === 'NaN') return (this.options.raw || detail?.kind === 'quoted') && !this.nulls.isGiven(cell);
    if (kind === 'numeric' && !this.options.raw) return false;
    return /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(cell) && convertValue(member.type, cell, member) === undefined;
  }

  /** In the protocol's form. */
  read(member: MemberMeta, given: string, detail: CellDetail | undefined): Value {
    if (this.options.raw && isText(member)) {
      const isNull = given === '' ? detail?.kind !== 'quoted' : this.nulls.isGiven(given);
      return isNull ? null : this.text(member, given);
    }
    // This is how a spreadsheet is told to keep leading zeros.
    const unwrapped = /^="([^"]*)"$/.exec(given)?.[1] ?? given;
    const cell = this.options.padding === 'trim' ? unwrapped.trim() : unwrapped;
    if (cell === '' || this.nulls.isGiven(cell)) return null;
    if (detail?.kind === 'error')
      refuse(cell, `${detail.fault}. To read it as no value, give --null ${shellWord(cell)}`);
    if (member.type === 'Json') return isNullWord(cell) && cell !== 'null' ? null : unguardText(cell);
    if (isText(member)) return this.textOrNull(member, cell, detail);

    const { type } = member;
    const trimmed = cell.trim();
    if (trimmed === '' || isNullWord(trimmed)) return null;
    if (SPREADSHEET_ERROR.test(trimmed))
      refuse(cell, `is an error from a spreadsheet. To read it as no value, give --null ${shellWord(cell)}`);
    if (type === 'Time') return timeOf(trimmed) ?? refuse(cell, 'is not a time of day');
    if (holdsDays(member)) return isNoDate(trimmed) ? null : this.date(member, trimmed);
    if (type === 'Boolean') return booleanOf(trimmed);
    if (type === 'Binary')
      return (
        /^(?:\\x|0x)([\da-f]*)$/i.exec(trimmed)?.[1]?.toLowerCase() ??
        refuse(cell, 'is not bytes, which are written as \\x and hexadecimal digits')
      );
    if (detail?.kind === 'number') return numberFor(member, plainNumber(detail.value), cell);
    return this.number(member, trimmed.replace(/^'/, ''));
  }

  private textOrNull(member: MemberMeta, cell: string, detail: CellDetail | undefined): Value {
    if (member.type !== 'String') {
      const text = this.text(member, unguardText(cell));
      return isNullWord(cell) && !member.values?.includes(text) ? null : text;
    }
    const hasLostDigits = detail?.kind === 'number' && Math.abs(detail.value) >= 1e15;
    if (hasLostDigits) refuse(cell, LOST_DIGITS);
    if (MANGLED.test(cell) && !cell.startsWith("'"))
      refuse(cell, `${LOST_DIGITS}. If it is meant so, put an apostrophe in front`);
    const meaning = this.nulls.meaningOf(cell, detail);
    if (meaning === 'null') return null;
    if (meaning === 'unclear')
      refuse(
        cell,
        `could be text, or no value. Give --null ${shellWord(cell)} for no value, or --null "" for text`,
      );
    if (meaning === 'noted' || SPREADSHEET_ERROR.test(cell))
      this.notice(
        member,
        'null',
        `${show(cell)} was read as text. If it means no value, give --null ${shellWord(cell)}.`,
      );
    if (detail?.kind === 'date')
      this.notice(member, 'date', `a date cell was read as the text ${show(cell)}.`);
    if (/^\d{4,}\.0$/.test(cell))
      this.notice(
        member,
        'float',
        `${show(cell)} was kept as it is. It may be a code that pandas wrote as a number.`,
      );
    if (!this.options.padding && member.key && cell !== cell.trim())
      this.notice(
        member,
        'padding',
        `the key ${show(cell)} has kept its spaces. To drop them, give --padding trim.`,
      );
    return this.text(member, unguardText(cell));
  }

  private text({ values }: MemberMeta, text: string): string {
    if (this.layout.guessedEncoding && CODE_PAGE_DOUBT.test(text))
      refuse(
        text,
        'does not look like Windows-1252, and the file is not UTF-8. Name its encoding, as in --encoding windows-1250',
      );
    if (!values || values.includes(text)) return text;
    const [match, other] = values.filter((value) => String(value).toLowerCase() === text.toLowerCase());
    return match !== undefined && other === undefined ? (match as string) : text;
  }

  private number(member: MemberMeta, cell: string): Value {
    const readings = /^-?\d+$/.test(cell) ? { '.': cell, ',': cell } : readingsOfNumber(cell);
    const mark = this.decimalMark(member, cell);
    const texts = new Set(mark ? [readings[mark] ?? []].flat() : Object.values(readings));
    // An integer's 1,234 can only be a thousand and more.
    if (member.type === 'Integer' && texts.size > 1)
      for (const text of texts) if (!Number.isInteger(Number(text))) texts.delete(text);
    if (texts.size > 1)
      refuse(cell, `could be ${[...texts].join(' or ')}. Say which with --decimal . or --decimal ,`);
    const [text] = texts;
    if (text === undefined)
      refuse(
        cell,
        `is not a number${Object.keys(readings).length > 0 ? ` with "${mark}" as its decimal mark. Name the mark with --decimal` : ''}`,
      );
    if (member.type === 'Integer' && /\de/i.test(cell) && Math.abs(Number(text)) >= 1e11)
      refuse(cell, LOST_DIGITS);
    this.checkCurrency(member, cell);
    return numberFor(member, text, cell);
  }

  private decimalMark({ type, scale = 3 }: MemberMeta, cell: string): DecimalMark | undefined {
    if (this.options.decimal) return this.options.decimal;
    if (this.options.raw) return '.';
    const [learnt, other] = this.marks;
    if (learnt) return other ? undefined : learnt;
    // A file whose cells are parted by commas has its 1.234 unquoted, as every program writes a fraction.
    // That is no ground for rounding it, though.
    const hasRoom = type !== 'Decimal' || scale >= 3;
    return this.layout.dialect?.delimiter === ',' && !cell.includes(',') && hasRoom ? '.' : undefined;
  }

  private checkCurrency(member: MemberMeta, cell: string): void {
    const { currency } = splitCurrency(cell);
    if (!currency) return;
    const first = this.currencies.get(member) ?? currency;
    this.currencies.set(member, first);
    if (currency !== first)
      this.notice(
        member,
        'currency',
        `the amounts have several currencies, such as ${first} and ${currency}. They were not converted.`,
      );
  }

  private notice({ column }: MemberMeta, kind: string, message: string): void {
    this.notices.add(`${kind} ${column}`, `In column ${column}, ${message}`);
  }

  private date(member: MemberMeta, cell: string): string {
    const { days, time, isMarked } = readingsOfDate(cell);
    const { dateOrder, centuryFrom, timeZone } = this.options;
    const ofFile = dateOrder ? [dateOrder] : this.orders;
    const allowed = isMarked ? Object.keys(days) : ofFile;
    const readings = new Map(
      allowed
        .flatMap((order) => days[order as DateOrder]?.map(String).join('-') ?? [])
        .map((text) => [text, text.split('-')]),
    );
    if (readings.size === 0 && Object.keys(days).length > 0)
      refuse(
        cell,
        "does not have the order of day and month that the file's other dates, or --date-order, have",
      );
    if (readings.size === 0)
      refuse(
        cell,
        `is not a date${/^\d{5}([.,]\d+)?$/.test(cell) ? '. If it is a day number from a spreadsheet, format the column as dates and export it again' : ''}`,
      );
    if (readings.size > 1)
      refuse(cell, `can be read in several ways. Say which with --date-order ${allowed.join(' or ')}`);

    const [given, month, dayOfMonth] = [...readings.values()][0] as [string, string, string];
    if (given.length === 2 && centuryFrom === undefined)
      refuse(cell, 'has a year of two digits. Say which hundred years are meant, as in --century-from 1950');
    const year =
      given.length === 2 ? centuryFrom! + ((Number(given) - (centuryFrom! % 100) + 100) % 100) : given;
    const day = `${year}-${month.padStart(2, '0')}-${dayOfMonth.padStart(2, '0')}`;
    if (convertValue('Date', day, {}) === undefined) refuse(cell, 'is not a day of the calendar');
    if (PLACEHOLDER_DAYS.includes(day) && !this.options.raw)
      this.notice(
        member,
        'placeholder',
        `${show(cell)} was read as a date. If it means no date, give --null ${shellWord(cell)}.`,
      );
    if (member.type === 'Timestamp')
      return (
        timestampOf(day, time, member.utc ? (timeZone ?? 'UTC') : undefined) ??
        refuse(
          cell,
          member.utc
            ? 'is no time, or one that a change of the clocks skips or repeats'
            : 'is no time, or has a zone, which this column cannot keep',
        )
      );
    if (member.type === 'DateTime')
      return (
        instantOf(day, time, timeZone) ??
        refuse(cell, 'is no time, or one that a change of the clocks skips or repeats. Give it an offset')
      );
    const isMidnight = !time || instantOf(day, time.slice(0, 6), undefined) === `${day} 00:00:00`;
    return isMidnight ? day : refuse(cell, 'has a time of day, which a Date cannot keep');
  }
}

function isText({ type, values }: MemberMeta): boolean {
  return type === 'String' || type === 'Email' || (type === 'Enum' && typeof values![0] === 'string');
}

function booleanOf(cell: string): Value {
  if (TRUE.test(cell)) return 1;
  return FALSE.test(cell) ? 0 : refuse(cell, 'is neither true nor false');
}

/** `text` has a dot for its decimal mark, and nothing between its thousands. */
function numberFor(member: MemberMeta, text: string, cell: string): Value {
  const value = convertValue(member.type, member.type === 'Enum' ? Number(text) : text, member);
  return (value as Value | undefined) ?? refuse(cell, `is no ${member.type}, or has too many digits`);
}

function refuse(cell: string, fault: string): never {
  throw new CellFault(`${show(cell)} ${fault}.`);
}
