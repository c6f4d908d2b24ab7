import type { Words } from '../messages/message.ts';

/** What every rule takes after its own arguments. */
export type Standard = [message?: Words | null, priority?: number | null, stopsProcessing?: boolean | null];

export interface RuleSettings {
  readonly message: Words | undefined;
  readonly priority: number;
  readonly stopsProcessing: boolean;
}

/** The arguments are told apart by their types, so that one can be left out from the middle. */
export function settingsOf(
  args: readonly unknown[],
  usualPriority: number,
  usualMessage?: Words,
): RuleSettings {
  const ofType = (...types: string[]): unknown =>
    args.find((arg) => arg !== null && types.includes(typeof arg));
  return {
    message: (ofType('string', 'object') as Words | undefined) ?? usualMessage,
    priority: (ofType('number') ?? usualPriority) as number,
    stopsProcessing: Boolean(ofType('boolean') ?? args[2]),
  };
}
