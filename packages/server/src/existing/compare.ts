import { lentKeyOf, type MemberMeta, uniqueListsOf } from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import type { Session } from '../db/database.ts';
import { bindColumn, storedColumnOf } from '../schema/columns.ts';
import { describeTables, sequenceOf, type StoredColumn, type StoredTable } from './describe.ts';
import { mismatchOf } from './fit.ts';

/**
 * Reads the catalogue, and gives each existing table its columns and its `faults`, which keep it from being used.
 * Returns the differences that do not.
 */
export async function compareWithDatabase(session: Session, { tables }: Catalogue): Promise<string[]> {
  const existing = tables.filter(({ object }) => object.existing);
  const described = await describeTables(
    session,
    existing.map(({ schema, serverName }) => [schema, serverName]),
  );
  const notices: string[] = [];
  for (const table of existing) {
    const stored = described.find(({ schema, name }) => schema === table.schema && name === table.serverName);
    const faults = stored ? [] : [`There is no table ${table.shownName}.`];
    if (stored) {
      faults.push(...tableFaults(table, stored), ...(await sequenceFaults(session, table, stored)));
      for (const member of table.object.members) faults.push(...bind(table, member, stored, notices));
      if (table.isServed) notices.push(...tableNotices(table, stored).map((text) => `${table.id}: ${text}`));
    }
    table.stored = stored;
    table.faults = faults.map((text) => `${table.id}: ${text}`);
    if (!table.isUsed) notices.push(...table.faults);
  }
  return notices;
}

const columnOf = ({ columns }: StoredTable, { column }: MemberMeta): StoredColumn | undefined =>
  columns.find(({ name }) => name === column);

function isUniqueIn({ indexes }: StoredTable, members: readonly MemberMeta[]): boolean {
  return indexes.some(
    ({ isUnique, isPlain, columns }) =>
      isUnique && isPlain && columns.every((name) => members.some(({ column }) => column === name)),
  );
}

function tableFaults(table: Table, stored: StoredTable): string[] {
  const { shownName, isLogged, policy } = table;
  const needed = isLogged ? (['select', 'trigger'] as const) : (['select'] as const);
  const lacking = needed.filter((privilege) => !stored.privileges.includes(privilege));
  const remedy =
    'It can only be read, with "sync": { "remote": true, "direction": "down" }, and no synced scope can use it.';
  const needsKey = isLogged || policy.mayWrite;
  if (needsKey && stored.kind !== 'table')
    return [`${shownName} is a ${stored.kind}, whose changes cannot be logged. ${remedy}`];
  if (needsKey && !isUniqueIn(stored, table.keys)) {
    const columns = table.keys.map(({ column }) => column).join(', ');
    return [
      `${shownName} has no primary key or unique index on (${columns}), so its rows cannot be told apart. ${remedy}`,
    ];
  }
  if (isLogged && stored.hidesRows)
    return [
      `Row-level security hides rows of ${shownName} from the server's role, and a row that it begins to hide would stay on devices. Give the role a policy "for select using (true)", and put the condition into the scope.`,
    ];
  return lacking.length === 0
    ? []
    : [`The server's role needs "grant ${lacking.join(', ')} on ${shownName}", and usage of its schema.`];
}

async function sequenceFaults(session: Session, table: Table, stored: StoredTable): Promise<string[]> {
  const key = table.policy.mayWrite ? lentKeyOf(table.object) : undefined;
  const column = key && columnOf(stored, key);
  const sequence = column && sequenceOf(column);
  if (!sequence || !stored.privileges.includes('select')) return [];
  const lacking = await session.query(
    `select ${sequence}::text where not has_sequence_privilege(${sequence}, 'usage')`,
  );
  return lacking.map(([name]) => `The server's role needs "grant usage on sequence ${name}", to lend keys.`);
}

/** Returns the member's faults. */
function bind(table: Table, member: MemberMeta, stored: StoredTable, notices: string[]): string[] {
  const column = columnOf(stored, member);
  const subject = `${table.shownName}.${member.column}`;
  if (!column) return [`The column ${subject} is missing.`];
  const mismatch = mismatchOf(member, column);
  if (mismatch) return [`The column ${subject} is ${column.type}, and ${mismatch}.`];
  if (column.isGenerated && !member.setBy && table.policy.mayWrite)
    return [`PostgreSQL generates the column ${subject}, so the member needs "setBy": "server".`];

  const earlier = storedColumnOf(member)?.type ?? column.type;
  if (earlier !== column.type)
    notices.push(
      `${table.id}: The column ${subject} has changed from ${earlier} to ${column.type}. It still fits.`,
    );
  const unknown = member.values ? column.labels.filter((label) => !member.values!.includes(label)) : [];
  if (unknown.length > 0 && table.isServed)
    notices.push(
      `${table.id}: The column ${subject} can hold ${unknown.join(', ')}, which the member lacks.`,
    );
  bindColumn(member, column);
  return [];
}

function tableNotices({ object, keys, policy, shownName }: Table, stored: StoredTable): string[] {
  if (!policy.mayWrite) return [];
  const unenforced = uniqueListsOf(object).filter((members) => !isUniqueIn(stored, members));
  const unfilled = stored.columns.filter(
    (column) =>
      column.isNotNull &&
      column.default === null &&
      !column.isGenerated &&
      !object.members.some((member) => member.column === column.name),
  );
  const lacking = (['insert', 'update', 'delete'] as const).filter((one) => !stored.privileges.includes(one));
  const hasGeneratedKey = stored.columns.some(
    ({ name, isGenerated, isIdentity }) =>
      isGenerated && !isIdentity && keys.some(({ column }) => column === name),
  );
  return [
    ...(stored.isInherited
      ? [
          `Other tables inherit from ${shownName}. A row whose key is in several of them cannot be changed, and a device gets only one.`,
        ]
      : []),
    ...(stored.hasInsertRule
      ? [
          `${shownName} has a "do instead" rule for inserts, so those of devices are refused. A trigger can do the same job.`,
        ]
      : []),
    ...(hasGeneratedKey
      ? [`The key of ${shownName} is a generated column, so the inserts of devices are refused.`]
      : []),
    ...unenforced.map(
      (members) =>
        `${shownName} has no unique index on (${members.map(({ column }) => column).join(', ')}), so only devices check that.`,
    ),
    ...unfilled.map(
      ({ name }) =>
        `${shownName}.${name} is not null and has no member, so an insert needs a trigger to fill it.`,
    ),
    ...lacking.map(
      (privilege) => `The server's role may not ${privilege} rows of ${shownName}, so that is refused.`,
    ),
  ];
}
