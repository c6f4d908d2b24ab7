import { checkOptions, invalidArgument, isRecord, PedlarError, suggest } from '@pedlar/schema';
import { type Kind, KINDS } from '../kinds.ts';
import { type ModelSpec, type ModelType, typeOfClass } from '../model-type.ts';
import { type ModelClass, Property, TYPE } from '../property.ts';
import { AuthorizationRule } from '../rules/authorization.ts';

const COMMON = ['name', 'rules', 'dao', 'extensions', 'synchronous'];

/** The extensions that a kind of model can have. */
function extensionsOf(kind: Kind): string[] {
  const { portal, isCollection, isEditable } = KINDS[kind];
  const others = {
    toCto: true,
    fromCto: isEditable,
    fromDto: !isCollection,
    toDto: isEditable && !isCollection,
    daoBuilder: portal.length > 0,
    methods: kind === 'CommandObject',
  };
  return [...portal, ...Object.keys(others).filter((key) => Reflect.get(others, key))];
}

export function checkExtensions(kind: Kind, name: string, extensions: unknown): void {
  if (!isRecord(extensions)) throw invalidArgument(`The extensions of ${name}`, 'an object', extensions);
  const allowed = extensionsOf(kind);
  for (const [key, extension] of Object.entries(extensions)) {
    if (!allowed.includes(key))
      throw new PedlarError(
        'INVALID_MODEL',
        `${name} is a ${kind}, which has no ${key}.${suggest(key, allowed)}`,
      );
    const isList = key === 'methods';
    if (isList ? !Array.isArray(extension) : typeof extension !== 'function')
      throw invalidArgument(`${key} of ${name}`, isList ? 'an array of names' : 'a function', extension);
  }
}

/** Checks what a factory was given, and brings it to one form. */
export function checkDefinition(kind: Kind, definition: unknown): Omit<ModelSpec, 'Class'> {
  const { isCollection, isEditable, isRoot } = KINDS[kind];
  checkOptions(kind, definition, [...COMMON, isCollection ? 'itemType' : 'properties']);
  const {
    name,
    properties = [],
    itemType,
    rules = [],
    dao,
    extensions = {},
    synchronous,
  } = definition as Record<string, unknown>;
  if (typeof name !== 'string' || name === '') throw invalidArgument(`The name of a ${kind}`, 'text', name);
  const refuse = (fault: string): PedlarError => new PedlarError('INVALID_MODEL', `${name} ${fault}.`);

  if (!Array.isArray(properties) || !properties.every((property) => property instanceof Property))
    throw refuse('needs an array of Property as its properties');
  if (!Array.isArray(rules)) throw refuse('needs an array as its rules');
  if (isCollection && !rules.every((rule) => rule instanceof AuthorizationRule))
    throw refuse('is a collection, so it takes authorization rules only');
  if (dao !== undefined && typeof dao !== 'string' && !isRecord(dao))
    throw refuse("needs a DAO object, or a source's name, as its dao");
  checkExtensions(kind, name, extensions);

  properties.forEach((property, index) => {
    if (properties.findIndex((other) => other.name === property.name) < index)
      throw refuse(`has two properties named ${property.name}`);
    const child = property.isChild ? typeOfClass(property.type as ModelClass) : undefined;
    if (child?.traits.isRoot)
      throw refuse(`cannot hold the root ${child.name} in ${property.name}. Define it as a child`);
    if (child?.traits.isEditable && (!isEditable || kind === 'CommandObject'))
      throw refuse(`cannot hold the editable ${child.name}, which it could not save`);
    const itemName = child?.spec.itemName;
    if (itemName !== undefined && (itemName !== name || isRoot || child!.traits.isEditable !== isEditable))
      throw refuse(
        `cannot hold ${child!.name}, which belongs in a child model of its own kind named ${itemName}`,
      );
  });

  const itemName = typeof itemType === 'string' && !isRoot ? itemType : undefined;
  let items: ModelType | undefined;
  if (isCollection && itemName === undefined) {
    const wanted = isEditable ? 'EditableChildModel' : 'ReadOnlyChildModel';
    items =
      typeof itemType === 'function' && TYPE in itemType
        ? typeOfClass(itemType as unknown as ModelClass)
        : undefined;
    if (items?.spec.kind !== wanted) throw refuse(`needs a model made by ${wanted} as its itemType`);
  }
  return {
    kind,
    name,
    properties,
    itemType: items,
    itemName,
    rules,
    dao,
    extensions: extensions as object,
    isSynchronous: synchronous === true,
  };
}
