import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { signIn } from 'pedlar';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/paths.ts';
import { openDatabase } from '../src/db/open.ts';
import { SALES } from './sales.js';
import { edit, emptyDatabase, ENGINES, failure, openDevice, serve } from './support.js';

const FIXTURES = fromRoot('packages/server/test/fixtures');

// A server's dump, and a device with work in every state: done, in conflict, refused, unanswered and unsent.
if (process.env.WRITE_FIXTURES) {
  test('writes the fixture', async () => {
    const server = await serve('PostgreSQL');
    const device = await server.device(4);
    await server.erp("update customers set city = 'Office' where number = 'A'");
    await edit(device.Customer.fetch('A'), { title: 'Done', city: 'Clash' });
    await new device.Order({ id: 'REFUSED', customerNumber: 'A', lines: [{ position: 1 }] }).add();
    await server.erp("insert into orders values ('REFUSED', 'SECRET', null, null)");
    await device.sync.run();
    await new device.Order({ id: 'UNANSWERED', customerNumber: 'B' }).add();
    device.network.intercept = (proceed) => proceed().then(() => Promise.reject(new TypeError('Lost')));
    await expect(device.sync.run()).rejects.toMatchObject(failure('OFFLINE'));
    await new device.Sample({ id: 'UNSENT', bytes: Uint8Array.of(1, 255), at: new Date(0) }).add();

    await server.users.set('rep4', { password: 'a fixture', claims: { repId: 4 } });
    const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', server.place.database], {
      encoding: 'utf8',
    }).replace(/^(\\|--|SET |SELECT pg_catalog.set_config).*\n/gm, '');
    const fixture = {
      module: SALES,
      dump,
      file: Buffer.from(await device.storage.export()).toString('base64'),
    };
    const formats = [
      ...(await server.rows('select format from pedlar.state')),
      ...device.rows("select value from pedlar_sync where name = 'format'"),
    ];
    writeFileSync(
      `${FIXTURES}/server-${formats[0]}-outbox-${formats[1]}.json.gz`,
      gzipSync(JSON.stringify(fixture)),
      { flag: 'wx' },
    );
  });
}

describe.each(ENGINES)('on %s', (engine) => {
  test.each(readdirSync(FIXTURES))('%s opens whole, and syncs on', async (name) => {
    const { module, dump, file } = JSON.parse(gunzipSync(readFileSync(`${FIXTURES}/${name}`)));
    const place = await emptyDatabase(engine);
    const db = await openDatabase(place, false);
    await db.run(dump).finally(() => db.close());
    const server = await serve(place, { seed: '', modules: [module] });
    const device = await openDevice({
      url: server.url,
      modules: [module],
      token: await signIn({ url: server.url, name: 'rep4', password: 'a fixture' }),
    });
    await device.storage.restore(Buffer.from(file, 'base64'));
    expect(device.sync.pending()).toBe(2);

    await device.sync.run();
    await server.erp("update customers set city = 'Logged' where number = 'B'");
    await device.sync.run();
    expect(device.sync.problems()).toMatchObject([
      { code: 'DUPLICATE_KEY', changes: [{ key: { id: 'REFUSED' } }, { key: { position: 1 } }] },
      { code: 'CONFLICT', changes: [{ values: { city: 'Clash' }, server: { city: 'Office' } }] },
    ]);
    expect(
      device.rows('select company, city from customers union all select id, customer from orders'),
    ).toEqual(['Done,Office', 'Birch,Logged', 'A1,A', 'UNANSWERED,B']);
    expect(await server.rows('select id, bytes, extract(epoch from at)::int from samples')).toEqual([
      'UNSENT,\\x01ff,0',
    ]);
  });
});

test('an outbox of a newer format is refused', async () => {
  const options = { name: 'newer', url: '' };
  const device = await openDevice(options);
  await device.db.execute("update pedlar_sync set value = '2' where name = 'format'");
  await device.close();
  await expect(openDevice(options)).rejects.toMatchObject(failure('STORAGE_TOO_NEW'));
});
