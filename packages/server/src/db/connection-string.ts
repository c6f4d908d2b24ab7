import { PedlarError } from '@pedlar/schema';
import type pg from 'pg';
import { tlsAttempts } from './tls.ts';

const SESSION_ATTRS = ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'] as const;
const URL_FORM = /^[\w+]+:\/\/(?:([^/?]*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const HOST_FORM = /^(?:\[(.*)\]|([^:]*))(?::(.*))?$/s;
const KEYWORD_FORM = /(\w+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(\S*))/g;

export type SessionAttrs = (typeof SESSION_ATTRS)[number];
/** By libpq's names. */
export type ConnectionParameters = Record<string, string | undefined>;

export interface Host {
  /** For messages. */
  readonly address: string;
  /** The ways to connect, in order: with TLS, without, or both. */
  readonly attempts: readonly pg.ClientConfig[];
}

export interface ConnectionPlan {
  readonly hosts: readonly Host[];
  readonly sessionAttrs: SessionAttrs;
}

/** Reads a URL or `keyword=value` pairs as libpq does. No message repeats the text, which may hold a password. */
export function parseConnectionString(text: string, env = process.env): ConnectionPlan {
  const parameters = parametersOf(text.trim());
  const names = (parameters.host || parameters.hostaddr || env.PGHOST || '').split(',');
  const ports = (parameters.port || env.PGPORT || '').split(',');
  if (ports.length > 1 && ports.length !== names.length) throw invalid('give one port, or one for each host');

  const wanted = parameters.target_session_attrs ?? env.PGTARGETSESSIONATTRS ?? 'any';
  const sessionAttrs = SESSION_ATTRS.find((name) => name === wanted);
  if (!sessionAttrs) throw invalid(`set target_session_attrs to one of ${SESSION_ATTRS.join(', ')}`);

  const givenSeconds = Number(parameters.connect_timeout ?? env.PGCONNECT_TIMEOUT);
  const defaultSeconds = names.length > 1 ? 3 : 10;
  const shared = {
    application_name: 'pedlar',
    ...parameters,
    database: parameters.dbname,
    connectionTimeoutMillis: 1000 * (givenSeconds > 0 ? givenSeconds : defaultSeconds),
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  const hosts = names.map((name, index): Host => {
    const host = name || 'localhost';
    const port = portOf(ports[ports.length > 1 ? index : 0]);
    const isSocket = host.startsWith('/');
    const choices = isSocket ? [false] : tlsAttempts(parameters, env);
    return { address: `${host}:${port}`, attempts: choices.map((ssl) => ({ ...shared, host, port, ssl })) };
  });
  return { hosts, sessionAttrs };
}

function parametersOf(text: string): ConnectionParameters {
  // node-postgres has two forms of its own for Unix sockets.
  if (text.startsWith('/')) {
    const [host, dbname] = text.split(' ');
    return { host, dbname };
  }
  if (text.startsWith('socket:')) {
    const { dbname: path = '', db, ...rest } = urlParameters(text.replace(/^socket:\/(?!\/)/, 'socket:///'));
    return { ...rest, host: `/${path}`, dbname: db };
  }
  return /^\w+\s*=/.test(text) ? keywordParameters(text) : urlParameters(text);
}

function urlParameters(url: string): ConnectionParameters {
  const match = URL_FORM.exec(url);
  if (!match) throw invalid('write it as postgres://user:password@host:5432/database');
  const [, credentials = '', authority = '', path = '', query = ''] = match;
  if (path.includes('@') && !credentials) throw invalid('percent-encode the password, such as %2F for /');
  const [user = '', ...password] = credentials.split(':');
  const hosts = authority.split(',').map((host) => HOST_FORM.exec(host)!);
  return {
    user: decode(user),
    password: decode(password.join(':')),
    host: hosts.map(([, ipv6, name]) => decode(ipv6 ?? name!)).join(),
    port: hosts.some((host) => host[3]) ? hosts.map((host) => host[3]).join() : undefined,
    dbname: decode(path),
    ...Object.fromEntries(new URLSearchParams(query)),
  };
}

function keywordParameters(text: string): ConnectionParameters {
  const parameters: ConnectionParameters = {};
  for (const [, name, quoted, bare] of text.matchAll(KEYWORD_FORM))
    parameters[name!] = (quoted ?? bare!).replace(/\\(.)/g, '$1');
  return parameters;
}

function portOf(text: string | undefined): number {
  const port = Number(text || 5432);
  if (Number.isInteger(port) && port > 0 && port < 65_536) return port;
  throw invalid('give a port from 1 to 65535, and percent-encode special characters in the password');
}

/** A stray % stands for itself. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const invalid = (advice: string): PedlarError =>
  new PedlarError('INVALID_ARGUMENT', `The database URL cannot be used: ${advice}.`);
