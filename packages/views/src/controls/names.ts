import { suggest } from '@pedlar/schema';

export const PREFIX = 'pedlar-';

const KINDS = [
  'text',
  'textarea',
  'number',
  'date',
  'select',
  'checkbox',
  'switch',
  'money',
  'stepper',
  'radios',
  'html',
  'image',
  'toast',
  'progress',
  'button',
  'label',
  'dialog',
  'split',
  'list',
  'signature',
  'sync',
] as const;
const TAGS = KINDS.map((kind) => PREFIX + kind);

export type ControlKind = (typeof KINDS)[number];

/** What is wrong with a tag that has Pedlar's prefix and is none of its controls. */
export function faultOfTag(tag: string): string | undefined {
  if (!tag.startsWith(PREFIX) || TAGS.includes(tag)) return undefined;
  return `<${tag}> is no control.${suggest(tag, TAGS)}`;
}
