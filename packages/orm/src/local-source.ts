import type { Dao, ModelType, Source, WriteScope } from '@pedlar/model';
import type { MaybePromise, ModuleMeta } from '@pedlar/schema';
import type { Database, Transaction } from '@pedlar/storage';
import { SqliteDao } from './tables/sqlite-dao.ts';

type Work = (scope: WriteScope) => MaybePromise<void>;

/** The device's database, as the source of one module's objects. */
export class LocalSource implements Source {
  private readonly daos: ReadonlyMap<string, Dao>;

  constructor(
    private readonly db: Database,
    module: ModuleMeta,
  ) {
    this.daos = new Map(module.objects.map((object) => [object.name, new SqliteDao(module, object)]));
  }

  daoFor(type: ModelType): Dao {
    return this.daos.get(type.name)!;
  }

  write(work: Work): Promise<void> {
    return this.db.write((tx) => work(scopeOf(tx)));
  }

  /** The same source, writing into a transaction that is already open. */
  within(tx: Transaction): Source {
    return { daoFor: (type) => this.daoFor(type), write: (work) => work(scopeOf(tx)) };
  }
}

const scopeOf = (tx: Transaction): WriteScope => ({
  connection: tx,
  onRollback: (undo) => tx.onRollback(undo),
});
