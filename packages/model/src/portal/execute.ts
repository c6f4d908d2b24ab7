import { run, settled, type Steps } from '@pedlar/schema';
import type { RecordNode } from '../graph/record-node.ts';
import { batch } from '../tracking.ts';
import { awaitRules, checkValid } from './checks.ts';
import { callPortal, withEvents } from './context.ts';
import { checkMethod, loaderFor } from './fetch.ts';
import { checkDto, takeValues } from './load.ts';
import { Outgoing } from './outgoing.ts';
import { Route } from './route.ts';
import type { Source, WriteScope } from './source.ts';

/** Runs a command in a transaction. Its values and children then hold the result; if it fails, they are as before. */
export function execute(node: RecordNode, name: unknown, source?: Source): Steps<RecordNode> {
  const method = checkMethod(node.type, node.request, name, 'execute');
  return withEvents('Execute', node.type, node, method, executeSteps(node, method, source));
}

function* executeSteps(node: RecordNode, method: string, source: Source | undefined): Steps<RecordNode> {
  const { type, request } = node;
  const route = new Route(type, source);
  route.checkWritable();
  yield* awaitRules([node], route.isSynchronous);
  checkValid([node], 'executed');

  const values = node.snapshot();
  let result: unknown;
  function* call(scope: WriteScope): Steps<void> {
    const { connection } = scope;
    const outgoing = new Outgoing(node, values, (undo) => scope.onRollback(() => batch(undo)));
    const accept = (dto: unknown): void => {
      result = dto;
      if (dto != null && !type.spec.extensions.dataExecute)
        outgoing.during((context) => takeValues(node, checkDto(type, dto), context));
    };
    accept(
      yield* settled(
        type.spec.extensions.dataExecute
          ? outgoing.during((context) =>
              callPortal({ route, connection, request }, node, 'dataExecute', context, true, method),
            )
          : route.call(type, method, connection, outgoing.toDto()),
      ),
    );
    scope.expect?.({ owner: node, parent: undefined, by: {}, accept });
  }
  yield* settled(route.write((scope) => run(call(scope))));

  if (result != null)
    yield* loaderFor({ route, connection: undefined, request }, type).children(node, checkDto(type, result));
  batch(() => {
    for (const slot of type.childSlots) {
      node.child(slot).replaceItems(node.child(slot).items, undefined);
      node.signal(slot.index);
    }
  });
  return node;
}
