import { invalidArgument, PedlarError } from '@pedlar/schema';
import { es5Class } from '../es5-class.ts';
import { builtIn, inWords, labelOf, type Words } from '../messages/message.ts';
import { Property } from '../property.ts';
import { type RequestContext, requestOf } from '../settings.ts';
import { settingsOf, type Standard } from './rule-settings.ts';
import { resultOf, type RuleResult, type RuleSeverity, type Verdict } from './validation-rule.ts';

export const AuthorizationAction = Object.freeze({
  createObject: 'createObject',
  fetchObject: 'fetchObject',
  updateObject: 'updateObject',
  removeObject: 'removeObject',
  executeCommand: 'executeCommand',
  /** A named fetch or execute method, on top of the rules for fetching or executing. */
  executeMethod: 'executeMethod',
  readProperty: 'readProperty',
  writeProperty: 'writeProperty',
} as const);
export type AuthorizationAction = keyof typeof AuthorizationAction;

type User = NonNullable<RequestContext['user']>;

/** An object's values as they are stored, by name. */
// oxlint-disable-next-line typescript/no-explicit-any -- a property is named by text here, so its type is not known
type Stored = Readonly<Record<string, any>>;

export interface AuthorizationRule {
  readonly ruleName: string;
  readonly action: AuthorizationAction;
  /** A property, a method's name, or null for the object. */
  readonly target: Property | string | null;
  readonly message: Words | undefined;
  /** Of the rules that deny an action, the one with the highest priority words the error. The default is 100. */
  readonly priority: number;
  /** @internal What a role rule asks for. */
  readonly reason?: Words;
  /** @internal Set for a rule that judges the stored values, in place of the user. */
  readonly allowsValues?: (stored: Stored) => boolean;

  initialize(action: AuthorizationAction, target: Property | string | null, ...standard: Standard): void;
  /** Nothing or true allows the action. Anything else denies it, a promise included. With no user it is not called. */
  execute(user: User): Verdict;
  /** A denial. */
  result(message?: Words, severity?: RuleSeverity): RuleResult;
}

/**
 * The base of every authorization rule.
 *
 * ```js
 * class InRegion extends AuthorizationRule {
 *   constructor(action) { super('InRegion'); this.initialize(action, null, 'Not in your region.'); }
 *   execute(user) { if (user.claims.region !== 'north') return this.result(); }
 * }
 * ```
 */
export const AuthorizationRule = es5Class<AuthorizationRule, [ruleName: string]>(
  function AuthorizationRuleBase(ruleName) {
    Object.assign(this, { ruleName });
  },
  {
    initialize(action, target, ...standard) {
      if (typeof action !== 'string' || !Object.hasOwn(AuthorizationAction, action))
        throw invalidArgument(`The action of ${this.ruleName}`, 'a member of AuthorizationAction', action);
      checkTarget(action, target);
      Object.assign(this, { action, target: target ?? null }, settingsOf(standard, 100));
    },
    execute() {
      throw new PedlarError('INVALID_MODEL', `The rule ${this.ruleName} has no execute() of its own.`);
    },
    result: (message) => ({ message }),
  },
);

function checkTarget(action: AuthorizationAction, target: unknown): void {
  const expect = (isRight: boolean, expected: string): void => {
    if (!isRight) throw invalidArgument(`The target of ${action}`, expected, target);
  };
  if (action.endsWith('Property')) expect(target instanceof Property, 'a Property');
  else if (action === 'executeMethod') expect(typeof target === 'string', "a method's name");
  else expect(target == null, 'null');
}

function roleRule<Roles extends string | readonly string[]>(
  key: 'isInRole' | 'isInAnyRole' | 'isInAllRoles' | 'isNotInRole' | 'isNotInAnyRole',
  allows: (roles: readonly string[], has: (role: string) => boolean) => boolean,
) {
  return (
    action: AuthorizationAction,
    target: Property | string | null,
    given: Roles,
    ...standard: Standard
  ): AuthorizationRule => {
    const rule = new AuthorizationRule(key);
    rule.initialize(action, target, ...standard);
    const roles = [given].flat() as string[];
    if (roles.length === 0 || roles.some((role) => typeof role !== 'string'))
      throw invalidArgument(`The roles of ${key}`, 'one or more names', given);

    // Only a plain true counts: a promise from an asynchronous isInRole must not pass for a yes, nor for a no.
    const execute = (user: User): boolean =>
      roles.every((role) => typeof user.isInRole(role) !== 'object') &&
      allows(roles, (role) => Boolean(user.isInRole(role)));
    return Object.assign(rule, { execute, reason: builtIn(key, roles.join(', ')) });
  };
}

export const roleRules = {
  isInRole: roleRule<string>('isInRole', (roles, has) => roles.every(has)),
  isInAnyRole: roleRule<readonly string[]>('isInAnyRole', (roles, has) => roles.some(has)),
  isInAllRoles: roleRule<readonly string[]>('isInAllRoles', (roles, has) => roles.every(has)),
  isNotInRole: roleRule<string>('isNotInRole', (roles, has) => !roles.some(has)),
  isNotInAnyRole: roleRule<readonly string[]>('isNotInAnyRole', (roles, has) => !roles.some(has)),
};

/**
 * Allows a delete only if `test` returns true for the object's stored values.
 *
 * ```js
 * commonRules.removableIf((order) => order.status === 'draft', 'Only a draft can be deleted.');
 * ```
 */
export function removableIf(test: (stored: Stored) => boolean, ...standard: Standard): AuthorizationRule {
  if (typeof test !== 'function') throw invalidArgument('The test of removableIf', 'a function', test);
  const rule = new AuthorizationRule('removableIf');
  rule.initialize('removeObject', null, ...standard);
  return Object.assign(rule, {
    execute: () => true,
    allowsValues: (stored: Stored) => test(stored) === true,
  });
}

/** One model's authorization rules. An action is allowed if all its rules allow it; with no user, only if it has none. */
export class Guard {
  private readonly rules: readonly AuthorizationRule[];

  constructor(
    private readonly modelName: string,
    rules: readonly AuthorizationRule[],
  ) {
    this.rules = [...rules].sort((a, b) => b.priority - a.priority);
  }

  guards(action: AuthorizationAction, target: Property | string | null): boolean {
    return this.rules.some((rule) => rule.action === action && rule.target === target);
  }

  allows(
    captured: RequestContext | undefined,
    action: AuthorizationAction,
    target: Property | string | null = null,
  ): boolean {
    return this.denial(captured, action, target) === undefined;
  }

  check(
    captured: RequestContext | undefined,
    action: AuthorizationAction,
    target: Property | string | null = null,
  ): void {
    const words = this.denial(captured, action, target);
    if (words !== undefined)
      throw new PedlarError('NOT_AUTHORIZED', inWords(words, requestOf(captured).locale));
  }

  /** Why this object may not be removed, if it may not. `stored` is called only if a rule needs it. */
  removalDenial(captured: RequestContext | undefined, stored: () => Stored): Words | undefined {
    const denial = this.denial(captured, 'removeObject', null);
    const broken = !denial && this.rules.find((rule) => rule.allowsValues?.(stored()) === false);
    if (!broken) return denial;
    return broken.message ?? builtIn('removeObject', labelOf(this.modelName), '', builtIn('state'));
  }

  checkRemoval(captured: RequestContext | undefined, stored: () => Stored): void {
    const words = this.removalDenial(captured, stored);
    if (words !== undefined)
      throw new PedlarError('NOT_AUTHORIZED', inWords(words, requestOf(captured).locale));
  }

  /** Why the action is denied, if it is. */
  private denial(
    captured: RequestContext | undefined,
    action: AuthorizationAction,
    target: Property | string | null,
  ): Words | undefined {
    for (const rule of this.rules) {
      if (rule.action !== action || rule.target !== target || rule.allowsValues) continue;
      const { user } = requestOf(captured);
      const verdict = user ? rule.execute(user) : false;
      if (verdict == null || verdict === true) continue;
      const part = labelOf(target instanceof Property ? target.name : (target ?? ''));
      const reason = user ? (rule.reason ?? builtIn('denied', rule.ruleName)) : builtIn('noUser');
      return (
        resultOf(verdict).message ?? rule.message ?? builtIn(action, labelOf(this.modelName), part, reason)
      );
    }
    return undefined;
  }
}
