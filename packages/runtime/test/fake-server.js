import { onTestFinished, vi } from 'vitest';
import { TRANSACT } from '../../model/src/index.ts';
import { TYPE } from '../../model/src/property.ts';
import { fromWire, toWire } from '../../model/src/sources/wire.ts';

export const infoOf = (Class) => Class[TYPE].info;

/** Answers `remoteSource` as docs/sources.md says a server does. `daoOf(name)` is the DAO of a model in `source`. */
export function serve(source, daoOf) {
  const requests = [];
  async function answer(action, { calls, model, method, argument }) {
    if (action === 'read') return (await daoOf(model)[method](undefined, argument)) ?? null;
    const results = [];
    await source[TRANSACT](({ connection }) => {
      for (const call of calls) {
        for (const [name, key] of Object.entries(call.parent?.by ?? {}))
          call.argument[name] = results[call.parent.call][key];
        results.push(
          daoOf(call.model)[call.method](connection, call.argument) ??
            (call.method === 'remove' ? null : call.argument),
        );
      }
    });
    return results;
  }

  const real = fetch;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    const [, action] = /\/fake\/data\/v1\/(\w+)$/.exec(url) ?? [];
    if (!action) return real(url, init);
    requests.push({ action, headers: init.headers });
    return answer(action, fromWire(init.body)).then(
      (result) => new Response(toWire({ result })),
      ({ code, message }) => new Response(toWire({ error: { code, message } }), { status: 422 }),
    );
  });
  onTestFinished(() => spy.mockRestore());
  return { url: '/fake/', requests, spy };
}
