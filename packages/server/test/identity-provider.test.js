import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { PedlarError } from 'pedlar';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromRoot } from '../../../scripts/paths.ts';
import { claimAt } from '../src/auth/claims.ts';
import { SALES } from './sales.js';
import { ENGINES, failure, openDevice, scratchFolder, serve } from './support.js';

const ISSUER = 'https://id.example';
const CLI = fromRoot('dist/esm/cli.js');
const MINUTE = 60_000;

async function openProvider() {
  const pairs = { one: await generateKeyPair('ES256'), two: await generateKeyPair('ES256') };
  const provider = { published: ['one'], isUp: true, fetches: 0 };
  const http = createServer(async (_, response) => {
    provider.fetches++;
    const keys = provider.published.map(async (kid) => ({ ...(await exportJWK(pairs[kid].publicKey)), kid }));
    response.writeHead(provider.isUp ? 200 : 500).end(JSON.stringify({ keys: await Promise.all(keys) }));
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => http.close());
  return Object.assign(provider, {
    options: { jwks: `http://127.0.0.1:${http.address().port}/`, issuer: ISSUER, audience: 'sales' },
    token: (claims, kid = 'one') =>
      new SignJWT({ iss: ISSUER, aud: 'sales', sub: 'ann', exp: 2 ** 33, repId: 4, ...claims })
        .setProtectedHeader({ alg: 'ES256', kid })
        .sign((pairs[kid] ?? pairs.two).privateKey),
  });
}

/** The number of customers in the token's scope, or the status of the refusal. */
async function countWith({ url }, token) {
  const response = await fetch(`${url}/data/v1/read`, {
    method: 'POST',
    headers: { authorization: `Bearer ${await token}` },
    body: JSON.stringify({ model: 'Sales.Customer', method: 'count', argument: {} }),
  });
  return (await response.json()).result ?? response.status;
}

/** Returns a function that moves the clock forward. */
function useClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  return (ms) => vi.setSystemTime(Date.now() + ms);
}

test.each([
  [{ 'custom:rep': 1 }, 'custom:rep', 1],
  [{ 'https://example.com/app': { 'a.b': { roles: 1 } } }, 'https://example.com/app.a.b.roles', 1],
  [{ 'a.b': { x: 2 }, a: { b: { c: 1 } } }, 'a.b.c', 1],
  [{ 'a.b': 1, a: { b: 2 } }, 'a.b', 1],
  [{ a: {} }, 'a.constructor', undefined],
  [{ a: 'text' }, 'a.length', undefined],
])('a path finds its claim in %j', (claims, path, value) => expect(claimAt(claims, path)).toBe(value));

test('mapped claims reach scopes and the device, and another claim can stand for aud', async () => {
  const provider = await openProvider();
  const mapping = {
    audienceClaim: 'client_id',
    rolesClaim: 'apps.sales.example.roles',
    claims: { repId: 'custom:rep' },
  };
  const server = await serve('PostgreSQL', { identityProvider: { ...provider.options, ...mapping } });
  const claims = {
    aud: undefined,
    client_id: 'sales',
    'custom:rep': '5',
    apps: { 'sales.example': { roles: ['lead'] } },
  };
  const device = await openDevice({ url: server.url, token: await provider.token(claims) });
  await device.sync.run();
  expect(device.rows('select number from customers')).toEqual(['SECRET']);
  expect(device.sync.status().user).toMatchObject({ roles: ['lead'], claims: { repId: '5' } });
  // The token's own repId does not stand in for the mapped claim.
  expect(await countWith(server, provider.token({ client_id: 'sales' }))).toBe(0);
  for (const client_id of [undefined, 'other', 'sales2', { sales: 1 }])
    expect(await countWith(server, provider.token({ client_id }))).toBe(401);
  for (const faulty of [{ sub: 'email' }, { 'a:b': 'c' }, { rep: '' }, 'rep'])
    await expect(
      serve(server.place, { identityProvider: { ...provider.options, claims: faulty } }),
    ).rejects.toMatchObject(failure('INVALID_ARGUMENT', 'claim'));
});

test("flags add to a config file's provider", async () => {
  const provider = await openProvider();
  const { place } = await serve('PostgreSQL');
  const config = join(scratchFolder(), 'config.mjs');
  writeFileSync(
    config,
    `export default ${JSON.stringify({ ...place, modules: [SALES], identityProvider: provider.options })}`,
  );
  const flags = ['--claim', 'repId=https://example.com/rep', '--claim', 'a=b', '--audience-claim', 'azp'];
  const child = spawn(process.execPath, [CLI, 'serve', '--config', config, '--port', '0', ...flags]);
  onTestFinished(() => child.kill());
  const [url] = /http:[^\s]+\d/.exec(await once(child.stdout, 'data'));
  expect(await countWith({ url }, provider.token({ azp: 'sales', 'https://example.com/rep': 5 }))).toBe(1);
});

test('the last good keys serve for a day while the provider is away, with few fetches', async () => {
  const wait = useClock();
  const provider = await openProvider();
  const server = await serve('PostgreSQL', { identityProvider: provider.options });
  const token = provider.token();
  expect(await countWith(server, token)).toBe(2);
  provider.isUp = false;
  wait(11 * MINUTE);
  for (let count = 0; count < 10; count++) expect(await countWith(server, token)).toBe(2);
  expect(provider.fetches).toBe(2);
  for (let count = 0; count < 10; count++)
    expect(await countWith(server, provider.token({}, `new${count}`))).toBe(503);
  expect(provider.fetches).toBe(3);
  wait(23 * 60 * MINUTE);
  expect(await countWith(server, token)).toBe(2);
  wait(60 * MINUTE);
  expect(await countWith(server, token)).toBe(503);
  provider.isUp = true;
  wait(MINUTE);
  expect(await countWith(server, token)).toBe(2);
});

test('an unknown key is refused only after a fetch that shows it missing', async () => {
  const wait = useClock();
  const provider = await openProvider();
  const server = await serve('PostgreSQL', { identityProvider: provider.options });
  const withKey = (kid) => countWith(server, provider.token({}, kid));
  expect([await withKey('one'), await withKey('stray'), await withKey('stray')]).toEqual([2, 401, 401]);
  provider.published = ['one', 'two'];
  expect([await withKey('two'), provider.fetches]).toEqual([503, 2]);
  wait(MINUTE);
  expect(await Promise.all([withKey('two'), withKey('two')])).toEqual([2, 2]);
  provider.published = ['two'];
  wait(11 * MINUTE);
  expect([await withKey('one'), await withKey('two')]).toEqual([401, 2]);
});

test.each(ENGINES)("on %s, revoke shuts out a provider's user until allow", async (engine) => {
  const provider = await openProvider();
  const server = await serve(engine, { identityProvider: provider.options });
  const user = async (...args) => {
    const place = Object.entries(server.place).flatMap(([name, value]) => [`--${name}`, value]);
    return (await promisify(execFile)(process.execPath, [CLI, 'user', ...args, ...place])).stdout;
  };
  const countOf = (sub) => countWith(server, provider.token({ sub }));
  expect(await user('revoke', 'ann')).toContain(`"${ISSUER} ann" is shut out`);
  expect([await countOf('ann'), await countOf('bob')]).toEqual([401, 2]);
  expect(await user('allow', `${ISSUER} ann`)).toContain('let in again');
  expect(await countOf('ann')).toBe(2);

  for (const name of [`${ISSUER} a b|c`, 'a b|c']) {
    await server.users.revoke(name);
    expect(await countOf('a b|c')).toBe(401);
    expect(await server.users.allow(name)).toEqual([`${ISSUER} a b|c`]);
  }
  await expect(server.users.allow('bob')).rejects.toMatchObject(failure('NOT_FOUND'));
  await expect(server.users.revoke('https://typo.example bob')).rejects.toMatchObject(
    failure('NOT_FOUND', ISSUER),
  );
  await server.users.add('bob');
  expect(await user('revoke', 'bob')).toContain(`revoke "${ISSUER} bob"`);
  expect(await countOf('bob')).toBe(2);
});

test('with no provider, an unknown name is not found', async () => {
  const { users } = await serve('PostgreSQL');
  for (const name of ['ann', `${ISSUER} ann`, '\0'])
    await expect(users.revoke(name)).rejects.toMatchObject(failure('NOT_FOUND'));
});

test('a token function that needs a new sign-in gives signedOut, and its other failures give offline', async () => {
  const server = await serve('PostgreSQL');
  const good = await server.tokenOf(4);
  let token = () => good;
  const device = await openDevice({ url: server.url, token: () => token() });
  const stateAfter = async (reason) => {
    token = () => Promise.reject(reason);
    await device.sync.run().catch(() => {});
    return device.sync.status().state;
  };
  const error = (fields) => Object.assign(new Error('It failed'), fields);
  for (const reason of [
    'login_required',
    new Error('Login required'),
    new Error('interaction_required: AADSTS50076'),
    error({ error: 'invalid_grant' }),
    error({ code: 'consent_required' }),
    error({ errorCode: 'no_account_error' }),
    error({ name: 'InteractionRequiredAuthError' }),
    error({ cause: { error: 'account_selection_required' } }),
    { params: { error: 'login_required' } },
    new PedlarError('SIGNED_OUT', 'Sign in.'),
  ])
    expect([reason, await stateAfter(reason)]).toEqual([reason, 'signedOut']);
  const circular = error({});
  circular.cause = circular;
  for (const reason of [
    new TypeError('Failed to fetch'),
    error({ error: 'timeout' }),
    'Proxy login required',
    undefined,
    circular,
  ])
    expect([reason, await stateAfter(reason)]).toEqual([reason, 'offline']);
});

test("a provider's user does not get the rows of a built-in user with the same name", async () => {
  const provider = await openProvider();
  const module = structuredClone(SALES);
  module.objects.find(({ name }) => name === 'Customer').sync.scope = '[number] = :sub';
  const server = await serve('PostgreSQL', { modules: [module], identityProvider: provider.options });
  await server.users.add('A');
  const counts = ['A', 'B'].map((sub) => countWith(server, provider.token({ sub })));
  expect(await Promise.all(counts)).toEqual([401, 1]);
});
