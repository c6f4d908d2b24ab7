import { Customer, type Order } from '../generated/Sales.ts';
import { say } from '../texts/texts.ts';
import { today } from '../trade/days.ts';
import type { Document } from './documents.ts';

// What the tasks that make an order, a return or a payment have in common.

/** The task's document. Its draft keeps it, with all that has been entered, if the app is killed. */
export const taskDocument = <T extends Document>(): T => $ma.uiManager.context.get<T>('document')!;

export const taskCustomerId = (): string => $ma.uiManager.context.get<string>('customerId') ?? '';

const storedOf = (document: Document): Order | undefined =>
  (document.constructor as typeof Order).fetch(document.id);

/** As it is here. A refused document that another tab has sent again has the id of its correction, and other contents. */
export function isStored(document: Document): boolean {
  const stored = storedOf(document);
  return (
    stored?.total === document.total && String(stored.signature) === String((document as Order).signature)
  );
}

/** If the app was killed just after the save, the task resumes on the step before the receipt, and has to go on. */
export function skipIfStored(document: Document): void {
  if (isStored(document)) void $ma.uiManager.navigate('next');
}

export async function store(document: Document): Promise<void> {
  if (!isStored(document)) await document.add();
  await $ma.uiManager.context.set('isFresh', true);
  // A correction takes the place of the refused document, which is given up only now.
  const corrected = $ma.uiManager.context.get<string>('problemId');
  if ($ma.sync.problems().some(({ id }) => id === corrected)) await $ma.sync.discard(corrected!);
}

export const refuse = (reason: string): Promise<false> => $ma.uiManager.alert(reason).then(() => false);

/** Dates it, and tells the user what is wrong. With `hasFields`, the faults of members are left to their fields. */
export async function isSound(document: Document, hasFields = true): Promise<boolean> {
  const customer = Customer.fetch(document.customerId);
  if (!customer) return refuse(say('This customer is no longer yours.'));
  if (storedOf(document))
    return refuse(say('The original has been sent again meanwhile, so this correction cannot be saved.'));
  Object.assign(document, { customerName: customer.name, day: today(), madeAt: new Date() });
  await document.validate();
  const errors = document.getBrokenRules().filter(({ severity }) => severity === 'error');
  if (errors.length > 0 && (!hasFields || errors.every(({ path }) => path === '')))
    await $ma.uiManager.alert(errors[0]!.message);
  return errors.length === 0;
}

/** For the step from which Back would drop the document. */
export async function mayDiscard(document: Document): Promise<boolean> {
  if (
    document.lines.count > 0 &&
    !(await $ma.uiManager.confirm(say('Discard what you have entered?'), { destructive: true }))
  )
    return false;
  await $ma.uiManager.context.set('document', undefined);
  return true;
}
