import { type Dao, type ModelInfo, TRANSACT, type TransactingSource, type WriteScope } from '@pedlar/model';
import { type MaybePromise, type ModuleMeta, PedlarError, suggest } from '@pedlar/schema';
import type { Reader, Transaction } from '@pedlar/storage';
import { TableReader } from '../tables/table-reader.ts';
import { modelDao } from './model-dao.ts';
import { SqliteDao } from './sqlite-dao.ts';

type Work = (scope: WriteScope) => MaybePromise<void>;
type Write = (work: (tx: Transaction) => MaybePromise<void>) => MaybePromise<void>;

/** A SQLite database with the tables of some modules, as a source. */
export class SqliteSource implements TransactingSource {
  readonly keepsOrder = true;
  private readonly daos = new Map<string, SqliteDao>();

  constructor(
    modules: readonly ModuleMeta[],
    reader: Reader,
    private readonly write: Write,
  ) {
    for (const module of modules) {
      for (const object of module.objects)
        this.daos.set(
          `${module.code}.${object.name}`,
          new SqliteDao(new TableReader(module, object), reader),
        );
    }
  }

  /** A hand-defined model is kept in the table of the object that has its name. */
  daoFor(model: ModelInfo): Dao {
    const { name, module } = model.itemType ?? model;
    if (module !== undefined) return this.daos.get(`${module}.${name}`)!;
    const [dao, other] = [...this.daos]
      .filter(([key]) => key === name || key.endsWith(`.${name}`))
      .map(([, found]) => found);
    if (dao && !other) return modelDao(model, dao);
    const fault = dao
      ? 'several modules have one. Name the model Code.Name.'
      : `no module has one.${suggest(name, this.daos.keys())}`;
    throw new PedlarError(
      'INVALID_MODEL',
      `The local source keeps ${name} in the object of that name, and ${fault}`,
    );
  }

  [TRANSACT](work: Work): MaybePromise<void> {
    return this.write((tx) => work(scopeOf(tx)));
  }

  /** The same source, writing into a transaction that is already open. */
  within(tx: Transaction): TransactingSource {
    return {
      keepsOrder: true,
      daoFor: (model) => this.daoFor(model),
      [TRANSACT]: (work) => work(scopeOf(tx)),
    };
  }
}

/** The device's database. */
export class LocalSource extends SqliteSource {
  readonly isAsynchronous = true;
}

const scopeOf = (tx: Transaction): WriteScope => ({
  connection: tx,
  onRollback: (undo) => tx.onRollback(undo),
});
