// What the storage tests' functions find in the page.
import * as faults from './faults.js';
import * as stored from './stored.js';
import * as workload from './workload.js';

/** Version 2 adds a member, and needs its migration because it drops another. */
function moduleAt(version) {
  const later =
    version === 1 ? { name: 'old', type: 'String' } : { name: 'rank', type: 'Integer', default: 7 };
  const members = [
    { name: 'id', type: 'Integer', key: true },
    { name: 'text', type: 'String' },
    { name: 'count', type: 'Integer', default: 0 },
    { name: 'bytes', type: 'Binary' },
    later,
  ];
  return { code: 'App', version, objects: [{ name: 'Item', members, search: ['text'] }] };
}

Object.assign(window, faults, stored, workload, {
  errors: [],
  optionsOf: ({ version = 1, ...options } = {}) => ({
    name: 'test',
    modules: [moduleAt(version)],
    migrations: { App: { 2: (migration) => migration.discard('Item.old') } },
    onError: (error) => errors.push(error.code),
    persist: false,
    ...options,
  }),
  async boot(options) {
    window.Item = (await Pedlar.start(optionsOf(options))).bo.App.Item;
  },
  async reboot(options) {
    await window.$ma?.close();
    await boot(options);
  },
  outcomeOf: (work) =>
    work.then(
      () => 'ok',
      (error) => error.code ?? String(error),
    ),
  sleep: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  ids: () => Item.fetchAll().map(({ id }) => id),
  itemsFrom: (first, count) =>
    Array.from({ length: count }, (_, index) => ({
      id: first + index,
      text: `item ${first + index} ${'word '.repeat(30)}`,
    })),
  /** Bytes that do not compress. */
  noise(length) {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; at += 65_536) crypto.getRandomValues(bytes.subarray(at, at + 65_536));
    return bytes;
  },
});

// See webkit.js.
if (location.hash) {
  const orders = location.hash.slice(1);
  new EventSource(orders).onmessage = async ({ data }) => {
    const { id, source } = JSON.parse(data);
    // oxlint-disable-next-line no-eval -- running the test's code is this page's purpose
    const answer = await (async () => ({ value: await (0, eval)(source) }))().catch((error) => ({
      error: `${error}\n${error.stack}`,
    }));
    // By another name, as the tabs' orders take up the six connections that one host gets.
    await fetch(new URL(`/answer/${id}`, orders.replace('127.0.0.1', 'localhost')), {
      method: 'POST',
      body: JSON.stringify(answer),
    });
  };
}
