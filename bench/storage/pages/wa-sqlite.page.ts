import { expose } from './contender.ts';

// OPFS needs a worker. The work is timed inside it, so the messages cost wa-sqlite nothing, except when it opens.
const worker = new Worker(new URL('./wa-sqlite.worker.ts', import.meta.url), {
  type: 'module',
  name: location.hostname.split(/[.-]/)[0]!,
});

const ask = (name: string) => (rows: number, round: number) =>
  new Promise<object>((resolve, reject) => {
    worker.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data.result));
    worker.postMessage({ name, rows, round });
  });

expose({
  ...Object.fromEntries(['load', 'update', 'fetch', 'range', 'like'].map((name) => [name, ask(name)])),
  open: async () => ({ ...(await ask('open')(0, 0)), sincePageLoad: performance.now() }),
});
