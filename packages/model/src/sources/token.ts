import { PedlarError } from '@pedlar/schema';
import type { Endpoint } from './transport.ts';

/** The codes and error names by which identity libraries say that only a new sign-in helps. */
const SIGN_IN_CODES = [
  // OpenID Connect and OAuth
  'login_required',
  'interaction_required',
  'consent_required',
  'account_selection_required',
  'invalid_grant',
  // Auth0
  'missing_refresh_token',
  'mfa_required',
  // MSAL
  'InteractionRequiredAuthError',
  'no_account_error',
  'no_tokens_found',
  'refresh_token_expired',
  // Cognito
  'NotAuthorizedException',
  // Firebase
  'auth/user-token-expired',
  'auth/user-disabled',
  // Pedlar
  'SIGNED_OUT',
].join('|');

const CODE_IN_TEXT = new RegExp(`\\b(${SIGN_IN_CODES})\\b`, 'i');
/** A code in words, such as "Login required". It must be the whole text. */
const CODE_IN_WORDS = new RegExp(`^(${SIGN_IN_CODES.replaceAll('_', ' ')})\\.?$`, 'i');

/** Where libraries put the code, or the error or response that holds it. */
const FIELDS = ['code', 'error', 'errorCode', 'name', 'message', 'cause', 'params', 'response', 'data'];
const DEEPEST = 4;

/** Returns the current token. It rejects with `SIGNED_OUT` if the token function says that the user must sign in. */
export async function tokenOf({ token }: Endpoint): Promise<string | undefined> {
  try {
    return (typeof token === 'function' ? await token() : token) || undefined;
  } catch (cause) {
    const code = cause instanceof PedlarError ? undefined : signInCodeIn(cause, 0);
    if (code === undefined) throw cause;
    throw new PedlarError('SIGNED_OUT', `Sign in: no token can be had (${code}).`, { cause });
  }
}

function signInCodeIn(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return (CODE_IN_TEXT.exec(value) ?? CODE_IN_WORDS.exec(value))?.[1];
  if (typeof value !== 'object' || value === null || depth === DEEPEST) return undefined;
  return FIELDS.map((field) => signInCodeIn(Reflect.get(value, field), depth + 1)).find(Boolean);
}
