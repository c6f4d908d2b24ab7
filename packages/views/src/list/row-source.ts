import { identityOf, isCollection } from '@pedlar/model';
import { andThen, invalidArgument, type MaybePromise } from '@pedlar/schema';
import ko from 'knockout';
import { ArraySearch } from './array-search.ts';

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
  const searcher = new ArraySearch(items);
  return {
    kind: ko.isComputed(bound) ? 'computed' : 'array',
    has(item) {
      const identity = identityOf(item);
      return (
        items.includes(item) || (identity !== item && items.some((each) => identityOf(each) === identity))
      );
    },
    read: (search, first, length) =>
      andThen(searcher.find(search), (found) => ({
        count: found.length,
        items: found.slice(first, first + length),
      })),
    close: () => searcher.stop(),
  };
}
