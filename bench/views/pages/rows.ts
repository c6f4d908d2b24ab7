const WORDS = ['Alder', 'Birch', 'Cedar', 'Elm', 'Hazel', 'Larch', 'Maple', 'Rowan', 'Willow'];

export const ROW = '<a href="#"><h2 data-bind="text: title"></h2><p data-bind="text: city"></p></a>';

export function rowsOf(count: number): { id: number; title: string; city: string }[] {
  return Array.from({ length: count }, (_, id) => ({
    id,
    title: `${WORDS[id % 9]} ${WORDS[Math.floor(id / 9) % 9]} ${(id * 7919) % 100_003}`,
    city: `Town ${id % 500}`,
  }));
}

/** From the call of `show` until the browser has drawn a frame with a row in it. */
export async function timeToAppear(show: () => unknown): Promise<{ ms: number; rowsInDom: number }> {
  await nextFrame();
  const start = performance.now();
  await show();
  while (!document.querySelector('li h2')?.textContent) await nextFrame();
  await nextFrame();
  return { ms: performance.now() - start, rowsInDom: document.querySelectorAll('li').length };
}

function nextFrame(): Promise<unknown> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
