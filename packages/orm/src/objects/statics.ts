import {
  canCreate,
  canFetch,
  captureRequest,
  createRoot,
  type EventName,
  fetchFigure,
  fetchMany,
  fetchRoot,
  type Listener,
  type ModelType,
  newOrAdopted,
  type ObjectClass,
  ownerOf,
  Route,
  save,
  SERVE,
} from '@pedlar/model';
import {
  andThen,
  checkOptions,
  invalidArgument,
  isRecord,
  type ModuleMeta,
  objectNamed,
  PedlarError,
  run,
} from '@pedlar/schema';
import { LiveQuery } from '../live/live-query.ts';
import { SqliteSource } from '../sources/sqlite-source.ts';
import { findMember } from '../sql/expression.ts';
import { Sql } from '../sql/template.ts';
import { rangeOf } from '../tables/limit.ts';
import { type Query, QUERY_KEYS } from '../tables/select.ts';
import { TableReader } from '../tables/table-reader.ts';
import { Binding } from './binding.ts';
import { BusinessObject } from './business-object.ts';
import type { Explanation } from './class-types.ts';

/** What every class in `$ma.bo` can do. `BusinessObjectClass` has the types and the contracts. */
export class WithStatics extends BusinessObject {
  static [SERVE](module: ModuleMeta, type: ModelType): void {
    Binding.serve(
      this as unknown as ObjectClass,
      type,
      new TableReader(module, objectNamed(module, type.name)),
    );
  }

  static create(): unknown {
    const { session, type } = Binding.of(this);
    return session.calls.read(() => run(ownerOf(createRoot(type))));
  }

  static fetch(...args: unknown[]): unknown {
    const binding = Binding.of(this);
    const { reader, type } = binding;
    const { name, keys } = reader.object;
    const first = args.findIndex(isFunction);
    const key = args.slice(0, first < 0 ? undefined : first);
    while (key.length > keys.length && key.at(-1) == null) key.pop();

    const work = (): unknown => {
      if (key.length !== keys.length) {
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `${name}.fetch takes its key (${keys.join(', ')}), and was given ${key.length} value(s).`,
        );
      }
      const filter =
        keys.length === 1 ? key[0] : Object.fromEntries(keys.map((member, index) => [member, key[index]]));
      return run(ownerOf(fetchRoot(type, filter, undefined)));
    };
    const [done, failed] = first < 0 ? [] : args.slice(key.length);
    return read(binding, work, done, failed);
  }

  static fetchAll(...args: unknown[]): unknown {
    const binding = Binding.of(this);
    const isQuery = isRecord(args[0]) && !(args[0] instanceof Sql);
    const first = args.findIndex(isFunction);
    const end = Math.min(isQuery ? 1 : 3, first < 0 ? Infinity : first);
    const [where, order, limit] = args.slice(0, end);
    const work = (): unknown =>
      fetchAll(binding, checked('fetchAll', isQuery ? where : { where, order, limit }));
    return read(binding, work, args[end], args[end + 1]);
  }

  static search(text: unknown, query: unknown = {}): unknown {
    const binding = Binding.of(this);
    return read(binding, () =>
      fetchAll(binding, { ...checked('search', query), search: (text ?? '') as string }),
    );
  }

  static count(where?: unknown, params?: unknown): unknown {
    const binding = Binding.of(this);
    return read(binding, () =>
      run(fetchFigure(binding.type, 'count', forSource(binding, { where, params } as Query))),
    );
  }

  static sum(name: unknown, where?: unknown, params?: unknown): unknown {
    const binding = Binding.of(this);
    const { reader, type } = binding;
    return read(binding, () => {
      if (typeof name !== 'string')
        throw invalidArgument('The first argument of sum', "a member's name", name);
      const member = findMember(reader.object, name.replace(/^\[(.*)\]$/, '$1')).name;
      type.guard.check(captureRequest(), 'readProperty', type.slot(member).property);
      return run(fetchFigure(type, 'sum', { ...forSource(binding, { where, params } as Query), member }));
    });
  }

  static live(query: unknown = {}): unknown {
    const binding = local(Binding.of(this), 'live');
    return binding.session.observe(new LiveQuery(binding, checked('live', query)));
  }

  static explain(query: unknown = {}): Explanation {
    const { reader, session } = local(Binding.of(this), 'explain');
    const { sql, values } = reader.select(checked('explain', query));
    const plan = session.db.all(`explain query plan ${sql}`, values).map((step) => String(step[3]));
    return { sql, params: values, plan };
  }

  static addAll(items: unknown, done?: unknown, failed?: unknown): Promise<object[]> {
    const { session, type } = Binding.of(this);
    const work = async (): Promise<object[]> => {
      if (typeof items !== 'object' || items === null || !(Symbol.iterator in items))
        throw invalidArgument('The argument of addAll', 'an array', items);
      const request = captureRequest();
      const nodes = Array.from(items as Iterable<unknown>, (item) => newOrAdopted(type, request, item));
      await save(nodes, 'insert');
      return nodes.map(({ owner }) => owner);
    };
    return session.calls.write(work, done, failed);
  }

  static on(name: EventName, listener: Listener): () => void {
    return Binding.of(this).type.listeners.add(name, listener);
  }

  static canCreate(): boolean {
    return canCreate(Binding.of(this).type);
  }

  static canFetch(): boolean {
    return canFetch(Binding.of(this).type);
  }
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

/** Every source gets the limit and the offset as plain counts. */
function checked(caller: string, query: unknown): Query {
  if (query instanceof Sql)
    throw invalidArgument(`The options of ${caller}`, 'an object, such as { where: sql`…` }', query.text);
  checkOptions(caller, query, QUERY_KEYS);
  return { ...(query as Query), ...rangeOf(query as Query) };
}

/** A read from a remote source returns a promise, so it rejects even if it fails before it is sent. */
function read({ session, type }: Binding, work: () => unknown, done?: unknown, failed?: unknown): unknown {
  const attempt = (): unknown => {
    try {
      return work();
    } catch (error) {
      if (new Route(type).isRemote) return Promise.reject(error);
      throw error;
    }
  };
  return session.calls.read(attempt, done, failed);
}

function fetchAll(binding: Binding, query: Query): unknown {
  return andThen(run(fetchMany(binding.type, forSource(binding, query))), (nodes) =>
    nodes.map(({ owner }) => owner),
  );
}

/** Other sources get plain data: a template becomes its text and its values. */
function forSource({ type }: Binding, query: Query): Query {
  const { where, order, params } = query;
  if (!(where instanceof Sql || order instanceof Sql) || new Route(type).source instanceof SqliteSource)
    return query;
  if (params != null && (where instanceof Sql || !Array.isArray(params))) {
    throw new PedlarError(
      'INVALID_PARAMETER',
      'A sql`…` template carries its own values, so it takes no params.',
    );
  }
  const text = (clause: Query['where']): string | undefined => (clause instanceof Sql ? clause.text : clause);
  const values = [
    where instanceof Sql ? where.values : ((params ?? []) as unknown[]),
    order instanceof Sql ? order.values : [],
  ];
  return { ...query, where: text(where), order: text(order), params: values.flat() };
}

function local(binding: Binding, method: string): Binding {
  const { type, session } = binding;
  type.guard.check(captureRequest(), 'fetchObject');
  const { source, sourceName } = new Route(type);
  if (source === session.local) return binding;
  throw new PedlarError(
    'INVALID_STATE',
    `${type.name}.${method}() works on the local database, and its source is ${sourceName}.`,
  );
}
