import { PedlarError } from '@pedlar/schema';
import { type Backend, closeClient, openBackend } from './backend.ts';
import type { ConnectionPlan, Host, SessionAttrs } from './connection-string.ts';

const NO_TLS = /does not support SSL/;
const UNREACHABLE = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT|ENOENT|timeout expired/;
/** The other of TLS and plain text would fail in the same way. */
const FINAL_STATE = /^(28P01|3D000|53300|57P03)/;

/** By the error's code and message. The first that matches is given. */
const ADVICE: [RegExp, string][] = [
  [NO_TLS, 'Turn on ssl in PostgreSQL, or set sslmode=prefer'],
  [/ALTNAME/, 'Use the host name that the certificate has, or set sslmode=verify-ca'],
  [/^28000.*(no encryption|SSL off)|SSL required/, 'Set sslmode=require, or add a line to pg_hba.conf'],
  [/^28000.*certificate/, "Set sslcert and sslkey to the role's certificate and key"],
  [
    /^\w*(CERT|UNABLE_TO_VERIFY)/,
    "Set sslrootcert to the file of the CA that signed the server's certificate",
  ],
  [/^ERR_(OSSL|SSL)/, 'Check sslmode, sslcert, sslkey and sslpassword'],
  [/^28P01|password|authentication failed/, 'Check the user and the password in the URL, or set PGPASSWORD'],
  [/^28000/, 'Check the user in the URL, and that pg_hba.conf lets it in'],
  [/^3D000|no such database/, 'Create the database, or correct its name in the URL'],
  [/^42501/, 'Grant the role connect on the database'],
  [/^53300/, 'Lower poolSize, or raise the limit on connections'],
  [UNREACHABLE, 'Check the host and the port, and that PostgreSQL is running'],
];

type Test = (backend: Backend) => boolean;

/** `isSought` ends the search. With `takesOthers`, any host will do if none is found. */
const SEARCHES: Record<SessionAttrs, { isSought: Test; takesOthers?: true }> = {
  any: { isSought: ({ isReadOnly }) => !isReadOnly, takesOthers: true },
  'read-write': { isSought: ({ isReadOnly }) => !isReadOnly },
  'read-only': { isSought: ({ isReadOnly }) => isReadOnly },
  primary: { isSought: ({ isStandby }) => !isStandby },
  standby: { isSought: ({ isStandby }) => isStandby },
  'prefer-standby': { isSought: ({ isStandby }) => isStandby, takesOthers: true },
};

/** Opens each connection to the first host that suits, beginning with the host that suited last. */
export class Connector {
  private lastHost: Host;

  constructor(private readonly plan: ConnectionPlan) {
    this.lastHost = plan.hosts[0]!;
  }

  async open(): Promise<Backend> {
    const { hosts, sessionAttrs } = this.plan;
    const { isSought, takesOthers } = SEARCHES[sessionAttrs];
    const reasons: string[] = [];
    let other: Backend | undefined;
    for (const host of new Set([this.lastHost, ...hosts])) {
      const backend = await tryHost(host, reasons);
      if (!backend) continue;
      if (isSought(backend)) {
        if (other) void closeClient(other.client);
        this.lastHost = host;
        return backend;
      }
      const kind = backend.isReadOnly ? 'read-only' : 'writable';
      reasons.push(
        `${host.address} is ${kind}. Name a host that suits target_session_attrs=${sessionAttrs}.`,
      );
      if (takesOthers && !other) other = backend;
      else void closeClient(backend.client);
    }
    if (other) return other;
    throw new ConnectFailure(reasons.join(' '));
  }
}

/** The message is fit for anyone who sends a request. `details` has addresses and role names, and is for the operator. */
export class ConnectFailure extends PedlarError {
  constructor(readonly details: string) {
    const isReadOnly = details.includes(' is read-only.');
    super('SERVER_UNAVAILABLE', `The database ${isReadOnly ? 'is read-only' : 'cannot be reached'}.`);
  }
}

/** Adds to `reasons` if it fails. */
async function tryHost({ address, attempts }: Host, reasons: string[]): Promise<Backend | undefined> {
  for (const config of attempts) {
    try {
      return await openBackend(config);
    } catch (error) {
      // A host with several addresses fails with an error that has a code and no message.
      const { code = '', message } = error as NodeJS.ErrnoException;
      const text = `${code} ${message}`;
      if (attempts.length > 1 && NO_TLS.test(text)) continue;
      const advice = ADVICE.find(([pattern]) => pattern.test(text))?.[1] ?? 'Check the database URL';
      const reason = `${address}: ${message || code}. ${advice}.`;
      if (!reasons.includes(reason)) reasons.push(reason);
      if (UNREACHABLE.test(text) || FINAL_STATE.test(code)) break;
    }
  }
  return undefined;
}
