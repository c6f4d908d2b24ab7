import { matchAnywhere, type MaybePromise, searchableText } from '@pedlar/schema';
import ko from 'knockout';

/** An array up to this long is searched at once. A longer one is searched in slices, so that the screen stays awake. */
const SHORT_ARRAY = 1000;
const SLICE_MS = 6;

/** Searches the items of one array, and keeps the latest result. */
export class ArraySearch {
  private readonly texts: string[] = [];
  private latest: { readonly search: string; found: MaybePromise<readonly unknown[]> } | undefined;

  constructor(private readonly items: readonly unknown[]) {}

  find(search: string): MaybePromise<readonly unknown[]> {
    if (this.latest?.search === search) return this.latest.found;
    const { items, texts } = this;
    const latest: ArraySearch['latest'] = (this.latest = { search, found: items });
    if (search.trim() === '') return items;
    const isMatch = matchAnywhere(search);
    const matches = (item: unknown, index: number): boolean =>
      isMatch((texts[index] ??= searchableText(searchedText(item))));
    if (items.length <= SHORT_ARRAY) latest.found = items.filter(matches);
    else latest.found = this.filterInSlices(matches).then((found) => (latest.found = found));
    return latest.found;
  }

  stop(): void {
    this.latest = undefined;
  }

  /** What it returns means nothing once another search has begun. */
  private async filterInSlices(matches: (item: unknown, index: number) => boolean): Promise<unknown[]> {
    const { items, latest } = this;
    const found: unknown[] = [];
    let index = 0;
    while (index < items.length && this.latest === latest) {
      await new Promise((resolve) => setTimeout(resolve));
      const end = performance.now() + SLICE_MS;
      for (; index < items.length && (index % 32 > 0 || performance.now() < end); index++)
        if (matches(items[index], index)) found.push(items[index]);
    }
    return found;
  }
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
