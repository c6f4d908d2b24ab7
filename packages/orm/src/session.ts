import { nodeOf, RecordNode, rootOf, Route, type Source } from '@pedlar/model';
import { andThen, invalidArgument, type ModuleMeta, PedlarError } from '@pedlar/schema';
import type { Database, Scratch } from '@pedlar/storage';
import type { Calls } from './calls/calls.ts';
import type { LiveQuery } from './live/live-query.ts';
import { LocalSource, SqliteSource } from './sources/sqlite-source.ts';
import { createTableSql } from './tables/definition.ts';
import { createDerived } from './tables/derived.ts';
import { checkSuspects } from './tables/unique.ts';

/** What the classes of one open database share. */
export class Session {
  isOpen = true;
  readonly local: LocalSource;
  private memory: { scratch: Scratch; source: Source } | undefined;

  constructor(
    readonly db: Database,
    private readonly modules: readonly ModuleMeta[],
    readonly calls: Calls,
    /** Presents a live query in the binding engine's terms. */
    readonly observe: (query: LiveQuery) => unknown,
  ) {
    this.local = new LocalSource(modules, db, (work) => db.write(work));
  }

  /** For a module's objects `memory` is SQLite too, so that their expressions work there. */
  source(name: string): Source | undefined {
    if (name === 'local') return this.local;
    return name === 'memory' ? (this.memory ??= this.createMemory()).source : undefined;
  }

  /** For an object that the app hands to a transaction. */
  localNodeOf(item: unknown): RecordNode {
    const node = nodeOf(item);
    if (!(node instanceof RecordNode) || !node.type.traits.isEditable)
      throw invalidArgument('The argument', 'a business object', item);
    if (new Route(rootOf(node).type).source === this.local) return node;
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `This ${node.type.name} is not kept in the database that the transaction is on.`,
    );
  }

  close(): void {
    this.isOpen = false;
    this.memory?.scratch.close();
  }

  private createMemory(): NonNullable<Session['memory']> {
    // What they refer to may be in another source.
    const modules = this.modules.map((module) => ({
      ...module,
      objects: module.objects.map((object) => ({
        ...object,
        members: object.members.map((member) => ({ ...member, references: undefined })),
      })),
    }));
    const scratch = this.db.createScratch();
    void scratch.write((tx) => {
      for (const module of modules) {
        for (const object of module.objects) {
          tx.all(createTableSql(module, object));
          createDerived(tx, module, object);
        }
      }
    });
    const source = new SqliteSource(this.modules, scratch.reader, (work) =>
      scratch.write((tx) => andThen(work(tx), () => checkSuspects(tx))),
    );
    return { scratch, source };
  }
}
