import { type Dao, defaultOf, type Dto, type ModelInfo } from '@pedlar/model';
import { convertValue, isRecord, PedlarError, show } from '@pedlar/schema';
import type { Transaction } from '@pedlar/storage';
import { findMember } from '../sql/expression.ts';
import type { SqliteDao } from './sqlite-dao.ts';

/** Lets a hand-defined model use the table of a module's object, whose members its properties must be. */
export function modelDao(model: ModelInfo, dao: SqliteDao): Dao {
  const { object } = dao.reader;
  const asValues = (filter: unknown): Dto =>
    isRecord(filter) && !(filter instanceof Date) ? filter : { [object.keys[0]!]: filter };

  function fitted(dto: Dto): Dto {
    const entries = Object.entries(dto).map(([name, value]) => {
      const member = findMember(object, name);
      const converted = convertValue(member.type, value, member);
      if (converted !== undefined) return [member.name, converted];
      throw new PedlarError(
        'INVALID_VALUE',
        `${object.name}.${member.name} is ${member.type}, and cannot be ${show(value)}.`,
      );
    });
    return Object.fromEntries(entries) as Dto;
  }

  /** The table gives every child as a list. */
  function shaped(dto: Dto, record: ModelInfo): Dto {
    for (const { name, model: child } of record.children) {
      const rows = ((dto[name] ?? []) as Dto[]).map((row) => shaped(row, child.itemType ?? child));
      dto[name] = child.itemType ? rows : rows[0];
    }
    return dto;
  }

  return {
    takesChangesOnly: true,
    fetch(connection: unknown, filter: unknown) {
      if (filter == null && !model.itemType) return undefined;
      const wanted = filter == null ? {} : fitted(asValues(filter));
      const where = Object.keys(wanted)
        .map((name) => `[${name}] is ?`)
        .join(' and ');
      const query = { where, params: Object.values(wanted), limit: model.itemType ? undefined : 1 };
      const dtos = dao.fetchAll(connection, query).map((dto) => shaped(dto, model.itemType ?? model));
      return model.itemType ? dtos : dtos[0];
    },
    insert(tx: Transaction, dto: Dto) {
      const defaults = object.members.map((member) => [member.name, defaultOf(member)()]);
      const given = Object.entries(fitted(dto)).filter(
        ([name, value]) => value !== null || !object.keys.includes(name),
      );
      const row = fitted(Object.fromEntries([...defaults, ...given]) as Dto);
      Object.assign(row, dao.insert(tx, row));
      // SQLite numbers a row whose only key is a missing integer.
      if (object.keys.length === 1) row[object.keys[0]!] ??= tx.all('select last_insert_rowid()')[0]![0];
      return row;
    },
    update(tx: Transaction, dto: Dto) {
      const row = fitted(dto);
      const missing = object.keys.find((name) => !(name in row));
      if (missing)
        throw new PedlarError(
          'INVALID_MODEL',
          `${model.name} needs ${missing} as a key, as the object ${object.name} has.`,
        );
      dao.update(tx, row);
      return row;
    },
    remove(tx: Transaction, key: unknown) {
      const values = fitted(asValues(key));
      dao.remove(tx, object.keys.length === 1 ? values[object.keys[0]!] : values);
    },
  };
}
