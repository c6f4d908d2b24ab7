// The least that a server can do for an upload: it reads the JSON, and runs the transaction through `pg`.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import type { Order } from './device.ts';
import { WORKS } from './works.ts';

const pool = new pg.Pool({ connectionString: process.argv[2] });
const server = createServer(async (request, response) => {
  const { work, order } = JSON.parse(await text(request)) as { work: number; order: Order };
  const client = await pool.connect();
  await client.query('begin');
  await WORKS[work]!.bare(client, order);
  await client.query('commit');
  client.release();
  response.end('{}');
});
server.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
