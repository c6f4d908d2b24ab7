import { type Dto, loadRecord, newOrAdopted, save } from '@pedlar/model';
import { checkOptions, invalidArgument, isRecord, PedlarError } from '@pedlar/schema';
import { LiveQuery } from '../live-query.ts';
import { Sql } from '../sql/template.ts';
import { type Query, QUERY_KEYS } from '../tables/select.ts';
import { Binding } from './binding.ts';
import { BusinessObject } from './business-object.ts';
import type { Explanation } from './class-types.ts';

/** What every class in `$ma.bo` can do. `BusinessObjectClass` has the types and the contracts. */
export class WithStatics extends BusinessObject {
  static fetch(...args: unknown[]): unknown {
    const binding = Binding.of(this);
    const { reader, session } = binding;
    const { name, keys } = reader.object;
    const first = args.findIndex(isFunction);
    const key = args.slice(0, first < 0 ? undefined : first);
    while (key.length > keys.length && key.at(-1) == null) key.pop();

    const read = (): unknown => {
      if (key.length !== keys.length) {
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `${name}.fetch takes its key (${keys.join(', ')}), and was given ${key.length} value(s).`,
        );
      }
      const dto = reader.fetch(session.db, key);
      return dto && toObject(binding, dto);
    };
    const [done, failed] = first < 0 ? [] : args.slice(key.length);
    return session.calls.read(read, done, failed);
  }

  static fetchAll(...args: unknown[]): unknown {
    const binding = Binding.of(this);
    const isQuery = isRecord(args[0]) && !(args[0] instanceof Sql);
    const first = args.findIndex(isFunction);
    const end = Math.min(isQuery ? 1 : 3, first < 0 ? Infinity : first);
    const [where, order, limit] = args.slice(0, end);
    const read = (): object[] =>
      fetchAll(binding, checked('fetchAll', isQuery ? where : { where, order, limit }));
    return binding.session.calls.read(read, args[end], args[end + 1]);
  }

  static search(text: unknown, query: unknown = {}): object[] {
    return fetchAll(Binding.of(this), { ...checked('search', query), search: (text ?? '') as string });
  }

  static count(where?: unknown, params?: unknown): number {
    const { reader, session } = Binding.of(this);
    return reader.count(session.db, { where, params } as Query);
  }

  static sum(member: unknown, where?: unknown, params?: unknown): number {
    const { reader, session } = Binding.of(this);
    if (typeof member !== 'string')
      throw invalidArgument('The first argument of sum', "a member's name", member);
    return reader.sum(session.db, member, { where, params } as Query);
  }

  static live(query: unknown = {}): unknown {
    const binding = Binding.of(this);
    return binding.session.observe(new LiveQuery(binding, binding.reader.select(checked('live', query))));
  }

  static explain(query: unknown = {}): Explanation {
    const { reader, session } = Binding.of(this);
    const { sql, values } = reader.select(checked('explain', query));
    const plan = session.db.all(`explain query plan ${sql}`, values).map((step) => String(step[3]));
    return { sql, params: values, plan };
  }

  static addAll(items: unknown, done?: unknown, failed?: unknown): Promise<object[]> {
    const { session, source, type } = Binding.of(this);
    const work = async (): Promise<object[]> => {
      if (typeof items !== 'object' || items === null || !(Symbol.iterator in items)) {
        throw invalidArgument('The argument of addAll', 'an array', items);
      }
      const nodes = Array.from(items as Iterable<unknown>, (item) => newOrAdopted(type, item));
      await save(nodes, 'insert', source);
      return nodes.map(({ owner }) => owner);
    };
    return session.calls.write(work, done, failed);
  }
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

function checked(caller: string, query: unknown): Query {
  if (query instanceof Sql)
    throw invalidArgument(`The options of ${caller}`, 'an object, such as { where: sql`…` }', query.text);
  checkOptions(caller, query, QUERY_KEYS);
  return query as Query;
}

function toObject({ type }: Binding, dto: Dto): object {
  return loadRecord(type, dto, true).owner;
}

function fetchAll(binding: Binding, query: Query): object[] {
  const { reader, session } = binding;
  return reader.fetchAll(session.db, reader.select(query)).map((dto) => toObject(binding, dto));
}
