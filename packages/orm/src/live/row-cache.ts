import { type Dto, isStoredAs, loadStored, type RecordNode } from '@pedlar/model';
import { run } from '@pedlar/schema';
import type { Binding } from '../objects/binding.ts';

export interface CachedRow {
  readonly node: RecordNode;
  readonly dto: Dto;
}

/** The objects of a result by their keys. An object stays if its row is as it was loaded or saved. */
export function matchRows(
  { reader, type }: Binding,
  dtos: readonly Dto[],
  before: ReadonlyMap<string, CachedRow>,
): Map<string, CachedRow> {
  return new Map(
    dtos.map((dto) => {
      const key = JSON.stringify(reader.object.keys.map((name) => dto[name]));
      const known = before.get(key)?.node;
      return [
        key,
        { node: known && isStoredAs(known, dto) ? known : (run(loadStored(type, dto)) as RecordNode), dto },
      ];
    }),
  );
}
