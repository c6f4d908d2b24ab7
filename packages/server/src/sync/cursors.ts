import { createHash, createHmac } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { type Caller, mayFetch } from '../data/caller.ts';
import { type Claims, isVarying } from '../data/scope-claims.ts';
import type { Snapshot } from './change-log.ts';
import { type Dialect, downloadsOf, visibleMembers } from './versions.ts';

const FORM = /^(\d{1,15}:\d{1,15}:(?:\d{1,15}(?:,\d{1,15})*)?)\.[\w-]*(?:\.(#?[\w-]+))?$/;
/** Every request carries the cursor. Longer claims are only hashed, and a change to them voids it. */
const LONGEST_MEMORY = 32 * 1024;
const LARGEST_CLAIMS = 1024 * 1024;

export const snapshotIn = (cursor: string | null): Snapshot | undefined => FORM.exec(cursor ?? '')?.[1];

/**
 * A cursor is a snapshot, signed together with all that decides which rows a device holds. If any of that changes,
 * the cursor is void. The signature also keeps a user from asking what was in their scope before it was theirs.
 * The claims that vary are the exception: the cursor remembers their values.
 */
export class Cursors {
  /** The varying claims that the device's scopes use, as they are now. Undefined if there are none. */
  private readonly memory: string | undefined;

  constructor(
    private readonly secret: Uint8Array,
    private readonly epoch: string,
    private readonly caller: Caller,
    private readonly dialects: readonly Dialect[],
  ) {
    const { claims } = caller;
    const used = new Set(downloadsOf(dialects).flatMap(({ table }) => table.scopeClaims));
    const varying = [...used].filter((name) => isVarying(name, claims));
    if (varying.length === 0) return;
    const json = JSON.stringify(
      Object.fromEntries(varying.map((name) => [name, claims.values[name] ?? null])),
    );
    const packed = deflateRawSync(json).toString('base64url');
    this.memory =
      packed.length <= LONGEST_MEMORY && Buffer.byteLength(json) <= LARGEST_CLAIMS
        ? packed
        : `#${createHash('sha256').update(json).digest('base64url')}`;
  }

  /** The claims with which a cursor says that its rows were chosen. Only `claimsIn` checks that. */
  static rememberedIn(cursor: string, claims: Claims): Claims {
    const memory = FORM.exec(cursor)?.[2];
    if (!memory || memory.startsWith('#')) return claims;
    try {
      const json = inflateRawSync(Buffer.from(memory, 'base64url'), { maxOutputLength: LARGEST_CLAIMS });
      return {
        ...claims,
        values: { ...claims.values, ...(JSON.parse(json.toString()) as Claims['values']) },
      };
    } catch {
      return claims;
    }
  }

  at(snapshot: Snapshot): string {
    return this.signed(snapshot, this.memory);
  }

  /** The claims with which the device's rows were chosen: the caller's own, if they are the same. Undefined if the cursor is void. */
  claimsIn(cursor: string): Claims | undefined {
    const [, snapshot, memory] = FORM.exec(cursor) ?? [];
    const { claims } = this.caller;
    if (snapshot === undefined || this.signed(snapshot, memory) !== cursor) return undefined;
    if (memory === this.memory) return claims;
    if (!memory || memory.startsWith('#')) return undefined;
    return Cursors.rememberedIn(cursor, claims);
  }

  private signed(snapshot: Snapshot, memory: string | undefined): string {
    const { caller, dialects } = this;
    const { claims } = caller;
    const view = downloadsOf(dialects).map(({ id, table, members }) => [
      id,
      table.scopeClaims.map((name) => (isVarying(name, claims) ? { name } : claims.values[name])),
      mayFetch(table, caller),
      visibleMembers({ table, members }, caller).map(Boolean),
    ]);
    const versions = dialects.map(({ module }) => module!.version);
    const signed = [
      'cursor',
      this.epoch,
      caller.identity.id,
      versions,
      view,
      snapshot,
      ...(memory ? [memory] : []),
    ];
    const signature = createHmac('sha256', this.secret).update(JSON.stringify(signed)).digest('base64url');
    return [snapshot, signature.slice(0, 24), ...(memory ? [memory] : [])].join('.');
  }
}
