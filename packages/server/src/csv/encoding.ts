import { createReadStream } from 'node:fs';

const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** The encoding that the first bytes of a file show, if they show one. */
export function markedEncoding(sample: Buffer): string | undefined {
  const first = sample.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => first.startsWith(mark));
  if (marked) return marked[1];
  // In UTF-16 every delimiter and digit has a zero byte, and on which side tells the order.
  const start = sample.subarray(0, 2000);
  const zerosAt = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
  if (Math.max(zerosAt(0), zerosAt(1)) * 10 <= start.length) return undefined;
  return zerosAt(0) > zerosAt(1) ? 'utf-16be' : 'utf-16le';
}

export async function isUtf8File(path: string): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of createReadStream(path)) decoder.decode(chunk as Buffer, { stream: true });
    return decoder.decode() === '';
  } catch {
    return false;
  }
}
