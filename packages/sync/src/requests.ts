import { type Endpoint, Transport } from '@pedlar/model';
import { checkOptions, PedlarError } from '@pedlar/schema';
import { SIGN_IN_PATH } from './protocol/index.ts';

/** To sync, a server that gives no answer of its own is `OFFLINE`. */
export function transportTo(endpoint: Endpoint): Transport {
  return new Transport(
    endpoint,
    (reason, cause) =>
      new PedlarError('OFFLINE', `The server at ${endpoint.url} cannot be reached: ${reason}.`, { cause }),
  );
}

/** Gives the token of one of the server's built-in users. */
export async function signIn(options: { url: string; name: string; password: string }): Promise<string> {
  checkOptions('signIn', options, ['url', 'name', 'password']);
  const { url, name, password } = options;
  return (
    await transportTo({ url }).json<{ token: string }>(SIGN_IN_PATH, JSON.stringify({ name, password }))
  ).token;
}
