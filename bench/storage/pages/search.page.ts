import { businessObject, start } from 'pedlar';
import { median, times } from '../../measure.ts';
import { expose } from './contender.ts';
import { NAMES } from './names.ts';
import { ITEM, type Row, rowAt } from './rows.ts';

const definition = { code: 'Bench', version: 1, objects: [ITEM] };
const Item = businessObject<Row, [string]>(definition, 'Item');
const FIRST_PAGE = { order: '[title]', limit: 25 };

function msOf(work: () => unknown): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

expose({
  async measure(script: string, count: number) {
    const { nameAt, rare, common } = NAMES[script]!;
    await start({ name: 'bench', modules: [{ definition, classes: { Item } }] });
    const rows = times(count, (index) => ({ ...rowAt(index), title: nameAt(index) }));
    const began = performance.now();
    await Item.addAll(rows);
    const load = performance.now() - began;

    const like = { where: '[title] like ?', params: [`%${rare}%`] };
    const counts = [Item.fetchAll(like).length, Item.search(rare).length];
    if (!counts[0] || counts[0] !== counts[1])
      throw new Error(`In ${script}, like and search found ${counts.join(' and ')} rows.`);

    // They take turns, so that a slow spell of the machine falls on all alike.
    const rounds = times(15, () => ({
      like: msOf(() => Item.fetchAll({ ...like, ...FIRST_PAGE })),
      search: msOf(() => Item.search(rare, FIRST_PAGE)),
      oneKey: msOf(() => Item.search(common.slice(0, 1), { limit: 1 })),
      twoKeys: msOf(() => Item.search(common, { limit: 1 })),
    }));
    const medians = Object.keys(rounds[0]!).map((work) => [
      work,
      median(rounds.map((round) => round[work as keyof typeof round])),
    ]);
    return { ...Object.fromEntries(medians), load, size: (await $ma.storage.status()).size / 2 ** 20 };
  },
});
