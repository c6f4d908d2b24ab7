import { type Bytes, CHUNK_SIZE, PagedFile } from './paged-file.ts';

export function fileOf(bytes: Uint8Array): PagedFile {
  const file = new PagedFile();
  file.resize(bytes.length);
  file.patch(0, bytes);
  return file;
}

export function bytesOf(file: PagedFile, length = file.size): Bytes {
  const bytes = new Uint8Array(length);
  file.read(0, length, bytes, 0);
  return bytes;
}

export function copyOf(file: PagedFile): PagedFile {
  const image = file.freeze();
  const copy = new PagedFile();
  copy.resize(image.size, new Map(image.chunks.map((chunk, index) => [index, chunk.slice()])));
  image.release();
  return copy;
}

/** Offsets in a SQLite header: the change counter, its twin, and the schema's counter. */
const COUNTERS = [24, 92, 40];

/** Writes one database over another. The header's counters go on from the old ones, so that SQLite notices. */
export function overwrite(file: PagedFile, source: PagedFile): void {
  const earlier = new DataView(bytesOf(file, 100).buffer);
  const header = bytesOf(source, 100);
  for (const offset of COUNTERS) new DataView(header.buffer).setUint32(offset, earlier.getUint32(offset) + 1);

  const image = source.freeze();
  image.chunks.forEach((chunk, index) => file.write(index * CHUNK_SIZE, chunk));
  image.release();
  file.truncate(source.size);
  file.write(0, header);
}
