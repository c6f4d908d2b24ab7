import { isStorableText, PedlarError } from '@pedlar/schema';
import { BUILT_IN_ISSUER, type SyncUser, userIdOf } from '@pedlar/sync/protocol';
import { decodeJwt, errors, type JWTPayload, jwtVerify } from 'jose';
import type { Logger } from 'pino';
import { Batcher } from '../db/batcher.ts';
import { type Database, queryJson } from '../db/database.ts';
import { textsAt, withMappedClaims } from './claims.ts';
import type { IdentityProvider } from './identity-provider.ts';
import { ProviderKeys } from './provider-keys.ts';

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

const MOST_REMEMBERED = 50_000;

/** A built-in user is sought by name and generation, and a provider's by id. */
interface Sought {
  readonly name: string;
  readonly generation?: string;
  readonly id?: string;
}

interface UserRecord {
  readonly user: Omit<SyncUser, 'id'> | null;
  readonly isBuiltIn: boolean;
  readonly isRevoked: boolean;
}

const RECORDS = `select json_agg(json_build_object(
    'user', case when u.generation::text = sought ->> 'generation' then json_build_object('roles', roles, 'claims', claims) end,
    'isBuiltIn', u.name is not null,
    'isRevoked', (select count(*) > 0 from pedlar.revoked where user_id = sought ->> 'id')) order by place)
  from json_array_elements((select $1::text::json)) with ordinality all_sought (sought, place)
  left join lateral (select * from pedlar.users where name = sought ->> 'name' offset 0) u on true`;

/** Finds out whom a bearer token stands for. */
export class Tokens {
  private readonly keys: ProviderKeys | undefined;
  private readonly key: Promise<CryptoKey>;
  private readonly verified = new Map<string, JWTPayload>();
  private readonly records: Batcher<Sought, UserRecord>;

  constructor(
    db: Database,
    secret: Uint8Array,
    private readonly provider: IdentityProvider | undefined,
    log: Logger,
    /** Rows are given out by `:sub`, so two users must not share one. */
    private readonly scopesUseSubject: boolean,
  ) {
    this.records = new Batcher(
      async (sought) => (await queryJson<UserRecord[]>(db, RECORDS, [JSON.stringify(sought)], true))!,
    );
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
    const payload = await this.payloadOf(token);
    const { user } = await this.records.add({ name: payload.sub!, generation: String(payload.generation) });
    if (!user) throw signedOut('the token has been revoked');
    return {
      id: payload.sub!,
      roles: user.roles,
      claims: { ...user.claims, ...(payload.claims as object), sub: payload.sub },
    };
  }

  /** A device sends one token for weeks, so its signature is checked once. */
  private async payloadOf(token: string): Promise<JWTPayload> {
    const known = this.verified.get(token);
    if (known && known.exp! > Date.now() / 1000) return known;
    const { payload } = await jwtVerify(token, await this.key, {
      issuer: BUILT_IN_ISSUER,
      algorithms: ['HS256'],
      requiredClaims: ['sub', 'exp'],
    });
    if (this.verified.size >= MOST_REMEMBERED) this.verified.clear();
    this.verified.set(token, payload);
    return payload;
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
    const { isRevoked, isBuiltIn } = await this.records.add({ name: payload.sub, id });
    if (isRevoked) throw signedOut("the user's access has been revoked");
    if (this.scopesUseSubject && isBuiltIn)
      throw signedOut(
        `a built-in user is also called ${payload.sub}, and scopes could not tell the two apart. Remove that user`,
      );
    return { id, roles: textsAt(payload, rolesClaim), claims: withMappedClaims(payload, claims) };
  }
}

const signedOut = (reason: string): PedlarError => new PedlarError('SIGNED_OUT', `Sign in: ${reason}.`);
