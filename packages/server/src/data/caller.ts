import { type RequestContext, UserInfo } from '@pedlar/model';
import type { MemberMeta } from '@pedlar/schema';
import type { SyncUser } from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import type { Claims } from './scope-claims.ts';

/** Who is asking. */
export interface Caller extends RequestContext {
  readonly identity: SyncUser;
  readonly claims: Claims;
  /** The office is writing in this user's name. No scope, direction or authorization holds it back. */
  readonly isOffice?: boolean;
  /** The app's own server code, which is the office too. It also reaches what does not sync, and what the server sets. */
  readonly isHook?: boolean;
}

/** `today` is the database's day, and `computed` names the identity's claims that the server has computed. */
export function callerOf(
  identity: SyncUser,
  locale?: string,
  { today, computed = [] }: { today?: string; computed?: readonly string[] } = {},
): Caller {
  return {
    identity,
    locale,
    claims: { values: { roles: identity.roles, today, ...identity.claims }, computed },
    user: new UserInfo(identity.id, identity.roles, identity.claims),
  };
}

export function mayFetch(table: Table, caller: Caller): boolean {
  if (caller.isHook) return true;
  return (
    table.policy.mayRead &&
    table.type.guard.allows(caller, 'fetchObject') &&
    (!table.parent || mayFetch(table.parent.target, caller))
  );
}

export function maySee({ type }: Table, member: MemberMeta, caller: Caller): boolean {
  return caller.isOffice || type.guard.allows(caller, 'readProperty', type.slot(member.name).property);
}

/** Throws unless the caller's roles allow the write. */
export function checkAllowed(
  { type }: Table,
  caller: Caller,
  action: 'createObject' | 'updateObject' | 'removeObject' | 'writeProperty',
  member?: MemberMeta,
): void {
  if (!caller.isOffice) type.guard.check(caller, action, member && type.slot(member.name).property);
}
