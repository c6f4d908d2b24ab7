import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { signIn } from 'pedlar';
import { expect, onTestFinished, test } from 'vitest';
import { pedlar, serveProcess } from '../../../scripts/command.ts';
import { SALES } from './sales.js';
import { emptyDatabase, openDevice, scratchFolder, serve as serveHere } from './support.js';

function setUp() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'module.json'), JSON.stringify(SALES));
  writeFileSync(join(cwd, 'newer.json'), JSON.stringify({ ...SALES, version: SALES.version + 1 }));
  writeFileSync(join(cwd, 'customers.csv'), 'number,company,rep\nA,=Alder,4\n');
  return {
    run: (line, input) => pedlar(line.split(' '), { cwd, input }),
    async serve(line) {
      const server = await serveProcess(line.split(' '), { cwd });
      onTestFinished(() => server.stop());
      return server;
    },
  };
}

test('from an empty folder: the commands work beside a running server, and a second server is refused', async () => {
  const { run, serve } = setUp();
  const flags = '--module module.json --data data';
  const server = await serve(`${flags} --port 0`);
  expect(server.first).toMatch(/^Open http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await run(`serve ${flags} --port 0`)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/^DATABASE_IN_USE: data is in use by process \d+/),
  });
  expect(await run(`import ${flags} customers.csv`)).toMatchObject({
    code: 0,
    out: 'Sales.Customer: 1 rows, 1 new, 0 changed\n',
  });
  expect(
    await run('user add ann --data data --password --role rep --claim repId=4', 'a long secret\n'),
  ).toEqual({ code: 0, out: '', err: '' });
  expect(JSON.parse((await run('user list --data data')).out)).toEqual({
    name: 'ann',
    roles: ['rep'],
    claims: { repId: '4' },
    hasPassword: true,
  });

  const token = await signIn({ url: server.url, name: 'ann', password: 'a long secret' });
  const device = await openDevice({ url: server.url, token });
  await new device.Customer({ number: 'B', title: 'Birch', repId: 4 }).add();
  await device.sync.run();
  expect(device.rows('select company from customers')).toEqual(['=Alder', 'Birch']);
  expect(server.log.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ route: '/sync/v1/exchange', status: 200, user: 'ann' }),
  );
  const { out } = await run('token --data data --user bob --claim repid=4');
  await (await openDevice({ url: server.url, token: out.trim() })).sync.run();
  await expect
    .poll(() => server.log.join())
    .toContain('"user":"bob","object":"Sales.Customer","rows":0,"claims":{"repId":null}');
  expect(server.log.join()).not.toMatch(new RegExp(`secret|${token}`));

  // What was acknowledged outlives a kill, and the folder's lock does not.
  await server.stop('SIGKILL');
  expect((await run(`export ${flags} Customer`)).out).toBe(
    "number,company,city,rep\nA,'=Alder,,4\nB,Birch,,4\n",
  );
}, 120_000);

test('on PostgreSQL: a token works, and a signal stops the server cleanly', async () => {
  const { run, serve } = setUp();
  const place = `--database ${(await emptyDatabase()).database}`;
  const { out } = await run(`token ${place} --user rep4 --claim repId=4`);
  expect(out).toMatch(/^[\w-]+\.[\w-]+\.[\w-]+\n$/);
  await run(`import --module module.json ${place} customers.csv`);
  const server = await serve(`--module module.json ${place} --port 0`);
  const device = await openDevice({ url: server.url, token: out.trim() });
  await device.sync.run();
  expect(await run(`serve --module module.json ${place} --port ${new URL(server.url).port}`)).toMatchObject({
    code: 1,
    err: expect.stringContaining('Choose another --port'),
  });
  expect([device.Customer.count(), await server.stop(), JSON.parse(server.log.at(-1)).msg]).toEqual([
    1,
    0,
    'Stopped',
  ]);
});

test('given a newer module, export leaves the database as it is, and import says that it upgrades', async () => {
  const { run } = setUp();
  const place = `--database ${(await emptyDatabase()).database}`;
  await run(`import --module module.json ${place} customers.csv`);
  expect(await run(`export --module newer.json ${place} Customer`)).toEqual({
    code: 1,
    out: '',
    err: expect.stringContaining('this command only reads'),
  });
  expect(await run(`import --module newer.json ${place} customers.csv`)).toMatchObject({
    code: 0,
    err: expect.stringContaining(`from version ${SALES.version} to ${SALES.version + 1}. Restart`),
  });
});

test('a faulty command line names what is missing', async () => {
  const { run } = setUp();
  for (const [line, code, message] of [
    ['serve --module module.json', 2, '--data'],
    ['serve --data data', 2, '--module'],
    ['serve --module module.json --data data --jwks https://id.example', 1, 'issuer'],
    ['token --data data --user a --claim repId', 2, 'like repId=4'],
  ])
    expect(await run(line)).toEqual({ code, out: '', err: expect.stringContaining(message) });
});

test('text with Unicode line separators passes through the process that has the database open', async () => {
  const { db } = await serveHere('PGlite', { seed: '' });
  expect(await db.query('select $1::text', ['a\u2028b\u2029c'])).toEqual([['a\u2028b\u2029c']]);
});
