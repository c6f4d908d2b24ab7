import { PedlarError } from '@pedlar/schema';
import type { Slot } from '../model-type.ts';
import type { Property } from '../property.ts';
import { UniqueRule } from './unique-rule.ts';
import type { ValidationRule } from './validation-rule.ts';

/** The rules that run together, by falling priority: one property's, or one object-level rule group. */
export interface Check {
  readonly index: number;
  /** Undefined for the object-level rules. */
  readonly slot: Slot | undefined;
  readonly rules: readonly { readonly rule: ValidationRule; readonly inputs: readonly Slot[] }[];
}

/** One model's validation rules, and which of them a change to each property makes stale. */
export class RuleSet {
  /** One for each slot, and last the object's. */
  readonly checks: readonly Check[];
  /** By the index of the slot that changed. */
  readonly staleAfter: readonly (readonly Check[])[];
  readonly uniqueChecks: readonly Check[];

  constructor(modelName: string, slots: readonly Slot[], rules: readonly ValidationRule[]) {
    const slotOf = (rule: ValidationRule, property: Property | null | undefined): Slot => {
      const slot = slots.find((candidate) => candidate.property === property);
      if (slot) return slot;
      const fault = property
        ? `names ${property.name}, which is not among its properties`
        : 'has not called initialize()';
      throw new PedlarError('INVALID_MODEL', `The rule ${rule.ruleName} of ${modelName} ${fault}.`);
    };
    const entries = [...rules]
      .sort((a, b) => b.priority - a.priority)
      .map((rule) => {
        const slot = rule.primaryProperty === null ? undefined : slotOf(rule, rule.primaryProperty);
        const named = rule.inputProperties.map((property) => slotOf(rule, property));
        const inputs = slot ? [slot, ...named] : named.length > 0 ? named : slots;
        return {
          rule,
          slot,
          inputs,
          affected: rule.affectedProperties.map((property) => slotOf(rule, property)),
        };
      });

    this.checks = [...slots, undefined].map((slot, index) => ({
      index,
      slot,
      rules: entries.filter((entry) => entry.slot === slot),
    }));
    this.uniqueChecks = this.checks.filter((check) =>
      check.rules.some(({ rule }) => rule instanceof UniqueRule),
    );
    this.staleAfter = slots.map((changed) => {
      // A custom getter may read anything.
      const isHit = ({ inputs }: Check['rules'][number]): boolean =>
        inputs.some((input) => input === changed || input.property.getter);
      const stale = new Set(this.checks.filter((check) => check.slot === changed || check.rules.some(isHit)));
      // A set takes each check once, so rules that affect each other come to an end.
      for (const check of stale) {
        for (const entry of entries)
          if (entry.slot === check.slot)
            for (const { index } of entry.affected) stale.add(this.checks[index]!);
      }
      return [...stale];
    });
  }
}
