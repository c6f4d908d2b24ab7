import { settled, type Steps } from '@pedlar/schema';
import { blankRecord, emptyCollection, wrap } from '../graph/build.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import type { Node } from '../graph/node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { ModelType } from '../model-type.ts';
import { captureRequest } from '../settings.ts';
import { callPortal, withEvents } from './context.ts';
import { checkDto, takeValues } from './load.ts';
import { Route } from './route.ts';

export function rootOf(node: Node): Node {
  return node.parent ? rootOf(node.parent) : node;
}

export function* createRoot(type: ModelType): Steps<Node> {
  const request = captureRequest();
  type.guard.check(request, 'createObject');
  if (type.traits.isCollection) {
    const collection = Object.assign(emptyCollection(type, request), { status: 'new' as const });
    return yield* withEvents('Create', type, collection, undefined, settled(collection));
  }
  const node = wrap(blankRecord(type, request, 'new'));
  return yield* initialise(node, new Route(type));
}

/** A new item for a collection, which is not in it yet. */
export function createItem(collection: CollectionNode): Steps<RecordNode> {
  const { type, request } = collection;
  type.guard.check(request, 'createObject');
  type.recordType.guard.check(request, 'createObject');
  return initialise(wrap(blankRecord(type.recordType, request, 'new')), new Route(rootOf(collection).type));
}

function initialise(node: RecordNode, route: Route): Steps<RecordNode> {
  return withEvents('Create', node.type, node, undefined, initialiseValues(node, route));
}

function* initialiseValues(node: RecordNode, route: Route): Steps<RecordNode> {
  const { type, request } = node;
  if (!type.traits.portal.includes('dataCreate')) return node;

  // A DAO need not have `create`, and then no connection is opened for it.
  if (type.spec.extensions.dataCreate || 'create' in (route.daoFor(type) ?? {})) {
    yield* route.read(function* (connection) {
      if (type.spec.extensions.dataCreate)
        return yield* settled(
          callPortal({ route, connection, request }, node, 'dataCreate', node.context(), false),
        );
      const dto = yield* settled(route.call(type, 'create', connection));
      return dto != null && takeValues(node, checkDto(type, dto));
    });
    node.beginAfresh();
  }
  for (const slot of type.childSlots) {
    const holder = node.child(slot);
    if (!holder.single?.type.traits.isEditable || !holder.single.type.guard.allows(request, 'createObject'))
      continue;
    holder.fill([yield* initialise(holder.single, route)]);
  }
  return node;
}
