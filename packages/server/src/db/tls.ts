import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { PedlarError } from '@pedlar/schema';
import type { ConnectionParameters } from './connection-string.ts';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** node-postgres's own `ssl` parameter. */
const MODE_BY_SSL: Record<string, string> = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
  'no-verify': 'no-verify',
};

/** What `sslmode` says to try, in order. False is a connection without TLS. */
export function tlsAttempts(
  parameters: ConnectionParameters,
  env: NodeJS.ProcessEnv,
): (ConnectionOptions | false)[] {
  const setting = (name: string): string | undefined => parameters[name] || env[`PG${name.toUpperCase()}`];
  const file = (name: string, usualName: string): string | undefined => {
    const usual = join(env.HOME ?? homedir(), '.postgresql', usualName);
    const path = setting(name) || (existsSync(usual) ? usual : undefined);
    return path && readSetting(name, path);
  };

  const usesSystemRoots = setting('sslrootcert') === 'system';
  // A URL that names a certificate and no mode must not fall back to plain text.
  const impliesTls =
    usesSystemRoots || parameters.sslrootcert || parameters.sslcert || setting('sslnegotiation') === 'direct';
  const mode =
    parameters.sslmode ||
    (parameters.ssl && (MODE_BY_SSL[parameters.ssl] ?? 'verify-full')) ||
    env.PGSSLMODE ||
    (impliesTls ? 'verify-full' : 'prefer');
  if (!MODES.includes(mode) && mode !== 'no-verify')
    throw new PedlarError('INVALID_ARGUMENT', `Set the database's sslmode to one of ${MODES.join(', ')}.`);
  if (mode === 'disable') return [false];

  const ca = usesSystemRoots || mode === 'no-verify' ? undefined : file('sslrootcert', 'root.crt');
  const options: ConnectionOptions = {
    ca,
    crl: file('sslcrl', 'root.crl'),
    cert: file('sslcert', 'postgresql.crt'),
    key: file('sslkey', 'postgresql.key'),
    passphrase: parameters.sslpassword,
    rejectUnauthorized: Boolean(ca) || usesSystemRoots || mode.startsWith('verify'),
  };
  // Anyone can get a certificate from a public CA, so there the name is always checked.
  if (ca && mode !== 'verify-full') options.checkServerIdentity = () => undefined;

  if (mode === 'allow') return [false, options];
  if (mode === 'prefer') return [options, false];
  return [options];
}

function readSetting(name: string, path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (cause) {
    throw new PedlarError('INVALID_ARGUMENT', `${path} cannot be read. Set ${name} to a PEM file.`, {
      cause,
    });
  }
}
