import { invalidArgument, settled, type Steps } from '@pedlar/schema';
import { emptyCollection } from '../graph/build.ts';
import type { Node } from '../graph/node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { ModelType } from '../model-type.ts';
import { captureRequest, type RequestContext } from '../settings.ts';
import { callPortal, emit, noValues, type Operation, withEvents } from './context.ts';
import { isPlain, Loader } from './load.ts';
import { Route } from './route.ts';
import type { DaoTraits, Source } from './source.ts';

/** What a caller who picks the method by name must not be able to reach. */
export const NOT_ALTERNATES = ['create', 'insert', 'insertAll', 'update', 'remove', 'fetch', 'execute'];

export function checkMethod(
  type: ModelType,
  request: RequestContext | undefined,
  method: unknown,
  usual: 'fetch' | 'execute',
): string {
  if (method == null || method === '') return checkMethod(type, request, usual, usual);
  if (typeof method !== 'string' || (method !== usual && NOT_ALTERNATES.includes(method))) {
    throw invalidArgument('The method', `the name of one of the DAO's ${usual} methods`, method);
  }
  type.guard.check(request, usual === 'fetch' ? 'fetchObject' : 'executeCommand');
  type.guard.check(request, 'executeMethod', method);
  return method;
}

export function loaderFor(operation: Operation, type: ModelType): Loader {
  return new Loader(
    operation,
    Boolean((operation.route.daoFor(type) as DaoTraits | undefined)?.isExact) &&
      !type.spec.extensions.dataFetch,
  );
}

function reading<T>(
  type: ModelType,
  request: RequestContext | undefined,
  work: (operation: Operation) => Steps<T>,
  source?: Source,
): Steps<T> {
  const route = new Route(type, source);
  return route.read((connection) => work({ route, connection, request }));
}

/** A root model or collection. A model that the source does not have is undefined. */
export function fetchRoot(
  type: ModelType,
  filter: unknown,
  name: unknown,
  source?: Source,
): Steps<Node | undefined> {
  const request = captureRequest();
  const method = checkMethod(type, request, name, 'fetch');
  if (type.traits.isCollection) type.recordType.guard.check(request, 'fetchObject');
  const fetch = type.traits.isCollection ? fetchCollection : fetchRecord;
  const steps = reading(type, request, (operation) => fetch(operation, type, filter, method), source);
  return type.listeners.isEmpty ? steps : withEvents('Fetch', type, undefined, method, steps);
}

function* fetchRecord(
  operation: Operation,
  type: ModelType,
  filter: unknown,
  method: string,
): Steps<Node | undefined> {
  const loader = loaderFor(operation, type);
  const { node, dto } = type.spec.extensions.dataFetch
    ? yield* loader.custom(type, filter, method)
    : {
        node: undefined,
        dto: yield* settled(operation.route.call(type, method, operation.connection, filter)),
      };
  if (!node && dto == null) return undefined;
  return !node && isPlain(type) ? loader.plain(type, dto) : yield* loader.record(type, dto, node);
}

function* fetchCollection(
  operation: Operation,
  type: ModelType,
  filter: unknown,
  method: string,
): Steps<Node | undefined> {
  const collection = emptyCollection(type, operation.request);
  const list = yield* settled(
    type.spec.extensions.dataFetch
      ? callPortal(operation, collection, 'dataFetch', noValues(type), false, filter, method)
      : operation.route.call(type, method, operation.connection, filter),
  );
  const total = (list as { totalItems?: number } | null | undefined)?.totalItems;
  if (Number.isSafeInteger(total) && !type.traits.isEditable) collection.totalItems = total!;
  collection.fill(yield* loaderFor(operation, type).items(type.recordType, list ?? []));
  return collection;
}

/** Many roots of a module's object, by its DAO's `fetchAll`. */
export function fetchMany(type: ModelType, query: unknown): Steps<RecordNode[]> {
  const [request, method] = [captureRequest(), 'fetchAll'];
  type.guard.check(request, 'fetchObject');
  emit('pre', 'Fetch', type, undefined, { method });
  return reading(type, request, function* (operation) {
    const list = yield* settled(operation.route.call(type, method, operation.connection, query));
    const nodes = yield* loaderFor(operation, type).items(type, list, false);
    if (!type.listeners.isEmpty) for (const node of nodes) emit('post', 'Fetch', type, node, { method });
    return nodes;
  });
}

/** A figure about a module's objects, such as a count, from their DAO. */
export function fetchFigure(type: ModelType, method: string, query: unknown): Steps<unknown> {
  const request = captureRequest();
  type.guard.check(request, 'fetchObject');
  return reading(type, request, ({ route, connection }) =>
    settled(route.call(type, method, connection, query)),
  );
}

/** One object from data that a module's own database has given. */
export function loadStored(type: ModelType, dto: unknown, isExact = true): Steps<RecordNode> {
  const route = new Route(type, type.spec.generated!.source('local'));
  return new Loader({ route, connection: undefined, request: captureRequest() }, isExact).record(type, dto);
}
