import { nodeOf, type RecordNode } from '@pedlar/model';
import { EVERYTHING } from '@pedlar/storage';
import type { Binding } from '../objects/binding.ts';
import type { Bound } from '../sql/parameters.ts';
import type { Query } from '../tables/select.ts';
import { Pages } from './pages.ts';
import { type CachedRow, RowCache } from './row-cache.ts';

/** A query that is run again whenever a commit may have changed its result. No row is read until one is asked for. */
export class LiveQuery {
  readonly dispose: () => void;
  private readonly select: Bound;
  private readonly cache: RowCache;
  private rows: CachedRow[] | undefined;
  private listener: (() => void) | undefined;
  private readonly pagers = new Set<Pages>();

  constructor(
    private readonly binding: Binding,
    private readonly query: Query,
  ) {
    const { db, calls } = binding.session;
    this.cache = new RowCache(binding);
    this.select = binding.reader.select(query);
    const statements = [this.select.sql, ...binding.reader.childStatements()];
    // Faulty SQL shows now, and not when the rows are first read.
    db.footprint(this.select.sql);
    this.dispose = db.onChange((changed) => {
      try {
        const isAffected =
          changed.has(EVERYTHING) ||
          statements.some((sql) => [...db.footprint(sql).reads].some((table) => changed.has(table)));
        if (!isAffected) return;
        for (const pages of this.pagers) pages.outdate();
        if (this.rows && this.read()) this.listener?.();
      } catch (error) {
        calls.report(error);
      }
    });
  }

  get objects(): object[] {
    if (!this.rows) this.read();
    return this.rows!.map(({ node }) => node.owner);
  }

  /** Is called when `objects` has changed. */
  onChange(listener: () => void): void {
    this.listener = listener;
  }

  /** For a list that shows a window of the rows. `onChange` is called when they may have changed. */
  paged(onChange: () => void): Pages {
    const pages: Pages = new Pages(this.binding, this.query, this.cache, onChange, () =>
      this.pagers.delete(pages),
    );
    this.pagers.add(pages);
    return pages;
  }

  /** The objects that it has made so far, and still has. It reads no rows. */
  known(): object[] {
    return this.cache.nodes.map(({ owner }) => owner);
  }

  /** Makes `item`, which a draft has kept, the instance of its row. */
  adopt(item: object): void {
    this.cache.adopt(nodeOf(item) as RecordNode);
    if (this.rows && this.read()) this.listener?.();
  }

  /** Tells whether the result differs from the last. */
  private read(): boolean {
    const { reader, session } = this.binding;
    const before = this.rows ?? [];
    const after = (this.rows = this.cache.match(this, reader.fetchAll(session.db, this.select)));
    return (
      after.length !== before.length ||
      after.some(
        ({ node, dto }, index) => node !== before[index]!.node || !isSameData(dto, before[index]!.dto),
      )
    );
  }
}

function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  const [left, right] = a instanceof Uint8Array ? [a, b as Uint8Array] : [Object.values(a), Object.values(b)];
  return (
    left.length === right.length &&
    left.every((item: unknown, index: number) => isSameData(item, right[index]))
  );
}
