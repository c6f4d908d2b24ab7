import {
  differenceOf,
  isSameDefinition,
  keysOf,
  type ModuleMeta,
  type ObjectMeta,
  rootOf,
} from '@pedlar/schema';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { Table } from '../catalogue/table.ts';
import { belongsToMaker, inferMakers } from '../data/origins.ts';
import type { Session } from '../db/database.ts';
import { columnType } from './columns.ts';

/** The origin that says that a module's rows have all been given their makers. */
const markOf = (code: string): string => `${code}.`;

/** Renames the origins of objects that an upgrade keeps. Those of other objects, and of other keys, are dropped. */
export async function followOrigins(session: Session, from: ModuleMeta, to: ModuleMeta): Promise<void> {
  const { code } = to;
  const keyTypesOf = (object: ObjectMeta): string[] =>
    keysOf(object).map((key) => (object.existing ? key.type : columnType(key)));
  const kept = differenceOf(from, to).kept.filter((pair) =>
    isSameDefinition(keyTypesOf(pair.from), keyTypesOf(pair.to)),
  );
  const names = Object.fromEntries(
    kept.map((pair) => [`${code}.${pair.from.name}`, `${code}.${pair.to.name}`]),
  );
  const values = [markOf(code), JSON.stringify(names)];
  await session.query(
    'delete from pedlar.origins where starts_with(object, $1) and not $2::text::jsonb ? object',
    values,
  );
  // By way of spare names, so that two can swap.
  await session.query(
    "update pedlar.origins set object = '>' || ($2::text::jsonb ->> object) where starts_with(object, $1) and object != $2::text::jsonb ->> object",
    values,
  );
  await session.query("update pedlar.origins set object = substr(object, 2) where starts_with(object, '>')");
}

/** Once for each version of a module: for a database of Pedlar 0.1.0, and for an object that has become `up`. */
export async function findMakers(session: Session, code: string, tables: readonly Table[]): Promise<void> {
  const owned = tables.filter(belongsToMaker);
  const mark = [markOf(code)];
  if (
    owned.length === 0 ||
    (await session.query('select 1 from pedlar.origins where object = $1', mark)).length > 0
  )
    return;
  for (const table of owned) await inferMakers(session, table);
  await session.query("insert into pedlar.origins (object, key, user_id) values ($1, '[]', '')", mark);
}

/** Before an upgrade, whose migrations may write the rows again. */
export function findEarlierMakers(
  session: Session,
  { environment }: Catalogue,
  stored: ModuleMeta,
): Promise<void> {
  const roots = stored.objects.filter((object) => !object.existing && rootOf(stored, object) === object);
  const tables = roots.map((object) => Table.alone(stored, object, environment.schema));
  return findMakers(session, stored.code, tables);
}
