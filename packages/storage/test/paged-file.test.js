import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDelta, encodeDelta } from '../src/file/delta.ts';
import { PagedFile } from '../src/file/paged-file.ts';
import { checksum } from '../src/store/checksum.ts';

const SECTOR = 512;
const edit = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      at: fc.nat(400),
      sectors: fc.integer({ min: 1, max: 20 }),
      fill: fc.nat(3),
      step: fc.integer({ min: 1, max: 99 }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ truncate: fc.nat(400) }) },
);

function apply(file, { at, sectors, fill, step, truncate }) {
  if (truncate !== undefined) return file.truncate(truncate * SECTOR);
  file.write(
    at * SECTOR,
    Uint8Array.from({ length: sectors * SECTOR }, (_, index) => (index % step === 0 ? fill : 0)),
  );
}

function contentOf(file) {
  const bytes = Buffer.alloc(file.size);
  file.read(0, file.size, bytes, 0);
  return bytes.toString('latin1');
}

test('deltas reproduce any run of writes, reverting undoes it, and an image stands still', () => {
  fc.assert(
    fc.property(fc.array(fc.array(edit, { maxLength: 6 }), { maxLength: 6 }), (transactions) => {
      const [file, copy] = [new PagedFile(), new PagedFile()];
      const history = transactions.map((edits) => {
        const earlier = { content: contentOf(file), image: file.freeze() };
        for (const one of edits) apply(file, one);
        const change = file.takeChange();
        if (change) applyDelta(copy, encodeDelta(file, change), () => {});
        expect(contentOf(copy) === contentOf(file)).toBe(true);
        return { ...earlier, change };
      });
      for (const { content, image, change } of history.toReversed()) {
        if (change) file.revert(change);
        expect(contentOf(file) === content).toBe(true);
        expect(Buffer.concat(image.chunks).toString('latin1', 0, image.size) === content).toBe(true);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('the checksum shows any flipped bit, a changed length and a changed place', () => {
  const bytes = Uint8Array.from({ length: 77 }, (_, index) => index % 3);
  const sound = checksum(bytes, 1);
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    const flipped = bytes.slice();
    flipped[bit >> 3] ^= 1 << (bit & 7);
    expect(checksum(flipped, 1)).not.toBe(sound);
  }
  expect(checksum(bytes, 2)).not.toBe(sound);
  expect(checksum(new Uint8Array(32), 1)).not.toBe(checksum(new Uint8Array(48), 1));
});
