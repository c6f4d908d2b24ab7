import { constants, crc32, deflateRawSync } from 'node:zlib';

const PIECE_BYTES = 256 * 1024;
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
const LAST_BLOCK = Buffer.from([3, 0]);

/** Gzips files that are much alike. Each piece is deflated on its own, so one that the last file had too costs nothing. */
export class Compressor {
  private last: { plain: Buffer; deflated: Buffer }[] = [];

  gzip(bytes: Uint8Array): Buffer {
    const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.last = Array.from({ length: Math.ceil(whole.length / PIECE_BYTES) }, (_, index) => {
      const plain = whole.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
      const known = this.last[index];
      const deflated = known?.plain.equals(plain)
        ? known.deflated
        : deflateRawSync(plain, { level: 1, finishFlush: constants.Z_SYNC_FLUSH });
      return { plain, deflated };
    });
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(crc32(whole));
    trailer.writeUInt32LE(whole.length, 4);
    return Buffer.concat([HEADER, ...this.last.map(({ deflated }) => deflated), LAST_BLOCK, trailer]);
  }
}
