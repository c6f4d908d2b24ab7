import { parseArgs } from 'node:util';
import { benchModel } from './model/run.ts';
import { benchStorage } from './storage/run.ts';
import { benchSearch } from './storage/search.ts';
import { benchSync } from './sync/run.ts';
import { benchViews } from './views/run.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: 'string', default: '100000,1000000' }, only: { type: 'string' } },
});

const SUITES: Record<string, () => Promise<void>> = {
  model: benchModel,
  views: () => benchViews(values.only?.split(',')),
  sync: () => benchSync(values.only?.split(',')),
  search: benchSearch,
  storage: () => benchStorage(values.rows.split(',').map(Number), values.only?.split(',')),
};

for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const suite = SUITES[name];
  if (!suite)
    throw new Error(`There is no benchmark "${name}". There are: ${Object.keys(SUITES).join(', ')}.`);
  await suite();
}
