import { once } from 'node:events';
import { createServer as createSocketServer } from 'node:net';
import { messageOf, PedlarError } from '@pedlar/schema';
import type { ServerOptions } from '@pedlar/server';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  collect,
  type DatabaseFlags,
  example,
  loadServer,
  serverOptionsOf,
  toNumber,
  untilStopped,
  withModules,
} from './shared.ts';

type Flags = DatabaseFlags &
  Pick<ServerOptions, 'app' | 'cors' | 'trustProxy' | 'logLevel'> & {
    readonly replica?: string[];
    readonly port: number;
    readonly host: string;
    readonly jwks?: string;
    readonly issuer?: string;
    readonly audience?: string;
    readonly audienceClaim?: string;
    readonly rolesClaim?: string;
    readonly claim?: Record<string, string>;
  };

export function addServe(program: Command): void {
  withModules(program.command('serve').description('create or upgrade the tables, and sync devices'))
    .option('--port <number>', '0 takes a free one', toNumber, 8080)
    .option('--host <address>', 'where to listen; 0.0.0.0 is everywhere', '127.0.0.1')
    .option('--app <dir>', "an app's files, to serve from the same origin")
    .option(
      '--cors <origin>',
      'an origin whose pages may call the server, or *; repeat it for several',
      collect,
    )
    .option(
      '--replica <url>',
      'a streaming replica, for downloads and first syncs; repeat it for several',
      collect,
    )
    .option('--trust-proxy', "take clients' addresses from X-Forwarded-For")
    .option('--jwks <url>', "an identity provider's keys; it takes --issuer and --audience too")
    .option('--issuer <text>', "its tokens' iss")
    .option('--audience <text>', "its tokens' aud")
    .option('--audience-claim <name>', 'the claim to check in place of aud, such as client_id')
    .option('--roles-claim <name>', 'the claim with the roles (default: roles)')
    .option(
      '--claim <name=path>',
      "a name for one of its tokens' claims, as in rep=custom:rep; repeat it for several",
      toMapping,
    )
    .addOption(
      new Option('--log-level <level>', 'of the JSON lines on standard error (default: info)').choices([
        'debug',
        'info',
        'warn',
        'error',
        'silent',
      ]),
    )
    .addHelpText('after', example('pedlar serve --module sales.module.json --data ./data --app dist'))
    .action(serve);
}

function toMapping(pair: string, earlier: Flags['claim'] = {}): Flags['claim'] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be like rep=custom:rep.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is mapped twice.`);
  return { ...earlier, [name]: path! };
}

const withoutUndefined = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** With `--issuer`, the flags replace the config file's provider. Without it, they add to that provider. */
function providerOf(flags: Flags, configured: ServerOptions['identityProvider']): object | undefined {
  const { jwks, issuer, audience, audienceClaim, rolesClaim, claim } = flags;
  const base = issuer === undefined ? configured : undefined;
  const claims = claim && { ...base?.claims, ...claim };
  const given = withoutUndefined({ jwks, issuer, audience, audienceClaim, rolesClaim, claims });
  return Object.keys(given).length > 0 ? { ...base, ...given } : undefined;
}

/** Before the database is touched, so that a start that fails leaves nothing behind. */
async function checkPortIsFree(port: number, host: string): Promise<void> {
  const probe = createSocketServer();
  try {
    await once(probe.listen({ port, host }), 'listening');
    await once(probe.close(), 'close');
  } catch (cause) {
    const message = `The server cannot listen on ${host}, port ${port}: ${messageOf(cause)}. Choose another --port.`;
    throw new PedlarError('INVALID_ARGUMENT', message, { cause });
  }
}

async function serve(flags: Flags): Promise<void> {
  const { port, host, app, cors, trustProxy, logLevel } = flags;
  const { createServer } = await loadServer();
  const options = await serverOptionsOf(flags);
  const identityProvider = providerOf(flags, options.identityProvider);
  const given = withoutUndefined({
    app,
    cors,
    trustProxy,
    logLevel,
    identityProvider,
    replicas: flags.replica,
  });
  await checkPortIsFree(port, host);
  const server = await createServer({ ...options, ...given });
  try {
    const stopping = untilStopped();
    console.log(`Open ${await server.listen({ port, host })}/`);
    await stopping;
  } finally {
    await server.close();
  }
}
