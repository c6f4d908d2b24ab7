import { es5Class } from './es5-class.ts';

/** Who is acting. Authorization asks nothing of a user but `isInRole`. */
export interface UserInfo {
  readonly userCode: string;
  readonly roles: readonly string[];
  isInRole(role: string): boolean;
}

export const UserInfo = es5Class<UserInfo, [userCode: string, roles?: readonly string[]]>(
  function UserInfoBase(userCode, roles = []) {
    Object.assign(this, { userCode, roles });
  },
  {
    isInRole(role) {
      return this.roles.includes(role);
    },
  },
);
