/**
 * A 32-bit sum that reveals damage; it is no defence against tampering. Every step is reversible, so a change
 * within one word always shows. It takes four words a round, as it covers the whole database at each start.
 */
export function checksum(bytes: Uint8Array, seed: number): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, (aligned.length >>> 4) * 4);
  let a = seed | 0;
  let b = aligned.length | 0;
  let c = 1;
  let d = 2;
  for (let index = 0; index < words.length; index += 4) {
    a = mix(a, words[index]!);
    b = mix(b, words[index + 1]!);
    c = mix(c, words[index + 2]!);
    d = mix(d, words[index + 3]!);
  }
  let sum = mix(mix(mix(mix(0, a), b), c), d);
  for (let index = words.length * 4; index < aligned.length; index++) sum = mix(sum, aligned[index]!);
  return sum >>> 0;
}

function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return (product << 13) | (product >>> 19);
}
