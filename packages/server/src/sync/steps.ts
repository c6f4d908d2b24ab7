import { PedlarError } from '@pedlar/schema';
import { type Change, type KeyMove, type Values, withMovedKeys } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { keyOf } from '../data/row-values.ts';
import { type Dialect, type Projection, projectionOf } from './versions.ts';

/** A change under the server's names. */
export interface Step extends Omit<Change, 'object'> {
  readonly index: number;
  readonly projection: Projection;
  readonly table: Table;
}

export function withMoves(
  dialects: readonly Dialect[],
  changes: readonly Change[],
  moves: readonly KeyMove[],
): readonly Change[] {
  const modules = dialects.map(({ names }) => names);
  return moves.length === 0 ? changes : changes.map((change) => withMovedKeys(modules, change, moves));
}

/** An upload's changes by their tables. Every upload takes its locks in one order, so that two seldom wait for each other. */
export function stepsOf(
  dialects: readonly Dialect[],
  changes: readonly Change[],
  moves: readonly KeyMove[],
): Map<Table, Step[]> {
  const inOrder = withMoves(dialects, changes, moves)
    .map((change, index) => translate(dialects, change, index))
    .map((step) => ({ step, key: step.before ? JSON.stringify(keyOf(step.table, step.key)) : '' }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  const byTable = new Map<Table, Step[]>();
  for (const { step } of inOrder) {
    if (!byTable.has(step.table)) byTable.set(step.table, []);
    byTable.get(step.table)!.push(step);
  }
  return byTable;
}

function translate(
  dialects: readonly Dialect[],
  { object, key, before, after }: Change,
  index: number,
): Step {
  const projection = projectionOf(dialects, object);
  const renamed = (values: Values, isSet: boolean): Values => {
    const result: Values = {};
    for (const [name, value] of Object.entries(values)) {
      const member = projection.members.get(name);
      if (member) result[member.name] = value;
      else if (member === undefined && value !== null && isSet)
        throw new PedlarError('UNKNOWN_MEMBER', `On the server, ${object} has no member "${name}".`);
    }
    return result;
  };
  return {
    index,
    projection,
    table: projection.table,
    key: renamed(key, true),
    before: before && renamed(before, false),
    after: after && renamed(after, true),
  };
}
