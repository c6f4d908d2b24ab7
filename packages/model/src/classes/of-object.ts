import {
  computedDefault,
  invalidArgument,
  linksOf,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  timestampNow,
  uniqueListsOf,
  uuid,
} from '@pedlar/schema';
import { builtInType } from '../data-type.ts';
import { ModelType, type Rule } from '../model-type.ts';
import type { Extensions } from '../portal/extensions.ts';
import type { Source } from '../portal/source.ts';
import { Property, PropertyFlag } from '../property.ts';
import { commonRules } from '../rules/common-rules.ts';
import { type IsTaken, UniqueRule } from '../rules/unique-rule.ts';
import { notNull } from '../rules/value-rules.ts';
import { checkExtensions } from './check-definition.ts';
import { defineClass, named } from './factories.ts';
import { defineMembers, Model } from './records.ts';

/** The static method by which a server gives a generated class its type, so that the class can be used there. */
export const SERVE = Symbol('serve');

/** The class of a module's object. */
export type ObjectClass = (new () => object) & {
  readonly meta: ObjectMeta;
  rules?(properties: Record<string, Property>): Rule[];
  readonly extensions?: Extensions;
  [SERVE]?(module: ModuleMeta, type: ModelType): void;
};

/** A class with the object's members, and nothing of its own. */
export function plainClassOf(meta: ObjectMeta, Base: unknown = Model): ObjectClass {
  const Class = class extends (Base as new () => object) {
    static readonly meta = meta;
  };
  defineMembers(
    Class.prototype,
    [...meta.members, ...meta.children].map(({ name }) => name),
  );
  return named(meta.name, Class);
}

/**
 * From what the module declares, and what the class adds in its `rules` and `extensions`. `typeOf` gives a child's.
 * Without `isTaken`, unique members are left to the database.
 */
export function modelOfObject(
  module: ModuleMeta,
  object: ObjectMeta,
  Class: ObjectClass,
  typeOf: (name: string) => ModelType,
  source: (name: string) => Source | undefined,
  isTaken?: IsTaken,
): ModelType {
  const { name, members, children } = object;
  const collections = children.map((child) => {
    const itemType = typeOf(child.object);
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
    rules: [
      ...members.flatMap((member, index) => rulesOf(member, properties[index]!)),
      ...(isTaken ? uniqueRulesOf(module, object, properties, isTaken) : []),
      ...own,
    ],
    dao: object.sync?.remote ? 'server' : 'local',
    extensions,
    isSynchronous: false,
    Class,
    generated: {
      module: module.code,
      defaults: Object.fromEntries(
        members.filter((member) => member.default != null).map((member) => [member.name, defaultOf(member)]),
      ),
      by: Object.fromEntries(children.map((child) => [child.name, child.by])),
      counters: members.filter(({ merge }) => merge).map((member) => member.name),
      source,
    },
  });
}

function propertyOf(member: MemberMeta): Property {
  return new Property(
    member.name,
    builtInType(member.type, member),
    (member.key ? PropertyFlag.key : 0) | (member.setBy ? PropertyFlag.readOnly : 0),
  );
}

function rulesOf(member: MemberMeta, property: Property): Rule[] {
  // No one could fix a value that breaks one.
  if (member.setBy) return [];
  return [
    member.required && (member.allowBlank ? notNull(property) : commonRules.required(property)),
    member.minLength !== undefined && commonRules.minLength(property, member.minLength),
    member.maxLength !== undefined && commonRules.maxLength(property, member.maxLength),
    member.min !== undefined && commonRules.minValue(property, member.min),
    member.max !== undefined && commonRules.maxValue(property, member.max),
    member.pattern !== undefined && commonRules.expression(property, new RegExp(member.pattern, 'u')),
  ].filter((rule) => rule !== false);
}

function uniqueRulesOf(
  module: ModuleMeta,
  object: ObjectMeta,
  properties: readonly Property[],
  isTaken: IsTaken,
): Rule[] {
  const parentKey = linksOf(module, object).find(({ isParent }) => isParent)?.members ?? [];
  return uniqueListsOf(object).map((list) => {
    // A parent's key has no field that could show the message.
    const inOrder = [...list].sort((a, b) => Number(parentKey.includes(b)) - Number(parentKey.includes(a)));
    return new UniqueRule(
      inOrder.map((member) => properties[object.members.indexOf(member)]!),
      isTaken,
    );
  });
}

export function defaultOf(member: MemberMeta): () => unknown {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return uuid;
  if (computed === 'now' && member.type === 'Timestamp') return () => timestampNow(member.utc ?? false);
  if (computed === 'now') return member.type === 'Date' ? today : () => new Date();
  return () => member.default;
}

/** The day on the user's calendar, which is not always the day in UTC. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
