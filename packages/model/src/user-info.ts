import { invalidArgument } from '@pedlar/schema';
import { es5Class } from './es5-class.ts';

/** Who is acting. Authorization asks nothing of a user but `isInRole`. */
export interface UserInfo {
  /** As in `$ma.sync.status().user`, and on the server. */
  readonly id: string;
  /** The same, under the name that `business-objects` has for it. */
  readonly userCode: string;
  readonly roles: readonly string[];
  /** What the server or the identity provider says of them. */
  readonly claims: Readonly<Record<string, unknown>>;
  isInRole(role: string): boolean;
}

export const UserInfo = es5Class<
  UserInfo,
  [id: string, roles?: readonly string[], claims?: UserInfo['claims']]
>(
  function UserInfoBase(id, roles = [], claims = {}) {
    Object.assign(this, { id, userCode: id, roles, claims });
  },
  {
    isInRole(role) {
      if (typeof this.roles?.includes !== 'function')
        throw invalidArgument("A user's roles", 'an array', this.roles);
      return this.roles.includes(role);
    },
  },
);
