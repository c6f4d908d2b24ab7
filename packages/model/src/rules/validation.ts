import { isThenable, type MaybePromise, messageOf } from '@pedlar/schema';
import { Misfit } from '../data-type.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { builtIn, labelOf, type Words } from '../messages/message.ts';
import { type RequestContext, requestOf } from '../settings.ts';
import { batch, isTracking, untracked } from '../tracking.ts';
import type { Check } from './rule-set.ts';
import {
  resultOf,
  type RuleResult,
  type RuleSeverity,
  type ValidationRule,
  type Verdict,
} from './validation-rule.ts';
import { UniqueRule } from './unique-rule.ts';
import { ValueRule } from './value-rules.ts';

export interface Finding {
  readonly check: Check;
  readonly ruleName: string;
  readonly severity: RuleSeverity;
  readonly message: Words;
  /** The rule threw, so asking again may give another answer. */
  readonly isFailure: boolean;
}

const NONE: readonly Finding[] = [];

/** What the rules say of one object. Only the checks that a change has made stale are run again. */
export class Validation {
  private found = NONE;
  private stale: Set<Check> | undefined;
  /** The answers still to come. One whose check has been started again since is not in here, and is ignored. */
  private pending: Map<Check, { readonly over: Promise<void>; end(): void }> | undefined;

  /** The checks that have asked who the user is, and whom they were told of. */
  private users: Map<Check, RequestContext['user']> | undefined;

  constructor(private readonly node: RecordNode) {
    if (isTracking()) untracked(() => this.runAll());
    else this.runAll();
  }

  get findings(): readonly Finding[] {
    this.refresh();
    return this.found;
  }

  get answers(): Iterable<Promise<void>> {
    this.refresh();
    return Array.from(this.pending?.values() ?? [], ({ over }) => over);
  }

  get isBusy(): boolean {
    this.refresh();
    return Boolean(this.pending?.size);
  }

  markStale(checks: readonly Check[]): void {
    for (const check of checks) {
      (this.stale ??= new Set()).add(check);
      this.pending?.get(check)?.end();
    }
  }

  /** Has the rules run again that threw, that judged for another user, or that read other rows. Tells whether there are any. */
  askAgain(): boolean {
    const doubtful = this.found.filter(({ isFailure }) => isFailure).map(({ check }) => check);
    for (const [check, user] of this.users ?? [])
      if (user !== requestOf(this.node.request).user) doubtful.push(check);
    doubtful.push(...this.node.type.ruleSet.uniqueChecks);
    this.markStale(doubtful);
    return doubtful.length > 0;
  }

  /** Has the rules run again that found a duplicate. Tells whether there are any. */
  doubtDuplicates(): boolean {
    const { uniqueChecks } = this.node.type.ruleSet;
    const broken = uniqueChecks.filter((check) => this.found.some((finding) => finding.check === check));
    this.markStale(broken);
    return broken.length > 0;
  }

  refresh(): void {
    const { stale } = this;
    if (!stale) return;
    this.stale = undefined;
    if (this.found.length > 0) this.found = this.found.filter(({ check }) => !stale.has(check));
    untracked(() => {
      for (const check of stale) this.run(check, 0);
    });
  }

  private runAll(): void {
    const { values, type } = this.node;
    for (const check of type.ruleSet.checks)
      if (check.rules.length > 0 || (check.slot && values[check.slot.index] instanceof Misfit))
        this.run(check, 0);
  }

  private run(check: Check, from: number): void {
    const { node } = this;
    const { slot, rules } = check;
    const stored = slot && node.values[slot.index];
    if (stored instanceof Misfit) {
      return this.add({
        check,
        ruleName: 'DataType',
        severity: 'error',
        message: stored.message ?? slot!.type!.complain(slot!.name, stored.value),
        isFailure: false,
      });
    }
    // It takes the parent's key when it is saved.
    if (stored === null && node.holder?.links.some((link) => link.child === slot)) return;

    for (let index = from; index < rules.length; index++) {
      const { rule } = rules[index]!;
      const verdict = this.ask(check, rules[index]!);
      if (isThenable(verdict)) return this.await(check, index, verdict as Promise<Verdict | Error>);
      if (this.note(check, rule, verdict)) return;
    }
  }

  private ask(check: Check, { rule, inputs }: Check['rules'][number]): MaybePromise<Verdict | Error> {
    try {
      if (rule instanceof ValueRule) return rule.judge(this.node.present(inputs[0]!) as never);
      if (rule instanceof UniqueRule) return rule.judge(this.node);
      const verdict = rule.execute(
        Object.fromEntries(inputs.map((slot) => [slot.name, this.node.present(slot)])),
        this.requestFor(check),
      );
      return isThenable(verdict) ? Promise.resolve(verdict as PromiseLike<Verdict>).catch(asError) : verdict;
    } catch (error) {
      return asError(error);
    }
  }

  private requestFor(check: Check): RequestContext {
    const { user, locale } = requestOf(this.node.request);
    const noteUser = (): unknown => (this.users ??= new Map()).set(check, user);
    return {
      locale,
      get user() {
        noteUser();
        return user;
      },
    };
  }

  private await(check: Check, index: number, verdict: Promise<Verdict | Error>): void {
    const pending = (this.pending ??= new Map());
    let end!: () => void;
    const over = new Promise<void>((resolve) => (end = () => (pending.delete(check), resolve())));
    pending.set(check, { over, end });
    void verdict.then((result) => {
      if (pending.get(check)?.over !== over) return;
      end();
      batch(() => {
        if (!this.note(check, check.rules[index]!.rule, result)) this.run(check, index + 1);
        this.node.judgedAnew();
      });
    });
  }

  /** Tells whether the check's later rules are to be left out. */
  private note(check: Check, rule: ValidationRule, verdict: Verdict | Error): boolean {
    if (verdict == null || verdict === true) return false;
    const label = labelOf(check.slot?.name ?? this.node.type.name);
    const isFailure = verdict instanceof Error;
    const result: RuleResult = isFailure
      ? { message: builtIn('unchecked', label, verdict.message), severity: 'error' }
      : resultOf(verdict);
    const severity = result.severity ?? (rule as { severity?: RuleSeverity }).severity ?? 'error';
    this.add({
      check,
      ruleName: rule.ruleName,
      severity,
      message: result.message ?? rule.message ?? builtIn('invalid', label),
      isFailure,
    });
    return rule.stopsProcessing && severity === 'error';
  }

  private add(finding: Finding): void {
    this.found = [...this.found, finding].sort((a, b) => a.check.index - b.check.index);
  }
}

const asError = (error: unknown): Error => (error instanceof Error ? error : new Error(messageOf(error)));
