import { createHash } from 'node:crypto';
import { messageOf, PedlarError } from '@pedlar/schema';
import {
  createLocalJWKSet,
  createRemoteJWKSet,
  decodeProtectedHeader,
  errors,
  type JWTPayload,
  jwtVerify,
  type JWTVerifyOptions,
} from 'jose';
import type { Logger } from 'pino';

/** Older keys are fetched again. */
const FRESH_MS = 10 * 60_000;
/** While the provider is away, the last good keys serve until they are this old. */
const USABLE_MS = 24 * 60 * 60_000;
const COOL_DOWN_MS = 30_000;
const MOST_UNKNOWN_KEYS = 1000;

type KeySet = ReturnType<typeof createLocalJWKSet>;

/** An identity provider's public keys. They outlast an outage, and no request can flood the provider. */
export class ProviderKeys {
  private readonly remote: ReturnType<typeof createRemoteJWKSet>;
  private lastGood: { keys: KeySet; fetchedAt: number; fetchNumber: number } | undefined;
  /** Why the last fetch failed, if it did. */
  private failure: unknown;
  private fetching: Promise<void> | undefined;
  private fetchCount = 0;
  /** Each reason to fetch has its own cool-down, so that a routine fetch does not delay a new key. */
  private readonly nextFetchAt = { oldKeys: 0, unknownKey: 0 };
  /** For each unknown key, how many fetches had started when it was first seen. */
  private readonly unknownKeys = new Map<string, number>();

  constructor(
    url: string,
    private readonly log: Logger,
  ) {
    this.remote = createRemoteJWKSet(new URL(url));
  }

  /** Rejects with `SERVER_UNAVAILABLE` if it cannot tell yet whether the token's key is the provider's. */
  async verify(token: string, options: JWTVerifyOptions): Promise<JWTPayload> {
    const fetchesBefore = this.fetchCount;
    await this.refreshOldKeys();
    const payload = await this.verifyWithLastGood(token, options);
    return payload ?? this.verifyWithNewKey(token, options, fetchesBefore);
  }

  private async refreshOldKeys(): Promise<void> {
    if (this.age < FRESH_MS) return;
    this.startFetch('oldKeys');
    // Requests do not wait for a provider that is known to be away.
    if (!this.failure) await this.fetching;
  }

  private async verifyWithNewKey(
    token: string,
    options: JWTVerifyOptions,
    fetchesBefore: number,
  ): Promise<JWTPayload> {
    const firstSeen = this.noteUnknownKey(token, fetchesBefore);
    const hasStarted = this.fetchCount === fetchesBefore && this.startFetch('unknownKey');
    await this.fetching;
    const payload = await this.verifyWithLastGood(token, options);
    if (payload) {
      // A fetch that found its key needs no cool-down.
      if (hasStarted) this.nextFetchAt.unknownKey = 0;
      return payload;
    }
    if (this.failure) throw keysUnreadable(this.failure);
    // Only a fetch that started after the key was first seen shows that the provider lacks it.
    if (this.lastGood && this.lastGood.fetchNumber > firstSeen) throw new errors.JWKSNoMatchingKey();
    throw new PedlarError('SERVER_UNAVAILABLE', "The token's key is not known yet. Try again shortly.");
  }

  /** Returns undefined if the token's key is unknown. */
  private async verifyWithLastGood(
    token: string,
    options: JWTVerifyOptions,
  ): Promise<JWTPayload | undefined> {
    const keys = this.age < USABLE_MS ? this.lastGood!.keys : NO_KEYS;
    try {
      return (await jwtVerify(token, keys, options)).payload;
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey) return undefined;
      // If a token does not name its key, a new key looks like a wrong signature.
      if (error instanceof errors.JWSSignatureVerificationFailed && !decodeProtectedHeader(token).kid)
        return undefined;
      throw error instanceof TypeError || error instanceof errors.JWKSInvalid ? keysUnreadable(error) : error;
    }
  }

  private noteUnknownKey(token: string, fetchesBefore: number): number {
    const { kid } = decodeProtectedHeader(token);
    const id = createHash('sha256')
      .update(JSON.stringify(kid || token))
      .digest('base64');
    if (this.unknownKeys.size >= MOST_UNKNOWN_KEYS) this.unknownKeys.clear();
    if (!this.unknownKeys.has(id)) this.unknownKeys.set(id, fetchesBefore);
    return this.unknownKeys.get(id)!;
  }

  /** Returns false if a fetch is under way, or the cool-down has not ended. */
  private startFetch(reason: keyof ProviderKeys['nextFetchAt']): boolean {
    if (this.fetching || Date.now() < this.nextFetchAt[reason]) return false;
    this.nextFetchAt[reason] = Date.now() + COOL_DOWN_MS;
    this.fetching = this.fetchKeys().finally(() => (this.fetching = undefined));
    return true;
  }

  private async fetchKeys(): Promise<void> {
    const fetchNumber = ++this.fetchCount;
    try {
      await this.remote.reload();
      const jwks = this.remote.jwks()!;
      if (jwks.keys.length === 0) throw new Error('the list is empty');
      this.lastGood = { keys: createLocalJWKSet(jwks), fetchedAt: Date.now(), fetchNumber };
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
      this.log.warn({ err: error }, "The identity provider's keys could not be fetched");
    }
  }

  private get age(): number {
    return this.lastGood ? Date.now() - this.lastGood.fetchedAt : Infinity;
  }
}

const NO_KEYS = createLocalJWKSet({ keys: [] });

function keysUnreadable(cause: unknown): PedlarError {
  const message = `The identity provider's keys cannot be read: ${messageOf(cause)}.`;
  return new PedlarError('SERVER_UNAVAILABLE', message, { cause });
}
