import type { TypeOptions } from '@pedlar/schema';
import { Misfit } from './data-type.ts';
import { WHOLE } from './graph/node.ts';
import { lastRead, type RecordNode } from './graph/record-node.ts';
import { identityOf, pauseRefresh, resumeRefresh } from './graph/refresh.ts';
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

  get owner(): object {
    return this.node.owner;
  }

  get name(): string {
    return this.slot.name;
  }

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

  /** What the source holds for it. */
  get stored(): unknown {
    return this.node.saved[this.slot.index];
  }

  get isEdited(): boolean {
    return this.node.hasChanged(this.slot);
  }

  /** It holds text that does not fit its type. */
  get isRefused(): boolean {
    return this.node.values[this.slot.index] instanceof Misfit;
  }

  /** What the rules say of each member of its object, by the member's name. */
  get notesOfObject(): Map<string, { severity: RuleSeverity; message: string }[]> {
    const { node } = this;
    node.track(WHOLE);
    const notes: Member['notesOfObject'] = new Map();
    for (const { check, severity, message } of node.findings) {
      if (!check.slot) continue;
      const note = { severity, message: inWords(message, requestOf(node.request).locale) };
      notes.set(check.slot.name, [...(notes.get(check.slot.name) ?? []), note]);
    }
    return notes;
  }

  /** Whether both are the same member of one object, or of two instances of one stored row. */
  isSameAs(other: Member | undefined): boolean {
    if (other?.slot !== this.slot) return false;
    return other.node === this.node || identityOf(other.owner) === identityOf(this.owner);
  }

  /** Keeps a live query from moving a counter while `isTyping`, or while it holds refused text. */
  pauseRefresh(isTyping: () => boolean): void {
    if (this.slot.isCounter) pauseRefresh(this.node, this.slot, () => isTyping() || this.isRefused);
  }

  resumeRefresh(): void {
    resumeRefresh(this.node, this.slot);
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
