import type { Problem } from '@pedlar/tools/designer';
import type { VNode } from 'preact';
import { CheckField, listIn, numberIn, TextField } from '../parts/fields.tsx';
import { type Member, setKey } from '../state/app.ts';
import { notice } from '../state/disk.ts';
import { COUNTER_TYPES } from './counters.ts';

export const TYPES = [
  'String',
  'Integer',
  'Decimal',
  'Boolean',
  'Date',
  'DateTime',
  'Time',
  'Timestamp',
  'Enum',
  'Email',
  'Binary',
  'Json',
];

interface Rule {
  readonly key: keyof Member;
  readonly label: string;
  /** The types that it is offered for. Without it, all. */
  readonly types?: readonly string[];
  read(typed: string, member: Member): unknown;
}

const TEXTS = ['String', 'Text', 'Email'];
const ORDERED = ['Integer', 'Decimal', 'Date', 'DateTime', 'Time', 'Timestamp'];

function jsonIn(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    return typed;
  }
}

function valueIn(typed: string, { type, values }: Member): unknown {
  if (type === 'Json') return jsonIn(typed);
  if (type === 'Boolean') return { true: true, false: false }[typed.trim()] ?? typed;
  return type === 'Integer' || type === 'Decimal' || typeof values?.[0] === 'number'
    ? numberIn(typed)
    : typed;
}

/** A value with a comma in it is written in quotes. */
const valuesIn = (typed: string): unknown[] => {
  const parts = (typed.match(/\s*"[^"]*"|[^,]+/g) ?? []).map((part) => part.trim()).filter(Boolean);
  return parts.every((part) => /^-?(0|[1-9]\d*)$/.test(part))
    ? parts.map(Number)
    : parts.map((part) => part.replace(/^"(.*)"$/, '$1'));
};
const shown = (value: unknown): string =>
  Array.isArray(value)
    ? value
        .map((item) => (typeof item === 'string' && /,|^-?\d+$/.test(item) ? `"${item}"` : item))
        .join(', ')
    : String(value ?? '');

const shownRule = (member: Member, key: keyof Member): string =>
  key === 'default' && typeof member.default === 'object' && member.default
    ? JSON.stringify(member.default)
    : shown(member[key]);

const RULES: readonly Rule[] = [
  { key: 'values', label: 'Values, with commas', types: ['Enum'], read: valuesIn },
  { key: 'scale', label: 'Decimal places', types: ['Decimal'], read: numberIn },
  { key: 'default', label: 'Default', read: valueIn },
  { key: 'min', label: 'Least', types: ORDERED, read: valueIn },
  { key: 'max', label: 'Greatest', types: ORDERED, read: valueIn },
  { key: 'minLength', label: 'Least length', types: [...TEXTS, 'Binary'], read: numberIn },
  { key: 'maxLength', label: 'Greatest length', types: [...TEXTS, 'Binary'], read: numberIn },
  { key: 'pattern', label: 'Pattern', types: TEXTS, read: String },
  { key: 'column', label: 'Column', read: String },
  {
    key: 'renamedFrom',
    label: 'Renamed from',
    read: (typed) => (listIn(typed).length === 1 ? typed.trim() : listIn(typed)),
  },
];

/** The keys that depend on the type, or are named in a member's summary. */
const ALL_RULES: readonly Pick<Rule, 'key' | 'types'>[] = [
  ...RULES,
  { key: 'merge', types: COUNTER_TYPES },
  { key: 'allowBlank', types: ['String', 'Text'] },
  { key: 'precision', types: ['Decimal'] },
  { key: 'utc', types: ['Timestamp'] },
  { key: 'setBy' },
];

const DEFAULTS: Record<string, string[]> = {
  String: ['uuid'],
  Date: ['now'],
  DateTime: ['now'],
  Timestamp: ['now'],
  Boolean: ['true', 'false'],
};

export const isShownInRules = (key: string): boolean =>
  RULES.some((rule) => key.replace(/\[.*/, '') === rule.key);

/** By member and type: the member when it last had that type, and which of its rules were then dropped. */
const retyped = new Map<string, { was: Member; dropped: string[] }>();

/** Rules that the new type cannot have are dropped, and come back if the old type does. `owner` names the object. */
export function retype(member: Member, type: string, owner: string): void {
  if (member.type === type) return;
  const isComputed =
    member.default === 'uuid' || (member.default === 'now' && !DEFAULTS[type]?.includes('now'));
  const dropped = ALL_RULES.filter(
    ({ key, types }) => key in member && (key === 'default' ? isComputed : types && !types.includes(type)),
  ).map(({ key }): string => key);
  retyped.set(`${owner} ${member.name} ${member.type}`, { was: { ...member }, dropped });
  if (dropped.length > 0)
    notice.value = {
      text: `${type} has no ${dropped.join(' or ')}. Choosing ${member.type} again brings it back.`,
    };

  const now = Object.fromEntries(
    Object.entries({ ...member, type }).filter(([key]) => !dropped.includes(key)),
  );
  const earlier = retyped.get(`${owner} ${member.name} ${type}`);
  // In their old order, so that there and back leaves the file as it was.
  const restored = Object.entries(earlier?.was ?? {}).filter(
    ([key]) => key in now || earlier!.dropped.includes(key),
  );
  for (const key of Object.keys(member)) Reflect.deleteProperty(member, key);
  Object.assign(member, Object.fromEntries(restored), now, type === 'Decimal' && !earlier && { scale: 2 });
}

export function summaryOf(member: Member): string {
  return ALL_RULES.flatMap(({ key }) =>
    member[key] === undefined ? [] : `${key} ${shownRule(member, key)}`,
  ).join(' · ');
}

interface Props {
  readonly member: Member;
  readonly canBeCounter: boolean;
  problemsAt(key: string): Problem[];
  change(work: (member: Member) => unknown): void;
}

export function MemberRules({ member, canBeCounter, problemsAt, change }: Props): VNode {
  const offered = RULES.filter(({ key, types }) => !types || types.includes(member.type) || key in member);
  const set = (own: Member, { key, read }: Rule, typed: string): void => {
    const value = read(typed, own);
    // False is a default like any other.
    if (value === false) own.default = false;
    else if (key === 'default' && Array.isArray(value)) own.default = value;
    else setKey(own, key, value as never);
  };
  return (
    <>
      {offered.map((rule) => (
        <TextField
          key={rule.key}
          isCode
          label={rule.label}
          value={shownRule(member, rule.key)}
          placeholder={rule.key === 'column' ? member.name : undefined}
          suggestions={
            rule.key === 'default' ? (DEFAULTS[member.type] ?? member.values?.map(String)) : undefined
          }
          problems={problemsAt(rule.key)}
          onInput={(typed) => change((own) => set(own, rule, typed))}
        />
      ))}
      {(canBeCounter || 'merge' in member) && (
        <CheckField
          label="Counter: add up the changes of all devices"
          value={member.merge}
          onChange={(isOn) => change((own) => setKey(own, 'merge', isOn ? 'add' : undefined))}
        />
      )}
      {member.type === 'String' && (member.required || member.key) && (
        <CheckField
          label="Blank text counts as a value"
          value={member.allowBlank}
          onChange={(isOn) => change((own) => setKey(own, 'allowBlank', isOn))}
        />
      )}
      <CheckField
        label="Set by the server"
        value={member.setBy}
        onChange={(isOn) => change((own) => setKey(own, 'setBy', isOn ? 'server' : undefined))}
      />
    </>
  );
}
