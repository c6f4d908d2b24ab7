import { checkOptions, invalidArgument, PedlarError, uuid } from '@pedlar/schema';
import {
  type Dao,
  type LateResult,
  type ModelInfo,
  type Source,
  TRANSACT,
  type TransactingSource,
} from '../portal/source.ts';
import { type Endpoint, Transport } from './transport.ts';
import { fromWire, requestBody } from './wire.ts';

export interface RemoteOptions extends Pick<Endpoint, 'url' | 'token'> {
  readonly readOnly?: boolean;
  /** How long the server may stay silent, in milliseconds. The default is 30 seconds. */
  readonly timeout?: number;
}

interface Call {
  readonly model: string;
  readonly method: string;
  readonly argument: unknown;
  /** An earlier call of the same transaction, from whose result the server fills this one's parent keys. */
  parent?: { readonly call: number; readonly by: Readonly<Record<string, string>> };
}

/** The connection of a transaction: its calls are gathered, and go in one request. */
class Batch {
  readonly calls: Call[] = [];
  readonly expected = new Map<number, LateResult>();
  private readonly callOf = new Map<object | undefined, number>();
  private attached = 0;

  expect(late: LateResult): void {
    // A portal function may have made no call.
    if (this.attached === this.calls.length) return;
    const index = (this.attached = this.calls.length) - 1;
    const parent = this.callOf.get(late.parent);
    if (parent !== undefined && this.calls[index]!.method === 'insert')
      this.calls[index]!.parent = { call: parent, by: late.by };
    this.callOf.set(late.owner, index);
    this.expected.set(index, late);
  }
}

/** A source over HTTP. docs/sources.md describes the requests. */
export function remoteSource(options: RemoteOptions): Source {
  checkOptions('remoteSource', options, ['url', 'token', 'readOnly', 'timeout']);
  if (typeof options.url !== 'string') throw invalidArgument('url', "the server's address", options.url);
  return sourceAt(options);
}

export function sourceAt(options: RemoteOptions & Endpoint): Source {
  const daoFor = (model: ModelInfo): Dao =>
    new Proxy(
      {
        takesChangesOnly: true,
        isExact: false,
        insertAll: undefined,
        noteStart: undefined,
        noteRead: undefined,
        create: undefined,
      },
      {
        has: () => false,
        get(traits, method: string) {
          if (method in traits || method === 'then') return Reflect.get(traits, method);
          return (connection: unknown, argument: unknown) => {
            const call = {
              model: model.module ? `${model.module}.${model.name}` : model.name,
              method,
              argument,
            };
            if (connection instanceof Batch && !method.startsWith('fetch'))
              return void connection.calls.push(call);
            return post(options, 'read', call);
          };
        },
      },
    );

  const source: TransactingSource = {
    daoFor,
    readOnly: options.readOnly,
    isAsynchronous: true,
    isRemote: true,
    async [TRANSACT](work) {
      const batch = new Batch();
      const undo: (() => void)[] = [];
      try {
        await work({
          connection: batch,
          onRollback: (step) => undo.push(step),
          expect: (late) => batch.expect(late),
        });
        if (batch.calls.length === 0) return;
        const result = await post(options, 'write', { id: uuid(), calls: batch.calls });
        if (!Array.isArray(result) || result.length !== batch.calls.length)
          throw failed(options, 'write', 'it did not answer every call');
        for (const [index, late] of batch.expected) late.accept(result[index]);
      } catch (error) {
        while (undo.length > 0) undo.pop()!();
        throw error;
      }
    },
  };
  return source;
}

async function post(options: Endpoint, action: 'read' | 'write', content: object): Promise<unknown> {
  const body = requestBody(content);
  const transport = new Transport({ ...options, timeout: options.timeout ?? 30_000 }, (reason, cause) =>
    failed(options, action, reason, cause),
  );
  return transport.json(`/data/v1/${action}`, body, {}, readAnswer);
}

/** JSON has no place on an array for `totalItems`, so it comes beside the result. */
function readAnswer(text: string): unknown {
  const answer = fromWire(text) as { result?: unknown; totalItems?: unknown };
  const { result, totalItems } = answer;
  if (Array.isArray(result) && totalItems !== undefined) Object.assign(result, { totalItems });
  return answer;
}

function failed({ url }: Endpoint, action: 'read' | 'write', reason: string, cause?: unknown): PedlarError {
  const doubt =
    action === 'write' ? ' The change may or may not have been stored: fetch before you save again.' : '';
  return new PedlarError('SOURCE_FAILED', `The server at ${url} could not be used: ${reason}.${doubt}`, {
    cause,
  });
}
