import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, percentile, timed, times } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { Device, insertsOf, newOrder } from './device.ts';
import { addOrders, type Office, untilRouted, withOffice } from './office.ts';

export function idleSync(postgres: string): Promise<Target[]> {
  return withOffice(postgres, 1, (small) =>
    withOffice(postgres, 1, async (large) => {
      await addOrders(small, 10_000);
      await addOrders(large, 1_000_000);
      await untilRouted(large);
      const cases = [small, large].map((office) => ({
        office,
        device: new Device(office, 0),
        idle: [] as number[],
        changed: [] as number[],
      }));
      for (const { device } of cases) await device.provision();
      for (let round = 0; round < 1000; round++)
        for (const { device, idle } of cases) idle.push((await timed(() => device.exchange())).ms);
      for (let round = 0; round < 100; round++) {
        for (const { office, device, changed } of cases) {
          await office.pool.query("update orders set note = $1 where id = 'O1'", [round]);
          const { ms, check } = await timed(() => device.exchange());
          if (check !== 1) throw new Error(`${check} rows came down.`);
          changed.push(ms);
        }
      }
      const [idle, changed] = (['idle', 'changed'] as const).map((work) =>
        cases.map((one) => median(one[work])),
      ) as [number[], number[]];
      printTable(
        'One sync, in ms',
        ['', '10,000 rows', '1,000,000 rows'],
        [
          ['Idle', ...idle.map(figure)],
          ['With one changed row', ...changed.map(figure)],
        ],
      );
      return [{ what: 'Idle sync: 1,000,000 ÷ 10,000 rows', value: idle[1]! / idle[0]!, atMost: 1.5 }];
    }),
  );
}

const FLEET = { devices: 1000, seconds: 60, secondsBetweenOrders: 30 };

/** All are provisioned at once. Then each listens, syncs when it is nudged, and sends an order now and then. */
export function fleet(postgres: string): Promise<Target[]> {
  return withOffice(postgres, FLEET.devices, async (office) => {
    await addOrders(office, FLEET.devices * 100);
    const errors: unknown[] = [];
    const devices = times(FLEET.devices, (rep) => new Device(office, rep));
    const provisioning = await timed(() =>
      Promise.all(devices.map((device) => device.provision().catch((error: unknown) => errors.push(error)))),
    );
    const end = AbortSignal.timeout(FLEET.seconds * 1000);
    setMaxListeners(0, end);
    const [syncs, counts] = [[] as number[], { sent: 0, received: 0 }];
    const work = async (device: Device): Promise<void> => {
      const pause = FLEET.secondsBetweenOrders * 1000;
      for (let due = Date.now() + (pause * device.rep) / FLEET.devices; !end.aborted;) {
        const wake = new AbortController();
        void sleep(due - Date.now(), undefined, { signal: end })
          .catch(() => {})
          .then(() => wake.abort());
        await device.listen(wake.signal);
        if (end.aborted) return;
        const orders = Date.now() >= due ? [insertsOf(newOrder(device.rep))] : [];
        const { ms, check } = await timed(() => device.exchange(orders));
        syncs.push(ms);
        due += orders.length * pause;
        counts.sent += orders.length;
        counts.received += check as number;
      }
    };
    await Promise.all(devices.map((device) => work(device).catch((error: unknown) => errors.push(error))));
    if (errors.length > 0) console.log(errors[0]);
    printTable(
      '1,000 devices for a minute',
      ['All provisioned, s', 'Syncs', 'Orders', 'Median, ms', '99th percentile'],
      [
        [provisioning.ms / 1000, syncs.length, counts.sent, median(syncs), percentile(syncs, 0.99)].map(
          figure,
        ),
      ],
    );
    const missing =
      Math.abs(counts.sent - counts.received) +
      Math.abs((await ordersIn(office)) - FLEET.devices * 100 - counts.sent);
    return [
      {
        what: '1,000 devices: errors, and orders lost or repeated',
        value: errors.length + missing,
        atMost: 0,
      },
    ];
  });
}

async function ordersIn({ pool }: Office): Promise<number> {
  return (await pool.query<{ count: number }>('select count(*)::int from orders')).rows[0]!.count;
}
