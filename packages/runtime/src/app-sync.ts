import { configure, settings, sourceAt, UserInfo } from '@pedlar/model';
import type { Calls, Orm } from '@pedlar/orm';
import {
  type Owner,
  type Problem,
  type Change,
  type Decision,
  Sync,
  type SyncOptions,
  type SyncStatus,
  type SyncUser,
  type Unsent,
} from '@pedlar/sync';
import ko from 'knockout';

/** `$ma.sync`. All that is read from it can be bound. */
export interface AppSync {
  /** Sends what is unsent, and then receives. It rejects if that fails, and not for a change that is refused. */
  run(): Promise<void>;
  /** How many local transactions are unsent. */
  pending(): number;
  /** Those transactions, oldest first. */
  unsent(): Unsent[];
  /** Refused and conflicting changes, oldest first. */
  problems(): Problem[];
  /** Makes a problem's changes again, over the rows as they are now. `edit` may change them first, in place. */
  retry(id: string, edit?: (changes: Change[]) => void): Promise<void>;
  /** What the office has decided about refused changes, oldest first. Each stays until it is discarded. */
  decisions(): Decision[];
  /** Removes a problem or a decision from the device. The server keeps its copy of a refused change. */
  discard(id: string): Promise<void>;
  /** Runs one of the server's named queries. */
  query<Row = Record<string, unknown>>(name: string, params?: Record<string, unknown>): Promise<Row[]>;
  /** A knockout observable. */
  readonly status: { (): SyncStatus; subscribe(listener: (status: SyncStatus) => void): { dispose(): void } };
}

export function startSync(
  orm: Orm,
  calls: Calls,
  owner: Owner,
  options: SyncOptions,
): { api: AppSync; wake(): void; close(): Promise<void> } {
  const sync = new Sync(orm.database, owner, options);
  const server = sourceAt({ ...options, token: owner.ownToken });
  configure({ sources: { server } });
  const status = ko.pureComputed(() => sync.status);
  const user = followUser(status);
  return {
    api: {
      run: () => calls.read(() => sync.run()) as Promise<void>,
      pending: () => sync.pending(),
      unsent: () => sync.unsent(),
      problems: () => sync.problems(),
      decisions: () => sync.decisions(),
      retry: (id, edit) => calls.write(() => sync.retry(id, edit)),
      discard: (id) => calls.write(() => sync.discard(id)),
      query: <Row>(name: string, params?: unknown) =>
        calls.read(() => sync.query(name, params)) as Promise<Row[]>,
      status,
    },
    wake: () => sync.wake(),
    close() {
      user.dispose();
      if (settings.sources?.server === server) configure({ sources: { server: undefined } });
      return sync.close();
    },
  };
}

/** Gives rules the roles and claims that the server last named, offline too, unless the app configures a user itself. */
function followUser(status: ko.PureComputed<SyncStatus>): { dispose(): void } {
  let own: UserInfo | undefined;
  const take = (user: SyncUser | undefined): void => {
    const isSame =
      JSON.stringify([own?.id, own?.roles, own?.claims]) ===
      JSON.stringify([user?.id, user?.roles, user?.claims]);
    if (!isSame && settings.user === own)
      configure({ user: (own = user && new UserInfo(user.id, user.roles, user.claims)) });
  };
  take(status().user);
  const subscription = status.subscribe(({ user }) => take(user));
  return { dispose: () => (subscription.dispose(), take(undefined)) };
}
