import { run } from '@pedlar/schema';
import { fit } from '../data-type.ts';
import { recordOf, wrap } from '../graph/build.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { fromCto, toCto } from '../graph/transfer.ts';
import type { ModelType } from '../model-type.ts';
import { awaitRules, checkValid } from './checks.ts';
import { createRoot } from './create.ts';
import { execute } from './execute.ts';
import { fetchRoot, loadStored } from './fetch.ts';
import type { Dto, Source } from './source.ts';

// What a server does with models, for the user of the current request.

/** Throws `BROKEN_RULES` unless an object of a module, with the children that `dto` has, is valid. */
export async function checkStored(type: ModelType, dto: Dto): Promise<void> {
  const node = await run(loadStored(type, dto, false));
  await run(awaitRules([node], false));
  checkValid([node], 'accepted');
}

/** The errors that the rules find at once in the members that `values` has. */
export function brokenRulesOf(type: ModelType, values: Dto): { name: string; message: string }[] {
  const node = wrap(
    recordOf(
      type,
      undefined,
      type.slots.map((slot) => (slot.type ? fit(slot.type, values[slot.name]) : null)),
      'stored',
    ),
  );
  if (node.isValid()) return [];
  const broken: Parameters<RecordNode['collectBrokenRules']>[1] = [];
  node.collectBrokenRules('', broken);
  return broken.flatMap(({ path, severity, message }) =>
    severity === 'error' && path in values ? { name: path, message } : [],
  );
}

/** Leaves a model its own DAO, and gives that `connection`. */
const sourceWith = (connection: unknown): Source => ({
  daoFor: () => undefined,
  connectionManager: { openConnection: () => connection },
});

export async function runFetch(
  type: ModelType,
  filter: unknown,
  method: string,
  connection: unknown,
): Promise<unknown> {
  const node = await run(fetchRoot(type, filter, method, sourceWith(connection)));
  return node ? toCto(node) : null;
}

export async function runCommand(
  type: ModelType,
  values: unknown,
  method: string,
  connection: unknown,
): Promise<unknown> {
  const node = (await run(createRoot(type))) as RecordNode;
  await run(fromCto(node, values));
  return toCto(await run(execute(node, method, sourceWith(connection))));
}
