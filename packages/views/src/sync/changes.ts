// Shows what a transaction saved. All of it is text, and never markup.
import type { ModelType } from '@pedlar/model';
import { addDifference } from '@pedlar/schema';
import { element } from '../frame/element.ts';
import { formatDate, formatNumber, isDay } from '../locale/formats.ts';
import { translate } from '../locale/texts.ts';
import { line } from './parts.ts';
import type { Change, SyncSource } from './source.ts';
import { labelOf, syncText } from './texts.ts';

const LONGEST_VALUE = 120;
const LONGEST_NAME = 40;
/** How much of two long texts is shown before their first difference. */
const LEAD_IN = 20;
export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export type Slot = ModelType['slots'][number];

export function typeOfChange(sync: SyncSource, { object }: Change): ModelType | undefined {
  const [code, name] = object.split('.');
  return sync.typeOf(code!, name!);
}

export const slotOf = (type: ModelType | undefined, name: string): Slot | undefined =>
  type?.valueSlots.find((slot) => slot.name === name);

export function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  // Not between the two halves of a character.
  return `${text.slice(0, longest).replace(/[\ud800-\udbff]$/, '')}…`;
}

function showValue(value: unknown, slot: Slot | undefined): string {
  const type = slot?.type;
  if (value == null || value === '') return syncText('empty');
  if (type?.name === 'Json') return shorten(JSON.stringify(value), LONGEST_VALUE);
  if (typeof value === 'boolean') return syncText(value ? 'yes' : 'no');
  if (value instanceof Uint8Array) return syncText('bytes', value.length);
  if (value instanceof Date || (type?.name === 'Date' && isDay(value))) return formatDate(value);
  if (type?.name === 'Enum') return translate(String(value));
  if (typeof value === 'number') return formatNumber(value, type?.options.scale);
  return shorten(String(value), LONGEST_VALUE);
}

/** The value that a counter's change began from. Undefined for any other value. */
export function startOf({ before, values }: Change, slot: Slot | undefined): number | undefined {
  if (!slot?.isCounter || !before || typeof values[slot.name] !== 'number') return undefined;
  const start = before[slot.name] ?? 0;
  return typeof start === 'number' ? start : undefined;
}

function showCount(start: number, end: number, slot: Slot | undefined): string {
  const difference = `${end > start ? '+' : ''}${showValue(addDifference(0, start, end), slot)}`;
  return syncText('counted', difference, showValue(start, slot), showValue(end, slot));
}

/** Two long texts are shown from where they differ, as they would otherwise be cut to the same words. */
function fromDifference(own: unknown, other: unknown): unknown {
  if (typeof own !== 'string' || typeof other !== 'string') return own;
  let same = 0;
  while (same < own.length && own[same] === other[same]) same++;
  if (same < LONGEST_VALUE - LEAD_IN) return own;
  return `…${own.slice(same - LEAD_IN).replace(/^[\udc00-\udfff]/, '')}`;
}

function drawClash(own: unknown, other: unknown, slot: Slot | undefined): HTMLElement[] {
  return [
    line(syncText('yours', showValue(fromDifference(own, other), slot))),
    line(syncText('theirs', showValue(fromDifference(other, own), slot))),
  ];
}

/** Names the row by its first text too, because a generated key tells the user nothing. */
export function headingOf({ object, action, key, row }: Change): HTMLElement {
  const isName = ([member, value]: [string, unknown]): boolean =>
    !(member in key) && typeof value === 'string' && value !== '' && !UUID.test(value) && !isDay(value);
  const name = Object.entries(row).find(isName)?.[1] as string | undefined;
  const label = labelOf(object.split('.').at(-1)!);
  return element('h3', {}, syncText(action, name ? `${label} · ${shorten(name, LONGEST_NAME)}` : label));
}

/** A deleted row is shown whole. A new or a deleted one is shown without its empty members. */
export function drawChange(sync: SyncSource, change: Change): HTMLElement {
  const { action, key, values, row, server = {} } = change;
  const type = typeOfChange(sync, change);
  const list = element('dl');
  for (const [name, value] of Object.entries({ ...key, ...(action === 'delete' ? row : values) })) {
    const slot = slotOf(type, name);
    const isClash = Object.hasOwn(server, name) && JSON.stringify(server[name]) !== JSON.stringify(value);
    if (value === null && action !== 'update' && !isClash) continue;
    const start = startOf(change, slot);
    const own = start === undefined ? showValue(value, slot) : showCount(start, value as number, slot);
    const shown = isClash && start === undefined ? drawClash(value, server[name], slot) : [own];
    list.append(element('div', {}, element('dt', {}, labelOf(name)), element('dd', {}, ...shown)));
  }
  return element('div', { className: 'pedlar-sync-change' }, headingOf(change), list);
}
