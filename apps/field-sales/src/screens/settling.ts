import type { PedlarError, Problem, Change } from 'pedlar';
import { Customer, Order, Return } from '../generated/Sales.ts';
import { say } from '../texts/texts.ts';
import { mainChange, refusedDocument, showReceipt } from './documents.ts';

export interface Choice {
  readonly label: string;
  act(): unknown;
}

/** Refused changes to one row, such as a visit's start and its end, are settled together and in their order. */
export function groupsOf(problems: readonly Problem[]): Problem[][] {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) {
    const { object, key } = mainChange(problem);
    const row = problem.kind === 'conflict' ? problem.id : object + JSON.stringify(key);
    groups.set(row, [...(groups.get(row) ?? []), problem]);
  }
  return [...groups.values()];
}

/** The ways to settle a group. The first is the one that most likely does. */
export function choicesFor(group: readonly Problem[]): Choice[] {
  const problem = group[0]!;
  const { id, kind, code, faults } = problem;
  if (kind === 'conflict') {
    return [
      { label: say('Keep mine'), act: () => retry(group) },
      { label: say('Keep theirs'), act: () => $ma.sync.discard(id) },
    ];
  }
  const document = refusedDocument(problem);
  const needsApproval = faults.length > 0 && faults.every(({ ruleName }) => ruleName === 'CreditLimit');
  const isCorrectable =
    code !== 'DEPENDS_ON_REFUSED' &&
    (document instanceof Order || document instanceof Return) &&
    Customer.fetch(document.customerId);
  const choices = [
    needsApproval && { label: say('Send for approval'), act: () => retry(group, markForApproval) },
    isCorrectable && {
      label: say('Correct it'),
      act: () => correct(id, refusedDocument(problem) as Order | Return),
    },
    { label: say('Send again'), act: () => retry(group) },
    document && { label: say('Show'), act: () => showReceipt(document) },
    { label: say('Discard'), act: () => discard(group) },
  ];
  return choices.filter((choice) => typeof choice === 'object');
}

/** A retry takes along the problems that waited for it. */
const isOpen = (id: string): boolean => $ma.sync.problems().some((problem) => problem.id === id);

function markForApproval(changes: Change[]): void {
  changes.find(({ object }) => object === 'Sales.Order')!.values.needsApproval = true;
}

async function retry(group: readonly Problem[], edit?: typeof markForApproval): Promise<void> {
  try {
    for (const { id } of group) if (isOpen(id)) await $ma.sync.retry(id, edit);
  } catch (error) {
    const { code } = error as PedlarError;
    if (code === 'INVALID_STATE')
      return $ma.uiManager.alert(say('It waits for an earlier change. Settle that one first.'));
    if (code !== 'NOT_FOUND' && code !== 'BROKEN_REFERENCE') throw error;
    await $ma.uiManager.alert(
      say(
        'What it belongs to is no longer on this device. It stays here until the office has put that right.',
      ),
    );
  }
}

/** The customer signs again, and the refused one is kept until the correction is saved. */
function correct(problemId: string, document: Order | Return): Promise<boolean> {
  document.signature = null;
  if (document instanceof Order) document.reprice();
  return $ma.uiManager.callTask(document instanceof Order ? 'Order' : 'Return', {
    step: 'lines',
    context: { document, problemId },
  });
}

async function discard(group: readonly Problem[]): Promise<void> {
  if (
    await $ma.uiManager.confirm(say('Discard it for good? The office will never get it.'), {
      destructive: true,
    })
  )
    for (const { id } of group) if (isOpen(id)) await $ma.sync.discard(id);
}
