import { Misfit } from '../data-type.ts';
import type { Message } from '../messages/message.ts';
import type { ModelType, Slot } from '../model-type.ts';

export interface Finding {
  readonly slot: Slot;
  readonly ruleName: string;
  readonly message: string | Message;
}

const NONE: readonly Finding[] = [];

/** `filledLater` are the slots that take the parent's key when it is saved. */
export function findBrokenRules(
  type: ModelType,
  values: readonly unknown[],
  filledLater: readonly Slot[] | undefined,
): readonly Finding[] {
  let findings = NONE;
  for (const slot of type.valueSlots) {
    const value = values[slot.index];
    if (value instanceof Misfit) {
      findings = [
        ...findings,
        { slot, ruleName: 'DataType', message: slot.type!.complain(slot.name, value.value) },
      ];
    } else if (value !== null || !filledLater?.includes(slot)) {
      for (const rule of slot.rules) {
        if (rule.isBrokenBy(value))
          findings = [...findings, { slot, ruleName: rule.ruleName, message: rule.message }];
      }
    }
  }
  return findings;
}
