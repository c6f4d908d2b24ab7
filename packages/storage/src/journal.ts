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
import { Cipher, type EncryptionKey } from './store/cipher.ts';
import type { Base } from './store/format.ts';
import { HeadMarker } from './store/head.ts';
import type { Link } from './store/link.ts';
import { pack } from './store/pack.ts';
import { decodeNews, readNews } from './store/read-news.ts';
import { type LogRecord, sizeOf, toStored } from './store/record.ts';
import { writeSnapshot } from './store/write-snapshot.ts';

const RECORDS_PER_PACK = 100;
/** A snapshot falls due when the log is as large as the database, within these bounds. */
const LOG_BYTES = { least: 32 * 1024, most: 256 * 1024 };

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
  readonly head: HeadMarker;
  private base: Base | undefined;
  private cipher: Cipher | undefined;
  private readonly writer = uuid();
  /** For each chunk, the latest commit that changed it, of those that this tab made or replayed. */
  private readonly changedAt: number[] = [];
  /** The records that are in no pack or snapshot yet. */
  private loose: LogRecord[] = [];
  /** The sizes of all that was logged since the snapshot. */
  private logged: { seq: number; size: number }[] = [];
  private loggedBytes = 0;

  constructor(
    private readonly link: Link,
    private readonly file: PagedFile,
    private secret: EncryptionKey | undefined,
  ) {
    this.head = new HeadMarker(link);
  }

  get isEncrypted(): boolean {
    return this.cipher !== undefined;
  }

  /** How full the log is: 1 when `compact` falls due. */
  get logFill(): number {
    return Math.max(this.loose.length / RECORDS_PER_PACK, this.loggedBytes / this.logLimit);
  }

  /** Reads the stored database. A new one is encrypted, if there is a key, before anything is put into it. */
  async open(): Promise<void> {
    await this.catchUp();
    while (this.secret !== undefined && !this.cipher && !(await this.changeKey(this.secret)))
      await this.catchUp();
  }

  /**
   * Applies what other tabs have stored, all of it or none, and gives the tables that may have changed.
   * The file must hold no unstored change until this settles.
   */
  async catchUp(): Promise<Set<string> | undefined> {
    const news = await readNews(this.link, this.seq);
    const { base, snapshot } = news;
    const isBlank = base.seq === 0 && news.records.length === 0;
    const encryption = snapshot ? snapshot.manifest.encryption : this.cipher?.encryption;
    const isUnlocked = this.cipher && String(encryption?.check) === String(this.cipher.encryption.check);
    const cipher = isBlank || isUnlocked ? this.cipher : await Cipher.unlock(this.secret, encryption);
    const records = await decodeNews(news, cipher);

    this.cipher = cipher;
    this.link.database = base.database;
    const tables = new Set<string>();
    if (snapshot) {
      this.file.resize(snapshot.manifest.size, snapshot.chunks);
      this.seq = base.seq;
      tables.add(EVERYTHING);
    }
    for (const record of records) {
      applyDelta(this.file, record.deltas[0]!, (start, end) => {
        for (let index = Math.floor(start / CHUNK_SIZE); index * CHUNK_SIZE < end; index++)
          this.changedAt[index] = record.seq;
      });
      this.noteLogged(record);
      for (const table of record.tables) tables.add(table);
    }
    this.moveBase(base);
    return snapshot || records.length > 0 ? tables : undefined;
  }

  /** Makes a commit durable. False means that another tab got there first, and that nothing was stored. */
  async store({ tables, changes, deltas, image }: Commit): Promise<boolean> {
    const { cipher } = this;
    const seq = this.seq + 1;
    if (changes.length === 0) {
      // Nothing to store, but a result reached from stale rows would be wrong.
      const { snapshot, records } = await readNews(this.link, this.seq);
      return !snapshot && records.length === 0;
    }

    const touched = new Set<number>();
    for (const { before } of changes)
      for (const offset of before.keys()) touched.add(Math.floor(offset / CHUNK_SIZE));
    const changedAt = (index: number): number => (touched.has(index) ? seq : (this.changedAt[index] ?? 0));
    const record = { first: seq, seq, tables: [...tables], deltas };
    const base = image
      ? await writeSnapshot(this.link, { image, seq, isCommit: true, cipher, changedAt })
      : await append(this.link, await toStored(record, this.writer, cipher));
    if (!base) return false;

    for (const index of touched) this.changedAt[index] = seq;
    this.noteLogged(record);
    this.moveBase(base);
    if (!image) this.head.mark(seq);
    return true;
  }

  /** Packs the log, or replaces it by a snapshot. The file must hold no unstored change now, but may after. */
  async compact(): Promise<void> {
    const { cipher, seq, loose } = this;
    if (this.loggedBytes < this.logLimit) {
      const tables = [...new Set(loose.flatMap((record) => record.tables))];
      const record = { first: loose[0]!.first, seq, tables, deltas: loose.flatMap(({ deltas }) => deltas) };
      return this.moveBase(await pack(this.link, await toStored(record, this.writer, cipher)));
    }
    const image = this.file.freeze();
    const changedAt = [...this.changedAt];
    const plan = {
      image,
      seq,
      isCommit: false,
      cipher,
      changedAt: (index: number) => changedAt[index] ?? 0,
    };
    const base = await writeSnapshot(this.link, plan).finally(image.release);
    if (base) this.moveBase(base);
  }

  /** Stores the whole file anew under another key, or none, as one commit. False if another tab got there first. */
  async changeKey(secret: EncryptionKey | undefined): Promise<boolean> {
    const cipher = secret === undefined ? undefined : await Cipher.create(secret);
    const image = this.file.freeze();
    const seq = this.seq + 1;
    const plan = { image, seq, isCommit: true, cipher, changedAt: () => seq };
    const base = await writeSnapshot(this.link, plan).finally(image.release);
    if (!base) return false;
    [this.secret, this.cipher, this.seq] = [secret, cipher, seq];
    this.moveBase(base);
    return true;
  }

  private get logLimit(): number {
    return Math.min(Math.max(this.file.size, LOG_BYTES.least), LOG_BYTES.most);
  }

  private noteLogged(record: LogRecord): void {
    const size = sizeOf(record);
    this.seq = record.seq;
    if (record.seq > (this.base?.freed ?? 0)) this.loose.push(record);
    this.logged.push({ seq: record.seq, size });
    this.loggedBytes += size;
  }

  /** Answers can arrive out of order, and a base never moves back. */
  private moveBase(base: Base): void {
    if (this.base && base.seq <= this.base.seq && base.freed <= this.base.freed) return;
    this.base = base;
    this.loose = this.loose.filter(({ seq }) => seq > base.freed);
    this.logged = this.logged.filter(({ seq }) => seq > base.seq);
    this.loggedBytes = this.logged.reduce((sum, { size }) => sum + size, 0);
  }
}
