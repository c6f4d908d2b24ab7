import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from './support.js';

test('a device syncs with no AbortSignal.timeout, as in Safari 15', async () => {
  const server = await serve('PostgreSQL');
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(AbortSignal, 'timeout').mockImplementation(() => {
    throw new TypeError('AbortSignal.timeout is not a function');
  });
  expect((await server.device(4)).Customer.count()).toBe(2);
});
