import { isRecord, messageOf, PedlarError } from '@pedlar/schema';
import { settings } from '../settings.ts';

const USUAL_TIMEOUT_MS = 60_000;

export interface Endpoint {
  /** The server's base URL. */
  readonly url: string;
  /** A bearer token, or a function that gives the current one. Nothing means that no one is signed in. */
  readonly token?:
    string | undefined | (() => string | null | undefined | Promise<string | null | undefined>);
  /** How long the server may stay silent, in milliseconds. The default is a minute. */
  readonly timeout?: number;
  /** In place of the page's `fetch`, for a shell with a network stack of its own. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

interface Extras {
  readonly signal?: AbortSignal | undefined;
  /** On top of the timeout, for a request that the server is expected to hold. */
  readonly patience?: number;
  /** On top of the timeout, for sending the body. The default allows for 1 KB a second. */
  readonly sendingMs?: number | undefined;
  /** Gets each piece of an answer with status 200, and the number of bytes so far. */
  onProgress?(piece: Uint8Array, received: number): void;
}

/** Posts to a server. Every failure is a `PedlarError`, and an answer that is not Pedlar's is one too. */
export class Transport {
  constructor(
    private readonly endpoint: Endpoint,
    /** Makes the error for a server that gave no answer of its own. */
    readonly unreachable: (reason: string, cause?: unknown) => PedlarError,
  ) {}

  /** Gives the answer's `result`. */
  async json<T>(path: string, body: string, extras: Extras = {}, parse: Parse = JSON.parse): Promise<T> {
    return this.resultOf(await this.post(path, body, extras), parse);
  }

  resultOf<T>(bytes: Uint8Array, parse: Parse = JSON.parse): T {
    const answer = parsed(bytes, parse);
    if (isRecord(answer) && 'result' in answer) return answer.result as T;
    throw this.foreign(200);
  }

  /** Gives the body of an answer with status 200. */
  async post(path: string, body: string, extras: Extras): Promise<Uint8Array> {
    const { signal, patience = 0, sendingMs = body.length, onProgress } = extras;
    const { url, timeout = USUAL_TIMEOUT_MS, fetch: send = fetch } = this.endpoint;
    const stop = new AbortController();
    const stopped = new Promise<never>((_, reject) =>
      stop.signal.addEventListener('abort', () => reject(stop.signal.reason)),
    );
    const abort = (): void => stop.abort(signal!.reason);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const allow = (ms: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => stop.abort(new Error(`it was silent for ${Math.round(ms / 1000)} s`)), ms);
    };

    const receive = async (): Promise<[number, Uint8Array]> => {
      if (signal?.aborted) throw signal.reason;
      const token = await tokenOf(this.endpoint);
      // A browser would ask the server's leave to send an underscore in this header.
      const locale = settings.locale?.replaceAll('_', '-');
      const headers = {
        'content-type': 'application/json',
        // The server words its rules' messages for the app's user, whose browser may speak another language.
        ...(locale && /^[\w-]+$/.test(locale) && { 'accept-language': locale }),
        ...(token && { authorization: `Bearer ${token}` }),
      };
      const response = await send(url.replace(/\/+$/, '') + path, {
        method: 'POST',
        headers,
        body,
        signal: stop.signal,
      });
      const pieces: Uint8Array[] = [];
      let received = 0;
      for (const reader = response.body?.getReader(); reader;) {
        allow(timeout);
        const { value } = await reader.read();
        if (!value || stop.signal.aborted) break;
        pieces.push(value);
        received += value.length;
        if (response.status === 200) onProgress?.(value, received);
      }
      const bytes = new Uint8Array(received);
      pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
      return [response.status, bytes];
    };

    signal?.addEventListener('abort', abort);
    allow(timeout + patience + sendingMs);
    const [status, bytes] = await Promise.race([receive(), stopped])
      .catch((cause: unknown) =>
        Promise.reject(cause instanceof PedlarError ? cause : this.unreachable(messageOf(cause), cause)),
      )
      .finally(() => (clearTimeout(timer), signal?.removeEventListener('abort', abort)));
    if (status === 200) return bytes;
    const {
      code,
      message,
      faults = [],
    } = (parsed(bytes, JSON.parse) as { error?: Partial<PedlarError> } | undefined)?.error ?? {};
    if (typeof code === 'string' && typeof message === 'string')
      throw new PedlarError(code, message, { faults });
    throw status === 413
      ? new PedlarError('TOO_LARGE', 'A proxy on the way to the server refuses a request of this size.')
      : this.foreign(status);
  }

  foreign(status: number): PedlarError {
    return this.unreachable(
      `the answer (status ${status}) is not Pedlar's. The network may ask you to sign in first`,
    );
  }
}

type Parse = (text: string) => unknown;

function parsed(bytes: Uint8Array, parse: Parse): unknown {
  try {
    return parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

export async function tokenOf({ token }: Endpoint): Promise<string | undefined> {
  return (typeof token === 'function' ? await token() : token) || undefined;
}
