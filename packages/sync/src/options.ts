import { checkOptions, invalidArgument } from '@pedlar/schema';

export interface SyncOptions {
  /** The server's base URL. */
  readonly url: string;
  /** A bearer token, or a function that gives the current one. Nothing means that no one is signed in. */
  readonly token?:
    string | undefined | (() => string | null | undefined | Promise<string | null | undefined>);
  /** False leaves every sync to `$ma.sync.run()`. */
  readonly auto?: boolean;
  /** How long the server may stay silent, in milliseconds. The default is a minute. */
  readonly timeout?: number;
  /** In place of the page's `fetch`, for a shell with a network stack of its own. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export function checkSyncOptions(options: SyncOptions): void {
  checkOptions('sync', options, ['url', 'token', 'auto', 'timeout', 'fetch']);
  const { url, token, timeout, fetch } = options;
  if (typeof url !== 'string') throw invalidArgument('sync.url', "the server's address", url);
  if (token != null && typeof token !== 'string' && typeof token !== 'function')
    throw invalidArgument('sync.token', 'text, or a function that gives it', token);
  if (timeout !== undefined && !(timeout > 0))
    throw invalidArgument('sync.timeout', 'a number of milliseconds', timeout);
  if (fetch !== undefined && typeof fetch !== 'function')
    throw invalidArgument('sync.fetch', 'a function', fetch);
}

export async function tokenOf({ token }: SyncOptions): Promise<string | undefined> {
  return (typeof token === 'function' ? await token() : token) || undefined;
}
