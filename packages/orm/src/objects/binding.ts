import {
  checkExtensions,
  defineClass,
  type Extensions,
  ModelType,
  named,
  Property,
  type Rule,
} from '@pedlar/model';
import { invalidArgument, type ObjectMeta, PedlarError } from '@pedlar/schema';
import type { Session } from '../session.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { defaultOf, propertyOf, rulesOf } from './declared.ts';

export type AnyClass = (new () => object) & {
  readonly meta: ObjectMeta;
  rules?(properties: Record<string, Property>): Rule[];
  readonly extensions?: Extensions;
};

interface Parts {
  readonly session: Session;
  readonly reader: TableReader;
  /** The binding of another object of the same module. */
  sibling(name: string): Binding;
}

const bindings = new WeakMap<object, Binding>();

/** Ties a class of business objects to the running database. */
export class Binding {
  readonly session: Session;
  readonly reader: TableReader;
  private readonly subclasses = new WeakMap<object, Binding>();
  private built: ModelType | undefined;

  private constructor(
    readonly Class: AnyClass,
    private readonly parts: Parts,
  ) {
    ({ session: this.session, reader: this.reader } = parts);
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
    return (this.built ??= this.buildType());
  }

  /** From what the module declares, and what the class adds in its `rules` and `extensions`. */
  private buildType(): ModelType {
    const { Class, session } = this;
    const { module, object } = this.reader;
    const { name, members, children } = object;
    const collections = children.map((child) => {
      const itemType = this.parts.sibling(child.object).type;
      const spec = {
        name: `${name}.${child.name}`,
        itemType,
        properties: [],
        rules: [],
        extensions: {},
        isSynchronous: true,
      };
      return new Property(child.name, defineClass({ kind: 'EditableChildCollection', ...spec }));
    });
    const properties = [...members.map(propertyOf), ...collections];
    const own =
      Class.rules?.(Object.fromEntries(properties.map((property) => [property.name, property]))) ?? [];
    if (!Array.isArray(own)) throw invalidArgument(`What ${name}.rules() gives`, 'an array of rules', own);
    const extensions = Class.extensions ?? {};
    checkExtensions('EditableRootModel', name, extensions);

    return new ModelType({
      kind: 'EditableRootModel',
      name,
      properties,
      rules: [...members.flatMap((member, index) => rulesOf(member, properties[index]!)), ...own],
      dao: 'local',
      extensions,
      isSynchronous: false,
      Class,
      generated: {
        module: module.code,
        defaults: Object.fromEntries(
          members
            .filter((member) => member.default != null)
            .map((member) => [member.name, defaultOf(member)]),
        ),
        by: Object.fromEntries(children.map((child) => [child.name, child.by])),
        source: (source) => session.source(source),
      },
    });
  }
}
