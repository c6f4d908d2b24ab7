import { invalidArgument, isRecord } from '@pedlar/schema';
import { type Change, toWireValue, type Values } from '@pedlar/sync/protocol';

/** One row's change, under the names of the device's module. Values are text, numbers or null, as on the way. */
export interface RefusedChange {
  /** `Code.Name` */
  object: string;
  action: 'insert' | 'update' | 'delete';
  key: Record<string, unknown>;
  /** What the user saved: every member of an insert, and the changed ones of an update. */
  values: Record<string, unknown>;
  /** What those members held before an update, or the row that a delete found. */
  before?: Record<string, unknown> | undefined;
}

export function presentChange({ object, key, before, after }: Change): RefusedChange {
  if (!before) return { object, action: 'insert', key: { ...key }, values: { ...after } };
  return {
    object,
    action: after ? 'update' : 'delete',
    key: { ...key },
    values: { ...after },
    before: { ...before },
  };
}

/** `original` is the change before the office's edit, if it is not a new one. */
export function toChange(change: RefusedChange, original: Change | undefined): Change {
  const isWellFormed =
    isRecord(change) &&
    typeof change.object === 'string' &&
    ['insert', 'update', 'delete'].includes(change.action) &&
    [change.key, change.values ?? {}, change.before ?? {}].every(isRecord);
  if (!isWellFormed)
    throw invalidArgument('Each change', 'an object with object, action, key and values', change);
  const { object, action } = change;
  const key = toValues(change.key);
  const values = toValues(change.values ?? {});
  if (action !== 'insert')
    return { object, key, before: toValues(change.before ?? {}), after: action === 'update' ? values : null };
  // An insert has its key twice, and the edit may be in either place.
  const editedKey = Object.entries(key).filter(
    ([name, value]) => value !== original?.key[name] && values[name] === original?.key[name],
  );
  const after = { ...key, ...values, ...Object.fromEntries(editedKey) };
  return {
    object,
    key: Object.fromEntries(Object.keys(key).map((name) => [name, after[name]!])),
    before: null,
    after,
  };
}

function toValues(given: Record<string, unknown>): Values {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [
      name,
      isJson(value) ? JSON.stringify(value) : toWireValue(value ?? null),
    ]),
  );
}

const isJson = (value: unknown): boolean =>
  Array.isArray(value) || (value as object | null)?.constructor === Object;
