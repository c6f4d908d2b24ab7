// A call to TextDecoder or TextEncoder costs over a microsecond, which is most of the time that a short text takes.

const LONGEST_SHORT = 200;
// By default the decoder would drop a U+FEFF that starts a value.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const unitsByLength: number[][] = [];

export function decodeUtf8(bytes: Uint8Array, start: number, length: number): string {
  const end = start + length;
  const short =
    length <= LONGEST_SHORT
      ? (decodeAscii(bytes, start, length) ?? decodeShort(bytes, start, end))
      : undefined;
  return short ?? decoder.decode(bytes.subarray(start, end));
}

const unitsFor = (length: number): number[] => (unitsByLength[length] ??= Array.from({ length }, () => 0));

function decodeAscii(bytes: Uint8Array, start: number, length: number): string | undefined {
  const units = unitsFor(length);
  for (let index = 0; index < length; index++)
    if ((units[index] = bytes[start + index]!) >= 0x80) return undefined;
  return String.fromCharCode.apply(null, units);
}

/** Takes sequences of one and two bytes, which cover Latin, Greek and Cyrillic, and gives up on anything else. */
function decodeShort(bytes: Uint8Array, start: number, end: number): string | undefined {
  let count = 0;
  for (let at = start; at < end; at++, count++) {
    const lead = bytes[at]!;
    if (lead >= 0x80 && (lead < 0xc2 || lead > 0xdf || ++at === end || (bytes[at]! & 0xc0) !== 0x80))
      return undefined;
  }
  const units = unitsFor(count);
  for (let at = start, index = 0; at < end; at++, index++) {
    const lead = bytes[at]!;
    units[index] = lead < 0x80 ? lead : ((lead & 0x1f) << 6) | (bytes[++at]! & 0x3f);
  }
  return String.fromCharCode.apply(null, units);
}

/** There must be room for three bytes a unit. Gives the number written. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  let at = start;
  let index = 0;
  for (const end = length <= LONGEST_SHORT ? length : 0; index < end; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      bytes[at++] = unit;
    } else if (unit < 0x800) {
      bytes[at++] = 0xc0 | (unit >> 6);
      bytes[at++] = 0x80 | (unit & 0x3f);
    } else {
      break;
    }
  }
  return index === length
    ? at - start
    : encoder.encodeInto(text, bytes.subarray(start, start + length * 3)).written;
}
