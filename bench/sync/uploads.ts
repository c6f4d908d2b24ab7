import type pg from 'pg';
import { median, timed, times } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { Device, newOrder, type Order } from './device.ts';
import { type Office, withOffice } from './office.ts';
import { WORKS } from './works.ts';

const ORDERS = 800;

/** The bare tables have the same constraints, and no change log. */
export function uploads(postgres: string): Promise<Target[]> {
  return withOffice(postgres, 8, (office) =>
    withOffice(postgres, 0, async ({ pool }) => {
      await pool.query('drop trigger pedlar_log on orders; drop trigger pedlar_log on lines');
      const rows: string[][] = [];
      const targets: Target[] = [];
      for (const [senders, batch] of [
        [1, 50],
        [8, 50],
      ] as const) {
        const rounds: [number, number][][] = [];
        while (rounds.length < 7) rounds.push(await round(office, pool, senders, batch));
        WORKS.forEach(({ title }, index) => {
          const [pedlar, bare] = [0, 1].map((side) =>
            median(rounds.map((rates) => rates[index]![side]!)),
          ) as [number, number];
          rows.push([title, ...[senders, batch, pedlar, bare].map(figure)]);
          targets.push({
            what: `${title}, ${senders} sending ${batch} a request: Pedlar ÷ bare pg`,
            value: pedlar / bare,
            atLeast: 0.5,
          });
        });
      }
      printTable('Transactions per second', ['', 'Senders', 'In a request', 'Pedlar', 'Bare pg'], rows);
      return targets;
    }),
  );
}

/** For each work, the rate through Pedlar and the bare one. */
async function round(
  office: Office,
  pool: pg.Pool,
  senders: number,
  batch: number,
): Promise<[number, number][]> {
  const batchesByRep = times(senders, (rep) =>
    times(ORDERS / senders / batch, () => times(batch, () => newOrder(rep))),
  );
  const rateOf = async (send: (batches: Order[][], rep: number) => Promise<void>): Promise<number> =>
    (ORDERS * 1000) / (await timed(() => Promise.all(batchesByRep.map(send)))).ms;
  const rates: [number, number][] = [];
  for (const { changesOf, bare } of WORKS) {
    const throughPedlar = await rateOf(async (batches, rep) => {
      const device = new Device(office, rep);
      for (const orders of batches) await device.exchange(orders.map(changesOf));
    });
    const throughPg = await rateOf(async (batches) => {
      const client = await pool.connect();
      for (const order of batches.flat()) {
        await client.query('begin');
        await bare(client, order);
        await client.query('commit');
      }
      client.release();
    });
    rates.push([throughPedlar, throughPg]);
  }
  return rates;
}
