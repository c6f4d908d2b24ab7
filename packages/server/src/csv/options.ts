import { invalidArgument } from '@pedlar/schema';
import iconv from 'iconv-lite';
import { isTimeZone } from './dates.ts';

export type QuoteStyle = 'standard' | 'backslash' | 'none';

/** The flags of `pedlar import`. Most of them say what a file cannot always say for itself. */
export interface CsvOptions {
  /** The object or table that all the files are for. */
  readonly object?: string | undefined;
  /** Names of a workbook's sheets, or their numbers from 1. */
  readonly sheet?: readonly string[] | undefined;
  /** For a file with no header row: its members, with commas between. False means all members, in their order. */
  readonly header?: string | false | undefined;
  /** The file is as `export --raw` writes it, and all text is taken as it is. */
  readonly raw?: boolean | undefined;
  readonly encoding?: string | undefined;
  readonly delimiter?: string | undefined;
  readonly quotes?: QuoteStyle | undefined;
  readonly decimal?: '.' | ',' | undefined;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd' | undefined;
  /** The first of the hundred years that two digits stand for. */
  readonly centuryFrom?: number | undefined;
  /** For times that name no zone. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** Texts that stand for no value. The empty text says that `NULL` and the like are ordinary text. */
  readonly null?: string | readonly string[] | undefined;
  /** What to do with spaces around quoted text. */
  readonly padding?: 'trim' | 'keep' | undefined;
  /** What to do with rows that look like a report's sums. */
  readonly totalRows?: 'skip' | 'keep' | undefined;
  /** Each is `heading=member`. */
  readonly column?: readonly string[] | undefined;
  readonly ignoreColumn?: readonly string[] | undefined;
  readonly dryRun?: boolean | undefined;
  readonly deleteMissing?: boolean | undefined;
  /** How many rows of a table `deleteMissing` may delete, such as `500` or `30%`. */
  readonly maxDelete?: string | undefined;
}

export function checkOptions({ timeZone, encoding, maxDelete, deleteMissing }: CsvOptions): void {
  if (timeZone !== undefined && !isTimeZone(timeZone))
    throw invalidArgument('--time-zone', 'a zone such as Europe/Berlin', timeZone);
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw invalidArgument('--encoding', 'an encoding such as utf-8 or windows-1250', encoding);
  if (maxDelete === undefined) return;
  if (!/^(\d+|\d+(\.\d+)?%)$/.test(maxDelete))
    throw invalidArgument('--max-delete', 'a number of rows such as 500, or a share such as 30%', maxDelete);
  if (!deleteMissing)
    throw invalidArgument('--max-delete', 'given together with --delete-missing', maxDelete);
}
