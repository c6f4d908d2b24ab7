import { checkOptions, invalidArgument, PedlarError } from '@pedlar/schema';
import { checkIdentityProvider, type IdentityProvider } from './auth/identity-provider.ts';
import type { ModuleInput } from './catalogue/catalogue.ts';
import type { NamedQuery } from './data/named-queries.ts';
import type { DatabaseOptions } from './db/open.ts';
import type { ObjectHooks } from './hooks/hooks.ts';
import type { ServerMigrations } from './schema/upgrade.ts';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export interface ServerOptions extends DatabaseOptions {
  /** Module files, or generated modules, whose custom rules are then enforced too. */
  readonly modules: readonly ModuleInput[];
  /** For upgrades that could lose data: by module code, a function for each version that needs one. */
  readonly migrations?: Readonly<Record<string, ServerMigrations>>;
  /** Command objects and read-only roots that devices may call. Their DAOs get a `DataAccess` as the connection. */
  readonly models?: readonly object[];
  readonly queries?: Readonly<Record<string, NamedQuery>>;
  /** Claims that the server computes for each request: a `select` of one column, which may use the user's other `:claims`. */
  readonly claims?: Readonly<Record<string, string>>;
  /** By object: code that runs inside the transactions that change it, and after them. */
  readonly hooks?: Readonly<Record<string, ObjectHooks>>;
  /** Whose tokens to take, besides the server's own. */
  readonly identityProvider?: IdentityProvider | undefined;
  /** The origins whose pages may call the server, or `*`. With none, only its own may. */
  readonly cors?: readonly string[] | undefined;
  /** A folder of files to serve from the same origin. */
  readonly app?: string | undefined;
  /** There is one proxy in front, whose `X-Forwarded-For` gives the client's address. */
  readonly trustProxy?: boolean | undefined;
  /** Lets other machines read `/metrics`, with this as their bearer token. */
  readonly metricsToken?: string | undefined;
  /** For each user, in each process. The default is 3,000. */
  readonly requestsPerMinute?: number | undefined;
  /** How long the change log is kept. A device that stays away longer is provisioned again. The default is 30. */
  readonly keepChangesDays?: number | undefined;
  /** How long the outcomes of uploads, and settled refusals, are kept. The default is 90. */
  readonly keepOutcomesDays?: number | undefined;
  /** The URLs of streaming replicas of `database`, which then take downloads and first syncs. */
  readonly replicas?: readonly string[] | undefined;
  readonly logLevel?: (typeof LOG_LEVELS)[number] | undefined;
}

const KNOWN = [
  'modules',
  'migrations',
  'models',
  'queries',
  'claims',
  'hooks',
  'data',
  'database',
  'poolSize',
  'identityProvider',
  'cors',
  'app',
  'trustProxy',
  'metricsToken',
  'requestsPerMinute',
  'keepChangesDays',
  'keepOutcomesDays',
  'replicas',
  'logLevel',
];

export function checkServerOptions(options: ServerOptions): void {
  checkOptions('the server', options, KNOWN);
  for (const name of ['poolSize', 'requestsPerMinute', 'keepChangesDays', 'keepOutcomesDays'] as const) {
    const value = options[name];
    if (value !== undefined && !(Number.isFinite(value) && value > 0))
      throw invalidArgument(name, 'a number above 0', value);
  }
  const { cors = [], logLevel = 'info', identityProvider, replicas = [] } = options;
  if (!Array.isArray(replicas) || replicas.some((url) => typeof url !== 'string'))
    throw new PedlarError('INVALID_ARGUMENT', 'replicas must be an array of PostgreSQL URLs.');
  if (replicas.length > 0 && !options.database)
    throw new PedlarError('INVALID_ARGUMENT', 'A replica needs a primary. Give its URL with --database.');
  if (!Array.isArray(cors)) throw invalidArgument('cors', 'an array of origins', cors);
  for (const origin of cors as unknown[])
    if (typeof origin !== 'string' || !/^(\*|null|[\w+.-]+:\/\/[^/]+)$/.test(origin))
      throw invalidArgument('An origin for CORS', 'like https://app.example.com, with no path, or *', origin);
  if (!LOG_LEVELS.includes(logLevel))
    throw invalidArgument('logLevel', `one of ${LOG_LEVELS.join(', ')}`, logLevel);
  if (identityProvider !== undefined) checkIdentityProvider(identityProvider);
}
