import { builtInType, commonRules, Property, PropertyFlag, type Rule } from '@pedlar/model';
import { computedDefault, type MemberMeta, uuid } from '@pedlar/schema';

export function propertyOf(member: MemberMeta): Property {
  return new Property(
    member.name,
    builtInType(member.type, member),
    member.key ? PropertyFlag.key : PropertyFlag.none,
  );
}

export function rulesOf(member: MemberMeta, property: Property): Rule[] {
  return [
    member.required && commonRules.required(property),
    member.minLength !== undefined && commonRules.minLength(property, member.minLength),
    member.maxLength !== undefined && commonRules.maxLength(property, member.maxLength),
    member.min !== undefined && commonRules.minValue(property, member.min),
    member.max !== undefined && commonRules.maxValue(property, member.max),
    member.pattern !== undefined && commonRules.expression(property, new RegExp(member.pattern, 'u')),
  ].filter((rule) => rule !== false);
}

export function defaultOf(member: MemberMeta): () => unknown {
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
