import { uuid } from '@pedlar/schema';
import { applyDelta } from './file/delta.ts';
import {
  type Bytes,
  CHUNK_SIZE,
  type FileChange,
  type FileImage,
  type PagedFile,
} from './file/paged-file.ts';
import { EVERYTHING } from './sqlite/footprint.ts';
import { append } from './store/append.ts';
import { Cipher, type EncryptionKey, type Label } from './store/cipher.ts';
import { type Base, damaged, decodeRecord, encodeRecord, seal } from './store/format.ts';
import type { Link } from './store/link.ts';
import { type News, readNews } from './store/read-news.ts';
import { writeSnapshot } from './store/write-snapshot.ts';

/** A snapshot falls due at either limit. */
const LOG_LIMIT = { records: 500, bytes: 512 * 1024 };

/** Transactions that are stored together. With an `image`, that is stored in place of their deltas. */
export interface Commit {
  readonly tables: ReadonlySet<string>;
  readonly changes: readonly FileChange[];
  readonly deltas: readonly Bytes[];
  readonly image: FileImage | undefined;
}

/** Keeps one tab's file in step with the stored log and snapshot. */
export class Journal {
  /** The latest stored commit that the file holds. */
  seq = -1;
  private base: Base | undefined;
  private readonly writer = uuid();
  /** For each chunk, the latest commit that changed it, of those that this tab made or replayed. */
  private readonly changedAt: number[] = [];
  /** The sizes of the records after the base. */
  private recordSizes: number[] = [];
  private loggedBytes = 0;
  private cipher: Cipher | undefined;

  constructor(
    private readonly link: Link,
    private readonly file: PagedFile,
    private secret: EncryptionKey | undefined,
  ) {}

  get isEncrypted(): boolean {
    return this.cipher !== undefined;
  }

  /** Reads the stored database. A new one is encrypted, if there is a key, before anything is put into it. */
  async open(): Promise<void> {
    await this.catchUp();
    while (this.secret !== undefined && !this.cipher && !(await this.changeKey(this.secret)))
      await this.catchUp();
  }

  /** How full the log is: 1 when a snapshot falls due. */
  get logFill(): number {
    return Math.max(this.recordSizes.length / LOG_LIMIT.records, this.loggedBytes / LOG_LIMIT.bytes);
  }

  /**
   * Applies what other tabs have stored, all of it or none, and gives the tables that may have changed.
   * The file must hold no unstored change until this settles.
   */
  async catchUp(): Promise<Set<string> | undefined> {
    const { base, snapshot, records } = await this.decrypt(
      await readNews(this.link, this.base?.database, this.seq),
    );
    const tables = new Set<string>();
    if (snapshot) {
      this.file.resize(snapshot.manifest.size, snapshot.chunks);
      this.seq = base.seq;
      tables.add(EVERYTHING);
    }
    for (const record of records.map(decodeRecord)) {
      this.advance(record.delta.length);
      applyDelta(this.file, record.delta, (start, end) => {
        for (let index = Math.floor(start / CHUNK_SIZE); index * CHUNK_SIZE < end; index++)
          this.changedAt[index] = this.seq;
      });
      for (const table of record.tables) tables.add(table);
    }
    this.moveBase(base);
    return snapshot || records.length > 0 ? tables : undefined;
  }

  /** Makes a commit durable. False means that another tab got there first, and that nothing was stored. */
  async store({ tables, changes, deltas, image }: Commit): Promise<boolean> {
    const { database } = this.base!;
    const { cipher } = this;
    const seq = this.seq + 1;
    if (changes.length === 0) {
      // Nothing to store, but a result reached from stale rows would be wrong.
      const { snapshot, records } = await readNews(this.link, database, this.seq);
      return !snapshot && records.length === 0;
    }

    const touched = new Set<number>();
    for (const { before } of changes)
      for (const offset of before.keys()) touched.add(Math.floor(offset / CHUNK_SIZE));

    let base: Base | undefined;
    let size = 0;
    if (image) {
      const changedAt = (index: number): number => (touched.has(index) ? seq : (this.changedAt[index] ?? 0));
      base = await writeSnapshot(this.link, { database, image, seq, isCommit: true, cipher, changedAt });
    } else {
      const plain = encodeRecord(tables, deltas);
      const bytes = cipher ? await cipher.encrypt(plain, `record ${seq}`) : plain;
      size = plain.length;
      base = await append(this.link, database, seq, { ...seal(bytes, seq), writer: this.writer });
    }
    if (!base) return false;

    this.advance(size);
    for (const index of touched) this.changedAt[index] = seq;
    this.moveBase(base);
    return true;
  }

  /** Replaces the log by a snapshot. The file must hold no unstored change when this is called, but may after. */
  async snapshot(): Promise<void> {
    const image = this.file.freeze();
    const changedAt = [...this.changedAt];
    try {
      const plan = {
        database: this.base!.database,
        image,
        seq: this.seq,
        isCommit: false,
        cipher: this.cipher,
      };
      const base = await writeSnapshot(this.link, { ...plan, changedAt: (index) => changedAt[index] ?? 0 });
      if (base) this.moveBase(base);
    } finally {
      image.release();
    }
  }

  /** Stores the whole file anew under another key, or none, as one commit. False if another tab got there first. */
  async changeKey(secret: EncryptionKey | undefined): Promise<boolean> {
    const cipher = secret === undefined ? undefined : await Cipher.create(secret);
    const image = this.file.freeze();
    const seq = this.seq + 1;
    const plan = { database: this.base!.database, image, seq, isCommit: true, cipher, changedAt: () => seq };
    const base = await writeSnapshot(this.link, plan).finally(image.release);
    if (!base) return false;
    [this.secret, this.cipher] = [secret, cipher];
    this.advance(0);
    this.moveBase(base);
    return true;
  }

  private async decrypt(news: News): Promise<News> {
    const { base, snapshot, records } = news;
    const isBlank = base.seq === 0 && records.length === 0;
    if (snapshot && !isBlank) {
      const { encryption } = snapshot.manifest;
      const isKnown = encryption && String(encryption.check) === String(this.cipher?.encryption.check);
      if (!isKnown) this.cipher = await Cipher.unlock(this.secret, encryption);
    } else if (!this.cipher && !isBlank) {
      await Cipher.unlock(this.secret, undefined);
    }
    const { cipher } = this;
    if (!cipher) return news;

    const open = async (bytes: Bytes, label: Label): Promise<Bytes> =>
      (await cipher.decrypt(bytes, label)) ?? Promise.reject(damaged(label));
    const first = Math.max(this.seq, base.seq) + 1;
    for (const [index, bytes] of snapshot?.chunks ?? [])
      snapshot!.chunks.set(index, await open(bytes, `chunk ${index}`));
    return {
      ...news,
      records: await Promise.all(records.map((bytes, index) => open(bytes, `record ${first + index}`))),
    };
  }

  private advance(recordSize: number): void {
    this.seq++;
    this.recordSizes.push(recordSize);
    this.loggedBytes += recordSize;
  }

  private moveBase(base: Base): void {
    if (this.base && base.seq <= this.base.seq) return;
    this.base = base;
    this.recordSizes = this.recordSizes.slice(Math.max(0, this.recordSizes.length - (this.seq - base.seq)));
    this.loggedBytes = this.recordSizes.reduce((sum, size) => sum + size, 0);
  }
}
