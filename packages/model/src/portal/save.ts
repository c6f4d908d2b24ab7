import { type MaybePromise, PedlarError, run, settled, type Steps, Turns } from '@pedlar/schema';
import { CollectionNode } from '../graph/collection-node.ts';
import type { Node } from '../graph/node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { batch, untracked } from '../tracking.ts';
import { awaitRules, checkValid } from './checks.ts';
import { emit } from './context.ts';
import { rootOf } from './create.ts';
import { forEachItemWrite, forEachWrite, type Intent, planOf, planOfItems, type Write } from './plan.ts';
import { Route } from './route.ts';
import type { Source } from './source.ts';
import { Writer } from './writer.ts';

const PERMISSIONS = { Insert: 'createObject', Update: 'updateObject' } as const;

function visitWrites(node: Node, intent: Intent, visit: (node: RecordNode, write: Write) => void): void {
  if (node instanceof CollectionNode) forEachItemWrite(node, 'save', visit);
  else forEachWrite(node as RecordNode, intent, visit);
}

/** Whether the user may make every write that a save would. */
export function maySave(node: Node): boolean {
  let isAllowed = !(node instanceof CollectionNode) || node.type.guard.allows(node.request, 'updateObject');
  visitWrites(node, 'save', (item, write) => {
    isAllowed &&=
      write === 'Remove' ? item.isRemovable() : item.type.guard.allows(item.request, PERMISSIONS[write]);
  });
  return isAllowed;
}

/**
 * Writes objects of one type, or one root collection, in one transaction: as they are now, or once their
 * asynchronous rules have answered. If it fails, they are as before. `within` is a transaction that is open.
 */
export function save(nodes: readonly Node[], intent: Intent, within?: Source): MaybePromise<void> {
  return nodes.length === 0 ? undefined : untracked(() => run(saveSteps(nodes, intent, within)));
}

function* saveSteps(nodes: readonly Node[], intent: Intent, within: Source | undefined): Steps<void> {
  const route = new Route(rootOf(nodes[0]!).type, within);
  route.checkWritable();
  const begun: [Node, Write | 'Save'][] = [];
  const begin = (node: Node, action: Write | 'Save'): void => {
    if (node.type.listeners.isEmpty && !node.listeners) return;
    emit('pre', action, node.type, node);
    begun.push([node, action]);
  };
  const end = (more?: { error: unknown }): void => {
    const inOrder = [
      ...begun.filter(([, action]) => action !== 'Save'),
      ...begun.filter(([, action]) => action === 'Save'),
    ];
    for (const [node, action] of inOrder) emit('post', action, node.type, node, more);
  };

  try {
    for (const node of nodes) {
      begin(node, 'Save');
      if (node instanceof CollectionNode) node.type.guard.check(node.request, 'updateObject');
      else if (intent === 'insert' && (node as RecordNode).isMarked) {
        throw new PedlarError(
          'INVALID_STATE',
          `This ${node.type.name} is marked for removal, so it cannot be added.`,
        );
      }
      visitWrites(node, intent, (item, write) => {
        if (write === 'Remove') item.checkRemovable();
        else item.type.guard.check(item.request, PERMISSIONS[write]);
        begin(item, write);
      });
    }
    const staying = intent === 'remove' ? [] : nodes.filter((node) => !(node as RecordNode).isMarked);
    yield* awaitRules(staying, route.isSynchronous);
    checkValid(staying, 'saved');
    yield* settled(transact(nodes, intent, route));
  } catch (error) {
    end({ error });
    throw error;
  }
  end();
}

function transact(nodes: readonly Node[], intent: Intent, route: Route): MaybePromise<void> {
  const first = nodes[0]!;
  const steps =
    first instanceof CollectionNode ? collectionSteps(first) : recordSteps(nodes as RecordNode[], intent);
  const start = (): MaybePromise<void> =>
    route.write((scope) =>
      batch(() =>
        run(steps(new Writer({ route, connection: scope.connection, request: first.request }, scope))),
      ),
    );
  if (route.keepsOrder) return start();

  // A second save must see what the first has done, or a double tap would insert twice.
  return (rootOf(first).saves ??= new Turns()).take(start);
}

function recordSteps(nodes: readonly RecordNode[], intent: Intent): (writer: Writer) => Steps<void> {
  const plans = nodes.map(planOf);
  return (writer) => writer.roots(plans, intent);
}

function collectionSteps(collection: CollectionNode): (writer: Writer) => Steps<void> {
  const plan = planOfItems(collection);
  const status = collection.status === 'marked' ? 'removed' : 'stored';
  return function* (writer) {
    yield* writer.items(plan);
    writer.settleCollection(collection, status);
  };
}
