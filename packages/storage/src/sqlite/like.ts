const ANY_RUN = -1;
const ANY_ONE = -2;
/** Stands for an escape character that ends the pattern, which matches nothing. */
const NOTHING = -3;

const foldedBelow64K = new Uint16Array(0x10000);

/** One code point for all the cases of a letter. Going through upper case also joins σ and ς. */
function foldCase(code: number): number {
  if (code < 0x80) return code >= 65 && code <= 90 ? code + 32 : code;
  const known = foldedBelow64K[code];
  if (known) return known;
  const letter = String.fromCodePoint(code);
  const upper = letter.toUpperCase();
  const folded = (upper.length === letter.length ? upper : letter).toLowerCase().codePointAt(0)!;
  if (code < 0x10000) foldedBelow64K[code] = folded;
  return folded;
}

export function compileLike(pattern: string, escape: string | undefined): Int32Array {
  const parts: number[] = [];
  const characters = Array.from(pattern);
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index]!;
    if (character === escape) {
      const literal = characters[++index];
      parts.push(literal === undefined ? NOTHING : foldCase(literal.codePointAt(0)!));
    } else if (character === '%') parts.push(ANY_RUN);
    else if (character === '_') parts.push(ANY_ONE);
    else parts.push(foldCase(character.codePointAt(0)!));
  }
  return Int32Array.from(parts);
}

const widthOf = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** SQL's `like`, blind to case in every script. It reads UTF-8 where it lies, as it runs once for each row. */
export function matchesLike(pattern: Int32Array, utf8: Uint8Array, start: number, end: number): boolean {
  let part = 0;
  let at = start;
  // Where to go on if what follows the latest % fails.
  let retryPart = -1;
  let retryAt = 0;

  while (at < end) {
    const wanted = part < pattern.length ? pattern[part]! : NOTHING;
    if (wanted === ANY_RUN) {
      retryPart = ++part;
      retryAt = at;
      if (part === pattern.length) return true;
      continue;
    }
    if (part === retryPart && wanted !== ANY_ONE) {
      // Most of the work is in looking for the first character after a %.
      while (at < end && utf8[at]! < 0x80 && (utf8[at]! | 0x20) !== (wanted | 0x20)) at++;
      if (at === end) return false;
      retryAt = at;
    }
    let code = utf8[at]!;
    const width = widthOf(code);
    if (width > 1) {
      code &= 0xff >> (width + 1);
      for (let next = 1; next < width; next++) code = (code << 6) | (utf8[at + next]! & 0x3f);
    }
    if (wanted === ANY_ONE || wanted === foldCase(Math.min(code, 0x10ffff))) {
      part++;
      at += width;
    } else if (retryPart < 0) {
      return false;
    } else {
      part = retryPart;
      at = retryAt += widthOf(utf8[retryAt]!);
    }
  }
  while (part < pattern.length && pattern[part] === ANY_RUN) part++;
  return part === pattern.length;
}
