import type { TypeOptions } from '@pedlar/schema';
import { WHOLE } from './graph/node.ts';
import { lastRead, type RecordNode } from './graph/record-node.ts';
import { inWords, labelOf } from './messages/message.ts';
import type { Slot } from './model-type.ts';
import type { RuleSeverity } from './rules/validation-rule.ts';
import { ValueRule } from './rules/value-rules.ts';
import { requestOf } from './settings.ts';

/** One property of one object, as a field on a screen needs to know it. */
export class Member {
  constructor(
    private readonly node: RecordNode,
    private readonly slot: Slot,
  ) {}

  get typeName(): string {
    return this.slot.type!.name;
  }

  get options(): TypeOptions {
    return this.slot.type!.options;
  }

  get label(): string {
    return labelOf(this.slot.name).in(requestOf(this.node.request).locale);
  }

  get isRequired(): boolean {
    return this.rule('Required') !== undefined;
  }

  /** The key of a stored object cannot be saved if it changes, so a field does not offer that. */
  get isWritable(): boolean {
    const { node, slot } = this;
    if (slot.property.isKey) node.track(WHOLE);
    return node.isWritable(slot) && !(slot.property.isKey && node.status === 'stored');
  }

  /** What the rules say of it. */
  get notes(): { severity: RuleSeverity; message: string }[] {
    const { node } = this;
    node.track(WHOLE);
    return node.findings
      .filter(({ check }) => check.slot === this.slot)
      .map(({ severity, message }) => ({
        severity,
        message: inWords(message, requestOf(node.request).locale),
      }));
  }

  /** The limit of a common rule, such as `MinValue`. */
  limit(ruleName: string): unknown {
    return this.rule(ruleName)?.limit;
  }

  private rule(name: string): ValueRule | undefined {
    const rules = this.node.type.ruleSet.checks[this.slot.index]!.rules.map(({ rule }) => rule);
    return rules.find((rule): rule is ValueRule => rule instanceof ValueRule && rule.ruleName === name);
  }
}

/** Evaluates an expression that ends in `name`, and tells which object's property that turned out to be, if any. */
export function readMember(
  name: string | undefined,
  evaluate: () => unknown,
): { value: unknown; member: Member | undefined } {
  lastRead.node = undefined;
  lastRead.isWanted = true;
  try {
    const value = evaluate();
    const { node, slot } = lastRead as { node?: RecordNode; slot?: Slot };
    return { value, member: node && slot?.type && slot.name === name ? new Member(node, slot) : undefined };
  } finally {
    lastRead.isWanted = false;
    lastRead.node = undefined;
  }
}
