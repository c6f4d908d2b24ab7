import { isRecord, isStorableText, messageOf, PedlarError } from '@pedlar/schema';
import { BUILT_IN_ISSUER, type SyncUser, userIdOf } from '@pedlar/sync/protocol';
import { createRemoteJWKSet, decodeJwt, errors, type JWTPayload, jwtVerify } from 'jose';
import { type Database, queryJson } from '../db/database.ts';

export interface IdentityProvider {
  /** The URL of its public keys. */
  readonly jwks: string;
  readonly issuer: string;
  readonly audience: string;
  /** The claim that lists a user's roles, with dots for a nested one. The default is `roles`. */
  readonly rolesClaim?: string | undefined;
}

const KEY_ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
];

/** Finds out whom a bearer token stands for. */
export class Tokens {
  private readonly keys: ReturnType<typeof createRemoteJWKSet> | undefined;
  private readonly key: Promise<CryptoKey>;

  constructor(
    private readonly db: Database,
    secret: Uint8Array,
    private readonly provider: IdentityProvider | undefined,
  ) {
    this.keys = provider && createRemoteJWKSet(new URL(provider.jwks));
    this.key = crypto.subtle.importKey(
      'raw',
      new Uint8Array(secret),
      { name: 'HMAC', hash: 'SHA-256' },
      false,
      ['verify'],
    );
  }

  async verify(token: string | undefined): Promise<SyncUser> {
    if (!token) throw signedOut('the request has no token');
    try {
      return await (this.provider && decodeJwt(token).iss !== BUILT_IN_ISSUER
        ? this.verifyForeign(token, this.provider)
        : this.verifyOwn(token));
    } catch (error) {
      if (error instanceof errors.JWTExpired) throw signedOut('the token has expired');
      const isAboutKeys =
        error instanceof TypeError ||
        ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID'].includes(
          (error as { code?: string }).code ?? '',
        );
      if (isAboutKeys)
        throw new PedlarError(
          'SERVER_UNAVAILABLE',
          `The identity provider's keys cannot be read: ${messageOf(error)}.`,
          { cause: error },
        );
      throw error instanceof errors.JOSEError
        ? signedOut(`the token is not valid (${error.message})`)
        : error;
    }
  }

  private async verifyOwn(token: string): Promise<SyncUser> {
    const { payload } = await jwtVerify(token, await this.key, {
      issuer: BUILT_IN_ISSUER,
      algorithms: ['HS256'],
      requiredClaims: ['sub', 'exp'],
    });
    const sql =
      "select json_build_object('roles', roles, 'claims', claims) from pedlar.users where name = $1 and generation = $2::text::uuid";
    const user = await queryJson<Omit<SyncUser, 'id'>>(
      this.db,
      sql,
      [payload.sub!, payload.generation as string],
      true,
    );
    if (!user) throw signedOut('the token has been revoked');
    return {
      id: payload.sub!,
      roles: user.roles,
      claims: { ...user.claims, ...(payload.claims as object), sub: payload.sub },
    };
  }

  private async verifyForeign(
    token: string,
    { issuer, audience, rolesClaim = 'roles' }: IdentityProvider,
  ): Promise<SyncUser> {
    const { payload } = await jwtVerify(token, this.keys!, {
      issuer,
      audience,
      algorithms: KEY_ALGORITHMS,
      requiredClaims: ['sub', 'exp'],
      clockTolerance: 30,
    });
    if (typeof payload.sub !== 'string' || !isStorableText(payload.sub))
      throw signedOut('the token names no user');
    return { id: userIdOf(issuer, payload.sub), roles: rolesIn(payload, rolesClaim), claims: payload };
  }
}

function rolesIn(payload: JWTPayload, claim: string): string[] {
  // Some providers name a claim by a URL, dots and all.
  const value =
    payload[claim] ??
    claim.split('.').reduce<unknown>((from, name) => (isRecord(from) ? from[name] : undefined), payload);
  return [value].flat().filter((role) => typeof role === 'string');
}

const signedOut = (reason: string): PedlarError => new PedlarError('SIGNED_OUT', `Sign in: ${reason}.`);
