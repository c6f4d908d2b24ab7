import { checkOptions, invalidArgument, isRecord } from '@pedlar/schema';

/** Claims are named by paths, with dots for nested ones. A name in a path may contain dots too. */
export interface IdentityProvider {
  /** The URL of its public keys. */
  readonly jwks: string;
  readonly issuer: string;
  readonly audience: string;
  /** The claim that must hold `audience`, such as `client_id`. The default is `aud`. */
  readonly audienceClaim?: string | undefined;
  /** The claim that lists a user's roles. The default is `roles`. */
  readonly rolesClaim?: string | undefined;
  /** Names for claims, to use in scopes and rules: `{ rep: 'custom:rep' }`. */
  readonly claims?: Readonly<Record<string, string>> | undefined;
}

const REQUIRED = ['jwks', 'issuer', 'audience'] as const;
const PATHS = ['audienceClaim', 'rolesClaim'] as const;
const CLAIM_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

export function checkIdentityProvider(provider: IdentityProvider): void {
  checkOptions('identityProvider', provider, [...REQUIRED, ...PATHS, 'claims']);
  for (const name of REQUIRED)
    if (!isText(provider[name]))
      throw invalidArgument(`The identity provider's ${name}`, 'given', provider[name]);
  for (const name of PATHS)
    if (provider[name] !== undefined && typeof provider[name] !== 'string')
      throw invalidArgument(`The identity provider's ${name}`, "a claim's path", provider[name]);
  if (!isSecureUrl(provider.jwks))
    throw invalidArgument("The identity provider's jwks", 'an https URL', provider.jwks);
  if (provider.claims !== undefined) checkMapping(provider.claims);
}

function isSecureUrl(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname } = new URL(url);
  return protocol === 'https:' || (protocol === 'http:' && LOOPBACK.includes(hostname));
}

function checkMapping(mapping: unknown): void {
  if (!isRecord(mapping))
    throw invalidArgument("The identity provider's claims", "an object like { rep: 'custom:rep' }", mapping);
  for (const [name, path] of Object.entries(mapping)) {
    if (!CLAIM_NAME.test(name) || name === 'sub')
      throw invalidArgument("A mapped claim's name", 'a word that a scope can use, other than sub', name);
    if (!isText(path))
      throw invalidArgument(`The identity provider's claims.${name}`, "a claim's path", path);
  }
}
