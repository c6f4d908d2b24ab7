import { PedlarError } from '@pedlar/schema';
import { type IDBPDatabase, type IDBPTransaction, type StoreNames, unwrap } from 'idb';
import { type Base, gone, type Stores } from './format.ts';
import { openStore, storageError } from './open-store.ts';

type Names = StoreNames<Stores>[];
type Mode = 'readonly' | 'readwrite';
export type Tx<M extends Mode = Mode> = IDBPTransaction<Stores, Names, M>;

/** The connection to one IndexedDB database, opened again when it is lost. Failures are `PedlarError`s. */
export class Link {
  /** The id of the database that was first read. A new connection must lead to the same one. */
  database: string | undefined;
  private db: Promise<IDBPDatabase<Stores>> | undefined;
  private isClosed = false;

  /** With `mayCreate`, the first open creates a missing database. A later one never does. */
  constructor(
    private readonly name: string,
    private mayCreate: boolean,
  ) {}

  read<T>(stores: Names, work: (tx: Tx<'readonly'>) => Promise<T>): Promise<T> {
    return this.twice(() => this.transact(stores, 'readonly', work));
  }

  /** Resolves once the changes are on disk. If the connection is lost, `work` runs again: it must bear that. */
  write<T>(stores: Names, work: (tx: Tx<'readwrite'>) => Promise<T>): Promise<T> {
    return this.twice(() => this.transact(stores, 'readwrite', work));
  }

  /**
   * Commits the requests that `send` makes without waiting for their answers, once only, and gives the result of the
   * one that it returns. Every save comes this way, so it spares them idb's proxies and promises.
   */
  async commit(stores: Names, send: (tx: IDBTransaction) => IDBRequest): Promise<unknown> {
    const opened = this.connect();
    const db = unwrap(await opened);
    try {
      return await new Promise((resolve, reject) => {
        const tx = db.transaction(stores, 'readwrite', { durability: 'strict' });
        let failure: unknown;
        tx.onerror = ({ target }) => (failure ??= (target as IDBRequest).error);
        tx.onabort = () =>
          reject(causeOf(failure ?? new DOMException('The transaction was aborted', 'AbortError'), tx));
        try {
          const request = send(tx);
          tx.commit?.();
          tx.oncomplete = () => (failure ? reject(failure) : resolve(request.result));
        } catch (error) {
          failure = error;
          tx.oncomplete = () => reject(error);
          abort(tx);
        }
      });
    } catch (thrown) {
      throw this.failed(thrown, opened);
    }
  }

  close(): void {
    this.isClosed = true;
    this.drop();
  }

  private async twice<T>(attempt: () => Promise<T>): Promise<T> {
    try {
      return await attempt();
    } catch (error) {
      if (!isLostConnection(error)) throw error;
      return attempt();
    }
  }

  private async transact<T, M extends Mode>(
    stores: Names,
    mode: M,
    work: (tx: Tx<M>) => Promise<T>,
  ): Promise<T> {
    const opened = this.connect();
    const db = await opened;
    let tx: Tx<M> | undefined;
    try {
      tx = db.transaction(stores, mode, { durability: 'strict' });
      const [result] = await Promise.all([work(tx), tx.done]);
      return result;
    } catch (thrown) {
      if (tx) abort(tx);
      await tx?.done.catch(() => {});
      throw this.failed(causeOf(thrown, tx), opened);
    }
  }

  private failed(thrown: unknown, opened: Link['db']): PedlarError {
    const error = storageError(thrown);
    if (isLostConnection(error) && this.db === opened) this.drop();
    return error;
  }

  private connect(): Promise<IDBPDatabase<Stores>> {
    if (this.isClosed) throw new PedlarError('CLOSED', 'The database is closed.');
    this.db ??= this.open().catch((error: unknown) => {
      this.db = undefined;
      throw storageError(error);
    });
    return this.db;
  }

  private async open(): Promise<IDBPDatabase<Stores>> {
    const db = await openStore(this.name, this.mayCreate);
    this.mayCreate = false;
    // Holding on would block a tab that deletes the database or raises its format.
    db.addEventListener('versionchange', () => db.close());
    try {
      // Another database may have been made under the same name meanwhile, and our deltas would wreck it.
      if (this.database !== undefined) await this.checkIdentity(db);
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  }

  private async checkIdentity(db: IDBPDatabase<Stores>): Promise<void> {
    const tx = db.transaction('meta');
    tx.done.catch(() => {});
    if (((await tx.store.get('base')) as Base | undefined)?.database !== this.database) throw gone();
  }

  private drop(): void {
    this.db?.then((db) => db.close()).catch(() => {});
    this.db = undefined;
  }
}

function abort(tx: Pick<IDBTransaction, 'abort'>): void {
  try {
    tx.abort();
  } catch {
    // It was committing or finished.
  }
}

/** A full quota aborts the transaction, and its requests only say that they were aborted. */
function causeOf(thrown: unknown, tx: Pick<IDBTransaction, 'error'> | undefined): unknown {
  return thrown instanceof DOMException && thrown.name === 'AbortError' ? (tx?.error ?? thrown) : thrown;
}

export function causeName(error: unknown): string | undefined {
  return error instanceof PedlarError ? (error.cause as Error | undefined)?.name : undefined;
}

/** Safari reports a lost connection as an unknown error, or aborts what was under way. */
export function isLostConnection(error: unknown): boolean {
  return (
    (error as PedlarError).code === 'STORAGE_FAILED' &&
    ['InvalidStateError', 'UnknownError', 'AbortError'].includes(causeName(error) ?? '')
  );
}

/** Collects requests as they are made, so that none fails unheard if making a later one throws. */
export function together(make: (add: (request: Promise<unknown>) => void) => void): Promise<unknown[]> {
  const requests: Promise<unknown>[] = [];
  try {
    make((request) => requests.push(request));
  } catch (error) {
    requests.unshift(Promise.reject(error));
  }
  return Promise.all(requests);
}
