import { type MaybePromise, PedlarError, run, settled, type Steps, suggest } from '@pedlar/schema';
import type { ModelType } from '../model-type.ts';
import { settings } from '../settings.ts';
import { memorySource } from '../sources/memory-source.ts';
import { invoke, withCallbacks } from './invoke.ts';
import {
  type ConnectionManager,
  type Dao,
  type Source,
  TRANSACT,
  type TransactingSource,
  type WriteScope,
} from './source.ts';

const DEFAULT = 'default';
const sharedMemory = memorySource();

/** How one operation on a root reaches its data. It is worked out anew each time, as the settings may have changed. */
export class Route {
  readonly sourceName: string;
  readonly source: Source | undefined;
  private readonly isReadOnly: boolean;
  /** The settings have picked the source, which then goes before the models' own DAOs. */
  private readonly isOverridden: boolean;
  private readonly daos = new Map<ModelType, Dao | undefined>();

  constructor(
    private readonly root: ModelType,
    source?: Source,
  ) {
    const { dao, generated } = root.spec;
    const choice = settings.sourceOf?.[generated ? `${generated.module}.${root.name}` : root.name];
    const chosen = typeof choice === 'object' ? choice.source : choice;
    this.isOverridden = typeof chosen === 'string';
    this.sourceName = this.isOverridden ? chosen! : typeof dao === 'string' ? dao : DEFAULT;
    this.source = source ?? generated?.source(this.sourceName) ?? this.namedSource();
    this.isReadOnly = Boolean(this.source?.readOnly || (typeof choice === 'object' && choice.readOnly));
  }

  get isSynchronous(): boolean {
    return this.root.spec.isSynchronous;
  }

  /** Its reads return promises. */
  get isRemote(): boolean {
    return Boolean((this.source as TransactingSource | undefined)?.isRemote);
  }

  get keepsOrder(): boolean {
    return Boolean((this.source as TransactingSource | undefined)?.keepsOrder);
  }

  /** Children go with their root: they use its source, and its connection. */
  daoFor(type: ModelType): Dao | undefined {
    if (!this.daos.has(type)) {
      const { dao, extensions } = type.spec;
      const own =
        extensions.daoBuilder?.(this.sourceName, type.name) ??
        (typeof dao === 'object' && !this.isOverridden ? dao : undefined);
      this.daos.set(type, own ?? this.source?.daoFor(type.info));
    }
    return this.daos.get(type);
  }

  /** Whether its DAO comes from its definition, and not from a source. */
  hasOwnDao(type: ModelType): boolean {
    return this.daoFor(type) === type.spec.dao || type.spec.extensions.daoBuilder !== undefined;
  }

  /** The DAO as a portal function gets it. */
  daoInContext(type: ModelType): Dao | undefined {
    const dao = this.daoFor(type);
    return dao && !this.hasOwnDao(type) ? withCallbacks(dao) : dao;
  }

  call(type: ModelType, method: string, ...args: unknown[]): MaybePromise<unknown> {
    const dao = this.daoFor(type);
    if (!dao)
      throw new PedlarError(
        'INVALID_MODEL',
        `${type.name} has no DAO. Give it a dao, a daoBuilder or a source.`,
      );
    const fn: unknown = method in Object.prototype ? undefined : Reflect.get(dao, method);
    if (typeof fn !== 'function')
      throw new PedlarError('INVALID_MODEL', `The DAO of ${type.name} has no method ${method}().`);
    return invoke(`${method}() of the DAO of ${type.name}`, this.isSynchronous, dao, fn, args);
  }

  read<T>(work: (connection: unknown) => Steps<T>): Steps<T> {
    return this.manager ? this.managedRead(work) : work(undefined);
  }

  private *managedRead<T>(work: (connection: unknown) => Steps<T>): Steps<T> {
    const connection = yield* settled(this.manage('openConnection'));
    try {
      return yield* work(connection);
    } finally {
      yield* settled(this.manage('closeConnection', connection));
    }
  }

  checkWritable(): void {
    if (this.isReadOnly)
      throw new PedlarError(
        'READ_ONLY',
        `${this.root.name} cannot be written: its source, ${this.sourceName}, is read-only.`,
      );
    if (this.isSynchronous && (this.source as TransactingSource | undefined)?.isAsynchronous) {
      throw new PedlarError(
        'INVALID_MODEL',
        `The source ${this.sourceName} cannot write at once, so ${this.root.name} cannot be synchronous.`,
      );
    }
  }

  write(work: (scope: WriteScope) => MaybePromise<void>): MaybePromise<void> {
    const { source } = this;
    return source && TRANSACT in source
      ? (source as TransactingSource)[TRANSACT](work)
      : run(this.managedWrite(work));
  }

  private *managedWrite(work: (scope: WriteScope) => MaybePromise<void>): Steps<void> {
    const hasTransactions = this.manager?.beginTransaction !== undefined;
    const connection = yield* settled(this.manage(hasTransactions ? 'beginTransaction' : 'openConnection'));
    const undo: (() => void)[] = [];
    try {
      yield* settled(work({ connection, onRollback: (step) => undo.push(step) }));
      yield* settled(this.manage(hasTransactions ? 'commitTransaction' : 'closeConnection', connection));
    } catch (error) {
      while (undo.length > 0) undo.pop()!();
      try {
        yield* settled(this.manage(hasTransactions ? 'rollbackTransaction' : 'closeConnection', connection));
      } catch {
        // The first failure is the one to tell of.
      }
      throw error;
    }
  }

  private get manager(): ConnectionManager | undefined {
    return this.source && TRANSACT in this.source
      ? undefined
      : (this.source?.connectionManager ?? settings.connectionManager);
  }

  private manage(step: keyof ConnectionManager, ...connection: unknown[]): MaybePromise<unknown> {
    const { manager } = this;
    return (
      manager?.[step] &&
      invoke(`${step}() of the connection manager`, this.isSynchronous, manager, manager[step], [
        this.sourceName,
        ...connection,
      ])
    );
  }

  private namedSource(): Source | undefined {
    const sources: Record<string, Source | undefined> = { ...settings.sources };
    sources.memory ??= sharedMemory;
    const source = Object.hasOwn(sources, this.sourceName) ? sources[this.sourceName] : undefined;
    if (source || this.sourceName === DEFAULT || this.root.spec.extensions.daoBuilder) return source;
    const known = Object.keys(sources).filter((name) => sources[name]);
    const hint =
      this.sourceName === 'local'
        ? ' It exists once start() has opened a database.'
        : suggest(this.sourceName, known);
    throw new PedlarError(
      'INVALID_MODEL',
      `${this.root.name} is to use the source "${this.sourceName}", and there is none.${hint}`,
    );
  }
}
