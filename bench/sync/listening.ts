import { setTimeout as sleep } from 'node:timers/promises';
import { median, percentile, timed, times } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { Device } from './device.ts';
import { FLEET_MODULE } from './module.ts';
import { addItems, type Office, untilRouted, withOffice } from './office.ts';
import { cpuMeter, residentBytesOf } from './usage.ts';

/** Devices, and orders a second. */
const RUNS = [
  [50, 10],
  [2000, 10],
  [10_000, 50],
] as const;
/** Devices begin to listen over as long as the server holds a request, so that they do not all ask again at once. */
const WARM_UP_MS = 20_000;
const MEASURED_MS = 25_000;
/** In turn, the ERP writes a row of each kind of scope. */
const WRITES = [
  "with new as (insert into orders values ($1, $2, 'Deliver before nine', now())) insert into lines select $1, n, n, 12.5 from generate_series(1, 3) n",
  'insert into visits values ($1, $2)',
  'insert into jobs values ($1, $2)',
];

interface Result {
  readonly delays: number[];
  readonly cpuMsPerChange: number;
  readonly residentBytes: number;
  readonly needlessSyncs: number;
  readonly faults: number;
  readonly priceChange: { readonly ms: number; readonly cpuMs: number };
}

export function listening(postgres: string): Promise<Target[]> {
  const most = RUNS.at(-1)![0];
  const work = async (office: Office): Promise<Target[]> => {
    await office.pool.query(`insert into customers select n, n from generate_series(0, ${most - 1}) n;
      insert into assignments select id, rep from customers; insert into orders select 'O' || id, rep from customers;
      insert into visits select 'V' || id, id from customers; insert into jobs select 'J' || id, id from customers`);
    await addItems(office, 100);
    await untilRouted(office);
    const devices = times(most, (rep) => new Device(office, rep));
    const results: Result[] = [];
    for (const [count, rate] of RUNS) {
      const unprovisioned = devices.slice(RUNS[results.length - 1]?.[0] ?? 0, count);
      await Promise.all(
        times(8, async () => {
          for (let device; (device = unprovisioned.pop());) await device.provision();
        }),
      );
      await office.restart();
      results.push(await run(office, devices.slice(0, count), rate));
    }
    return report(results as [Result, Result, Result]);
  };
  return withOffice(postgres, most, work, FLEET_MODULE);
}

async function run(office: Office, devices: readonly Device[], rate: number): Promise<Result> {
  // One signal for all would make each request walk a list of the others.
  const ends = devices.map(() => new AbortController());
  /** By id: when each row that has yet to arrive was committed. */
  const underWay = new Map<unknown, number>();
  const seen = { delays: [] as number[], needlessSyncs: 0, errors: 0, prices: 0 };
  const follow = async (device: Device): Promise<void> => {
    const end = ends[device.rep]!;
    await sleep((WARM_UP_MS * 0.95 * device.rep) / devices.length);
    for (await device.listen(end.signal); !end.signal.aborted; await device.listen(end.signal)) {
      await device.exchange();
      if (device.received.length === 0) seen.needlessSyncs++;
      for (const id of device.received) {
        if (id === PRICED) seen.prices++;
        if (underWay.has(id)) seen.delays.push(performance.now() - underWay.get(id)!);
        underWay.delete(id);
      }
    }
  };
  const following = devices.map((device) =>
    follow(device).catch((error: unknown) => seen.errors++ || console.log(error)),
  );

  const erp = await office.pool.connect();
  const cpuMs = await cpuMeter(office, Reflect.get(erp, 'processID') as number);
  const write = async (ms: number): Promise<number> => {
    const start = performance.now();
    const count = (ms / 1000) * rate;
    for (let index = 0; index < count; index++) {
      // At random within its turn, so that the writes keep no step with the server's polling.
      await sleep(start + ((index + Math.random()) * 1000) / rate - performance.now());
      const id = crypto.randomUUID();
      underWay.set(id, performance.now());
      await erp.query(WRITES[index % WRITES.length]!, [id, Math.floor(Math.random() * devices.length)]);
    }
    await until(() => underWay.size === 0);
    return count;
  };
  await write(WARM_UP_MS);
  seen.delays = [];
  const cpuBefore = cpuMs();
  const changes = await write(MEASURED_MS);
  const cpuMsPerChange = (cpuMs() - cpuBefore) / changes;
  const residentBytes = residentBytesOf(office.pid);

  const cpuBeforePrice = cpuMs();
  seen.prices = 0;
  const { ms } = await timed(async () => {
    await erp.query(
      "insert into items (id, title, price) values ($1, 'Tea', 1) on conflict (id) do update set price = items.price + 1",
      [PRICED],
    );
    await until(() => seen.prices >= devices.length);
  });
  const priceChange = { ms, cpuMs: cpuMs() - cpuBeforePrice };
  erp.release();
  for (const end of ends) end.abort();
  await Promise.all(following);
  const faults = seen.errors + underWay.size + devices.length - seen.prices;
  return { ...seen, cpuMsPerChange, residentBytes, faults, priceChange };
}

const PRICED = 'Priced';

async function until(isDone: () => boolean): Promise<void> {
  for (const end = Date.now() + 60_000; !isDone() && Date.now() < end;) await sleep(10);
}

function report(results: readonly [Result, Result, Result]): Target[] {
  const [few, many, most] = results;
  const slowest = ({ delays }: Result): number => percentile(delays, 0.99);
  printTable(
    'Listening devices, in ms',
    [
      'Devices',
      'Orders a second',
      'Median delay',
      '99th percentile',
      'CPU for a change',
      'A price reaches all',
      'CPU for that',
    ],
    results.map((result, index) => {
      const { delays, cpuMsPerChange, priceChange } = result;
      return [
        ...RUNS[index]!,
        median(delays),
        slowest(result),
        cpuMsPerChange,
        priceChange.ms,
        priceChange.cpuMs,
      ].map(figure);
    }),
  );
  const sum = (name: 'faults' | 'needlessSyncs'): number =>
    results.reduce((total, result) => total + result[name], 0);
  return [
    {
      what: 'CPU for one change: 2,000 ÷ 50 listening',
      value: many.cpuMsPerChange / few.cpuMsPerChange,
      atMost: 1.5,
    },
    { what: 'Delay, 99th percentile: 2,000 ÷ 50 listening', value: slowest(many) / slowest(few), atMost: 2 },
    { what: 'The same: 10,000 ÷ 50 listening', value: slowest(most) / slowest(few), atMost: 3 },
    {
      what: 'Server memory for each listener, KB',
      value: (most.residentBytes - few.residentBytes) / (RUNS[2][0] - RUNS[0][0]) / 1000,
      atMost: 50,
    },
    { what: 'Errors, and rows that did not arrive', value: sum('faults'), atMost: 0 },
    { what: 'Devices woken for nothing', value: sum('needlessSyncs'), atMost: 0 },
  ];
}
