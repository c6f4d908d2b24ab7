import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { configure } from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CASES, failedCases } from '../../schema/test/search-cases.js';
import { randomSearches } from '../../schema/test/search-model.js';
import { fileOf } from '../../storage/src/file/whole-file.ts';
import { Connection, loadEngine } from '../../storage/src/engine.ts';
import { ENGINES, failure, openDevice, serve, wasmUrl } from './support.js';

/** A device's `Sample`, with a row for each name in a file that the server has built. */
async function samplesOf(engine, names) {
  const server = await serve(engine, { seed: '' });
  await server.db.query(
    'insert into samples (id, text, count) select n, name, n - 1 from json_array_elements_text($1::text::json) with ordinality as t (name, n)',
    [JSON.stringify(names)],
  );
  return (await server.device(4)).Sample;
}

function readFromServer() {
  configure({ sourceOf: { 'Sales.Sample': 'server' } });
  onTestFinished(() => configure({ sourceOf: { 'Sales.Sample': undefined } }));
}

describe.each(ENGINES)('on %s', (engine) => {
  test('a provisioned device and the server find the listed cases', async () => {
    const Sample = await samplesOf(engine, [...CASES.map(([name]) => name), null]);
    const find = async (search) => (await Sample.search(search)).map(({ text }) => text);
    expect(await failedCases(find)).toEqual([]);
    readFromServer();
    expect(Sample.search('a')).toBeInstanceOf(Promise);
    expect(await failedCases(find)).toEqual([]);
    expect(await find('')).toHaveLength(CASES.length + 1);
    expect(await find('ä1光-'.repeat(50))).toEqual([]);
    await expect(find('a'.repeat(201))).rejects.toMatchObject(failure('INVALID_ARGUMENT', 'at most 200'));
  });

  test('the server finds what a model does, in random names', async () => {
    const { names, searches } = randomSearches(engine.length, 200);
    const Sample = await samplesOf(engine, names);
    readFromServer();
    for (const { search, found } of searches) {
      const samples = await Sample.search(search, { order: '[count]' });
      expect({ search, found: samples.map(({ count }) => count) }).toEqual({ search, found });
    }
  });
});

// Version 0.1.0 wrote this: its device's request for a first file, and its server's answer.
describe('beside a version with search indexes of format 1', () => {
  const fixture = new URL('search-fixtures/search-1-provision.json.gz', import.meta.url);
  const { module, request, file } = JSON.parse(gunzipSync(readFileSync(fixture)));
  const oldFile = Buffer.from(file, 'base64');

  async function contentOf(bytes) {
    const db = new Connection(await loadEngine(wasmUrl), fileOf(bytes));
    onTestFinished(() => db.close());
    return {
      schema: db.all('select sql from sqlite_schema order by name'),
      words: db.all('select words from "pedlar_search(samples)" order by docid'),
      samples: db.all('select id, text from samples'),
    };
  }

  test('its device gets the tables, triggers and words that its own server would send', async () => {
    const expected = await contentOf(oldFile);
    const server = await serve('PostgreSQL', { modules: [module] });
    for (const row of expected.samples)
      await server.db.query('insert into samples (id, text) values ($1, $2)', row);
    const token = await server.tokenOf(4);
    const provision = async (body) => {
      const init = {
        method: 'POST',
        headers: { authorization: `Bearer ${token}` },
        body: JSON.stringify(body),
      };
      const response = await fetch(`${server.url}/sync/v1/provision`, init);
      return contentOf(new Uint8Array(await response.arrayBuffer()));
    };
    expect(await provision(request)).toEqual(expected);

    const current = await provision({ ...request, searchFormat: 2 });
    expect(current.words).not.toEqual(expected.words);
    expect(await provision({ ...request, searchFormat: 99 })).toEqual(current);
    expect(await server.post('/sync/v1/provision', { ...request, searchFormat: 0 }, token)).toMatchObject({
      error: failure('INVALID_ARGUMENT', 'searchFormat'),
    });
  });

  test("a device takes its server's file, and indexes it again", async () => {
    const server = await serve('PostgreSQL', { modules: [module] });
    const device = await openDevice({ url: server.url, modules: [module], token: await server.tokenOf(4) });
    await new device.Memo({ id: 'OWN', text: '只在本机' }).add();
    device.network.intercept = async (proceed, url) => {
      const response = await proceed();
      if (!url.endsWith('/provision')) return response;
      return new Response(oldFile, { headers: { 'content-type': response.headers.get('content-type') } });
    };
    await device.sync.run();
    const found = [
      device.Sample.search('同仁'),
      device.Sample.search('getraenke 204'),
      device.Memo.search('本机'),
    ];
    expect(found.flat().map(({ id }) => id)).toEqual(['S0', 'S2', 'OWN']);
  });
});
