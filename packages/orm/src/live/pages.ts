import { type Dto, isInUse, loadStored, nodeOf, type RecordNode, refreshStored } from '@pedlar/model';
import { andThen, type MaybePromise, quoteName, run } from '@pedlar/schema';
import type { SqlValue } from '@pedlar/storage';
import type { Binding } from '../objects/binding.ts';
import { type Query, selectSql } from '../tables/select.ts';
import type { RowCache } from './row-cache.ts';

/** SQL's `offset` steps over every row before it. Beyond this many, the rowids are read once, and rows fetched by them. */
const LONGEST_OFFSET = 2000;
const SLICE_MS = 6;
const ROWS_PER_STEP = 250;

/** Some rows of a result, and how many there are in all. */
export interface Page {
  readonly count: number;
  readonly items: readonly object[];
}

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Reads windows of one query's result. Whatever takes long is done in slices, so that the screen stays awake. */
export class Pages {
  readonly kind = 'live';
  private count: number | undefined;
  /** The rowids of the whole result in its order, and of the rows that the latest search matches. */
  private ordered: MaybePromise<SqlValue[]> | undefined;
  private found: { readonly search: string; ids: MaybePromise<SqlValue[]> } | undefined;
  private isClosed = false;

  constructor(
    private readonly binding: Binding,
    private readonly query: Query,
    private readonly cache: RowCache,
    private readonly onChange: () => void,
    private readonly onClose: () => void,
  ) {}

  read(search: string, first: number, length: number): MaybePromise<Page> {
    const { reader, session } = this.binding;
    if (search.trim() === '' && first <= LONGEST_OFFSET) {
      const [limit, offset] = [Number(this.query.limit ?? Infinity), Number(this.query.offset ?? 0)];
      this.count ??= Math.max(
        0,
        Math.min(
          limit,
          reader.count(session.db, { ...this.query, limit: undefined, offset: undefined }) - offset,
        ),
      );
      const window = {
        ...this.query,
        offset: offset + first,
        limit: Math.max(0, Math.min(length, this.count - first)),
      };
      return this.page(this.count, reader.fetchAll(session.db, reader.select(window)));
    }
    return andThen(this.idsFor(search), (ids) =>
      this.page(
        ids.length,
        this.isClosed ? [] : reader.fetchByRowids(session.db, ids.slice(first, first + length)),
      ),
    );
  }

  /** Whether the object's row is still stored. One that the user works in is updated, even if it has left the result. */
  has(object: unknown): boolean {
    const { reader, session, type } = this.binding;
    const node = nodeOf(object) as RecordNode | undefined;
    if (node?.type !== type) return false;
    const key = reader.object.keys.map((name) => node.saved[type.slot(name).index]);
    const dto = reader.fetch(session.db, key);
    if (dto && isInUse(node)) refreshStored(node, run(loadStored(type, dto)) as RecordNode);
    return dto !== undefined;
  }

  outdate(): void {
    this.count = this.ordered = this.found = undefined;
    this.onChange();
  }

  close(): void {
    this.isClosed = true;
    this.cache.forget(this);
    this.onClose();
  }

  private page(count: number, dtos: readonly Dto[]): Page {
    const shown = this.isClosed ? [] : this.cache.match(this, dtos);
    return { count, items: shown.map(({ node }) => node.owner) };
  }

  private idsFor(search: string): MaybePromise<SqlValue[]> {
    if (!this.ordered) {
      const reading: Promise<SqlValue[]> = this.scan(this.query, () => this.ordered === reading).then(
        (ids) => {
          if (this.ordered === reading) this.ordered = ids;
          return ids;
        },
      );
      this.ordered = reading;
    }
    if (search.trim() === '') return this.ordered;

    if (this.found?.search !== search) {
      const found: NonNullable<Pages['found']> = (this.found = { search, ids: [] });
      const matching = this.scan({ search }, () => this.found === found);
      found.ids = Promise.all([this.ordered, matching]).then(
        async ([ordered, matches]) => (found.ids = await pick(ordered, matches)),
      );
    }
    return this.found.ids;
  }

  /** The rowids that a query gives. Once it is not `isWanted`, what it gives means nothing. */
  private async scan(query: Query, isWanted: () => boolean): Promise<SqlValue[]> {
    const { reader, session } = this.binding;
    const { sql, values } = selectSql(reader, `${quoteName(reader.object.table)}._rowid_`, query);
    let cursor: ReturnType<typeof session.db.cursor> | undefined;
    let ids: SqlValue[] = [];
    try {
      for (;;) {
        await nextTask();
        if (this.isClosed || !isWanted()) return [];
        cursor ??= session.db.cursor(sql, values);
        const end = performance.now() + SLICE_MS;
        let state = cursor.read(ROWS_PER_STEP, ids);
        while (state === 'open' && performance.now() < end) state = cursor.read(ROWS_PER_STEP, ids);
        if (state === 'finished') return ids;
        if (state === 'interrupted') [cursor, ids] = [undefined, []];
      }
    } finally {
      cursor?.end();
    }
  }
}

/** Sorting the matches would be one long step. Picking them out of the sorted rowids can be done in parts. */
async function pick(ordered: readonly SqlValue[], matches: readonly SqlValue[]): Promise<SqlValue[]> {
  const wanted = new Set<SqlValue>();
  const picked: SqlValue[] = [];
  const inParts = async (ids: readonly SqlValue[], visit: (id: SqlValue) => unknown): Promise<void> => {
    for (let first = 0; first < ids.length;) {
      await nextTask();
      for (
        const end = performance.now() + SLICE_MS;
        first < ids.length && performance.now() < end;
        first += ROWS_PER_STEP
      )
        ids.slice(first, first + ROWS_PER_STEP).forEach(visit);
    }
  };
  await inParts(matches, (id) => wanted.add(id));
  await inParts(ordered, (id) => wanted.has(id) && picked.push(id));
  await nextTask();
  return picked;
}
