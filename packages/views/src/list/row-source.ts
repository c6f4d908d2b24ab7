import { identityOf, isCollection } from '@pedlar/model';
import { invalidArgument, matchAnywhere, type MaybePromise, searchableText } from '@pedlar/schema';
import ko from 'knockout';

/** Some rows, and how many there are in all. */
export interface Rows {
  readonly count: number;
  readonly items: readonly unknown[];
}

export interface RowSource {
  /** A `computed` array may be the app's own filter, which items leave without being deleted. */
  readonly kind: 'array' | 'computed' | 'live';
  /** Whether the item is in the array or, for a live query, still stored. The list's search plays no part. */
  has(item: unknown): boolean;
  read(search: string, first: number, length: number): MaybePromise<Rows>;
  close(): void;
}

/** A live query offers its rows under this key, so that a list need not read them all. */
const PAGED = Symbol.for('pedlar.paged');

/** Call it where knockout tracks, as it reads an array's observable. `onChange` is for a live query's commits. */
export function rowSourceOf(bound: unknown, onChange: () => void): RowSource {
  const pagedOf = (value: unknown): ((listener: () => void) => RowSource) | undefined =>
    (value as Record<symbol, never> | undefined)?.[PAGED];
  // An observable may hold the live query of the moment.
  const value: unknown = pagedOf(bound) ? bound : ko.unwrap(bound);
  const paged = pagedOf(value);
  if (paged) return paged(onChange);

  const items: unknown = isCollection(value) ? value.toArray() : (value ?? []);
  if (!Array.isArray(items))
    throw invalidArgument("A list's data source", 'an array, a collection or a live query', value);
  let found = { search: '', items: items as unknown[] };
  const texts: string[] = [];
  return {
    kind: ko.isComputed(bound) ? 'computed' : 'array',
    has(item) {
      const identity = identityOf(item);
      return (
        items.includes(item) || (identity !== item && items.some((each) => identityOf(each) === identity))
      );
    },
    read(search, first, length) {
      if (search !== found.search) {
        const isMatch = matchAnywhere(search);
        const matches = (item: unknown, index: number): boolean =>
          isMatch((texts[index] ??= searchableText(searchedText(item))));
        found = { search, items: search.trim() ? items.filter(matches) : items };
      }
      return { count: found.items.length, items: found.items.slice(first, first + length) };
    },
    close() {},
  };
}

/** A business object's `search` members, and otherwise every text and number of the item. */
function searchedText(item: unknown): string {
  if (typeof item !== 'object' || item === null) return String(item);
  const names = (item.constructor as { meta?: { search: string[] } } | undefined)?.meta?.search;
  const values = names?.length
    ? names.map((name) => Reflect.get(item, name))
    : Object.values((item as { toJSON?(): object }).toJSON?.() ?? item);
  return values
    .map((value) => ko.unwrap(value))
    .filter((value) => typeof value === 'string' || typeof value === 'number')
    .join(' ');
}
