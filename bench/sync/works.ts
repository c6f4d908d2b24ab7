import type pg from 'pg';
import { insertsOf, type Order } from './device.ts';

interface Work {
  readonly title: string;
  changesOf(order: Order): object[];
  /** Inside a transaction, with prepared statements. */
  bare(client: pg.PoolClient, order: Order): Promise<unknown>;
}

/** Each order is first inserted, and then edited. */
export const WORKS: Work[] = [
  {
    title: 'New orders of three lines',
    changesOf: insertsOf,
    async bare(client, { lines, ...order }) {
      await client.query({
        name: 'order',
        text: 'insert into orders values ($1, $2, $3, $4)',
        values: Object.values(order),
      });
      const text = 'insert into lines values ($1, $2, $3, $4), ($5, $6, $7, $8), ($9, $10, $11, $12)';
      await client.query({ name: 'lines', text, values: lines.flatMap((line) => Object.values(line)) });
    },
  },
  {
    title: 'Edits of one order',
    changesOf: ({ id, note }) => [
      { object: 'Bench.Order', key: { id }, before: { note }, after: { note: 'Ring twice' } },
    ],
    bare: (client, { id }) =>
      client.query({
        name: 'edit',
        text: 'update orders set note = $2 where id = $1',
        values: [id, 'Ring twice'],
      }),
  },
];
