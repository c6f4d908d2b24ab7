import { PedlarError, show } from '@pedlar/schema';
import { canonical, fromWireValue, toWireValue, type Value, type Values } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';

export const keyOf = (table: Table, values: Values): Value[] =>
  table.keys.map(({ name }) => values[name] ?? null);

/** A row for messages. The user is told of a key that they sent themselves, and of nothing else. */
export const describeRow = (table: Table, values: Values): string =>
  `${table.object.name} ${keyOf(table, values).map(show).join(', ')}`;

/** From the JSON of `rowSql`. */
export function valuesOf({ object }: Table, json: string): Values {
  const row = JSON.parse(json) as Value[];
  return Object.fromEntries(
    object.members.map((member, index) => [
      member.name,
      member.type === 'Decimal' ? canonical(member, row[index]!) : row[index]!,
    ]),
  );
}

/** The values in their types' own spelling. JSON keeps its text, whose numbers may be longer than JavaScript's. */
export function fitted({ object }: Table, values: Values): Values {
  const entries = object.members.flatMap((member) => {
    if (!(member.name in values)) return [];
    const value = values[member.name]!;
    const converted = fromWireValue(member, value);
    if (converted !== undefined)
      return [[member.name, member.type === 'Json' ? value : toWireValue(converted)]];
    const message = `${object.name}.${member.name} is ${member.type}, and cannot be ${show(value)}.`;
    throw new PedlarError('INVALID_VALUE', message, { faults: [{ path: member.name, message }] });
  });
  return Object.fromEntries(entries) as Values;
}
