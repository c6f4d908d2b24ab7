import { type MemberFile, typeOf } from './module-file.ts';
import type { Sound } from './module-shape.ts';
import { convertValue, type TypeName } from './value-types.ts';
import { show } from './wording.ts';

export type Report = (path: string, message: string) => void;

const TEXTS: TypeName[] = ['String', 'Email'];
const ORDERED: TypeName[] = ['Integer', 'Decimal', 'DateTime', 'Date', 'Time', 'Timestamp'];
const APPLIES_TO: Partial<Record<keyof MemberFile, TypeName[]>> = {
  scale: ['Decimal'],
  precision: ['Decimal'],
  utc: ['Timestamp'],
  allowBlank: ['String'],
  values: ['Enum'],
  minLength: [...TEXTS, 'Binary'],
  maxLength: [...TEXTS, 'Binary'],
  pattern: TEXTS,
  merge: ['Integer', 'Decimal'],
  min: ORDERED,
  max: ORDERED,
};

export const takesNow = (type: TypeName): boolean => ['DateTime', 'Date', 'Timestamp'].includes(type);

/** Which computed default a member asks for. On other types, "uuid" and "now" are plain text. */
export function computedDefault(type: TypeName, value: unknown): 'uuid' | 'now' | undefined {
  if (value === 'uuid' && type === 'String') return 'uuid';
  return value === 'now' && takesNow(type) ? 'now' : undefined;
}

/** Checks that a member's keys suit its type and each other. */
export function checkMember(sound: Sound<MemberFile>, path: string, report: Report): void {
  if (sound.type === undefined) return;
  const member = sound as MemberFile;
  const type = typeOf(member);

  for (const [key, types] of Object.entries(APPLIES_TO)) {
    if (Reflect.get(member, key) !== undefined && !types.includes(type)) {
      report(`${path}.${key}`, `Applies to ${types.join(', ')}, and this member is ${type}.`);
    }
  }
  if (member.key && (type === 'Binary' || type === 'Json'))
    report(`${path}.key`, `A ${type} member cannot be a key.`);
  if (member.onDelete && !member.references)
    report(`${path}.onDelete`, 'Applies to a member with references.');
  if (member.setBy) checkSetByServer(member, `${path}.setBy`, report);
  if (member.merge && (member.key || member.references))
    report(`${path}.merge`, 'A key or a reference cannot be a counter.');
  if (type === 'Enum') checkEnumValues(member.values, `${path}.values`, report);

  const converted = (key: 'default' | 'min' | 'max'): unknown => {
    const value = convertValue(type, member[key], member);
    if (value === undefined) report(`${path}.${key}`, `${show(member[key])} does not fit the type ${type}.`);
    return value;
  };
  if (!computedDefault(type, member.default)) converted('default');
  const [min, max] = [converted('min'), converted('max')];
  if (min != null && max != null && min > max) report(`${path}.max`, 'Is below min.');
  if ((member.minLength ?? 0) > (member.maxLength ?? Infinity))
    report(`${path}.maxLength`, 'Is below minLength.');

  try {
    RegExp(member.pattern ?? '', 'u');
  } catch (error) {
    report(`${path}.pattern`, `${(error as SyntaxError).message}.`);
  }
}

function checkSetByServer(member: MemberFile, path: string, report: Report): void {
  if (member.merge) report(path, 'A counter is changed by devices, so the server cannot own it.');
  if (!member.key) return;
  const type = typeOf(member);
  if (member.references) report(path, 'A key that is a reference gets its value from the app.');
  else if (type !== 'Integer' && type !== 'String' && !takesNow(type))
    report(path, `The server cannot make keys of the type ${type}.`);
}

function checkEnumValues(values: MemberFile['values'], path: string, report: Report): void {
  if (!values) return report(path, 'An Enum member needs its values.');
  const isUniform =
    values.every((value) => typeof value === 'string' && value.trim() !== '') ||
    values.every(Number.isSafeInteger);
  if (!isUniform) report(path, 'Must be all text (none of it blank) or all whole numbers.');
  values.forEach((value, index) => {
    if (values.indexOf(value) < index) report(`${path}[${index}]`, `${show(value)} is listed twice.`);
  });
}
