import { checkOptions, invalidArgument, isRecord, isStorableText, PedlarError } from '@pedlar/schema';
import { BUILT_IN_ISSUER } from '@pedlar/sync/protocol';
import { SignJWT } from 'jose';
import { type Database, queryJson } from '../db/database.ts';
import { hashPassword, isPassword } from './passwords.ts';
import { addRevocations, providerIdsOf, removeRevocations } from './revocations.ts';

const SHORTEST_PASSWORD = 8;
const TOKEN_DAYS = 30;
/** Failed sign-ins in a quarter of an hour: for a name from one address, and for a name from all. */
const MOST_FAILURES = { fromAddress: 5, forName: 50 };
/** With no spaces, a name cannot equal the id of an identity provider's user. */
const NAME = /^[^\s\p{C}]{1,100}$/u;

export interface UserSettings {
  readonly password?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  readonly claims?: Readonly<Record<string, unknown>> | undefined;
}

export interface UserRecord {
  readonly name: string;
  readonly roles: string[];
  readonly claims: Record<string, unknown>;
  readonly hasPassword: boolean;
}

/** The server's built-in users. A change takes effect with a user's next request, in every process. */
export interface Users {
  add(name: string, settings?: UserSettings): Promise<void>;
  /** Replaces what it is given. A new password also revokes the user's tokens. */
  set(name: string, settings: UserSettings): Promise<void>;
  /**
   * Voids every token of a built-in user, who can sign in again. Any other name is the subject or the full id of an
   * identity provider's user, who is shut out until `allow`.
   */
  revoke(name: string): Promise<void>;
  /** Lets an identity provider's user in again after `revoke`. Returns the ids that were shut out. */
  allow(name: string): Promise<string[]>;
  remove(name: string): Promise<void>;
  list(): Promise<UserRecord[]>;
  /** Adds the user if there is none. The token's `claims` go before the user's own. It is good for 30 days. */
  token(
    name: string,
    options?: { claims?: UserSettings['claims']; days?: number | undefined },
  ): Promise<string>;
}

export class BuiltInUsers implements Users {
  constructor(
    private readonly db: Database,
    private readonly secret: Uint8Array,
  ) {}

  async add(name: string, settings: UserSettings = {}): Promise<void> {
    if (!(await this.insert(name, settings)))
      throw new PedlarError('DUPLICATE_KEY', `The user ${name} exists already. Change it with set.`);
  }

  async set(name: string, settings: UserSettings): Promise<void> {
    const assignments = `password = coalesce($2, password), roles = coalesce($3::text::jsonb, roles), claims = coalesce($4::text::jsonb, claims),
      generation = case when $2::text is null then generation else gen_random_uuid() end`;
    await this.change(name, `update pedlar.users set ${assignments}`, await columnsOf(settings));
    await this.db.query("delete from pedlar.attempts where split_part(subject, ' ', 1) = $1", [name]);
  }

  async revoke(name: string): Promise<void> {
    await this.revokeAndList(name);
  }

  /** Does what `revoke` does, and returns the provider's ids that it shut out. */
  async revokeAndList(name: string): Promise<string[]> {
    if (await this.tryChange(name, 'update pedlar.users set generation = gen_random_uuid()')) return [];
    const ids = await this.providerIdsOf(name);
    if (ids.length === 0) throw noSuchUser(name);
    await addRevocations(this.db, ids);
    return ids;
  }

  async allow(name: string): Promise<string[]> {
    const ids = await removeRevocations(this.db, await this.providerIdsOf(name));
    if (ids.length === 0)
      throw new PedlarError('NOT_FOUND', `No identity provider's user "${name}" is shut out.`);
    return ids;
  }

  providerIdsOf(name: string): Promise<string[]> {
    return providerIdsOf(this.db, name);
  }

  remove(name: string): Promise<void> {
    return this.change(name, 'delete from pedlar.users');
  }

  async list(): Promise<UserRecord[]> {
    const users = `select name, roles, claims, password is not null as "hasPassword" from pedlar.users order by name`;
    return (await queryJson(this.db, `select json_agg(u) from (${users}) u`)) ?? [];
  }

  async token(
    name: string,
    { claims, days = TOKEN_DAYS }: Parameters<Users['token']>[1] = {},
  ): Promise<string> {
    if (!(days > 0 && days <= 3650))
      throw invalidArgument("A token's days", 'a number above 0, and at most 3650', days);
    await columnsOf({ claims });
    await this.insert(name, {});
    const [[generation] = []] = await this.db.query('select generation from pedlar.users where name = $1', [
      name,
    ]);
    return this.sign(name, generation!, claims, days);
  }

  /** Attempts are counted in the database, and before the check, so that neither more processes nor haste gain any. */
  async signIn(name: string, password: string, address: string): Promise<string> {
    const refusal = new PedlarError('SIGNED_OUT', 'The name or the password is wrong.');
    if (!NAME.test(name)) throw refusal;
    const subjects = [`${name} ${address}`, name];
    for (const [index, most] of Object.values(MOST_FAILURES).entries()) {
      const [[count, seconds] = []] = await this.db.query(
        `insert into pedlar.attempts as a values ($1, 1, now() + interval '15 minutes') on conflict (subject) do update
         set count = case when a.until < now() then 1 else a.count + 1 end, until = case when a.until < now() then excluded.until else a.until end
         returning count, ceil(extract(epoch from until - now()))`,
        [subjects[index]!],
      );
      if (Number(count) > most)
        throw new PedlarError(
          'RATE_LIMITED',
          `Too many sign-ins have failed. Try again in ${Math.ceil(Number(seconds) / 60)} minute(s).`,
        );
    }
    const [[hash, generation] = []] = await this.db.query(
      'select password, generation from pedlar.users where name = $1',
      [name],
    );
    if (!(await isPassword(password, hash))) throw refusal;
    await this.db.query('delete from pedlar.attempts where subject in ($1, $2)', subjects);
    return this.sign(name, generation!, undefined, TOKEN_DAYS);
  }

  private sign(
    name: string,
    generation: string,
    claims: UserSettings['claims'],
    days: number,
  ): Promise<string> {
    return new SignJWT({ generation, claims })
      .setProtectedHeader({ alg: 'HS256' })
      .setIssuer(BUILT_IN_ISSUER)
      .setSubject(name)
      .setIssuedAt()
      .setExpirationTime(Math.floor(Date.now() / 1000 + days * 86_400))
      .sign(this.secret);
  }

  private async insert(name: string, settings: UserSettings): Promise<boolean> {
    if (typeof name !== 'string' || !NAME.test(name))
      throw invalidArgument("A user's name", 'up to 100 characters, with no spaces', name);
    const sql =
      "insert into pedlar.users values ($1, $2, coalesce($3, '[]')::jsonb, coalesce($4, '{}')::jsonb, gen_random_uuid()) on conflict do nothing returning 1";
    return (await this.db.query(sql, [name, ...(await columnsOf(settings))])).length > 0;
  }

  private async change(name: string, sql: string, values: (string | null)[] = []): Promise<void> {
    if (!(await this.tryChange(name, sql, values))) throw noSuchUser(name);
  }

  /** Returns whether there is such a user. */
  private async tryChange(name: string, sql: string, values: (string | null)[] = []): Promise<boolean> {
    if (!NAME.test(name)) return false;
    const rows = await this.db.query(`${sql} where name = $1 returning 1`, [name, ...values]);
    return rows.length > 0;
  }
}

const noSuchUser = (name: string): PedlarError => new PedlarError('NOT_FOUND', `There is no user "${name}".`);

async function columnsOf(settings: UserSettings): Promise<(string | null)[]> {
  checkOptions('a user', settings, ['password', 'roles', 'claims']);
  const { password, roles, claims } = settings;
  if (password !== undefined && !(typeof password === 'string' && password.length >= SHORTEST_PASSWORD))
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `A password must have at least ${SHORTEST_PASSWORD} characters.`,
    );
  if (
    roles !== undefined &&
    !(Array.isArray(roles) && roles.every((role) => typeof role === 'string' && isStorableText(role)))
  )
    throw invalidArgument('roles', 'an array of names', roles);
  if (claims !== undefined && !isRecord(claims)) throw invalidArgument('claims', 'an object', claims);
  return [
    password === undefined ? null : await hashPassword(password),
    ...[roles, claims].map((value) => (value ? JSON.stringify(value) : null)),
  ];
}
