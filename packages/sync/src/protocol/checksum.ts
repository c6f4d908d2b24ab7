/** FNV-1a. It is part of the protocol, so its results can never change. */
export function checksumOf(units: ArrayLike<number>): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < units.length; at++) sum = Math.imul(sum ^ units[at]!, 0x01000193);
  return sum >>> 0;
}
