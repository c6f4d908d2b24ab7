import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import type { Office } from './office.ts';

const agent = new Agent({ keepAlive: true, maxFreeSockets: 20_000 });

export interface Order {
  readonly id: string;
  readonly rep: number;
  readonly note: string;
  readonly placed: string;
  readonly lines: readonly { parent: string; position: number; quantity: number; price: number }[];
}

export function newOrder(rep: number): Order {
  const id = crypto.randomUUID();
  const lines = [1, 2, 3].map((position) => ({ parent: id, position, quantity: position * 6, price: 12.5 }));
  return { id, rep, note: 'Deliver before nine', placed: '2024-05-06 07:08:09', lines };
}

export function insertsOf({ lines, ...order }: Order): object[] {
  const insert = (object: string, after: object): object => ({ object, key: {}, before: null, after });
  return [insert('Bench.Order', order), ...lines.map((line) => insert('Bench.Line', line))];
}

interface Answer {
  readonly witness: string | null;
  readonly outcomes: readonly object[];
  readonly download?: { cursor: string; tables: { object: string; rows: unknown[][] }[] };
}

/** Speaks the protocol and keeps no database, so that a thousand fit beside the server. It throws at any failure. */
export class Device {
  /** The first value of each row that the last exchange brought. */
  received: unknown[] = [];
  /** The size of the last answer, as it was sent. */
  bytes = 0;
  private versions: object = { modules: { Bench: 1 } };
  private cursor: string | null = null;
  private witness: string | null = null;

  constructor(
    private readonly office: Pick<Office, 'url' | 'tokens'>,
    readonly rep: number,
  ) {}

  async provision(): Promise<void> {
    const file = await this.post('provision', {});
    const start = file.lastIndexOf('"cursor":"') + '"cursor":"'.length;
    this.cursor = file.toString('latin1', start, file.indexOf('"', start));
  }

  /** As after an upgrade that only adds. */
  upgradeTo(version: number): void {
    this.versions = { modules: { Bench: version }, cursorModules: { Bench: 1 } };
  }

  /** The same work for the server, and next to none here. */
  async fetchFile(): Promise<void> {
    await this.post('provision', {}, undefined, false);
  }

  /** Gives the number of orders that came down. */
  async exchange(transactions: readonly object[][] = []): Promise<number> {
    const uploads = transactions.map((changes) => ({ id: crypto.randomUUID(), needs: [], changes }));
    const answer = await this.post('exchange', { cursor: this.cursor, witness: this.witness, uploads });
    const { witness, outcomes, download } = (JSON.parse(answer.toString()) as { result: Answer }).result;
    if (outcomes.some((outcome) => Object.keys(outcome).length > 0) || (this.cursor && !download))
      throw new Error(answer.toString());
    [this.witness, this.cursor] = [witness ?? this.witness, download?.cursor ?? null];
    this.received = download?.tables.flatMap(({ rows }) => rows.map(([first]) => first)) ?? [];
    return download?.tables.find(({ object }) => object === 'Bench.Order')?.rows.length ?? 0;
  }

  /** Ends with news, or with `signal`. */
  async listen(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const answer = await this.post('listen', { cursor: this.cursor }, signal).catch((error: unknown) =>
        signal.aborted ? '' : Promise.reject(error),
      );
      if (answer.includes('true')) return;
    }
  }

  private post(path: string, body: object, signal?: AbortSignal, unzips = true): Promise<Buffer> {
    const headers = { authorization: `Bearer ${this.office.tokens[this.rep]}`, 'accept-encoding': 'gzip' };
    return new Promise((resolve, reject) => {
      const call = request(
        `${this.office.url}/sync/v1/${path}`,
        { method: 'POST', agent, headers, signal },
        (response) =>
          buffer(response)
            .then((bytes) => {
              if (response.statusCode !== 200) throw new Error(`${response.statusCode} ${bytes.toString()}`);
              this.bytes = bytes.length;
              return unzips && response.headers['content-encoding'] ? gunzipSync(bytes) : bytes;
            })
            .then(resolve, reject),
      );
      call.on('error', reject).end(JSON.stringify({ user: null, ...this.versions, ...body }));
    });
  }
}
