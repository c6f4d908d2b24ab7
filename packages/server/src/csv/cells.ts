import { convertValue, type MemberMeta, show } from '@pedlar/schema';
import type { Value } from '@pedlar/sync/protocol';
import { type DateOrder, instantOf, readingsOfDate } from './dates.ts';
import { MANGLED, unguardText } from './formulas.ts';
import type { CsvOptions, Layout } from './layout.ts';
import { type DecimalMark, readingsOfNumber } from './numbers.ts';

const TRUE = /^(true|t|yes|y|x|1|-1|on|ja|j|wahr|oui|vrai|s[ií]|verdadero|vero|waar)$/i;
const FALSE = /^(false|f|no|n|0|off|nein|falsch|non|faux|falso|nee|onwaar)$/i;
const LOST_DIGITS = 'has lost digits in a spreadsheet. Format the column as text, and export it again';
const NO_VALUE = /^(null|\\N)$/i;
const CODE_PAGE_DOUBT =
  /[\u0080-\u009f\ufffd]|\p{L}[‚„†‡ˆ‰‹›™¡¢£¤¥¦§¨©¬¯±³µ¶¸¹¼½¾¿×÷”˜ƒ]\p{L}|\p{Ll}[ŠŽŸŒÀ-ÖØ-Þ]|[À-ÿ]{5}|Ã[\u00a0-¿]/u;

/** A cell that cannot be read. */
export class CellFault extends Error {}

/** Reads one file's cells. It is shown all of them first, as one cell may settle how another is meant. */
export class CellReader {
  private readonly marks = new Set<DecimalMark>();
  private orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
  ) {}

  learn({ type }: MemberMeta, cell: string): void {
    if (type === 'Decimal' || type === 'Integer') {
      if (!/[.,]/.test(cell)) return;
      const [mark, other] = Object.keys(readingsOfNumber(cell));
      if (mark && !other) this.marks.add(mark as DecimalMark);
    } else if ((type === 'Date' || type === 'DateTime') && !/^\d{4}/.test(cell)) {
      const { days, isMarked } = readingsOfDate(cell);
      if (!isMarked && Object.keys(days).length > 0)
        this.orders = this.orders.filter((order) => order in days);
    }
  }

  /** In the protocol's form. */
  read(member: MemberMeta, given: string): Value {
    // This is how a spreadsheet is told to keep leading zeros.
    const cell = /^="([^"]*)"$/.exec(given)?.[1] ?? given;
    if (cell === '' || cell === this.options.null) return null;
    const { type } = member;
    if (type === 'String' && MANGLED.test(cell) && !cell.startsWith("'"))
      refuse(cell, `${LOST_DIGITS}. If it is meant so, put an apostrophe in front`);
    if (type === 'String' || type === 'Email' || (type === 'Enum' && typeof member.values![0] === 'string'))
      return this.text(member, unguardText(cell));
    const trimmed = cell.trim();
    if (trimmed === '' || NO_VALUE.test(trimmed)) return null;
    if (type === 'Date' || type === 'DateTime') return this.date(member, trimmed);
    if (type === 'Boolean')
      return TRUE.test(trimmed) ? 1 : FALSE.test(trimmed) ? 0 : refuse(cell, 'is neither true nor false');
    if (type === 'Binary')
      return (
        /^(?:\\x|0x)([\da-f]*)$/i.exec(trimmed)?.[1]?.toLowerCase() ??
        refuse(cell, 'is not bytes, which are written as \\x and hexadecimal digits')
      );
    return this.number(member, trimmed.replace(/^'/, ''));
  }

  private text({ values }: MemberMeta, text: string): string {
    if (this.layout.isEncodingGuessed && CODE_PAGE_DOUBT.test(text))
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
    const [learnt, other] = this.marks;
    // A file whose cells are parted by commas has its 1.234 unquoted, as every program writes a fraction.
    // That is no ground for rounding it, though.
    const hasRoom = member.type === 'Decimal' ? (member.scale ?? 3) >= 3 : true;
    const usual = this.layout.delimiter === ',' && !cell.includes(',') && hasRoom ? '.' : undefined;
    const mark = this.options.decimal ?? (other ? undefined : (learnt ?? usual));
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
    return (
      (convertValue(member.type, member.type === 'Enum' ? Number(text) : text, member) as
        Value | undefined) ?? refuse(cell, `is no ${member.type}, or has too many digits`)
    );
  }

  private date({ type }: MemberMeta, cell: string): string {
    const { days, time, isMarked } = readingsOfDate(cell);
    const { dateOrder, centuryFrom, timeZone } = this.options;
    const allowed = isMarked ? Object.keys(days) : dateOrder ? [dateOrder] : this.orders;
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
    if (type === 'DateTime')
      return (
        instantOf(day, time, timeZone) ??
        refuse(cell, 'is no time, or one that a change of the clocks skips or repeats. Give it an offset')
      );
    const isMidnight = !time || instantOf(day, time.slice(0, 6), undefined) === `${day} 00:00:00`;
    return isMidnight ? day : refuse(cell, 'has a time of day, which a Date cannot keep');
  }
}

function refuse(cell: string, fault: string): never {
  throw new CellFault(`${show(cell)} ${fault}.`);
}
