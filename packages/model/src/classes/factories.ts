import type { Steps } from '@pedlar/schema';
import type { EventName, Listener } from '../events.ts';
import type { Node } from '../graph/node.ts';
import type { Kind } from '../kinds.ts';
import { type ModelSpec, ModelType, typeOfClass } from '../model-type.ts';
import { createRoot } from '../portal/create.ts';
import { fetchRoot } from '../portal/fetch.ts';
import { type ModelClass, type Property, TYPE } from '../property.ts';
import { captureRequest } from '../settings.ts';
import { checkDefinition } from './check-definition.ts';
import { EditableCollection, EditableRootList, ReadOnlyCollection, ReadOnlyRootList } from './collections.ts';
import { defineCommandMethods } from './command-methods.ts';
import { deliver } from './deliver.ts';
import type {
  ChildClass,
  CollectionDefinition,
  CommandDefinition,
  CommandMethods,
  CommandOf,
  Creates,
  EditableChildOf,
  EditableListOf,
  EditableRootListOf,
  EditableRootOf,
  Fetches,
  ModelDefinition,
  ReadOnlyListOf,
  ReadOnlyOf,
  ReadOnlyRootListOf,
  TreeDefinition,
} from './model-types.ts';
import { Command, defineMembers, EditableChild, EditableRoot, ReadOnlyRecord } from './records.ts';

const BASES: Record<Kind, unknown> = {
  EditableRootModel: EditableRoot,
  EditableRootCollection: EditableRootList,
  EditableChildModel: EditableChild,
  EditableChildCollection: EditableCollection,
  ReadOnlyRootModel: ReadOnlyRecord,
  ReadOnlyChildModel: ReadOnlyRecord,
  ReadOnlyRootCollection: ReadOnlyRootList,
  ReadOnlyChildCollection: ReadOnlyCollection,
  CommandObject: Command,
};

export function named<Class extends object>(name: string, Class: Class): Class {
  return Object.defineProperty(Class, 'name', { value: name });
}

export function canCreate(type: ModelType): boolean {
  return type.traits.isEditable && type.guard.allows(captureRequest(), 'createObject');
}

export function canFetch(type: ModelType, method = 'fetch'): boolean {
  const request = captureRequest();
  return (
    [type, type.recordType].every(({ guard }) => guard.allows(request, 'fetchObject')) &&
    type.guard.allows(request, 'executeMethod', method)
  );
}

export function* ownerOf(steps: Steps<Node | undefined>): Steps<object | undefined> {
  return (yield* steps)?.owner;
}

/** All nine kinds, synchronous or not, are made here. */
export function defineClass(spec: Omit<ModelSpec, 'Class'>): ModelClass {
  const Class = named(spec.name, class extends (BASES[spec.kind] as new () => object) {});
  const type = new ModelType({ ...spec, Class });
  defineMembers(
    Class.prototype,
    spec.properties.map(({ name }) => name),
  );

  const { isRoot, isEditable, portal } = type.traits;
  return Object.assign(
    Class,
    {
      [TYPE]: type,
      on: (name: EventName, listener: Listener) => type.listeners.add(name, listener),
      canCreate: () => canCreate(type),
      canFetch: (method?: string) => canFetch(type, method),
    },
    isRoot &&
      isEditable && { create: (...args: unknown[]) => deliver(type, args, () => ownerOf(createRoot(type))) },
    isRoot &&
      portal.includes('dataFetch') && {
        fetch: (...args: unknown[]) =>
          deliver(type, args, (filter, method) => ownerOf(fetchRoot(type, filter, method))),
      },
  );
}

const definedTypes = new Map<string, ModelType>();

/** The hand-defined model of this kind and name that was defined last. */
export function definedType(kind: string, name: string): ModelType | undefined {
  return definedTypes.get(`${kind} ${name}`);
}

function define(kind: Kind, definition: unknown): never {
  const Class = defineClass(checkDefinition(kind, definition));
  definedTypes.set(`${kind} ${typeOfClass(Class).name}`, typeOfClass(Class));
  return Class as never;
}

type Properties = readonly Property[];
type EditableRootClass<T, Found, Sync extends boolean> = ChildClass<T> &
  Creates<T, Sync> &
  Fetches<Found, Sync>;

export function EditableRootModel<const P extends Properties, Sync extends boolean = false>(
  definition: ModelDefinition<P, Sync>,
): EditableRootClass<EditableRootOf<P, Sync>, EditableRootOf<P, Sync> | undefined, Sync> {
  return define('EditableRootModel', definition);
}

export function EditableChildModel<const P extends Properties, Sync extends boolean = false>(
  definition: ModelDefinition<P, Sync>,
): ChildClass<EditableChildOf<P, Sync>> {
  return define('EditableChildModel', definition);
}

export function ReadOnlyRootModel<const P extends Properties, Sync extends boolean = false>(
  definition: ModelDefinition<P, Sync>,
): ChildClass<ReadOnlyOf<P>> & Fetches<ReadOnlyOf<P> | undefined, Sync> {
  return define('ReadOnlyRootModel', definition);
}

export function ReadOnlyChildModel<const P extends Properties, Sync extends boolean = false>(
  definition: ModelDefinition<P, Sync>,
): ChildClass<ReadOnlyOf<P>> {
  return define('ReadOnlyChildModel', definition);
}

export function CommandObject<
  const P extends Properties,
  Sync extends boolean = false,
  Method extends string = never,
>(
  definition: CommandDefinition<P, Sync, Method>,
): ChildClass<CommandOf<P, Sync> & CommandMethods<Method, Sync>> &
  Creates<CommandOf<P, Sync> & CommandMethods<Method, Sync>, Sync> {
  const Class = define('CommandObject', definition) as ModelClass;
  defineCommandMethods(typeOfClass(Class));
  return Class as never;
}

export function EditableRootCollection<Item, Sync extends boolean = false>(
  definition: CollectionDefinition<Item, Sync>,
): EditableRootClass<EditableRootListOf<Item, Sync>, EditableRootListOf<Item, Sync>, Sync> {
  return define('EditableRootCollection', definition);
}

export function EditableChildCollection<Item, Sync extends boolean = false>(
  definition: CollectionDefinition<Item, Sync> | TreeDefinition<Sync>,
): ChildClass<EditableListOf<Item, Sync>> {
  return define('EditableChildCollection', definition);
}

export function ReadOnlyRootCollection<Item, Sync extends boolean = false>(
  definition: CollectionDefinition<Item, Sync>,
): ChildClass<ReadOnlyRootListOf<Item>> & Fetches<ReadOnlyRootListOf<Item>, Sync> {
  return define('ReadOnlyRootCollection', definition);
}

export function ReadOnlyChildCollection<Item, Sync extends boolean = false>(
  definition: CollectionDefinition<Item, Sync> | TreeDefinition<Sync>,
): ChildClass<ReadOnlyListOf<Item>> {
  return define('ReadOnlyChildCollection', definition);
}
