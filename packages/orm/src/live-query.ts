import { type Dto, isStoredAs, loadStored, type RecordNode } from '@pedlar/model';
import { run } from '@pedlar/schema';
import { EVERYTHING } from '@pedlar/storage';
import type { Binding } from './objects/binding.ts';
import type { Bound } from './sql/parameters.ts';

/** A query that is run again whenever a commit may have changed its result. */
export class LiveQuery {
  readonly dispose: () => void;
  private rows = new Map<string, { node: RecordNode; dto: Dto }>();
  private listener: ((objects: object[]) => void) | undefined;

  constructor(
    private readonly binding: Binding,
    private readonly select: Bound,
  ) {
    const { db, calls } = binding.session;
    const statements = [select.sql, ...binding.reader.childStatements()];
    this.read();
    this.dispose = db.onChange((changed) => {
      try {
        const isAffected =
          changed.has(EVERYTHING) ||
          statements.some((sql) => [...db.footprint(sql).reads].some((table) => changed.has(table)));
        if (isAffected && this.read()) this.listener?.(this.objects);
      } catch (error) {
        calls.report(error);
      }
    });
  }

  get objects(): object[] {
    return Array.from(this.rows.values(), ({ node }) => node.owner);
  }

  onChange(listener: (objects: object[]) => void): void {
    this.listener = listener;
  }

  /** Tells whether the result differs from the last. An object stays if its row is as it was loaded or saved. */
  private read(): boolean {
    const { reader, session, type } = this.binding;
    const before = this.rows;
    const earlier = before.values();
    let hasChanged = false;
    this.rows = new Map(
      reader.fetchAll(session.db, this.select).map((dto) => {
        const key = JSON.stringify(reader.object.keys.map((name) => dto[name]));
        const known = before.get(key);
        const node =
          known && isStoredAs(known.node, dto) ? known.node : (run(loadStored(type, dto)) as RecordNode);
        hasChanged ||= earlier.next().value?.node !== node || !isSameData(known!.dto, dto);
        return [key, { node, dto }];
      }),
    );
    return hasChanged || this.rows.size !== before.size;
  }
}

function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  const [left, right] = a instanceof Uint8Array ? [a, b as Uint8Array] : [Object.values(a), Object.values(b)];
  return (
    left.length === right.length &&
    left.every((item: unknown, index: number) => isSameData(item, right[index]))
  );
}
