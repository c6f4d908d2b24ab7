import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { signIn } from 'pedlar';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENGINES, failure, openDevice, serve } from './support.js';

const COUNT = { model: 'Sales.Customer', method: 'count', argument: {} };
const countWith = async (server, token) => {
  const { result, error } = await server.post('/data/v1/read', COUNT, token);
  return result ?? error.code;
};

describe.each(ENGINES)('on %s', (engine) => {
  test('a built-in user signs in, and loses their tokens when revoked, given a new password or removed', async () => {
    const server = await serve(engine);
    const enter = (password) => signIn({ url: server.url, name: 'ann', password });
    await server.users.add('ann', { password: 'first secret', roles: ['rep'], claims: { repId: 4 } });
    expect((await server.rows('select password from pedlar.users'))[0]).toMatch(/^scrypt\$(?!.*secret)/);
    await expect(enter('wrong')).rejects.toMatchObject(failure('SIGNED_OUT'));

    for (const [change, password] of [
      [() => server.users.revoke('ann'), 'first secret'],
      [() => server.users.set('ann', { password: 'second secret' }), 'first secret'],
      [() => server.users.remove('ann').then(() => server.users.add('ann')), 'second secret'],
    ]) {
      const token = await enter(password);
      expect(await countWith(server, token)).toBe(2);
      await change();
      expect(await countWith(server, token)).toBe('SIGNED_OUT');
    }
    await expect(enter('')).rejects.toMatchObject(failure('SIGNED_OUT'));
    await expect(server.users.add('bob', { password: 'short' })).rejects.toMatchObject(
      failure('INVALID_ARGUMENT', '8 characters'),
    );
  });
});

test('guesses are throttled across processes, however fast they come, and lock out only their own address', async () => {
  const one = await serve('PostgreSQL', { trustProxy: true });
  const two = await serve(one.place, { seed: '', trustProxy: true });
  await one.users.add('ann', { password: 'the secret' });
  const attempt = (server, password, address) =>
    server
      .post('/auth/v1/sign-in', { name: 'ann', password }, undefined, { 'x-forwarded-for': address })
      .then(({ status }) => status);
  const statuses = await Promise.all(
    [one, two, one, two, one, two, one, two].map((server) => attempt(server, 'guess', '192.0.2.1')),
  );
  expect(statuses.sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
  expect([
    await attempt(one, 'the secret', '192.0.2.1'),
    await attempt(one, 'the secret', '192.0.2.2'),
  ]).toEqual([429, 200]);
});

test("there is no default secret: one database's tokens are worthless at another, and so are unsigned ones", async () => {
  const [one, two] = [await serve('PostgreSQL'), await serve('PostgreSQL')];
  await two.tokenOf(4);
  const unsigned = new UnsecuredJWT({ iss: 'pedlar', sub: 'rep4', exp: 2 ** 33 }).encode();
  for (const token of [await one.tokenOf(4), unsigned, 'nonsense', undefined])
    expect(await countWith(two, token)).toBe('SIGNED_OUT');
});

test("an identity provider's tokens are checked against its keys, and bring roles and claims", async () => {
  const [keys, otherKeys] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
  const jwks = JSON.stringify({ keys: [await exportJWK(keys.publicKey)] });
  let isUp = false;
  const provider = createServer((_, response) => response.writeHead(isUp ? 200 : 500).end(jwks));
  await new Promise((resolve) => provider.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => provider.close());
  const identityProvider = {
    jwks: `http://127.0.0.1:${provider.address().port}/`,
    issuer: 'https://id.example',
    audience: 'sales',
    rolesClaim: 'realm.roles',
  };
  const server = await serve('PostgreSQL', { identityProvider });
  const tokenWith = (changes, key = keys.privateKey, alg = 'ES256') =>
    new SignJWT({
      iss: 'https://id.example',
      aud: 'sales',
      sub: 'rep4',
      exp: 2 ** 33,
      repId: 5,
      realm: { roles: ['lead'] },
      ...changes,
    })
      .setProtectedHeader({ alg })
      .sign(key);

  expect(await countWith(server, await tokenWith({}))).toBe('SERVER_UNAVAILABLE');
  isUp = true;
  const device = await openDevice({ url: server.url, token: await tokenWith({}) });
  await device.sync.run();
  expect([device.rows('select number from customers'), device.sync.status().user]).toMatchObject([
    ['SECRET'],
    { id: 'https://id.example rep4', roles: ['lead'] },
  ]);
  const bad = [
    tokenWith({ aud: 'other' }),
    tokenWith({ iss: 'other' }),
    tokenWith({ iss: 'pedlar' }),
    tokenWith({ exp: 1 }),
    tokenWith({ exp: undefined }),
    tokenWith({}, otherKeys.privateKey),
    tokenWith({}, Buffer.from(jwks), 'HS256'),
  ];
  for (const token of bad) expect(await countWith(server, await token)).toBe('SIGNED_OUT');
  expect([
    await countWith(server, await tokenWith({ repId: undefined })),
    await countWith(server, await server.tokenOf(4)),
  ]).toEqual([0, 2]);
});
