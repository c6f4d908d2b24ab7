import { builtInType, commonRules, Property, PropertyFlag, type Rule } from '@pedlar/model';
import { computedDefault, convertValue, type MemberMeta, type ObjectMeta, uuid } from '@pedlar/schema';

/** The properties, rules and defaults that an object's members declare. */
export function declaredBy(object: ObjectMeta): {
  properties: Property[];
  rules: Rule[];
  defaults: Record<string, () => unknown>;
} {
  const properties = object.members.map(
    (member) =>
      new Property(
        member.name,
        builtInType(member.type, member),
        member.key ? PropertyFlag.key : PropertyFlag.none,
      ),
  );
  return {
    properties,
    rules: object.members.flatMap((member, index) => rulesOf(member, properties[index]!)),
    defaults: Object.fromEntries(
      object.members
        .filter((member) => member.default != null)
        .map((member) => [member.name, defaultOf(member)]),
    ),
  };
}

function rulesOf(member: MemberMeta, property: Property): Rule[] {
  const bound = (value: unknown): number | string | Date =>
    convertValue(member.type, value, member) as number | string | Date;
  return [
    member.required && commonRules.required(property),
    member.minLength !== undefined && commonRules.minLength(property, member.minLength),
    member.maxLength !== undefined && commonRules.maxLength(property, member.maxLength),
    member.min !== undefined && commonRules.minValue(property, bound(member.min)),
    member.max !== undefined && commonRules.maxValue(property, bound(member.max)),
    member.pattern !== undefined && commonRules.expression(property, new RegExp(member.pattern, 'u')),
  ].filter((rule) => rule !== false);
}

function defaultOf(member: MemberMeta): () => unknown {
  const computed = computedDefault(member.type, member.default);
  if (computed === 'uuid') return uuid;
  if (computed === 'now') return member.type === 'Date' ? today : () => new Date();
  return () => member.default;
}

/** The day on the user's calendar, which is not always the day in UTC. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
