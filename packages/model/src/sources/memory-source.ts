import {
  invalidArgument,
  isRecord,
  type MaybePromise,
  PedlarError,
  run,
  settled,
  show,
  type Steps,
  Turns,
} from '@pedlar/schema';
import { copyValue, fit, isSameValue, type ValueType } from '../data-type.ts';
import {
  type Dao,
  type Dto,
  type ModelInfo,
  type Source,
  TRANSACT,
  type TransactingSource,
  type WriteScope,
} from '../portal/source.ts';

export interface MemoryOptions {
  /** The rows to start with, by model name. A child's rows are under the child's name. */
  readonly data?: Readonly<Record<string, readonly Dto[]>>;
  readonly readOnly?: boolean;
}

/** A source that keeps rows in memory, for tests and for data that need not last. */
export function memorySource(options: MemoryOptions = {}): Source {
  if (!isRecord(options)) throw invalidArgument('The options of memorySource', 'an object', options);
  const { data = {}, readOnly = false } = options as MemoryOptions;
  if (!isRecord(data)) throw invalidArgument('data', 'an object of rows by model name', data);
  const tables = new Map<string, Table>();
  const turns = new Turns();

  function tableOf(model: ModelInfo): Table {
    const { name } = model.itemType ?? model;
    if (!tables.has(name))
      tables.set(name, new Table(model.itemType ?? model, Object.hasOwn(data, name) ? data[name]! : []));
    return tables.get(name)!;
  }

  function read(model: ModelInfo, filter: unknown): Dto[] {
    const record = model.itemType ?? model;
    if (record.children.some(({ model: child }) => child.itemType === record))
      throw new PedlarError('INVALID_MODEL', `${record.name} is a tree, which needs a DAO of its own.`);
    const dtos = tableOf(record).find(filter);
    for (const { name, model: child, by } of dtos.length > 0 ? record.children : []) {
      const groups = new Map<string, Dto[]>(
        dtos.map((dto) => [JSON.stringify(Object.values(by).map((key) => dto[key])), []]),
      );
      for (const row of read(child, undefined))
        groups.get(JSON.stringify(Object.keys(by).map((key) => row[key])))?.push(row);
      for (const dto of dtos) {
        const rows = groups.get(JSON.stringify(Object.values(by).map((key) => dto[key])))!;
        dto[name] = child.itemType ? rows : rows[0];
      }
    }
    return dtos;
  }

  function* transact(work: (scope: WriteScope) => MaybePromise<void>): Steps<void> {
    const undo: (() => void)[] = [];
    const scope: WriteScope = { connection: undo, onRollback: (step) => undo.push(step) };
    try {
      yield* settled(work(scope));
    } catch (error) {
      while (undo.length > 0) undo.pop()!();
      throw error;
    }
  }

  const source: TransactingSource = {
    readOnly,
    keepsOrder: true,
    daoFor: (model): Dao => ({
      takesChangesOnly: true,
      fetch: (_: unknown, filter: unknown) =>
        model.itemType
          ? read(model, filter)
          : filter == null && model.keys.length > 0
            ? undefined
            : read(model, filter)[0],
      insert: (undo: Undo, dto: Dto) => tableOf(model).insert(undo, dto),
      update: (undo: Undo, dto: Dto) => tableOf(model).update(undo, dto),
      remove: (undo: Undo, key: unknown) => tableOf(model).remove(undo, key),
    }),
    [TRANSACT]: (work) => turns.take(() => run(transact(work))),
  };
  return source;
}

type Undo = (() => void)[];

class Table {
  /** A removed row leaves a gap, so that a rollback can put it back in its place. */
  private readonly rows: (Dto | undefined)[] = [];
  private readonly places = new Map<string, number>();
  private lastId = 0;

  constructor(
    private readonly model: ModelInfo,
    rows: readonly Dto[],
  ) {
    if (!(Symbol.iterator in Object(rows)))
      throw invalidArgument(`The rows of ${model.name}`, 'an array', rows);
    for (const row of rows) this.insert([], row);
  }

  /** `filter` is a key, or values that rows must have. */
  find(filter: unknown): Dto[] {
    const wanted = Object.entries(filter == null ? {} : this.asValues(filter)).map(([name, value]) => {
      const type = this.typeOf(name);
      return { name, type, value: fit(type, value) };
    });
    const matches = (row: Dto | undefined): row is Dto =>
      row !== undefined && wanted.every(({ name, type, value }) => isSameValue(type, row[name], value));
    return this.rows.filter(matches).map((row) => this.copy(row));
  }

  insert(undo: Undo, dto: Dto): Dto {
    const row = this.copy(dto);
    const [key, otherKey] = this.model.keys;
    if (key !== undefined && otherKey === undefined && this.typeOf(key).name === 'Integer') {
      this.lastId = Math.max(this.lastId, (row[key] ??= this.lastId + 1) as number);
    }
    const id = key === undefined ? String(this.rows.length) : this.idOf(row);
    if (this.places.has(id))
      throw new PedlarError(
        'DUPLICATE_KEY',
        `The ${this.model.name} with the key ${id} exists already, and was not overwritten.`,
      );
    this.change(undo, id, this.rows.length, row);
    return this.copy(row);
  }

  update(undo: Undo, dto: Dto): void {
    const id = this.idOf(dto);
    const place = this.places.get(id);
    if (place === undefined)
      throw new PedlarError(
        'NOT_FOUND',
        `The ${this.model.name} with the key ${id} is not in its source any more.`,
      );
    this.change(undo, id, place, this.copy({ ...this.rows[place], ...dto }));
  }

  remove(undo: Undo, key: unknown): void {
    const id = this.idOf(this.asValues(key));
    if (this.places.has(id)) this.change(undo, id, this.places.get(id)!, undefined);
  }

  private change(undo: Undo, id: string, place: number, row: Dto | undefined): void {
    const put = (content: Dto | undefined): void => {
      this.rows[place] = content;
      if (content) this.places.set(id, place);
      else this.places.delete(id);
    };
    undo.push(put.bind(undefined, this.rows[place]));
    put(row);
  }

  private asValues(filter: unknown): Dto {
    if (isRecord(filter) && !(filter instanceof Date)) return filter;
    if (this.model.keys.length === 1) return { [this.model.keys[0]!]: filter };
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `${this.model.name} has no single key, so a filter must be an object, not ${show(filter)}.`,
    );
  }

  private idOf(row: Dto): string {
    return JSON.stringify(this.model.keys.map((name) => row[name]));
  }

  private typeOf(name: string): ValueType {
    const property = this.model.properties.find((candidate) => candidate.name === name);
    if (property) return property.type as ValueType;
    throw new PedlarError('UNKNOWN_MEMBER', `${this.model.name} has no stored property "${name}".`);
  }

  /** It also keeps values that another model of the same name has stored. */
  private copy(row: Dto): Dto {
    const copy = { ...row };
    for (const { name, type } of this.model.properties)
      copy[name] = copyValue(type as ValueType, fit(type as ValueType, row[name]));
    return copy;
  }
}
