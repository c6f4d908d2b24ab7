import { timeToAppear } from './timing.ts';

const WORDS = ['Alder', 'Birch', 'Cedar', 'Elm', 'Hazel', 'Larch', 'Maple', 'Rowan', 'Willow'];

export const ROW = '<a href="#"><h2 data-bind="text: title"></h2><p data-bind="text: city"></p></a>';

export function rowsOf(count: number): { id: number; title: string; city: string }[] {
  return Array.from({ length: count }, (_, id) => ({
    id,
    title: `${WORDS[id % 9]} ${WORDS[Math.floor(id / 9) % 9]} ${(id * 7919) % 100_003}`,
    city: `Town ${id % 500}`,
  }));
}

/** Until a row has been drawn. */
export async function timeRows(show: () => unknown): Promise<{ ms: number; rowsInDom: number }> {
  const ms = await timeToAppear(() => Boolean(document.querySelector('li h2')?.textContent), show);
  return { ms, rowsInDom: document.querySelectorAll('li').length };
}
