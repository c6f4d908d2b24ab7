import { computedDefault, convertValue, type MemberMeta } from '@pedlar/schema';
import { onlyAdds, type TableChanges, toWireValue, type Value } from '@pedlar/sync/protocol';
import { type Caller, mayFetch, maySee } from '../data/caller.ts';
import { positionSql } from '../data/origins.ts';
import { Scopes } from '../data/scope.ts';
import type { Session } from '../db/database.ts';
import { columnSql, columnsSql, toWireSql } from '../schema/columns.ts';
import type { Environment } from '../schema/system.ts';
import { projectedRowSql } from './changes-sql.ts';
import { type Dialect, downloadsOf, type Projection, type Versions } from './versions.ts';

/** Beyond this, a new file is the quicker way. */
const MOST_ROWS = 200_000;

/** The versions that a device's cursor was made for. Undefined unless its upgrades since then have only added to them. */
export function earlierDialectsOf(
  versions: Versions,
  dialects: readonly Dialect[],
  modules: Readonly<Record<string, number>> | undefined,
): Dialect[] | undefined {
  const isKnown = ({ names }: Dialect): boolean => Object.hasOwn(modules ?? {}, names.code);
  if (!modules || !dialects.some(isKnown)) return undefined;
  const earlier = versions.of(modules, {});
  const hasGrown = ({ module }: Dialect): boolean =>
    dialects.some((now) => module && now.module?.code === module.code && onlyAdds(module, now.module));
  return earlier.every(hasGrown) ? earlier : undefined;
}

/** The rows of the objects that are new to a device, and the values of its new members. Undefined if that is too much. */
export async function readAdditions(
  session: Session,
  environment: Environment,
  caller: Caller,
  dialects: readonly Dialect[],
  earlierDialects: readonly Dialect[],
): Promise<TableChanges[] | undefined> {
  const known = downloadsOf(earlierDialects);
  const tables: TableChanges[] = [];
  let room = MOST_ROWS;
  for (const projection of downloadsOf(dialects)) {
    const { id, table } = projection;
    const earlier = known.find((other) => other.id === id);
    const added = [...projection.members].filter(([name]) => !earlier?.members.has(name));
    if (added.length === 0 || !mayFetch(table, caller)) continue;
    const members = earlier
      ? new Map([...[...projection.members].filter(([, member]) => member!.key), ...added])
      : projection.members;
    const scopes = new Scopes(caller, environment);
    const own = dialects.flatMap(({ module }) =>
      module!.objects.filter(({ name }) => `${module!.code}.${name}` === id),
    )[0]!;
    const differences = earlier
      ? added.map(([name, member]) =>
          differsSql(
            projection,
            member!,
            own.members.find((one) => one.name === name)!,
            scopes,
          ),
        )
      : ['true'];
    const order = [
      ...(table.parent ? [`${positionSql(table, 'r')} nulls first`] : []),
      ...columnsSql('r', table.keys),
    ];
    const found = await session.query(
      `select ${projectedRowSql({ table, members }, 'r', caller)} from ${table.name} r
       where ${scopes.readable(table, 'r')} and (${differences.join(' or ')}) order by ${order.join(', ')} limit ${room + 1}`,
      scopes.parameters.values,
    );
    if ((room -= found.length) < 0) return undefined;
    const rows = found.map(([json]) => JSON.parse(json!) as Value[]);
    if (rows.length > 0)
      tables.push({ object: id, rows, gone: [], ...(earlier && { members: [...members.keys()] }) });
  }
  return tables;
}

/** Whether the row has another value than the device's upgrade has given it, by the device's `own` definition. */
function differsSql({ table }: Projection, member: MemberMeta, own: MemberMeta, scopes: Scopes): string {
  const isSeen = maySee(table, member, scopes.caller);
  if (own.default == null) return isSeen ? `${columnSql('r', member)} is not null` : 'false';
  if (!isSeen || own.type === 'Json' || computedDefault(own.type, own.default)) return 'true';
  const fallback = JSON.stringify(toWireValue(convertValue(own.type, own.default, own), own));
  return `to_jsonb(${toWireSql(member, columnSql('r', member))}) is distinct from ${scopes.parameters.bind(fallback, 'jsonb')}`;
}
