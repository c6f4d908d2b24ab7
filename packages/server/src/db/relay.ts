import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { messageOf } from '@pedlar/schema';
import { type Connection, type Driver, faultOf, SqlFault, type Text } from './database.ts';

// Lets a command use an embedded database through the process that has it open. A socket is one connection to the
// database. The caller sends the secret, and then each side a line of JSON in turn.

export interface RelayAddress {
  readonly port: number;
  readonly secret: string;
}

type Call = { sql: string; values: readonly Text[] } | { script: string };
interface Reply {
  readonly rows?: Text[][];
  readonly error?: {
    message: string;
    code?: string | undefined;
    severity?: string;
    table?: string | undefined;
    constraint?: string | undefined;
  };
}

const linesOf = (socket: Socket): AsyncIterableIterator<string> => {
  const lines = createInterface({ input: socket.setNoDelay() });
  lines.on('error', () => {});
  socket.on('error', () => {}).on('close', () => lines.close());
  return lines[Symbol.asyncIterator]();
};

/** From Node 24 on, `readline` also ends a line at these two, which JSON leaves as they are. */
const lineOf = (message: Call | Reply): string =>
  JSON.stringify(message).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');

export async function serveRelay(
  driver: Pick<Driver, 'connect'>,
): Promise<RelayAddress & { close(): Promise<void> }> {
  const secret = randomUUID();
  const server = createServer(
    (socket) =>
      void answer(socket, driver, secret)
        .catch(() => {})
        .finally(() => socket.destroy()),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { port: (server.address() as AddressInfo).port, secret, close: async () => void server.close() };
}

async function answer(socket: Socket, driver: Pick<Driver, 'connect'>, secret: string): Promise<void> {
  const lines = linesOf(socket);
  if ((await lines.next()).value !== secret) return;
  socket.write('{}\n');
  let connection: Connection | undefined;
  try {
    for await (const line of lines) {
      const call = JSON.parse(line) as Call;
      connection ??= await driver.connect();
      const reply: Reply = await (
        'script' in call
          ? connection.run(call.script).then(() => [])
          : connection.query(call.sql, call.values)
      ).then(
        (rows) => ({ rows }),
        (error: unknown) => ({
          error: {
            message: messageOf(error),
            ...(error instanceof SqlFault && {
              code: error.state,
              severity: 'ERROR',
              table: error.table,
              constraint: error.constraint,
            }),
          },
        }),
      );
      socket.write(`${lineOf(reply)}\n`);
    }
  } finally {
    // The caller may have died in mid-transaction.
    await connection?.run('rollback').finally(connection.release);
  }
}

export function relayDriver({ port, secret }: RelayAddress): Driver {
  return {
    async connect() {
      const socket = connect(port, '127.0.0.1');
      const lines = linesOf(socket);
      const send = async (line: string): Promise<Text[][]> => {
        socket.write(`${line}\n`);
        const { value } = await lines.next().catch(() => ({ value: undefined }));
        const { rows = [], error } = (
          value
            ? JSON.parse(value as string)
            : { error: { message: 'the process that had it open has stopped' } }
        ) as Reply;
        if (error) throw faultOf(Object.assign(new Error(error.message), error));
        return rows;
      };
      socket.setTimeout(30_000, () => socket.destroy());
      await send(secret).catch((error: unknown) => (socket.destroy(), Promise.reject(error)));
      socket.setTimeout(0);
      return {
        query: (sql, values = []) => send(lineOf({ sql, values })),
        run: (script) => send(lineOf({ script })).then(() => {}),
        release: () => void socket.end(),
      };
    },
    close: async () => {},
  };
}
