import type { IncomingMessage } from 'node:http';
import { fromWire } from '@pedlar/model';
import { isRecord, messageOf, PedlarError } from '@pedlar/schema';
import {
  type Change,
  MOST_EARLIER_TRIES,
  REFUSED_LIMITS,
  type Upload,
  UPLOAD_LIMITS,
} from '@pedlar/sync/protocol';
import * as v from 'valibot';

const SMALL_BODY = 256 * 1024;
const LONGEST_PIECE = 4 * 1024 * 1024;
const DEEPEST = 32;
const MOST_CALLS = 10_000;

const text = (most: number): v.GenericSchema<string> => v.pipe(v.string(), v.maxLength(most));
const uuid = v.pipe(v.string(), v.uuid());
const device = {
  user: v.nullable(text(1000)),
  modules: v.record(text(100), v.pipe(v.number(), v.integer())),
  shapes: v.optional(v.record(text(100), text(100))),
};
const cursor = v.nullable(text(100_000));
const call = { model: text(200), method: text(100), argument: v.optional(v.unknown()) };

const isValues = (input: unknown): boolean =>
  isRecord(input) &&
  Object.values(input).every(
    (value) => value === null || typeof value === 'string' || typeof value === 'number',
  );
// By hand, as there may be a hundred thousand.
const change = v.custom<Change>(
  (input) =>
    isRecord(input) &&
    typeof input.object === 'string' &&
    isValues(input.key) &&
    [input.before, input.after].every((side) => side === null || isValues(side)) &&
    input.before !== input.after,
  'a change has object, key, before and after',
);
const atMost = <T>(item: v.GenericSchema<T>, most: number): v.GenericSchema<T[]> =>
  v.pipe(
    v.array(v.unknown()),
    v.maxLength(most, `there may be at most ${most}`),
    v.array(item),
  ) as v.GenericSchema<T[]>;

const count = (most = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));
const uploads = atMost(
  v.object({
    id: uuid,
    needs: atMost(uuid, UPLOAD_LIMITS.changes),
    changes: atMost(change, UPLOAD_LIMITS.changes),
    replaces: v.optional(uuid),
    earlierTries: v.optional(atMost(uuid, MOST_EARLIER_TRIES)),
    wasRefused: v.optional(v.boolean()),
  }),
  UPLOAD_LIMITS.transactions,
);
const resumable = v.optional(v.boolean());

const BODIES = {
  signIn: v.object({ name: text(100), password: text(1000) }),
  exchange: v.object({
    ...device,
    cursor,
    witness: v.nullable(text(100)),
    isResending: v.optional(v.boolean()),
    cursorModules: v.optional(device.modules),
    lostWitness: v.optional(text(100)),
    uploads,
    staged: v.optional(v.object({ id: uuid, size: count(UPLOAD_LIMITS.bytes), checksum: count() })),
    keys: v.optional(v.record(text(200), v.object({ left: count(), used: count() }))),
    problems: v.optional(atMost(uuid, REFUSED_LIMITS.uploads)),
    resumable,
  }),
  put: v.object({ id: uuid, start: count(), text: v.string() }),
  get: v.object({ id: uuid, start: count(2 ** 40), length: count(LONGEST_PIECE) }),
  provision: v.object({
    ...device,
    resumable,
    searchFormat: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  }),
  listen: v.object({ ...device, cursor, witness: v.optional(v.nullable(text(100))) }),
  read: v.object(call),
  write: v.object({
    id: uuid,
    calls: atMost(
      v.object({
        ...call,
        parent: v.optional(v.object({ call: v.number(), by: v.record(v.string(), v.string()) })),
      }),
      MOST_CALLS,
    ),
  }),
  query: v.object({ name: text(200), params: v.optional(v.unknown(), {}) }),
};

export async function readBody<Name extends keyof typeof BODIES>(
  request: IncomingMessage,
  name: Name,
): Promise<v.InferOutput<(typeof BODIES)[Name]>> {
  const json = await textOf(
    request,
    ['exchange', 'put', 'write'].includes(name) ? UPLOAD_LIMITS.bytes : SMALL_BODY,
  );
  return parse(
    json,
    BODIES[name],
    ['read', 'write', 'query'].includes(name) ? fromWire : JSON.parse,
  ) as never;
}

/** For uploads that came in pieces. */
export function parseUploads(json: string): Upload[] {
  return parse(json, uploads, JSON.parse) as Upload[];
}

function parse(json: string, schema: v.GenericSchema, read: (text: string) => unknown): unknown {
  checkDepth(json);
  let input: unknown;
  try {
    input = read(json);
  } catch (cause) {
    throw new PedlarError('INVALID_ARGUMENT', `The request is not JSON: ${messageOf(cause)}.`);
  }
  const { issues, output } = v.safeParse(schema, input, { abortEarly: true });
  if (!issues) return output;
  const [issue] = issues;
  const isBatch = issue.type === 'max_length' && Array.isArray(issue.input);
  throw new PedlarError(
    isBatch ? 'TOO_LARGE' : 'INVALID_ARGUMENT',
    `The request's ${v.getDotPath(issue) ?? 'body'} is refused: ${issue.message.slice(0, 200)}.`,
  );
}

/** From Node's own stream, as a web stream over it costs more than all else that a small request needs. */
async function textOf(request: IncomingMessage, mostBytes: number): Promise<string> {
  const tooLarge = (): PedlarError =>
    new PedlarError('TOO_LARGE', `The request is larger than ${mostBytes / 1024} KB.`);
  if (Number(request.headers['content-length']) > mostBytes) throw tooLarge();
  const pieces: Buffer[] = [];
  let size = 0;
  try {
    for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += piece.length) > mostBytes) break;
      pieces.push(piece);
    }
  } catch (cause) {
    // The device has gone, which is no fault of the server's.
    throw new PedlarError('INVALID_ARGUMENT', 'The request was cut off.', { cause });
  }
  if (size > mostBytes) throw tooLarge();
  return new TextDecoder().decode(Buffer.concat(pieces));
}

/** Before parsing, which is what deep nesting would make slow. */
function checkDepth(json: string): void {
  let [depth, isInText] = [0, false];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') isInText = !isInText;
    else if (isInText) at += Number(character === '\\');
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > DEEPEST)
      throw new PedlarError('TOO_LARGE', `The request is nested more than ${DEEPEST} deep.`);
  }
}
