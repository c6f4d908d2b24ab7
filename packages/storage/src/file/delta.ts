import { type Bytes, type FileChange, PAGE_SIZE, type PagedFile } from './paged-file.ts';

/** A delta is a run of edits, each an offset, a length and that many bytes. This offset means "resize". */
const RESIZE = 0xffff_ffff;
const PAGE_WORDS = PAGE_SIZE / 4;
/** An edit's header takes two words, so a gap that short is cheaper to include. */
const BRIDGED_GAP = 2;
const EMPTY_PAGE = new Uint32Array(PAGE_WORDS);

const wordsOf = (bytes: Bytes): Uint32Array =>
  new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** The bytes in which the file now differs from what it was before `change`. */
export function encodeDelta(file: PagedFile, change: FileChange): Bytes {
  const edits: { offset: number; words: Uint32Array }[] = [];
  let length = 2;
  for (const [offset, page] of change.before) {
    if (offset >= file.size) continue;
    const before = page ? wordsOf(page) : EMPTY_PAGE;
    const after = wordsOf(file.page(offset));
    for (let start = 0; start < PAGE_WORDS; start++) {
      if (before[start] === after[start]) continue;
      let last = start;
      for (let next = start + 1; next < PAGE_WORDS && next - last <= BRIDGED_GAP + 1; next++) {
        if (before[next] !== after[next]) last = next;
      }
      edits.push({ offset: offset + start * 4, words: after.subarray(start, last + 1) });
      length += 3 + last - start;
      start = last;
    }
  }

  const delta = new Uint32Array(length);
  delta.set([RESIZE, file.size]);
  let at = 2;
  for (const { offset, words } of edits) {
    delta[at++] = offset;
    delta[at++] = words.byteLength;
    delta.set(words, at);
    at += words.length;
  }
  return new Uint8Array(delta.buffer);
}

/** Applies one delta, or several in a row, and reports each range that it changes. */
export function applyDelta(
  file: PagedFile,
  delta: Bytes,
  changed: (start: number, end: number) => void,
): void {
  const words = wordsOf(delta);
  for (let at = 0; at < words.length;) {
    const offset = words[at++]!;
    const length = words[at++]!;
    if (offset === RESIZE) {
      if (length === file.size) continue;
      changed(Math.min(length, file.size), Math.max(length, file.size));
      file.resize(length);
    } else {
      changed(offset, offset + length);
      if (length <= 64) file.patchShort(offset, delta, at * 4, length);
      else file.patch(offset, delta.subarray(at * 4, at * 4 + length));
      at += length / 4;
    }
  }
}
