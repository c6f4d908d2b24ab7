import {
  type Dto,
  isInUse,
  isStoredAs,
  keepInstance,
  loadStored,
  type RecordNode,
  refreshStored,
} from '@pedlar/model';
import { run } from '@pedlar/schema';
import type { Binding } from '../objects/binding.ts';

export interface CachedRow {
  readonly node: RecordNode;
  readonly dto: Dto;
}

/** The objects of one live query. Its readers, such as `live()` and a list, get the same instance of a row. */
export class RowCache {
  private readonly results = new Map<object, Map<string, CachedRow>>();
  /** Objects in use that no reader has at the moment. They may come back, as by scrolling. */
  private readonly setAside = new Map<string, RecordNode>();

  constructor(private readonly binding: Binding) {}

  /** The objects of `dtos`, which replace what `reader` has read before. */
  match(reader: object, dtos: readonly Dto[]): CachedRow[] {
    const rows = new Map<string, CachedRow>();
    for (const dto of dtos) {
      const key = this.keyOf(dto);
      rows.set(key, { node: this.nodeFor(key, dto), dto });
    }
    for (const [key, node] of this.setAside) if (rows.has(key) || !isInUse(node)) this.setAside.delete(key);
    for (const [key, { node }] of this.results.get(reader) ?? [])
      if (!rows.has(key) && isInUse(node)) this.setAside.set(key, node);
    this.results.set(reader, rows);
    return [...rows.values()];
  }

  get nodes(): RecordNode[] {
    const read = [...this.results.values()].flatMap((rows) => Array.from(rows.values(), ({ node }) => node));
    return [...new Set([...read, ...this.setAside.values()])];
  }

  /** The next read of its row returns `node`. */
  adopt(node: RecordNode): void {
    if (node.type !== this.binding.type) return;
    const key = this.keyOf(node.owner as Dto);
    keepInstance(node.owner);
    for (const rows of this.results.values()) rows.delete(key);
    this.setAside.set(key, node);
  }

  forget(reader: object): void {
    this.match(reader, []);
    this.results.delete(reader);
  }

  private keyOf(dto: Dto): string {
    return JSON.stringify(this.binding.reader.object.keys.map((name) => dto[name]));
  }

  private nodeFor(key: string, dto: Dto): RecordNode {
    const known = [
      ...Array.from(this.results.values(), (rows) => rows.get(key)?.node),
      this.setAside.get(key),
    ];
    const inUse = known.find((node) => node && isInUse(node));
    const current = (inUse ? [inUse] : known).find((node) => node && isStoredAs(node, dto));
    if (current) return current;
    const loaded = run(loadStored(this.binding.type, dto)) as RecordNode;
    if (inUse) refreshStored(inUse, loaded);
    return inUse ?? loaded;
  }
}
