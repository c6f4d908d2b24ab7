import { counterpartsOf, identityOf, isCollection, nodeOf } from '@pedlar/model';
import ko from 'knockout';
import type { DraftStore, Host } from '../definitions.ts';
import { setMember, useCounterparts } from './counterparts.ts';
import type { Typed } from './entries.ts';
import { isNew, type ListItems, peek } from './list-items.ts';
import { type PackedGraph, Packer, Unpacker } from './values.ts';

const DRAFT_VERSION = 1;

/** An unfinished task. */
export interface Draft {
  readonly task: string;
  readonly trail: readonly string[];
  readonly context: Map<string, unknown>;
  /** By step. */
  readonly typed: Map<string, Typed>;
  /** By view: the members of its data model that hold business objects. */
  readonly objects: Map<string, Record<string, unknown>>;
  /** By view. A draft of version 0.1.0 has none. */
  readonly listItems?: Map<string, ListItems>;
  /** The task that waits for this one. */
  readonly caller?: Draft | undefined;
}

/** Saved objects are kept too: a data model that made one would make another, and the user would save it twice. */
export function objectsOf(dataModel: object): Record<string, unknown> {
  const isKept = (value: unknown): boolean => {
    const node = nodeOf(value);
    return node !== undefined && (node.isDirty() || (!isCollection(value) && 'save' in node.owner));
  };
  const members = Object.entries(dataModel).map(([name, member]) => [name, peek(member)] as const);
  return Object.fromEntries(members.filter(([, value]) => isKept(value)));
}

/** An object that the view has just fetched stays, unless the draft has edits. */
export function restoreObjects(dataModel: object, objects: Record<string, unknown>): void {
  const counterparts = new Map<object, object>();
  for (const [name, kept] of Object.entries(objects)) {
    const member: unknown = Object.getOwnPropertyDescriptor(dataModel, name) && Reflect.get(dataModel, name);
    const loaded = peek(member);
    const isBetter = nodeOf(kept)?.isDirty() || isNew(loaded);
    // An observable that starts empty holds a choice from a list, whose objects have been fetched again.
    const isMissing = !ko.isObservable(member) && !nodeOf(loaded);
    if (!isBetter && !isMissing) continue;
    setMember(dataModel, name, kept);
    // A member that holds a child may have moved on to another.
    if (nodeOf(loaded)?.parent) continue;
    const isSameObject = isNew(loaded) || identityOf(loaded) === identityOf(kept);
    for (const pair of isSameObject ? counterpartsOf(loaded, kept) : []) counterparts.set(...pair);
  }
  useCounterparts(dataModel, counterparts);
}

/** Keeps the stored draft in step with the task. */
export class DraftKeeper {
  private store: DraftStore | undefined;
  private isDue = false;
  private mayBeStored = false;
  private hasFailed = false;
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    private readonly current: () => Draft | undefined,
  ) {}

  /** The draft to resume, if there is one that this version of the app can read. */
  async open(store: DraftStore): Promise<Draft | undefined> {
    this.store = store;
    // In the same commit as the app's write, or a kill in between would leave a saved object looking unsaved.
    this.stopWatching = this.host.watchCalls(({ isWrite }) => isWrite && this.saveNow());
    const content = await store.claim();
    if (content === undefined) return undefined;
    this.mayBeStored = true;
    try {
      const { version, graphs, draft } = JSON.parse(content) as {
        version: number;
        graphs: PackedGraph[];
        draft: unknown;
      };
      return version === DRAFT_VERSION
        ? (new Unpacker(graphs, store.typeOf).unpack(draft) as Draft)
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** After the handlers of the current event have run. */
  readonly saveSoon = (): void => {
    if (this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.isDue && this.saveNow());
  };

  saveNow(): void {
    this.isDue = false;
    if (!this.store || (!this.mayBeStored && !this.current())) return;
    this.mayBeStored = true;
    this.store
      .save(() => this.content())
      .then(
        () => (this.hasFailed = false),
        (error: unknown) => {
          // Once, and not for every key that is typed.
          if (!this.hasFailed && this.store) this.host.report(error);
          this.hasFailed = true;
        },
      );
  }

  close(): void {
    // The screen is about to go, so the content has to be taken now.
    if (this.mayBeStored || this.current()) {
      const content = this.content();
      this.store?.save(() => content).catch(() => {});
    }
    this.stopWatching?.();
    this.store = undefined;
  }

  private content(): string | undefined {
    const draft = this.current();
    this.mayBeStored = draft !== undefined;
    if (!draft) return undefined;
    const packer = new Packer();
    const packed = packer.pack(draft);
    for (const root of packer.roots) root.watcher = this.saveSoon;
    return JSON.stringify({ version: DRAFT_VERSION, graphs: packer.graphs, draft: packed });
  }
}
