/** The milliseconds from the call of `show` until the browser has drawn a frame in which `isShown` holds. */
export async function timeToAppear(isShown: () => boolean, show: () => unknown): Promise<number> {
  await nextFrame();
  const start = performance.now();
  await show();
  while (!isShown()) await nextFrame();
  await nextFrame();
  return performance.now() - start;
}

function nextFrame(): Promise<unknown> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
