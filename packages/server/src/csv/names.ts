import { basename } from 'node:path';
import { type MemberMeta, type ObjectMeta, PedlarError, suggest } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';

const EXTENSION = /\.(csv|tsv|tab|txt|psv|dat|rpt|lst|xls[xm]?)$/i;
const COPY = '(copy|kopie|copie|copia|cópia|kopia|export)';
/** What browsers, file managers and nightly jobs add to a name: counters, copy marks, dates and times. */
const NAME_MARKS = [
  /\s*[([]\d+[)\]]$/,
  new RegExp(`[\\s_.-]+\\(?${COPY}\\)?$`, 'i'),
  /[\s_.-]+(\d+(T\d+)?Z?|v\d+|[ap]m|at|utc)$/i,
  /[\s_.-]+\d*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\d*$/i,
  /(?<=\D)\d{4,}$/,
  /[:+]\d+Z?$/,
  EXTENSION,
  new RegExp(`^${COPY}( (of|von|de|di|van))?[\\s_.-]+`, 'i'),
  /^\d+(T\d+)?Z?[\s_.-]+/,
  /^(dbo|public)[._]/i,
];

/** A name without what people vary: case, spaces and punctuation. */
export const plain = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_.-]+/g, '');

const namesOf = ({ id, object }: Table): string[] => [object.table, id, object.name];

export function findTable({ tables }: Catalogue, name: string): Table | undefined {
  for (const isSame of [(one: string) => one === name, (one: string) => plain(one) === plain(name)]) {
    const [table, other] = tables.filter((candidate) => namesOf(candidate).some(isSame));
    if (other)
      throw new PedlarError(
        'INVALID_ARGUMENT',
        `"${name}" could be ${table!.id} or ${other.id}. Use one of these names.`,
      );
    if (table) return table;
  }
  return undefined;
}

export const noSuchTable = ({ tables }: Catalogue, name: string): string =>
  `No object or table is named "${name}".${suggest(name, tables.flatMap(namesOf))}`;

export function tableNamed(catalogue: Catalogue, name: string): Table {
  const table = findTable(catalogue, name);
  if (!table) throw new PedlarError('INVALID_ARGUMENT', noSuchTable(catalogue, name));
  return table;
}

export const stemOf = (path: string): string => basename(path).replace(EXTENSION, '');

/** The table that a file is named after. Marks come off one at a time, as a table's own name may end in a number. */
export function tableOfFile(catalogue: Catalogue, path: string): Table | undefined {
  const names = new Set([stemOf(path)]);
  for (const name of names) {
    const table = findTable(catalogue, name);
    if (table) return table;
    for (const mark of NAME_MARKS) names.add(name.replace(mark, ''));
  }
  return undefined;
}

export function memberNamed({ members }: ObjectMeta, heading: string): MemberMeta | undefined {
  const wanted = plain(heading);
  return (
    members.find(({ column }) => column === heading) ??
    members.find(({ name }) => name === heading) ??
    members.find(({ name, column }) => plain(name) === wanted || plain(column) === wanted)
  );
}
