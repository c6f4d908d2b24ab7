import { definedType, freeze, type Node, nodeOf, rootOf, thaw } from '@pedlar/model';
import { fromBase64, isRecord, toBase64 } from '@pedlar/schema';
import type { DraftStore } from '../definitions.ts';

// Values as JSON. Each container or special value is an array that starts with its kind, so no data can be mistaken
// for one. Business objects are stored once, as whole graphs, and referred to by number.

type Packed = null | boolean | number | string | Packed[];

export interface PackedGraph {
  readonly module: string | undefined;
  readonly kind: string;
  readonly name: string;
  readonly frozen: Packed;
}

export class Packer {
  readonly graphs: PackedGraph[] = [];
  readonly roots: Node[] = [];
  private readonly numbers = new Map<Node, number>();
  private readonly ancestors = new Set<unknown>();

  /** What cannot be stored, such as a function or a value that holds itself, becomes undefined. */
  pack(value: unknown): Packed {
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return value as Packed;
    if (typeof value === 'number' || typeof value === 'bigint') return [typeof value, String(value)];
    if (typeof value !== 'object' || this.ancestors.has(value)) return ['undefined'];
    if (value instanceof Date) return ['date', this.pack(value.getTime())];
    if (value instanceof Uint8Array) return ['bytes', toBase64(value)];
    const node = nodeOf(value);
    if (node) return this.packNode(node);

    const kind = Array.isArray(value)
      ? 'array'
      : value instanceof Map
        ? 'map'
        : value instanceof Set
          ? 'set'
          : 'object';
    this.ancestors.add(value);
    const items = Array.from(
      kind === 'object' ? Object.entries(value) : (value as Iterable<unknown>),
      (item) => this.pack(item),
    );
    this.ancestors.delete(value);
    return [kind, ...items];
  }

  private packNode(node: Node): Packed {
    const root = rootOf(node);
    // An item that has left its collection still points at it, and is stored on its own.
    for (const top of [root, node]) {
      if (this.numbers.has(node) || this.numbers.has(top)) continue;
      const frozen = freeze(top, (part) => this.numbers.set(part, this.numbers.size));
      const { spec, name } = top.type;
      const graph = { module: spec.generated?.module, kind: spec.kind, name, frozen: null as Packed };
      this.graphs.push(graph);
      this.roots.push(top);
      graph.frozen = this.pack(frozen);
    }
    return ['node', this.numbers.get(node)!];
  }
}

export class Unpacker {
  private readonly nodes: Node[] = [];

  /** It throws if the app has changed so that an object cannot be made again. */
  constructor(graphs: readonly PackedGraph[], typeOf: DraftStore['typeOf']) {
    for (const { module, kind, name, frozen } of graphs) {
      const type = module === undefined ? definedType(kind, name) : typeOf(module, name);
      if (!type) throw new Error(`there is no model ${name}`);
      thaw(type, this.unpack(frozen) as Parameters<typeof thaw>[1], (node) => this.nodes.push(node));
    }
  }

  unpack(packed: unknown): unknown {
    if (!Array.isArray(packed)) return isRecord(packed) ? undefined : packed;
    const [kind, ...rest] = packed as [string, ...unknown[]];
    const items = rest.map((item) => this.unpack(item));
    const makers: Record<string, () => unknown> = {
      number: () => Number(items[0]),
      bigint: () => BigInt(items[0] as string),
      date: () => new Date(items[0] as number),
      bytes: () => fromBase64(items[0] as string),
      node: () => this.nodes[items[0] as number]?.owner,
      array: () => items,
      set: () => new Set(items),
      map: () => new Map(items as [unknown, unknown][]),
      object: () => Object.fromEntries(items as [string, unknown][]),
    };
    return makers[kind]?.();
  }
}
