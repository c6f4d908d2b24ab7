import { cdp, userEvent } from 'vitest/browser';

export * from '../../runtime/test/screen.js';
export { failure } from '../../runtime/test/shop.js';
export { isRendered } from './random-use.js';

export const findAll = (selector) => [...document.querySelectorAll(selector)];
export const valuesOf = (selector) => findAll(selector).map(({ value }) => value);
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Types key by key over what the field holds, and stays in it. */
export async function typeInto(field, keys) {
  field.focus();
  field.select();
  await userEvent.keyboard(keys);
}

/** Where an element's middle is in the browser's window, which may show the test's page scaled. */
export function middleOf(element) {
  const frame = window.frameElement.getBoundingClientRect();
  const scale = frame.width / innerWidth;
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: frame.left + (left + width / 2) * scale, y: frame.top + (top + height / 2) * scale };
}

/** Real input at one point. The events carry their own times, so the machine's speed plays no part. */
export function tapper(device) {
  const start = Date.now() / 1000;
  let last = { at: -Infinity, count: 0 };
  return async (point, atMs) => {
    const timestamp = start + atMs / 1000;
    const clickCount = atMs - last.at < 400 && last.point === point ? last.count + 1 : 1;
    last = { at: atMs, count: clickCount, point };
    if (device === 'finger') {
      await cdp().send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [point], timestamp });
      await cdp().send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [], timestamp });
    } else {
      for (const type of ['mousePressed', 'mouseReleased'])
        await cdp().send('Input.dispatchMouseEvent', {
          type,
          ...point,
          button: 'left',
          clickCount,
          timestamp,
        });
    }
    await nextFrame();
  };
}
