import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { asPedlarError, invalidArgument, isRecord, type ModuleMeta, PedlarError } from '@pedlar/schema';
import type { Engine, ServerOptions } from '@pedlar/server';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { readModule } from '../read-module.ts';

export interface DatabaseFlags {
  readonly data?: string;
  readonly database?: string;
  readonly module?: string[];
  readonly config?: string;
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const example = (...lines: string[]): string =>
  `\nExample:\n${lines.map((line) => `  ${line}`).join('\n')}`;

export function toNumber(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

export function withDatabase(command: Command): Command {
  return command
    .option('--data <dir>', "the embedded database's folder")
    .addOption(
      new Option(
        '--database <url>',
        'a PostgreSQL URL in place of --data; without either, PEDLAR_DATABASE is used',
      ).conflicts('data'),
    );
}

export function withModules(command: Command): Command {
  return withDatabase(command)
    .option('--module <file>', 'a module file; repeat it for several', collect)
    .option('--config <file>', 'a JavaScript module whose default export has options of createServer()');
}

/** Flags go before the config file. A module that the config file has, with its classes, is not replaced. */
export async function serverOptionsOf(
  { data, database, module = [], config }: DatabaseFlags,
  needsModules = true,
): Promise<ServerOptions> {
  const base = config === undefined ? {} : await readConfig(config);
  const codes = (base.modules ?? []).map((input) => ('definition' in input ? input.definition : input).code);
  const modules = [
    ...(base.modules ?? []),
    ...(await Promise.all(module.map(readModule))).filter(({ code }) => !codes.includes(code)),
  ];
  if (needsModules && modules.length === 0)
    throw new InvalidArgumentError('Name a module file with --module, or give modules in a --config file.');
  const place =
    data || database
      ? { data, database }
      : base.data || base.database
        ? {}
        : { database: process.env.PEDLAR_DATABASE };
  const options = { ...base, modules, ...place };
  if (options.data || options.database) return options;
  throw new InvalidArgumentError(
    "Give the embedded database's folder with --data, or a PostgreSQL URL with --database.",
  );
}

async function readConfig(path: string): Promise<Partial<ServerOptions>> {
  const loaded = (await import(pathToFileURL(resolve(path)).href).catch((error: unknown) =>
    Promise.reject(
      asPedlarError(
        error,
        'INVALID_ARGUMENT',
        `${path} cannot be loaded (check the paths that it imports; TypeScript needs NODE_OPTIONS='--import tsx')`,
      ),
    ),
  )) as { default?: unknown };
  if (!isRecord(loaded.default))
    throw invalidArgument(`The default export of ${path}`, 'an object', loaded.default);
  return loaded.default;
}

/** The server is loaded only by the commands that need it. */
export const loadServer = (): Promise<typeof import('@pedlar/server')> => import('@pedlar/server');

/** A mistyped folder would otherwise pass for the server's. */
export function checkHasDatabase(options: ServerOptions): ServerOptions {
  if (!options.data || existsSync(options.data)) return options;
  throw new PedlarError('INVALID_ARGUMENT', `There is no database in ${options.data}. Check --data.`);
}

/** With `mayCreate`, a folder that is missing is made, and an older module is upgraded. */
export async function withEngine<T>(
  options: ServerOptions,
  work: (engine: Engine) => Promise<T>,
  { mayCreate = false } = {},
): Promise<T> {
  if (!mayCreate) checkHasDatabase(options);
  if (options.data && !existsSync(options.data)) console.error(`Making a new database in ${options.data}.`);
  const beforeUpgrade = (from: ModuleMeta, { code, version }: ModuleMeta): void => {
    if (!mayCreate) throw new Error('this command only reads. Start the server with the newer module first');
    console.error(
      `Upgrading module ${code} from version ${from.version} to ${version}. Restart any running server.`,
    );
  };
  const engine = await (await loadServer()).openEngine(options, true, beforeUpgrade);
  try {
    return await work(engine);
  } finally {
    await engine.db.close();
  }
}

export const untilStopped = (): Promise<unknown> =>
  new Promise((stop) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.once(signal, stop)));
