import { fromBase64, isRecord, messageOf, PedlarError, toBase64 } from '@pedlar/schema';

const TAGS = ['$date', '$bytes', '$entries'];

/** JSON that also carries instants and bytes, as `{ "$date": … }` and `{ "$bytes": … }`. */
export function toWire(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, shown: unknown) {
    const original = this[key];
    if (original instanceof Date) return { $date: original.toISOString() };
    if (original instanceof Uint8Array) return { $bytes: toBase64(original) };
    // A Json member may have such keys itself.
    if (isRecord(shown) && TAGS.some((tag) => tag in shown)) return { $entries: Object.entries(shown) };
    // JSON would turn these into null, which means something else.
    if (typeof shown === 'number' && !Number.isFinite(shown)) throw new TypeError(`${shown} cannot be sent`);
    if (shown === undefined && Array.isArray(this)) throw new TypeError('undefined cannot be sent');
    return shown;
  });
}

/** `toWire` for what the app has given, which may hold what JSON cannot carry. */
export function requestBody(content: object): string {
  try {
    return toWire(content);
  } catch (cause) {
    throw new PedlarError('INVALID_PARAMETER', `The request cannot be sent: ${messageOf(cause)}.`, { cause });
  }
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_, value: { $date?: unknown; $bytes?: unknown; $entries?: unknown } | null) => {
    if (Array.isArray(value?.$entries)) return Object.fromEntries(value.$entries);
    if (typeof value?.$date === 'string') return new Date(value.$date);
    return typeof value?.$bytes === 'string' ? fromBase64(value.$bytes) : value;
  });
}
