import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createServer } from 'pedlar/server';
import { expect, test } from 'vitest';
import { SALES } from './sales.js';
import { edit, failure, psql, scratchFolder, serve } from './support.js';

const EMPTY = { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads: [] };
const upload = (changes = []) => ({ id: crypto.randomUUID(), needs: [], changes });

test('what is too large, too deep, too many or malformed is refused with the reason', async () => {
  const server = await serve('PostgreSQL');
  const token = await server.tokenOf(4);
  for (const [path, body, status, message] of [
    ['/data/v1/read', 'x'.repeat(300_000), 413, 'larger than 256 KB'],
    ['/sync/v1/exchange', '['.repeat(1_000_000), 413, 'nested more than 32'],
    [
      '/sync/v1/exchange',
      { ...EMPTY, uploads: Array.from({ length: 201 }, () => upload()) },
      413,
      'at most 200',
    ],
    ['/sync/v1/exchange', { ...EMPTY, uploads: [upload(Array(100_001).fill(0))] }, 413, 'at most 100000'],
    [
      '/sync/v1/exchange',
      { ...EMPTY, uploads: [upload([{ object: 'Sales.Order' }])] },
      400,
      'uploads.0.changes.0',
    ],
    ['/sync/v1/exchange', '{"user":', 400, 'not JSON'],
    ['/sync/v1/exchange', { ...EMPTY, modules: { Other: 1 } }, 422, "none of the app's modules"],
    ['/sync/v2/exchange', EMPTY, 404, 'upgrade the server'],
  ])
    expect(await server.post(path, body, token)).toMatchObject({
      status,
      error: { message: expect.stringContaining(message) },
    });

  // The refusal comes although the body never does.
  const announce = (headers) =>
    new Promise((resolve) => {
      const call = request(
        `${server.url}/sync/v1/exchange`,
        { method: 'POST', headers: { 'content-length': 2 ** 30, ...headers } },
        (response) => (resolve(response.statusCode), call.destroy()),
      );
      call.on('error', () => {}).write('{');
    });
  expect([await announce({ authorization: `Bearer ${token}` }), await announce({})]).toEqual([413, 401]);
});

test('a body of unstated length, as a proxy may pass it on, is taken up to the limit', async () => {
  const server = await serve('PostgreSQL');
  const headers = { authorization: `Bearer ${await server.tokenOf(4)}`, 'transfer-encoding': 'chunked' };
  const statusOf = (path, body) =>
    new Promise((resolve, reject) =>
      request(server.url + path, { method: 'POST', headers }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on('error', reject)
        .end(body),
    );
  expect([
    await statusOf('/sync/v1/exchange', JSON.stringify(EMPTY)),
    await statusOf('/data/v1/read', 'x'.repeat(300_000)),
  ]).toEqual([200, 413]);
});

test('text that PostgreSQL cannot store, sent past the client, is a refusal and blocks nothing', async () => {
  const server = await serve('PostgreSQL');
  const uploads = ['a\0', '\ud800', 'fine'].flatMap((text) => [
    upload([{ object: 'Sales.Report', key: {}, before: null, after: { id: text } }]),
    upload([{ object: 'Sales.Report', key: {}, before: null, after: { id: 'x', [text]: 1 } }]),
  ]);
  const { result } = await server.post('/sync/v1/exchange', { ...EMPTY, uploads }, await server.tokenOf(4));
  expect(result.outcomes.map(({ refusal }) => refusal?.code)).toEqual([
    'INVALID_VALUE',
    'UNKNOWN_MEMBER',
    'INVALID_VALUE',
    'UNKNOWN_MEMBER',
    undefined,
    'UNKNOWN_MEMBER',
  ]);
});

test('one user who asks too often is told when to come back, and others go on', async () => {
  const server = await serve('PostgreSQL', { requestsPerMinute: 2 });
  const [four, five] = [await server.tokenOf(4), await server.tokenOf(5)];
  const answers = [];
  for (const token of [four, four, four, five])
    answers.push(await server.post('/sync/v1/exchange', EMPTY, token));
  expect([answers.map(({ status }) => status), answers[2].headers.get('retry-after')]).toEqual([
    [200, 200, 429, 200],
    expect.stringMatching(/^\d+$/),
  ]);
});

test('only the origins that are named may call it', async () => {
  const [closed, open] = [
    await serve('PostgreSQL'),
    await serve('PostgreSQL', { cors: ['capacitor://localhost'] }),
  ];
  const allowed = async ({ url }, origin, method) =>
    (await fetch(`${url}/sync/v1/exchange`, { method, headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  for (const method of ['OPTIONS', 'POST'])
    expect([
      await allowed(closed, 'capacitor://localhost', method),
      await allowed(open, 'https://other.example', method),
      await allowed(open, 'capacitor://localhost', method),
    ]).toEqual([null, null, 'capacitor://localhost']);
  await expect(
    createServer({ modules: [SALES], data: 'unused', cors: ['https://a.example/'] }),
  ).rejects.toMatchObject(failure('INVALID_ARGUMENT', 'no path'));
});

test('health is open to all, and metrics to this machine or the bearer of their token', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await edit(device.Customer.fetch('A'), { city: 'Counted' });
  await device.sync.run();
  const get = (url, headers) => fetch(url, { headers }).then(({ status }) => status);
  expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(
    /route="\/sync\/v1\/provision",status="200"[^]*pedlar_uploads_total\{outcome="applied"\} 1[^]*process_cpu/,
  );
  expect([
    await get(`${server.url}/health`),
    await get(`${server.url}/metrics`, { 'x-forwarded-for': '192.0.2.1' }),
  ]).toEqual([200, 403]);
  const { url } = await serve(server.place, { seed: '', metricsToken: 'for-prometheus' });
  expect([
    await get(`${url}/metrics`),
    await get(`${url}/metrics`, { authorization: 'Bearer for-prometheus' }),
  ]).toEqual([403, 200]);
});

test("it serves an app's files, and nothing hidden or beside them", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'app'));
  for (const name of ['app/index.html', 'app/a.wasm', 'app/.env', 'outside.txt'])
    writeFileSync(join(folder, name), name);
  const { url } = await serve('PostgreSQL', { app: join(folder, 'app') });
  const get = (path) =>
    new Promise((resolve) =>
      request(url, { path }, (response) =>
        resolve(`${response.resume().statusCode} ${response.headers['content-type']}`),
      ).end(),
    );
  expect([await get('/'), await get('/a.wasm')]).toEqual([
    '200 text/html; charset=utf-8',
    '200 application/wasm',
  ]);
  for (const path of ['/.env', '/%2eenv', '/../outside.txt', '/%2e%2e%2foutside.txt'])
    expect(await get(path)).toMatch(/^404/);
});

test("an app's files come in the best encoding that the browser accepts", async () => {
  const folder = scratchFolder();
  const script = 'const answer = 42;\n'.repeat(500);
  writeFileSync(join(folder, 'app.js'), script);
  const { url } = await serve('PostgreSQL', { app: folder });
  for (const [accepted, encoding] of [
    ['gzip, deflate, br', 'br'],
    ['gzip, br;q=0', 'gzip'],
    ['identity', null],
  ]) {
    const headers = { 'accept-encoding': accepted };
    const response = await fetch(new URL('app.js', url), { headers });
    expect([response.headers.get('content-encoding'), await response.text()]).toEqual([encoding, script]);
    headers['if-none-match'] = response.headers.get('etag');
    expect((await fetch(new URL('app.js', url), { headers })).status).toBe(304);
  }
});

test('a stop lets the uploads under way finish, and does not wait for listeners', async () => {
  const server = await serve('PostgreSQL');
  const [device, office] = [await server.device(4), await psql(server)];
  const cursor = JSON.parse(device.rows("select value from pedlar_sync where name = 'cursor'")[0]);
  const listening = server.post('/sync/v1/listen', { ...EMPTY, cursor }, await server.tokenOf(4));
  await office('begin; select from customers for update');
  await edit(device.Customer.fetch('A'), { city: 'Last' });
  const syncing = device.sync.run();
  await expect
    .poll(async () => (await fetch(`${server.url}/metrics`)).text())
    .toContain('pedlar_listening_devices 1');
  await server.untilBlocked();
  const closing = server.close();
  expect(await listening).toMatchObject({ result: false });
  await office('commit');
  await Promise.all([syncing, closing]);
  expect([
    device.sync.pending(),
    (await office("select city from customers where number = 'A'")).rows,
  ]).toEqual([0, [{ city: 'Last' }]]);
});
