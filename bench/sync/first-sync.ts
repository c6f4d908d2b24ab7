import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { median, percentile, type Sample, timed } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { call, setStage } from '../stage.ts';
import { Device } from './device.ts';
import { addItems, type Office, withOffice } from './office.ts';

const ROWS = 100_000;

export function firstSync(postgres: string): Promise<Target[]> {
  return withOffice(postgres, 1, async (office) => {
    await addItems(office, ROWS);
    const other = new Device(office, 0);
    await other.provision();
    return [await inBrowser(office), await besideProvisioning(office, other)];
  });
}

async function inBrowser({ url, pool, tokens }: Office): Promise<Target> {
  const json = createServer(async (_, response) => {
    const { rows } = await pool.query<{ json: string }>(
      'select json_agg(items order by id)::text as json from items',
    );
    response
      .writeHead(200, { 'access-control-allow-origin': '*', 'content-encoding': 'gzip' })
      .end(gzipSync(rows[0]!.json, { level: 1 }));
  });
  await once(json.listen(0, '127.0.0.1'), 'listening');
  const urls = { pedlar: url, dexie: `http://127.0.0.1:${(json.address() as AddressInfo).port}` };
  const times = { pedlar: [] as number[], dexie: [] as number[] };
  const stage = await setStage('bench/sync/pages');
  try {
    for (let round = 0; round < 3; round++) {
      for (const name of ['pedlar', 'dexie'] as const) {
        // The server must not have the file's rows from the round before.
        await pool.query('update items set note = $1 where id = (select min(id) from items)', [
          `Round ${round}`,
        ]);
        const page = await stage.open(name, `${name}${round}`);
        const { ms, check } = await call<Sample>(page, 'firstSync', urls[name], tokens[0]);
        if (check !== ROWS) throw new Error(`${name} has ${check} rows.`);
        times[name].push(ms);
        await page.close();
      }
    }
  } finally {
    json.close();
    await stage.close();
  }
  const [pedlar, dexie] = [median(times.pedlar), median(times.dexie)];
  printTable(
    'The first sync of 100,000 rows, in ms',
    ['Pedlar', 'JSON into Dexie'],
    [[pedlar, dexie].map(figure)],
  );
  return { what: 'First sync: JSON into Dexie ÷ Pedlar', value: dexie / pedlar, atLeast: 5 };
}

async function besideProvisioning(office: Office, other: Device): Promise<Target> {
  const [quiet, beside]: [number[], number[]] = [[], []];
  while (quiet.length < 500) quiet.push((await timed(() => other.exchange())).ms);
  await office.pool.query("update items set note = 'Last' where id = (select min(id) from items)");
  let provisioning: Sample | undefined;
  const finished = timed(() => new Device(office, 0).fetchFile()).then((sample) => (provisioning = sample));
  while (!provisioning) beside.push((await timed(() => other.exchange())).ms);
  const { ms } = await finished;
  const row = (title: string, samples: number[]): string[] => [
    title,
    ...[0.5, 0.99, 1].map((share) => figure(percentile(samples, share))),
  ];
  printTable(
    "Another device's syncs, in ms",
    ['', 'Median', '99th percentile', 'Longest'],
    [row('Alone', quiet), row(`Beside a provisioning of ${figure(ms)} ms`, beside)],
  );
  return {
    what: 'Longest sync beside a provisioning ÷ that provisioning',
    value: Math.max(...beside) / ms,
    atMost: 0.1,
  };
}
