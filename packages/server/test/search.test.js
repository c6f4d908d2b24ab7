import { configure } from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CASES, failedCases } from '../../schema/test/search-cases.js';
import { randomSearches } from '../../schema/test/search-model.js';
import { ENGINES, failure, serve } from './support.js';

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
