import { isStorableText, PedlarError } from '@pedlar/schema';
import { BUILT_IN_ISSUER, type SyncUser, userIdOf } from '@pedlar/sync/protocol';
import { decodeJwt, errors, jwtVerify } from 'jose';
import type { Logger } from 'pino';
import { type Database, queryJson } from '../db/database.ts';
import { textsAt, withMappedClaims } from './claims.ts';
import type { IdentityProvider } from './identity-provider.ts';
import { ProviderKeys } from './provider-keys.ts';
import { isRevoked } from './revocations.ts';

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
  private readonly keys: ProviderKeys | undefined;
  private readonly key: Promise<CryptoKey>;

  constructor(
    private readonly db: Database,
    secret: Uint8Array,
    private readonly provider: IdentityProvider | undefined,
    log: Logger,
    /** Rows are given out by `:sub`, so two users must not share one. */
    private readonly scopesUseSubject: boolean,
  ) {
    this.keys = provider && new ProviderKeys(provider.jwks, log);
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

  private async verifyForeign(token: string, provider: IdentityProvider): Promise<SyncUser> {
    const { issuer, audience, audienceClaim = 'aud', rolesClaim = 'roles', claims = {} } = provider;
    // Another issuer's token is no reason to fetch keys.
    if (decodeJwt(token).iss !== issuer) throw signedOut('the token is from another issuer');
    const payload = await this.keys!.verify(token, {
      issuer,
      algorithms: KEY_ALGORITHMS,
      requiredClaims: ['sub', 'exp'],
      clockTolerance: 30,
    });
    if (!textsAt(payload, audienceClaim).includes(audience))
      throw signedOut(`the token is not for this server (see its "${audienceClaim}" claim)`);
    if (typeof payload.sub !== 'string' || !isStorableText(payload.sub))
      throw signedOut('the token names no user');
    const id = userIdOf(issuer, payload.sub);
    if (await isRevoked(this.db, id)) throw signedOut("the user's access has been revoked");
    if (this.scopesUseSubject && (await this.isBuiltIn(payload.sub)))
      throw signedOut(
        `a built-in user is also called ${payload.sub}, and scopes could not tell the two apart. Remove that user`,
      );
    return { id, roles: textsAt(payload, rolesClaim), claims: withMappedClaims(payload, claims) };
  }

  private async isBuiltIn(name: string): Promise<boolean> {
    return (await this.db.query('select 1 from pedlar.users where name = $1', [name], true)).length > 0;
  }
}

const signedOut = (reason: string): PedlarError => new PedlarError('SIGNED_OUT', `Sign in: ${reason}.`);
