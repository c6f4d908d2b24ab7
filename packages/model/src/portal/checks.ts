import { listFaults, PedlarError, settled, type Steps } from '@pedlar/schema';
import type { Node } from '../graph/node.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { batch, untracked } from '../tracking.ts';

const MOST_FAULTS_SHOWN = 20;

export function answersOwed(nodes: readonly Node[]): Promise<void>[] {
  const answers: Promise<void>[] = [];
  untracked(() => {
    for (const node of nodes) if (!node.isValid()) node.collectAnswers(answers);
  });
  return answers;
}

/** Waits until every asynchronous rule has judged the values as they then are. */
export function* awaitRules(nodes: readonly Node[], isSynchronous: boolean): Steps<void> {
  batch(() => nodes.forEach((node) => node.prepareToSave()));
  for (let answers = answersOwed(nodes); answers.length > 0; answers = answersOwed(nodes)) {
    if (isSynchronous) {
      throw new PedlarError(
        'INVALID_STATE',
        `A rule of ${nodes[0]!.type.name} has not answered yet, and a synchronous model cannot wait. Await validate() first.`,
      );
    }
    yield* settled(Promise.all(answers));
  }
}

export function checkValid(nodes: readonly Node[], refused: string): void {
  const broken: BrokenRule[] = [];
  nodes.forEach(
    (node, index) => node.isValid() || node.collectBrokenRules(nodes.length > 1 ? `[${index}]` : '', broken),
  );
  const faults = broken.filter(({ severity }) => severity === 'error');
  if (faults.length === 0) return;
  const more = faults.length > MOST_FAULTS_SHOWN ? `\n  and ${faults.length - MOST_FAULTS_SHOWN} more` : '';
  throw new PedlarError(
    'BROKEN_RULES',
    `${nodes[0]!.type.name} was not ${refused}:${listFaults(faults.slice(0, MOST_FAULTS_SHOWN))}${more}`,
    { faults },
  );
}
