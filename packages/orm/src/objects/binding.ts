import { Collection, ModelType } from '@pedlar/model';
import { type ObjectMeta, PedlarError } from '@pedlar/schema';
import type { LocalSource } from '../local-source.ts';
import type { Session } from '../session.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { declaredBy } from './declared.ts';

export type AnyClass = (new () => object) & { readonly meta: ObjectMeta };

interface Parts {
  readonly session: Session;
  readonly source: LocalSource;
  readonly reader: TableReader;
  /** The binding of another object of the same module. */
  sibling(name: string): Binding;
}

const bindings = new WeakMap<object, Binding>();

/** Ties a class of business objects to the running database. */
export class Binding {
  readonly session: Session;
  readonly source: LocalSource;
  readonly reader: TableReader;
  private readonly subclasses = new WeakMap<object, Binding>();
  private built: ModelType | undefined;

  private constructor(
    readonly Class: AnyClass,
    private readonly parts: Parts,
  ) {
    ({ session: this.session, source: this.source, reader: this.reader } = parts);
  }

  /** A class serves one database at a time, so a second one that is open gets a subclass. */
  static create(Class: AnyClass, parts: Parts): Binding {
    const isTaken = bindings.get(Class)?.session.isOpen;
    const binding = new Binding(isTaken ? named(Class.name, class extends Class {}) : Class, parts);
    bindings.set(binding.Class, binding);
    return binding;
  }

  /** Also finds it for a subclass that the app has made of a class in `$ma.bo`. */
  static of(Class: unknown): Binding {
    const own = bindings.get(Class as object);
    if (own) return own;
    if (typeof Class !== 'function' || !('meta' in Class)) {
      throw new PedlarError(
        'INVALID_STATE',
        'This class belongs to no database. Await start() with its generated module first, and call methods on the class itself.',
      );
    }
    return Binding.of(Object.getPrototypeOf(Class)).forSubclass(Class as unknown as AnyClass);
  }

  forSubclass(Class: AnyClass): Binding {
    if (!this.subclasses.has(Class)) this.subclasses.set(Class, new Binding(Class, this.parts));
    return this.subclasses.get(Class)!;
  }

  get type(): ModelType {
    const { object } = this.reader;
    this.built ??= new ModelType({
      name: object.name,
      ...declaredBy(object),
      children: object.children.map(({ name, object: child, by }) => ({
        name,
        by,
        itemType: this.parts.sibling(child).type,
      })),
      Class: this.Class,
      CollectionClass: Collection,
      source: () => this.source,
    });
    return this.built;
  }
}

export function named<Class extends object>(name: string, Class: Class): Class {
  return Object.defineProperty(Class, 'name', { value: name });
}
