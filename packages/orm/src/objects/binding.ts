import { modelOfObject, type ModelType, named, type ObjectClass, Route } from '@pedlar/model';
import { PedlarError } from '@pedlar/schema';
import { Calls } from '../calls/calls.ts';
import type { Session } from '../session.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { isTaken } from '../tables/unique.ts';

interface Parts {
  readonly session: Session;
  readonly reader: TableReader;
  /** The binding of another object of the same module. */
  sibling(name: string): Pick<Binding, 'type'>;
}

const bindings = new WeakMap<object, Binding>();

/** Ties a class of business objects to the running database. */
export class Binding {
  readonly session: Session;
  readonly reader: TableReader;
  private readonly subclasses = new WeakMap<object, Binding>();
  private built: ModelType | undefined;

  private constructor(
    readonly Class: ObjectClass,
    private readonly parts: Parts,
  ) {
    ({ session: this.session, reader: this.reader } = parts);
  }

  /** A class serves one database at a time, so a second one that is open gets a subclass. */
  static create(Class: ObjectClass, parts: Parts): Binding {
    const isInUse = bindings.get(Class)?.session.isOpen;
    const binding = new Binding(isInUse ? named(Class.name, class extends Class {}) : Class, parts);
    bindings.set(binding.Class, binding);
    return binding;
  }

  /** On a server a class has no database: its type's source does all the work. One that a device has stays the device's. */
  static serve(Class: ObjectClass, type: ModelType, reader: TableReader): void {
    if (bindings.get(Class)?.session.isOpen) return;
    const session = {
      isOpen: false,
      calls: new Calls(console.error),
      source: type.spec.generated!.source,
    } as Session;
    const binding = new Binding(Class, {
      session,
      reader,
      sibling: (name) => ({
        type: type.childSlots
          .map(({ child }) => child!.type.recordType)
          .find((child) => child.name === name)!,
      }),
    });
    binding.built = type;
    bindings.set(Class, binding);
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
    return Binding.of(Object.getPrototypeOf(Class)).forSubclass(Class as unknown as ObjectClass);
  }

  forSubclass(Class: ObjectClass): Binding {
    if (!this.subclasses.has(Class)) this.subclasses.set(Class, new Binding(Class, this.parts));
    return this.subclasses.get(Class)!;
  }

  get type(): ModelType {
    return (this.built ??= this.buildType());
  }

  private buildType(): ModelType {
    const { Class, reader, session, parts } = this;
    return modelOfObject(
      reader.module,
      reader.object,
      Class,
      (name) => parts.sibling(name).type,
      (name) => session.source(name),
      (values, except) =>
        session.isOpen &&
        new Route(this.type).source === session.local &&
        isTaken(session.db, reader.object, values, except),
    );
  }
}
