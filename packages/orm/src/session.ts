import { nodeOf, RecordNode } from '@pedlar/model';
import { invalidArgument, PedlarError } from '@pedlar/schema';
import type { Database } from '@pedlar/storage';
import type { Calls } from './calls/calls.ts';
import type { LiveQuery } from './live-query.ts';
import { LocalSource } from './local-source.ts';

/** What the classes of one open database share. */
export class Session {
  isOpen = true;
  readonly sources = new Set<LocalSource>();

  constructor(
    readonly db: Database,
    readonly calls: Calls,
    /** Presents a live query in the binding engine's terms. */
    readonly observe: (query: LiveQuery) => unknown,
  ) {}

  /** For an object that the app hands to a transaction. */
  sourceOf(item: unknown): { node: RecordNode; source: LocalSource } {
    const node = nodeOf(item);
    if (!(node instanceof RecordNode)) throw invalidArgument('The argument', 'a business object', item);
    const source = node.type.spec.source();
    if (source instanceof LocalSource && this.sources.has(source)) return { node, source };
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `This ${node.type.name} belongs to another database than the transaction.`,
    );
  }
}
