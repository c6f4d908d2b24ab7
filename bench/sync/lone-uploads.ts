import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { median, timed, times } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { Device, newOrder, type Order } from './device.ts';
import { type Office, withOffice } from './office.ts';
import { WORKS } from './works.ts';

const SENDERS = 8;
const ORDERS_EACH = 150;
const ROUNDS = 7;

const agent = new Agent({ keepAlive: true });

/** Each request has one transaction. The bare tables have the same constraints, and no change log. */
export function loneUploads(postgres: string): Promise<Target[]> {
  return withOffice(postgres, SENDERS, (office) =>
    withOffice(postgres, 0, async ({ pool, database }) => {
      await pool.query('drop trigger pedlar_log on orders; drop trigger pedlar_log on lines');
      const endpoint = fork(new URL('bare-endpoint.ts', import.meta.url), [database]);
      const [port] = (await once(endpoint, 'message')) as [number];
      const rounds: number[][][] = [];
      while (rounds.length < ROUNDS) rounds.push(await round(office, port));
      endpoint.disconnect();
      await once(endpoint, 'exit');
      const rates = WORKS.map((_, work) =>
        [0, 1].map((side) => median(rounds.map((one) => one[work]![side]!))),
      );
      printTable(
        'Lone uploads from 8 senders, per second',
        ['', 'Pedlar', 'Bare endpoint'],
        WORKS.map(({ title }, work) => [title, ...rates[work]!.map(figure)]),
      );
      return WORKS.map(({ title }, work) => ({
        what: `${title}, alone: Pedlar ÷ a bare endpoint`,
        value: rates[work]![0]! / rates[work]![1]!,
        atLeast: 0.6,
      }));
    }),
  );
}

/** For each work, the rate through Pedlar and the bare one. */
async function round(office: Office, port: number): Promise<number[][]> {
  const devices = times(SENDERS, (rep) => new Device(office, rep));
  const orders = devices.map(({ rep }) => times(ORDERS_EACH, () => newOrder(rep)));
  const rateOf = async (send: (order: Order) => Promise<unknown>): Promise<number> => {
    const sendAll = async (own: readonly Order[]): Promise<void> => {
      for (const order of own) await send(order);
    };
    return (SENDERS * ORDERS_EACH * 1000) / (await timed(() => Promise.all(orders.map(sendAll)))).ms;
  };
  const rates: number[][] = [];
  for (const [work, { changesOf }] of WORKS.entries())
    rates.push([
      await rateOf((order) => devices[order.rep]!.exchange([changesOf(order)])),
      await rateOf((order) => post(port, { work, order })),
    ]);
  return rates;
}

function post(port: number, body: object): Promise<string> {
  return new Promise((resolve, reject) =>
    request({ host: '127.0.0.1', port, method: 'POST', agent }, (response) => resolve(text(response)))
      .on('error', reject)
      .end(JSON.stringify(body)),
  );
}
